use std::collections::BTreeMap;

use model_core::{Model, from_pairs};

use super::orders::Line;
use crate::support::issues;

#[derive(Model)]
#[model(serde)]
struct Contact {
    phone: String,
    age: Option<u8>,
}

#[derive(Model)]
#[model(serde)]
struct Form {
    #[serde(flatten)]
    contact: Contact,
    #[serde(rename = "38", default)]
    quantity: u32,
    #[serde(default)]
    tags: Vec<u8>,
    #[serde(default)]
    lines: Vec<Line>,
    #[serde(default)]
    labels: BTreeMap<String, String>,
    backup: Option<Contact>,
}

fn form(query: &str) -> Result<Form, model_core::ValidationError> {
    from_pairs(query.split('&').filter_map(|pair| pair.split_once('=')))
}

#[test]
fn text_converts_and_stays_text_where_text_belongs() {
    let form = form(
        "phone=0479480001&age=&38=007&tags=1&tags[]=2&labels[a.b]=1&labels.c=2&backup.age=&x=1&x=2",
    )
    .unwrap();
    assert_eq!(
        (form.contact(), form.quantity(), form.tags()),
        (&Contact::new("0479480001"), 7, &[1, 2][..])
    );
    assert_eq!(form.labels().keys().collect::<Vec<_>>(), ["a.b", "c"]);
    assert_eq!(form.backup(), None);
}

#[test]
fn every_issue_is_reported_under_its_key() {
    assert_eq!(
        issues(form(
            "age=x&38=1&38=2&tags=300&lines[0].sku=&lines.0.quantity=1&lines[2][sku]=a&backup.age=1"
        )),
        [
            "phone required",
            "age invalid_format",
            "38 duplicate_field",
            "tags[0] out_of_range",
            "lines[0].sku too_short",
            "lines[0].price required",
            "lines[1] required",
            "backup.phone required",
        ]
    );
}

#[test]
fn a_deep_key_is_refused() {
    assert_eq!(
        issues(from_pairs::<BTreeMap<String, Vec<u8>>>([("a.b", "1")])),
        ["a type_mismatch"]
    );
    #[derive(Model)]
    #[model(serde)]
    struct Any(serde_json::Value);
    assert_eq!(issues(from_pairs::<Any>([("a.".repeat(100_000), "1")])), ["limit_exceeded"]);
}
