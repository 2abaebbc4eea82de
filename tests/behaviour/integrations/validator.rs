//! A small service before and after step one of `docs/from-serde.md`. Only the attributes differ.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use model_core::Model;
use proptest::prelude::*;
use proptest::{collection, option, sample};
use regex::Regex;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use validator::{Validate, ValidationError, ValidationErrors, ValidationErrorsKind};

use crate::support::{for_all, issues};

static ZIP: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[0-9]{5}$").unwrap());

fn not_reserved(name: &str) -> Result<(), ValidationError> {
    if name == "root" { Err(ValidationError::new("reserved")) } else { Ok(()) }
}

fn is_even(number: u8) -> Result<(), ValidationError> {
    let error = ValidationError::new("odd").with_message("Please book in pairs".into());
    if number.is_multiple_of(2) { Ok(()) } else { Err(error) }
}

/// A type that has not moved.
#[derive(Clone, Debug, PartialEq, Deserialize, Validate)]
pub struct Card {
    #[validate(length(equal = 4))]
    pub digits: String,
}

/// The codes at each path, and the messages that the service chose.
type Answer = BTreeMap<String, BTreeSet<(String, Option<String>)>>;

/// The service's own extractor.
fn extract<T: DeserializeOwned + Validate>(body: &Value) -> (u16, Answer) {
    match T::deserialize(body).map(|value| value.validate()) {
        Err(_) => (400, Answer::new()),
        Ok(Err(errors)) => (422, flatten("", &errors)),
        Ok(Ok(())) => (200, Answer::new()),
    }
}

fn flatten(parent: &str, errors: &ValidationErrors) -> Answer {
    let describe = |error: &ValidationError| {
        let message = error.message.as_deref().filter(|message| message.starts_with("Please"));
        (error.code.to_string(), message.map(String::from))
    };
    let of_field = |(name, kind): (_, &ValidationErrorsKind)| match kind {
        ValidationErrorsKind::Field(all) => {
            Answer::from([(format!("{parent}{name}"), all.iter().map(describe).collect())])
        }
        ValidationErrorsKind::Struct(inner) => flatten(&format!("{parent}{name}."), inner),
        ValidationErrorsKind::List(items) => items
            .iter()
            .flat_map(|(index, item)| flatten(&format!("{parent}{name}[{index}]."), item))
            .collect(),
    };
    errors.errors().iter().flat_map(of_field).collect()
}

/// The code that is the same before and after.
macro_rules! unchanged {
    () => {
        fn has_few_tags_if_young(signup: &Signup) -> Result<(), ValidationError> {
            let is_fine = signup.age != Some(18) || signup.tags.len() < 2;
            if is_fine { Ok(()) } else { Err(ValidationError::new("too_young")) }
        }

        /// A parent that has not moved.
        #[derive(Deserialize, Validate)]
        pub struct Batch {
            #[validate(nested)]
            pub signups: Vec<Signup>,
        }
    };
}

mod before {
    use super::*;

    #[derive(Clone, Debug, Default, PartialEq, Deserialize, Validate)]
    pub struct Address {
        #[validate(regex(path = *ZIP, message = "Please give five digits"))]
        pub zip: String,
        #[validate(length(equal = 2))]
        pub country: Option<String>,
    }

    #[derive(Clone, Debug, PartialEq, Deserialize, Validate)]
    #[validate(schema(function = has_few_tags_if_young))]
    pub struct Signup {
        #[validate(
            length(min = 3, max = 8, message = "Please give 3 to 8 letters"),
            custom(function = not_reserved),
            non_control_character
        )]
        pub name: String,
        #[validate(email(message = "Please give an address"))]
        pub email: String,
        #[validate(url)]
        pub site: Option<String>,
        #[validate(ip)]
        pub host: Option<String>,
        #[validate(required, range(min = 18, max = 120))]
        pub age: Option<u8>,
        #[validate(range(exclusive_min = 0.0, exclusive_max = 1.0))]
        pub share: f64,
        #[validate(contains(pattern = "!"), does_not_contain(pattern = " "))]
        pub password: String,
        #[validate(must_match(other = "name"))]
        pub again: String,
        #[validate(nested)]
        pub addresses: Vec<Address>,
        #[validate(length(max = 2))]
        pub tags: Vec<u8>,
        #[validate(custom(function = is_even))]
        pub seats: u8,
        #[validate(nested)]
        pub card: Option<Box<Card>>,
    }

    unchanged!();
}

mod after {
    use super::*;

    #[derive(Clone, Debug, Default, PartialEq, Deserialize, Model)]
    #[model(open, validator)]
    pub struct Address {
        #[model(pattern = ZIP, message = "Please give five digits")]
        pub zip: String,
        #[model(min_len = 2, max_len = 2)]
        pub country: Option<String>,
    }

