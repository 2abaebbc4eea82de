//! An `initial` field that is an `Option`, and is absent from the input.

use model_core::{Model, from_pairs, json};

use crate::support::issues;

type Reviewer = Option<String>;

#[derive(Model, Clone)]
#[model(serde, schema)]
struct Ticket {
    #[model(initial = 7)]
    id: u32,
    #[model(initial = None)]
    closed_by: Option<String>,
    #[model(initial = Some(3))]
    retries: Option<u8>,
    #[model(initial = Some("ann".to_owned()))]
    reviewer: Reviewer,
}

#[test]
fn none_reads_back_from_toml() {
    let ticket = Ticket::new().with_reviewer(None);
    let text = toml::to_string(&ticket).unwrap();
    assert_eq!(text, "id = 7\nretries = 3\n");
    assert_eq!(toml::from_str::<Ticket>(&text).unwrap(), ticket);
}

#[test]
fn an_absent_option_is_none_and_its_expression_does_not_run() {
    let expected = Ticket::new().with_retries(None).with_reviewer(None);
    assert_eq!(json::from_str::<Ticket>(r#"{"id": 7}"#).unwrap(), expected);
    assert_eq!(serde_json::from_str::<Ticket>(r#"{"id": 7}"#).unwrap(), expected);
    assert_eq!(from_pairs::<Ticket>([("id", "7")]).unwrap(), expected);
    assert_eq!(issues(json::from_str::<Ticket>("{}")), ["id required"]);
}

#[test]
fn not_null_still_requires_it() {
    #[derive(Model)]
    #[model(serde, schema)]
    struct Job {
        #[model(initial = Some(1), not_null)]
        attempt: Option<u8>,
    }

    assert_eq!(issues(json::from_str::<Job>("{}")), ["attempt required"]);
    assert_eq!(schemars::schema_for!(Job).to_value()["required"], serde_json::json!(["attempt"]));
}
