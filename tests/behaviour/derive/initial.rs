//! `initial`, and `readonly` with a visibility.

use std::cell::Cell;

use model_core::{FieldDefault, Model, from_pairs, json};

use crate::support::issues;

thread_local!(static LAST_ID: Cell<u32> = const { Cell::new(0) });

fn next_id() -> u32 {
    LAST_ID.set(LAST_ID.get() + 1);
    LAST_ID.get()
}

mod inner {
    use model_core::Model;

    #[derive(Model, Clone)]
    #[model(serde, schema, default)]
    #[serde(default)]
    pub struct Ticket {
        #[model(initial = super::next_id())]
        id: u32,
        #[model(initial = None, readonly(pub(super)))]
        closed_by: Option<String>,
        #[model(default, readonly(pub(super)), edit)]
        notes: Vec<String>,
    }
}
use inner::Ticket;

#[test]
fn each_new_value_runs_the_expression_and_a_copy_keeps_it() {
    let first = Ticket::new();
    assert_eq!([first.id(), Ticket::builder().build().id(), Ticket::default().id()], [1, 2, 3]);
    assert_eq!(first.replace().build().id(), 1);
    assert_eq!(model_core::remake(first).unwrap().id(), 1);
}

#[test]
fn the_outer_module_may_change_what_readonly_lets_it() {
    let mut ticket = Ticket::builder().closed_by("ann").build();
    ticket.set_closed_by(None);
    ticket.push_notes("a").unwrap();
    assert_eq!(
        ticket.with_notes(Vec::new()).replace().closed_by("bo").build().closed_by(),
        Some("bo")
    );
    assert_eq!((ticket.closed_by(), ticket.notes().len()), (None, 1));
}

#[test]
fn reading_needs_the_field_and_never_runs_the_expression() {
    let ticket = Ticket::new();
    let text = json::to_string(&ticket).unwrap();
    assert_eq!(json::from_str::<Ticket>(&text).unwrap(), ticket);
    assert_eq!(
        postcard::from_bytes::<Ticket>(&postcard::to_allocvec(&ticket).unwrap()).unwrap(),
        ticket
    );
    assert_eq!(LAST_ID.get(), 1);

    let missing = ["id required"];
    assert_eq!(issues(json::from_str::<Ticket>("{}")), missing);
    assert_eq!(issues(from_pairs::<Ticket>([("notes", "a")])), missing);
    assert!(serde_json::from_str::<Ticket>(r#"{"closed_by": null}"#).is_err());
    assert_eq!(LAST_ID.get(), 1);
}

#[test]
fn a_merge_patch_refuses_it() {
    let ticket = Ticket::new();
    assert_eq!(issues(json::merge_patch(&ticket, r#"{"id": 9}"#)), ["id not_allowed"]);
    assert_eq!(issues(json::merge_patch(&ticket, r#"{"id": null}"#)), ["id not_allowed"]);
}

#[test]
fn fields_and_the_schema_describe_it() {
    let id = Ticket::FIELDS[0];
    assert_eq!(id.default_value(), Some(FieldDefault::Initial("super::next_id()")));
    assert!(id.is_initial() && id.is_readonly() && !id.is_init() && !id.is_required());

    let schema = schemars::schema_for!(Ticket).to_value();
    assert_eq!(schema["required"], serde_json::json!(["id"]));
    assert_eq!((schema["properties"]["id"].get("default"), LAST_ID.get()), (None, 0));
}

#[test]
fn its_rules_apply_to_the_expression_and_to_stored_data() {
    #[derive(Model)]
    #[model(serde)]
    struct Version(
        #[allow(deprecated)]
        #[model(initial = 0, ge = 1)]
        u8,
    );

    assert_eq!(issues(Version::new()), ["out_of_range"]);
    assert_eq!(issues(json::from_str::<Version>("0")), ["out_of_range"]);
    assert_eq!(json::from_str::<Version>("2").unwrap().get(), 2);
}
