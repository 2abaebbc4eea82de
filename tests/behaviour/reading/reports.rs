//! Paths and the full report, wherever a model is nested.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::net::IpAddr;

use model_core::{Issue, Model, json};
use rust_decimal::{Decimal, dec};
use serde::{Deserialize, Serialize};

use super::{read, report};
use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
#[serde(rename_all = "camelCase")]
struct Part {
    #[model(ge = 1)]
    #[serde(alias = "qty")]
    unit_count: u8,
    in_stock: bool,
}

const BAD: &str = r#"{"unitCount":0,"inStock":1}"#;

fn both(path: &str) -> [String; 2] {
    [format!("{path}.unitCount out_of_range"), format!("{path}.inStock type_mismatch")]
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Color {
    Red,
}

#[test]
fn the_report_survives_containers_even_beside_foreign_types() {
    type Alias = Vec<Part>;
    #[derive(Model)]
    #[model(serde)]
    struct Nest {
        boxed: Option<Box<Part>>,
        by_color: BTreeMap<Color, Vec<Part>>,
        pair: (Color, Part),
        alias: Alias,
        array: [Part; 1],
    }
    let text = format!(
        r#"{{"boxed":{BAD},"by_color":{{"Red":[{BAD}]}},"pair":["Blue",{BAD}],"alias":[{BAD}],"array":[{BAD}]}}"#
    );
    let before = [both("boxed"), both("by_color.Red[0]")];
    let after = [both("pair[1]"), both("alias[0]"), both("array[0]")];
    assert_eq!(
        report::<Nest>(&text),
        [before.concat(), vec!["pair[0] not_allowed".into()], after.concat()].concat()
    );
    assert_eq!(report::<HashMap<u8, Part>>(&format!(r#"{{"7":{BAD}}}"#)), both("7"));
}

#[derive(Model)]
#[model(serde)]
struct Page<T> {
    items: Vec<T>,
}

#[test]
fn a_parameter_may_be_a_model_a_decimal_or_a_foreign_type() {
    assert_eq!(
        report::<Page<Part>>(&format!(r#"{{"items":[{BAD},{BAD}]}}"#)),
        [both("items[0]"), both("items[1]")].concat()
    );
    assert_eq!(report::<Page<Vec<Part>>>(&format!(r#"{{"items":[[{BAD},{BAD}]]}}"#)).len(), 4);
    assert_eq!(
        report::<Page<IpAddr>>(r#"{"items":["x","::1",{"a":[1]}]}"#),
        ["items[0] invalid_format", "items[2] type_mismatch"]
    );
    assert_eq!(read::<Page<Color>>(r#"{"items":["Red"]}"#).items(), [Color::Red]);
    assert_eq!(
        json::from_str::<Page<Decimal>>(r#"{"items":[12345678901234567.89]}"#).unwrap().items(),
        [dec!(12345678901234567.89)]
    );
}

#[test]
fn a_model_inside_an_ordinary_serde_struct_keeps_its_checks_and_its_report() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Plain {
        part: Part,
    }
    assert!(
        serde_json::from_str::<Plain>(r#"{"part":{"qty":0,"inStock":true}}"#)
            .unwrap_err()
            .to_string()
            .contains("qty: must be at least 1")
    );
    assert_eq!(
        report::<Page<Plain>>(&format!(r#"{{"items":[{{"part":{BAD}}},{{}}]}}"#))[..2],
        both("items[0].part")
    );
}

#[test]
fn paths_use_the_name_that_the_input_used_even_from_a_hook() {
    #[derive(Model)]
    #[model(serde, check = Self::refuse)]
    #[serde(rename_all = "UPPERCASE")]
    struct Kit {
        #[serde(alias = "bits")]
        parts: Vec<Part>,
    }
    impl Kit {
        fn refuse(&self) -> Result<(), Issue> {
            Err(Issue::invalid_state("no")
                .at("parts")
                .at(0)
                .at("unit_count")
                .with_source(std::fmt::Error))
        }
    }
    assert_eq!(report::<Part>(r#"{"qty":0}"#), ["qty out_of_range", "inStock required"]);
    assert_eq!(report::<Kit>(r#"{"bits":[]}"#), ["bits[0].unitCount invalid_state"]);
    assert_eq!(report::<Kit>(r#"{"PARTS":[7]}"#), ["PARTS[0] type_mismatch"]);
    assert_eq!(issues(Kit::new(vec![])), ["parts[0].unit_count invalid_state"]);
    assert!(
        json::from_str::<Page<Kit>>(r#"{"items":[{"bits":[]}]}"#).unwrap_err().source().is_some()
    );
}

#[test]
fn the_report_survives_flatten() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(deny_unknown_fields)]
    struct Outer<T> {
        id: u8,
        #[serde(flatten)]
        inner: T,
    }
    #[derive(Model)]
    #[model(serde)]
    struct Open {
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
        #[serde(flatten)]
        part: Option<Part>,
    }
    let found = report::<Outer<Part>>(r#"{"unitCount":0,"id":"x","inStock":1,"idd":2}"#);
    assert_eq!(
        found,
        [
            "id type_mismatch",
            "unitCount out_of_range",
            "inStock type_mismatch",
            "idd unknown_field"
        ]
    );
    assert_eq!(
        report::<Open>(r#"{"a":true,"qty":0}"#),
        ["a type_mismatch", "qty out_of_range", "inStock required"]
    );
    assert_eq!(read::<Open>(r#"{"a":1}"#).part(), None);
    assert_eq!(read::<Open>(r#"{"a":1,"qty":1,"inStock":true}"#).rest().len(), 1);
}

macro_rules! tagging {
    ($name:ident $(, $($attribute:tt)*)?) => {
        #[derive(Model)]
        #[model(serde)]
        $(#[serde($($attribute)*)])?
        enum $name {
            Nothing,
            One(Part),
            Named { part: Part },
        }
    };
}
tagging!(External);
tagging!(Internal, tag = "t", deny_unknown_fields);
tagging!(Adjacent, tag = "t", content = "c");
tagging!(Untagged, untagged);

#[test]
fn the_report_survives_tagged_enums() {
    assert_eq!(report::<External>(&format!(r#"{{"Named":{{"part":{BAD}}}}}"#)), both("Named.part"));
    assert_eq!(report::<Internal>(&format!(r#"{{"part":{BAD},"t":"Named"}}"#)), both("part"));
    assert_eq!(
        report::<Internal>(r#"{"t":"One","qty":0}"#),
        ["qty out_of_range", "inStock required"]
    );
    assert_eq!(report::<Adjacent>(&format!(r#"{{"c":{BAD},"t":"One"}}"#)), both("c"));
    assert_eq!(report::<Untagged>(r#"{"qty":0,"inStock":true}"#), ["qty out_of_range"]);
}

#[test]
fn an_invalid_tag_is_named() {
    assert_eq!(
        report::<Vec<External>>(r#"["Other","One",{},{"Nothing":null,"One":1},7]"#),
        [
            "[0] not_allowed",
            "[1] type_mismatch",
            "[2] not_allowed",
            "[3] type_mismatch",
            "[4] type_mismatch"
        ]
    );
    assert_eq!(
        report::<Vec<Internal>>(
            r#"[{},{"t":"x"},{"t":"Nothing","t":"One"},{"t":"Nothing","u":1}]"#
        ),
        ["[0].t required", "[1].t not_allowed", "[2].t duplicate_field", "[3].u unknown_field"]
    );
    assert_eq!(report::<Adjacent>(r#"{"t":"One"}"#), ["c required"]);
    assert_eq!(report::<Untagged>("7"), ["type_mismatch"]);
}

#[test]
fn a_wrong_item_does_not_hide_the_other_items_issues() {
    #[derive(Model)]
    #[model(serde)]
    struct Tags {
        #[model(max_len = 2, each(trim, min_len = 1))]
        list: Vec<String>,
        #[model(keys(min_len = 2), each(ge = 1))]
        map: BTreeMap<String, u8>,
    }
    assert_eq!(
        report::<Tags>(r#"{"list":[" ",7," "],"map":{"a":"x","bb":0}}"#),
        [
            "list[0] too_short",
            "list[1] type_mismatch",
            "list[2] too_short",
            "list too_long",
            "map.a type_mismatch",
            "map.a too_short",
            "map.bb out_of_range",
        ]
    );
}

#[test]
fn tuples_and_arrays_have_their_length() {
    assert_eq!(
        report::<(Vec<u8>, (u8, u8), [u8; 1], (u8,))>("[[],[1],[1,2],[1,2]]"),
        ["[1][1] required", "[2] too_long", "[3] too_long"]
    );
}

#[test]
fn computed_and_uninitialized_fields_are_written_and_skipped() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(deny_unknown_fields)]
    struct Square {
        side: u8,
        #[model(computed = side * side)]
        area: u8,
        #[model(init = false, default = "new")]
        state: &'static str,
    }
    let square = read::<Square>(r#"{"side":2,"area":{"forged":99},"state":"paid"}"#);
    assert_eq!(json::to_string(&square).unwrap(), r#"{"side":2,"area":4,"state":"new"}"#);
    assert_eq!(
        postcard::from_bytes::<Square>(&postcard::to_allocvec(&square).unwrap()).unwrap(),
        square
    );
    let error = json::from_str::<Square>(r#"{"side":2,"sied":1,"Side":1}"#).unwrap_err();
    assert_eq!(error.issues()[1].message(), "is not a known field; did you mean `side`?");
}

#[test]
fn a_rule_names_an_enum_key_as_the_input_did() {
    #[derive(Model)]
    #[model(serde, frozen)]
    #[serde(rename_all = "lowercase")]
    enum Side {
        Buy,
    }
    #[derive(Model)]
    #[model(serde)]
    struct Sizes(#[model(each(ge = 1))] HashMap<Side, u8>);
    assert_eq!(report::<Sizes>(r#"{"buy":0}"#), ["buy out_of_range"]);
}
