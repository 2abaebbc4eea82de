//! The defaults and the traits that a view takes from its parent.

use model_core::values::Money;
use model_core::{Model, json};

use crate::support::issues;

fn money(text: &str) -> Money {
    text.parse().unwrap()
}

#[test]
fn input_that_lacks_a_field_takes_it_from_the_parents_default() {
    #[derive(Model)]
    #[model(serde, schema, manual(Default), view(Limits: timeout, retries, name))]
    #[serde(default)]
    struct Config {
        timeout: Option<u8>,
        #[model(ge = 1, null = default)]
        retries: u8,
        #[model(normalize = |name: String| name + "!")]
        name: String,
        port: u16,
    }
    impl Default for Config {
        fn default() -> Self {
            Self::builder().timeout(30).retries(3).name("a").port(80).build().unwrap()
        }
    }

    for text in ["{}", r#"{"timeout": null, "retries": null}"#, r#"{"name": "b"}"#] {
        let parent = json::from_str::<Config>(text).unwrap();
        assert_eq!(json::from_str(text), Ok(Limits::from(&parent)));
        assert_eq!(serde_json::from_str::<Limits>(text).unwrap(), Limits::from(&parent));
    }
    assert_eq!(json::from_str::<Limits>("{}").unwrap().timeout(), Some(30));
    assert_eq!(schemars::schema_for!(Limits).get("required"), None);
}

#[test]
fn the_parents_default_may_be_a_function_or_generic() {
    #[derive(Model)]
    #[model(serde, view(Timeout: timeout))]
    #[serde(default = "Self::usual")]
    struct Borrowed<'a> {
        name: &'a str,
        timeout: Option<u8>,
    }
    impl Borrowed<'_> {
        fn usual() -> Self {
            Self { name: "a", timeout: Some(30) }
        }
    }
    #[derive(Model)]
    #[model(serde, view(Items: items, size))]
    #[serde(default)]
    struct Page<T> {
        items: Vec<T>,
        size: u8,
    }
    impl<T> Default for Page<T> {
        fn default() -> Self {
            Self::new(Vec::new(), 20)
        }
    }
    #[derive(Model, Default)]
    #[model(serde, view(Held: held))]
    #[serde(default)]
    struct Holder<T> {
        held: T,
    }

    assert_eq!(json::from_str::<Timeout>("{}").unwrap().timeout(), Some(30));
    assert_eq!(json::from_str::<Items<Money>>("{}").unwrap().size(), 20);
    assert_eq!(issues(json::from_str::<Held<Money>>("{}")), ["held required"]);
}

#[test]
fn a_default_that_names_an_unlisted_field_is_made_by_the_parent() {
    #[derive(Model)]
    #[model(serde, default, view(Read: timeout))]
    #[model(view(#[model(serialize)] Made: timeout))]
    #[serde(default)]
    struct Config {
        #[model(default = 15)]
        base: u8,
        #[model(default = Some(self.base * 2))]
        timeout: Option<u8>,
    }

    let read = |text| Config::try_from(json::from_str::<Read>(text).unwrap()).unwrap().timeout();
    assert_eq!((read("{}"), read(r#"{"timeout": null}"#)), (Some(30), None));
    assert_eq!(Made::new().into_builder().base(2).build().timeout(), Some(4));
    assert_eq!(Config::try_from(Made::builder().timeout(1).build()).unwrap().timeout(), Some(1));
}

#[test]
fn a_fields_type_needs_no_default() {
    #[derive(Model)]
    #[model(serde, schema, view(Cost: id, cost), view(Fee: fee, level), view(Total: total))]
    struct Order {
        #[model(initial = 1)]
        id: u8,
        price: Money,
        #[model(default = self.price)]
        #[serde(default)]
        cost: Money,
        #[model(init = false, default = money("1 USD"))]
        #[serde(skip)]
        fee: Money,
        #[model(init = false, default_factory = || 5)]
        #[serde(skip)]
        level: u8,
        #[model(computed = self.price)]
        #[serde(skip_deserializing)]
        total: Money,
    }

    let order = Order::new(money("2 USD"));
    let text = json::to_string(&Cost::from(&order)).unwrap();
    assert_eq!(json::from_str(&text), Ok(Cost::from(&order)));
    assert_eq!(issues(json::from_str::<Cost>(r#"{"id": 1}"#)), ["cost required"]);
    assert_eq!(json::from_str("{}"), Ok(Fee::new(money("1 USD"), 5)));
    assert_eq!(Total::from(&order), Total::new(money("2 USD")));
    assert_eq!(issues(json::from_str::<Total>("{}")), ["total required"]);
}

#[test]
fn a_view_has_the_traits_that_its_parent_omits_only_if_its_fields_do() {
    #[derive(Clone)]
    struct Opaque(u8);
    #[derive(Model, Clone)]
    #[model(eq = false, repr = false, view(Handle: opaque), patch(Swap: opaque), view(Price: price))]
    #[model(view(#[derive(Debug, PartialEq)] Derived: price), view(#[model(frozen)] Key: price))]
    struct Job {
        opaque: Opaque,
        price: Money,
    }

    let job = Job::new(Opaque(1), money("1 USD"));
    assert_eq!(Handle::from(&job).opaque().0, 1);
    assert_eq!(Swap::builder().opaque(Opaque(2)).build().apply_to(&job).unwrap().opaque().0, 2);
    assert_eq!(Price::from(&job), Price::new(money("1 USD")));
    assert_eq!(Derived::from(&job), Derived::new(money("1 USD")));
    assert!(std::collections::HashSet::from([Key::from(&job)]).contains(&Key::from(&job)));
}

#[tokio::test]
async fn a_view_reads_the_columns_that_its_parent_does() {
    use sqlx::Connection;

    #[derive(Model)]
    #[model(sqlx, view(#[model(sqlx)] Name: full_name))]
    #[sqlx(rename_all = "camelCase")]
    struct User {
        full_name: String,
    }

    let mut database = sqlx::SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let query = sqlx::query_as::<_, Name>("select 'Ann' as fullName");
    assert_eq!(query.fetch_one(&mut database).await.unwrap(), Name::new("Ann"));
}
