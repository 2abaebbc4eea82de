//! Merge patches of models that another crate's serializer renames or hides.

use std::fmt::Debug;

use model_core::Model;
use model_core::json::{self, merge_patch};
use serde::{Deserialize, Serialize};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
struct Account {
    #[model(readonly, default)]
    role: String,
    name: String,
    #[model(default)]
    #[serde(skip)]
    token: u8,
}

fn account(name: &str) -> Account {
    Account::new(name).with_role("user")
}

serde_with::with_prefix!(first "a_");
serde_with::with_prefix!(second "b_");

#[test]
fn a_prefix_does_not_hide_a_readonly_field() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Pair {
        role: String,
        #[serde(flatten, with = "first")]
        a: Account,
        #[serde(flatten, with = "second")]
        b: Option<Account>,
    }
    let old = Pair::new("own", account("ann"));
    assert_eq!(issues(merge_patch(&old, r#"{"a_role":"admin"}"#)), ["role not_allowed"]);
    assert_eq!(issues(merge_patch(&old, r#"{"a_role":null}"#)), ["role not_allowed"]);
    assert_eq!(
        merge_patch(&old, r#"{"a_name":"bo","role":"x"}"#),
        Ok(Pair::new("x", account("bo")))
    );
    let filled = merge_patch(&old, r#"{"b_name":"bo","b_role":"user"}"#);
    assert_eq!(filled, Ok(old.with_b(Some(account("bo")))));
    let with_token = old.with_a(account("ann").with_token(7));
    assert_eq!(issues(merge_patch(&with_token, r#"{"a_name":"bo"}"#)), ["not_allowed"]);
}

#[test]
fn prefixed_models_cannot_trade_their_readonly_fields() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Pair {
        #[serde(flatten, with = "first")]
        a: Account,
        #[serde(flatten, with = "second")]
        b: Account,
        lookalike: serde_json::Value,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Holder(Pair);

    let lookalike = serde_json::json!([{"role": "user", "name": "ann"}]);
    let old =
        Holder::new(Pair { a: account("ann"), b: account("ann").with_role("admin"), lookalike });
    for patch in [
        r#"{"a_role":"admin","b_role":"user"}"#,
        r#"{"a_role":"admin","lookalike":[{"role":"admin","name":"ann"}]}"#,
    ] {
        assert_eq!(issues(merge_patch(&old, patch)), ["role not_allowed"]);
    }
}

macro_rules! trait_objects {
    ($test:ident, $place:expr, $path:literal $(, $($tagging:tt)*)?) => {
        #[test]
        fn $test() {
            #[typetag::serde$(($($tagging)*))?]
            trait Member: Debug {
                fn account(&self) -> Account;
            }
            #[typetag::serde]
            impl Member for Account {
                fn account(&self) -> Account {
                    self.clone()
                }
            }
            impl Clone for Box<dyn Member> {
                fn clone(&self) -> Self {
                    Box::new(self.account())
                }
            }
            #[derive(Model, Clone)]
            #[model(serde, eq = false)]
            struct Team {
                lead: Box<dyn Member>,
                #[model(default)]
                others: Vec<Box<dyn Member>>,
            }
            let patched = |lead: Account, change: &str| {
                let patch = format!(r#"{{"lead":{}}}"#, $place.replace("..", change));
                merge_patch(&Team::new(Box::new(lead)), &patch).map(|team| team.lead.account())
            };
            let found = issues(patched(account("ann"), r#"{"role":"admin"}"#));
            assert_eq!(found, [concat!($path, "role not_allowed")]);
            let found = issues(patched(account("ann").with_token(7), r#"{"name":"bo"}"#));
            assert_eq!(found, [concat!($path, "token not_allowed")]);
            assert_eq!(patched(account("ann"), r#"{"name":"bo"}"#), Ok(account("bo")));

            let team = Team::new(Box::new(account("ann")));
            let list = json::to_string(&[&team.lead]).unwrap();
            let patched = merge_patch(&team, &format!(r#"{{"others":{list}}}"#)).unwrap();
            assert_eq!(patched.others[0].account(), account("ann"));
        }
    };
}
trait_objects!(typetag_with_an_external_tag_is_guarded, r#"{"Account":..}"#, "lead.Account.");
trait_objects!(typetag_with_an_internal_tag_is_guarded, "..", "lead.", tag = "t");
trait_objects!(
    typetag_with_an_adjacent_tag_is_guarded,
    r#"{"c":..}"#,
    "lead.c.",
    tag = "t",
    content = "c"
);

#[test]
fn erased_serde_does_not_hide_a_readonly_field() {
    fn erased<S: serde::Serializer>(value: &Account, serializer: S) -> Result<S::Ok, S::Error> {
        erased_serde::serialize(value, serializer)
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Team {
        #[serde(serialize_with = "erased", deserialize_with = "Account::deserialize")]
        lead: Account,
    }
    let old = Team::new(account("ann"));
    assert_eq!(issues(merge_patch(&old, r#"{"lead":{"role":"x"}}"#)), ["lead.role not_allowed"]);
    assert_eq!(merge_patch(&old, r#"{"lead":{"name":"bo"}}"#), Ok(Team::new(account("bo"))));
}
