//! A request type before and after step one of `docs/from-serde.md`. Only the attributes differ.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use garde::Validate;
use model_core::Model;
use proptest::prelude::*;
use proptest::{collection, sample};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::support::{for_all, issues};

const LONGEST: u64 = 4;

fn not_reserved(name: &str, (): &()) -> garde::Result {
    if name == "root" { Err(garde::Error::new("Please choose another")) } else { Ok(()) }
}

fn is_given(note: &Option<String>, (): &()) -> garde::Result {
    if note.is_some() { Ok(()) } else { Err(garde::Error::new("Please write a note")) }
}

/// A type that has not moved.
#[derive(Deserialize, Validate)]
pub struct Card {
    #[garde(inner(inner(range(max = 9))))]
    digits: Option<Vec<u8>>,
}

/// Each path, with its message if the service chose it.
fn extract<T: DeserializeOwned + Validate<Context = ()>>(body: &Value) -> Vec<String> {
    let report = T::deserialize(body).unwrap().validate().err().unwrap_or_else(garde::Report::new);
    let describe = |(path, error): &(garde::Path, garde::Error)| {
        let message = Some(error.message()).filter(|message| message.starts_with("Please"));
        format!("{path} {}", message.unwrap_or_default())
    };
    let mut lines: Vec<_> = report.iter().map(describe).collect();
    lines.sort();
    lines
}

/// The code that is the same before and after.
macro_rules! unchanged {
    () => {
        /// A parent that has not moved.
        #[derive(Deserialize, Validate)]
        pub struct Batch {
            #[garde(dive)]
            orders: Vec<Order>,
        }
    };
}

mod before {
    use super::*;

    #[derive(Deserialize, Validate)]
    pub struct Line {
        #[garde(range(min = 1, max = 9))]
        count: u8,
    }

    #[derive(Deserialize, Validate)]
    pub enum Delivery {
        Post(#[garde(length(chars, min = 2))] String),
        Pickup {
            #[garde(ascii)]
            store: String,
        },
    }

    #[derive(Deserialize, Validate)]
    pub struct Order {
        #[garde(length(chars, max = LONGEST as usize), pattern("^[a-z]*$"), custom(not_reserved))]
        name: String,
        #[garde(matches(name))]
        again: String,
        #[garde(required, email)]
        email: Option<String>,
        #[garde(custom(is_given), inner(custom(not_reserved)))]
        note: Option<String>,
        #[garde(length(max = 2), inner(alphanumeric))]
        tags: Vec<String>,
        #[garde(dive)]
        lines: Vec<Line>,
        #[garde(dive)]
        by_name: BTreeMap<String, Line>,
        #[garde(dive)]
        delivery: Option<Delivery>,
        #[garde(dive)]
        card: Option<Card>,
    }

    unchanged!();
}

mod after {
    use super::*;

    #[derive(Deserialize, Model)]
    #[model(open, garde)]
    pub struct Line {
        #[model(ge = 1, le = 9)]
        count: u8,
    }

    #[derive(Deserialize, Model)]
    #[model(open, garde)]
    pub enum Delivery {
        Post(#[model(min_len = 2)] String),
        Pickup {
            #[model(ascii)]
            store: String,
        },
    }

    #[derive(Deserialize, Model)]
    #[model(open, garde)]
    pub struct Order {
        #[model(max_len = LONGEST, pattern = "^[a-z]*$", validate = not_reserved)]
        name: String,
        #[model(ensure(self.again == self.name, "must match name"))]
        again: String,
        #[model(not_null, email)]
        email: Option<String>,
        #[model(validate = is_given, validate = not_reserved)]
        note: Option<String>,
        #[model(max_len = 2, each(alphanumeric))]
        tags: Vec<String>,
        #[model(nested)]
        lines: Vec<Line>,
        #[model(nested)]
        by_name: BTreeMap<String, Line>,
        #[model(nested)]
        delivery: Option<Delivery>,
        #[model(nested)]
        card: Option<Card>,
    }

    unchanged!();
}

/// A valid request in which some of the fields are replaced.
fn bodies() -> impl Strategy<Value = Value> {
    let changes = json!({
        "name": ["root", "Annabel", "A", "éé"],
        "email": [null, "a", "b@c.org"],
        "note": [null, "root"],
        "tags": [["a", "b c"], ["a", "b", "-"]],
        "lines": [[{"count": 1}, {"count": 0}], [{"count": 10}]],
        "by_name": [{"a": {"count": 1}, "b c": {"count": 0}}],
        "delivery": [{"Post": "a"}, {"Post": "ab"}, {"Pickup": {"store": "é"}}],
        "card": [{"digits": [1, 10]}, {}],
    });
    let changes = changes.as_object().unwrap().iter().flat_map(|(key, values)| {
        values.as_array().unwrap().iter().map(|value| (key.clone(), value.clone()))
    });
    collection::vec(sample::select(changes.collect::<Vec<_>>()), 0..5).prop_map(|changes| {
        let mut body = json!({
            "name": "ann", "again": "ann", "email": "a@b.org", "note": "", "tags": [], "lines": [],
            "by_name": {},
        });
        changes.into_iter().for_each(|(key, value)| body[key] = value);
        body
    })
}

#[test]
fn requests_get_the_same_paths_and_custom_messages() {
    let seen = RefCell::new(BTreeSet::new());
    for_all((bodies(), bodies()), |(body, other)| {
        let expected = extract::<before::Order>(&body);
        assert_eq!(extract::<after::Order>(&body), expected);
        seen.borrow_mut().extend(expected);

        let batch = json!({"orders": [body, other]});
        assert_eq!(extract::<after::Batch>(&batch), extract::<before::Batch>(&batch));
    });
    assert_eq!(seen.borrow().len(), 15, "every rule failed at least once: {seen:?}");
}

#[test]
fn a_sealed_model_checks_a_child_that_has_not_moved() {
    #[derive(Model)]
    #[model(garde, repr = false, eq = false)]
    struct Wallet {
        #[model(nested)]
        card: Card,
    }

    let made = Wallet::new(Card { digits: Some(vec![1, 10]) });
    assert_eq!(issues(made.map(drop)), ["card.digits[1] invalid_state"]);
}
