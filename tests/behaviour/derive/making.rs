use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering};

use model_core::Model;
use rust_decimal::{Decimal, dec};

use crate::support::issues;

#[derive(Model, Clone)]
struct Item {
    #[model(default = "each")]
    unit: String,
    /// What it is called.
    ///
    /// Shown on invoices.
    #[model(metadata(column = "Name", type = "text"))]
    name: String,
    note: Option<String>,
    #[model(default = 9.99)]
    price: Decimal,
    count: u8,
    #[model(default_factory = HashMap::<String, u8>::new, compare = false, repr = false)]
    stock: HashMap<String, u8>,
}

#[test]
fn new_takes_the_required_fields_wherever_defaults_stand() {
    let item = Item::new("nail", 3);
    assert_eq!((item.unit(), item.name(), item.note(), item.count()), ("each", "nail", None, 3));
    assert_eq!(*item.price(), dec!(9.99));
    assert!(item.stock().is_empty());
}

#[test]
fn the_builder_takes_any_field_in_any_order() {
    let item = Item::builder().count(1).note("thin").unit("box").name("a").count(2).build();
    assert_eq!((item.count(), item.note(), item.unit()), (2, Some("thin"), "box"));
    assert_eq!(Item::builder().name("a").maybe_note(None).count(1).build(), Item::new("a", 1));
}

#[test]
fn a_default_is_evaluated_anew_and_only_when_needed() {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    #[derive(Model)]
    struct Ticket {
        #[model(default_factory = || NEXT.fetch_add(1, Ordering::Relaxed))]
        number: u32,
    }
    let first = Ticket::new();
    assert_eq!(Ticket::builder().number(50).build().number(), 50);
    assert_eq!(first.replace().build().number(), 0);
    assert_eq!(Ticket::new().number(), 1);
}

#[test]
fn literals_apply_to_options_aliases_and_floats() {
    type Price = Decimal;
    type Count = u16;
    #[derive(Model)]
    #[model(default)]
    struct Defaults {
        #[model(default = "x")]
        text: Option<String>,
        #[model(default = Some(-1.5))]
        price: Option<Decimal>,
        #[model(default = 2.50)]
        alias: Price,
        #[model(default = 7)]
        count: Count,
        #[model(default = 1)]
        ratio: f32,
    }
    assert_eq!(
        Defaults::default().into_tuple(),
        (Some("x".into()), Some(dec!(-1.5)), dec!(2.5), 7, 1.0)
    );
}

#[derive(Model)]
#[model(default)]
struct BadDefault {
    #[allow(deprecated)]
    #[model(default, ge = 1)]
    workers: u8,
}

#[test]
fn defaults_pass_the_rules() {
    assert_eq!(issues(BadDefault::new()), ["workers out_of_range"]);
}

#[test]
#[should_panic(expected = "workers: must be at least 1")]
fn default_panics_with_the_issues_of_bad_defaults() {
    BadDefault::default();
}

#[test]
fn a_required_option_must_be_given() {
    #[derive(Model)]
    struct Answer {
        #[model(required)]
        value: Option<u8>,
    }
    assert_eq!(Answer::new(None).value(), None);
    assert_eq!(Answer::builder().value(2).build(), Answer::builder().maybe_value(Some(2)).build());
}

#[test]
fn kw_only_leaves_new_to_the_user_and_fallible_returns_a_result() {
    #[derive(Model)]
    #[model(kw_only, fallible)]
    struct Port {
        number: u16,
    }
    impl Port {
        fn new() -> Self {
            Self::builder().number(80).build().unwrap()
        }
    }
    assert_eq!(Port::new().number(), 80);
}

#[test]
fn a_failed_conversion_is_that_fields_issue_beside_the_others() {
    #[derive(Model, Clone)]
    struct Sku(#[model(min_len = 2)] String);
    #[derive(Model)]
    struct Line {
        #[model(try_into)]
        sku: Sku,
        #[model(try_into)]
        count: u8,
        #[model(into, le = 5)]
        weight: u64,
        #[model(try_into)]
        spare: Option<Sku>,
    }
    assert_eq!(
        issues(Line::new("x", 300, 6_u8)),
        ["sku too_short", "count out_of_range", "weight out_of_range"]
    );
    let mut line = Line::new("ab", 3, 1_u8).unwrap();
    assert_eq!(issues(line.set_count(-1)), ["count out_of_range"]);
    assert_eq!(issues(line.replace().spare("x").build()), ["spare too_short"]);
}

#[test]
fn getters_have_the_documented_types() {
    #[derive(Model)]
    struct Views {
        list: Vec<u8>,
        maybe_list: Option<Vec<u8>>,
        number: Option<u8>,
        price: Option<Decimal>,
        #[model(copy)]
        copied: Decimal,
        #[model(method = is_new)]
        new: bool,
        #[model(getter = false, default)]
        hidden: u8,
    }
    impl Views {
        fn hidden(&self) -> u16 {
            self.hidden.into()
        }
    }
    let v = Views::new(vec![1], dec!(1), true).with_is_new(false);
    let lists: (&[u8], Option<&[u8]>) = (v.list(), v.maybe_list());
    let others: (Option<u8>, Option<&Decimal>, Decimal) = (v.number(), v.price(), v.copied());
    assert_eq!((lists, others), ((&[1][..], None), (None, None, dec!(1))));
    assert_eq!((v.is_new(), v.hidden()), (false, 0));
}

#[test]
fn fields_describes_each_field() {
    let names: Vec<_> =
        Item::FIELDS.iter().map(|field| (field.name(), field.is_required())).collect();
    assert_eq!(names[..3], [("unit", false), ("name", true), ("note", false)]);
    let name = Item::FIELDS[1];
    let stock = Item::FIELDS[5];
    assert_eq!(name.doc(), "What it is called.\n\nShown on invoices.");
    assert_eq!((name.metadata("type"), name.metadata("none")), (Some("text"), None));
    assert_eq!((Item::NAME, stock.type_name()), ("Item", "HashMap<String, u8>"));
    assert!(
        stock.has_default()
            && stock.is_init()
            && !stock.in_compare()
            && !stock.in_hash()
            && !stock.in_repr()
    );
    assert!(
        name.in_compare()
            && name.in_hash()
            && name.in_repr()
            && !name.is_secret()
            && !name.is_computed()
    );
}