    #[derive(Clone, Debug, PartialEq, Deserialize, Model)]
    #[model(open, validator, check = has_few_tags_if_young)]
    pub struct Signup {
        #[model(min_len = 3, max_len = 8, message = "Please give 3 to 8 letters")]
        #[model(validate = not_reserved)]
        #[model(pattern = r"^\P{Cc}*$", code = "non_control_character")]
        pub name: String,
        #[model(email, message = "Please give an address")]
        pub email: String,
        #[model(url)]
        pub site: Option<String>,
        #[model(ip)]
        pub host: Option<String>,
        #[model(not_null, ge = 18, le = 120)]
        pub age: Option<u8>,
        #[model(gt = 0.0, lt = 1.0)]
        pub share: f64,
        #[model(ensure(self.password.contains("!"), "must contain !", code = "contains"))]
        #[model(ensure(!self.password.contains(" "), "must not contain a space", code = "does_not_contain"))]
        pub password: String,
        #[model(ensure(self.again == self.name, "must match name", code = "must_match"))]
        pub again: String,
        #[model(nested)]
        pub addresses: Vec<Address>,
        #[model(max_len = 2)]
        pub tags: Vec<u8>,
        #[model(validate = is_even)]
        pub seats: u8,
        #[model(nested)]
        pub card: Option<Box<Card>>,
    }

    unchanged!();
}

/// A valid request in which some of the fields are replaced.
fn bodies() -> impl Strategy<Value = Value> {
    let address = ("[0-9]{4,5}|1234a", option::of("[A-ZÄ]{1,3}"))
        .prop_map(|(zip, country)| json!({"zip": zip, "country": country}));
    let text =
        |key: &'static str, pattern: &'static str| pattern.prop_map(move |text| (key, json!(text)));
    let one_of = |key: &'static str, values: Value| {
        sample::select(values.as_array().unwrap().clone()).prop_map(move |value| (key, value))
    };
    let change = prop_oneof![
        text("name", "[aé]{2,9}|root|ab\ncd"),
        text("email", "[a-z+]{0,3}@{0,2}[a-z]{1,2} ?\\.(org|ü\\.de|-x)"),
        text("password", "[a! ]{0,3}"),
        one_of(
            "site",
            json!(["https://a.example/b?c", "mailto:a@b.org", "a.example", "", "http://"])
        ),
        one_of("host", json!(["10.0.0.1", "::1", "10.0.0", "256.0.0.1", "[::1]"])),
        one_of("age", json!([null, 0, 17, 120, 121, "old"])),
        one_of("share", json!([-1.0, 0.0, 0.25, 1.0])),
        one_of("tags", json!([[1], [1, 2], [1, 2, 3]])),
        one_of("seats", json!([1, 4])),
        one_of("card", json!([{"digits": "1234"}, {"digits": "1"}])),
        collection::vec(address, 0..3).prop_map(|all| ("addresses", json!(all))),
    ];
    collection::vec(change, 0..5).prop_map(|changes| {
        let mut body = json!({
            "name": "ann", "again": "ann", "email": "a@b.org", "age": 18, "share": 0.5,
            "password": "!", "addresses": [], "tags": [], "seats": 2,
        });
        changes.into_iter().for_each(|(key, value)| body[key] = value);
        body
    })
}

#[test]
fn requests_get_the_same_status_fields_and_codes() {
    let statuses = RefCell::new(BTreeSet::new());
    let codes = RefCell::new(BTreeSet::new());
    for_all((bodies(), bodies()), |(body, other)| {
        let (status, answer) = extract::<before::Signup>(&body);
        assert_eq!(extract::<after::Signup>(&body), (status, answer.clone()));
        statuses.borrow_mut().insert(status);
        codes.borrow_mut().extend(answer.into_values().flatten().map(|(code, _)| code));

        let batch = json!({"signups": [body, other]});
        assert_eq!(extract::<after::Batch>(&batch), extract::<before::Batch>(&batch));
    });
    assert_eq!(statuses.into_inner(), BTreeSet::from([200, 400, 422]));
    assert_eq!(codes.borrow().len(), 14, "every rule failed at least once: {codes:?}");
}

#[test]
fn a_child_that_has_not_moved_keeps_its_codes_and_paths_but_not_its_input() {
    #[derive(Model)]
    #[model(open, validator)]
    struct Wallet {
        #[model(nested)]
        cards: Vec<Card>,
    }

    let wallet = Wallet { cards: vec![Card { digits: "98765".into() }] };
    let error = model_core::validate(&wallet).unwrap_err();
    assert_eq!(issues(Err::<(), _>(error.clone())), ["cards[0].digits length"]);
    assert!(!format!("{error} {error:?} {:?}", wallet.validate()).contains("98765"));
}

#[test]
fn a_custom_error_keeps_its_code_and_message_without_the_bridge() {
    #[derive(Model)]
    struct Booking {
        #[model(validate = not_reserved)]
        name: String,
        #[model(validate = |seats: &u8| is_even(*seats))]
        seats: u8,
    }

    assert_eq!(
        Booking::new("root", 1).unwrap_err().to_string(),
        "name: is not valid (reserved)\nseats: Please book in pairs (odd)"
    );
}

#[test]
fn an_error_has_the_limit_that_was_missed() {
    #[derive(Model)]
    #[model(open, validator, view(Paging: size))]
    struct Page<T> {
        #[model(ge = 1, le = 50)]
        size: u32,
        #[model(nested)]
        first: Option<T>,
    }

    let page = Page::<Card> { size: 51, first: None };
    for errors in [page.validate(), Paging::from(&page).validate()] {
        let errors = errors.unwrap_err();
        let [error] = &errors.field_errors()["size"][..] else { panic!("{errors}") };
        assert_eq!(error.message.as_deref(), Some("must be at most 50"));
        assert_eq!(json!(error.params), json!({"max": 50}));
    }
}
