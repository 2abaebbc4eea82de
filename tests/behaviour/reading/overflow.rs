//! An input integer that its type cannot hold, in a field with bounds.

use std::collections::BTreeMap;
use std::fmt::Debug;

use model_core::{Model, ValidationError, from_deserializer, from_pairs, json, records};

const MOST: i16 = 500;

type Floor = i8;

#[derive(Model, Clone)]
#[model(serde)]
struct Person {
    #[model(default = 30, ge = 18, le = 120)]
    age: u8,
    #[model(gt = -MOST)]
    #[model(lt = MOST, message = "is too high", code = "altitude")]
    height: Option<i16>,
    #[model(default, each(le = 10))]
    marks: Vec<Option<u8>>,
    #[model(default, each(ge = 1))]
    counts: BTreeMap<String, u32>,
    #[model(default, lax, ge = -2, le = 40)]
    floor: Floor,
    #[model(default, le = 1_000_000_000_000_000_000)]
    large: u64,
    #[model(default, normalize = |volume: u8| volume.min(11), le = 11)]
    volume: u8,
}

#[track_caller]
fn shown<T: Debug>(result: Result<T, ValidationError>) -> String {
    result.unwrap_err().to_string()
}

#[track_caller]
fn read(text: &str) -> String {
    shown(json::from_str::<Person>(text))
}

const TOO_OLD: &str = "age: must be at most 120 (out_of_range)";
const TOO_YOUNG: &str = "age: must be at least 18 (out_of_range)";

#[test]
fn the_issue_is_the_same_as_for_a_number_that_fits() {
    let error = |age: &str| json::from_str::<Person>(&format!(r#"{{"age": {age}}}"#)).unwrap_err();
    assert_eq!(error("300").to_string(), TOO_OLD);
    assert_eq!(error("300"), error("200"));
    assert_eq!(error(&"9".repeat(60)), error("200"));
    assert_eq!(error("-1"), error("1"));
}

#[test]
fn an_optional_field_keeps_its_message_and_its_code() {
    assert_eq!(read(r#"{"height": 40000}"#), "height: is too high (altitude)");
    assert_eq!(read(r#"{"height": -40000}"#), "height: must be greater than -500 (out_of_range)");
}

#[test]
fn items_and_aliases_report_their_bounds() {
    assert_eq!(
        read(r#"{"marks": [11, null, 256], "counts": {"a": -1}, "floor": "-200"}"#),
        "marks[0]: must be at most 10 (out_of_range)\n\
         marks[2]: must be at most 10 (out_of_range)\n\
         counts.a: must be at least 1 (out_of_range)\n\
         floor: must be at least -2 (out_of_range)"
    );
}

#[test]
fn the_range_of_the_type_is_given_if_no_bound_is_known_to_be_broken() {
    assert_eq!(
        read(r#"{"marks": [-1], "volume": 300}"#),
        "marks[0]: must be an integer from 0 to 255 (out_of_range)\n\
         volume: must be an integer from 0 to 255 (out_of_range)"
    );
    let rounded = from_deserializer::<Person>(serde_json::json!({"large": 1e17}));
    assert_eq!(rounded.unwrap_err().issues()[0].message_id(), Some("out_of_range.integer"));
}

#[test]
fn text_sources_and_patches_report_the_bound() {
    assert_eq!(shown(from_pairs::<Person>([("age", "300")])), TOO_OLD);
    assert_eq!(shown(from_pairs::<Person>([("age", " -1 ")])), TOO_YOUNG);
    assert_eq!(shown(from_deserializer::<Person>(serde_json::json!({"age": -1}))), TOO_YOUNG);
    assert_eq!(shown(json::merge_patch(&Person::new().unwrap(), r#"{"age": 300}"#)), TOO_OLD);

    let mut rows = records::Options::new().read::<Person, _>(&b"age,floor\n300,1\n"[..]).unwrap();
    assert_eq!(rows.next().unwrap().unwrap_err().to_string(), format!("line 2: {TOO_OLD}"));
}

#[test]
fn plain_deserialize_reports_the_bound() {
    let error = |text| serde_json::from_str::<Person>(text).unwrap_err().to_string();
    assert!(error(r#"{"age": 300}"#).starts_with("must be at most 120 (out_of_range) at line 1"));
    assert!(error(r#"{"height": 40000}"#).starts_with("is too high (altitude)"));
    assert!(error(r#"{"floor": "-200"}"#).starts_with("must be at least -2"));
    assert!(error(r#"{"age": "x"}"#).contains("expected u8"));
    assert!(toml::from_str::<Person>("age = -1").unwrap_err().message().contains("at least 18"));

    let person = Person::builder().height(-499).floor(-2).build().unwrap();
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&person).unwrap()), Ok(person));
}
