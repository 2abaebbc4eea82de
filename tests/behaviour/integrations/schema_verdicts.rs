//! Schemas accept all that a model writes. The cases are also exported for `.ci/validate`, which
//! asks Python's jsonschema and a JavaScript engine.

use std::cell::RefCell;
use std::collections::BTreeMap;

use model_core::values::{Money, Percentage};
use model_core::{Length, Model, json};
use proptest::prelude::*;
use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde_json::{Value, json};

use super::arbitrary::{ManyRules, Narrow};
use super::schema::{agrees, schema};
use crate::reading::orders::Order;
use crate::support::{export, for_all};

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Patterns {
    #[model(pattern = r"(?i)^[a-c]+k\z")]
    any_case: String,
    #[model(pattern = r"\A.{3}\s\S+$")]
    dots: String,
    #[model(pattern = r"(?m)^a$\n^(?P<b>b)$")]
    lines: String,
    #[model(pattern = r"^\p{Greek}\pN[[:upper:]][a-z&&[^aeiou]]\P{Cc}$")]
    classes: String,
    #[model(pattern = r"(?x) ^ \# a\-b \  c # a comment")]
    verbose: String,
    #[model(pattern = r"^a}]\-\_x{1, 2}y+?*[]a][\w.-]\x{1F600}\x41$")]
    signs: String,
    #[model(pattern = r"^[A-Z]{2}\d+(?:-\w|\.[^a-c\-])?\b")]
    portable: String,
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Route {
    stops: Vec<u8>,
}

impl Length for Route {
    fn length(&self) -> usize {
        self.stops.len()
    }
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Figures {
    #[model(max_decimals = 2, ge = 0, le = 100)]
    price: Decimal,
    #[model(multiple_of = 0.1, ge = 0, le = 10)]
    tenths: f64,
    #[model(multiple_of = 0.25)]
    quarters: f32,
    #[model(multiple_of = 0.05)]
    cash: Money,
    #[model(max_decimals = 1)]
    share: Option<Percentage>,
    #[model(min_len = 3)]
    route: Route,
    #[model(keys(ge = -15, lt = 1234))]
    by_number: BTreeMap<i32, bool>,
}

fn exported<T: JsonSchema + Arbitrary + serde::Serialize>(name: &str, more: &[(bool, Value)]) {
    let cases = RefCell::new(more.to_vec());
    for_all(any::<T>(), |value| {
        cases
            .borrow_mut()
            .push((true, serde_json::from_str(&json::to_string(&value).unwrap()).unwrap()))
    });
    let cases = cases.into_inner();
    let written = &cases[more.len()..];
    let schemas = [false, true].map(schema::<T>);
    for (schema, cases, contract) in
        [(&schemas[0], &cases[..], "read"), (&schemas[1], written, "written")]
    {
        let validator = jsonschema::validator_for(schema).unwrap();
        cases
            .iter()
            .for_each(|(is_valid, case)| assert_eq!(validator.is_valid(case), *is_valid, "{case}"));
        export(
            &format!("schemas/{name}-{contract}.json"),
            &json!({"schema": schema, "cases": cases}),
        );
    }
}

#[test]
fn patterns_mean_the_same_in_javascript() {
    let valid = json!({
        "any_case": "aB\u{212a}",
        "dots": "\r\u{2028}a\u{85}\u{feff}",
        "lines": "x\na\nb\ny",
        "classes": "λ٣Xb😀",
        "verbose": "#a-b c",
        "signs": "a}]-_xx]-😀A",
        "portable": "AB1"
    });
    let with = |key: &str, text: &str| {
        let mut changed = valid.clone();
        changed[key] = text.into();
        (false, changed)
    };
    let cases = [
        (true, valid.clone()),
        with("any_case", "dk"),
        with("dots", "a\nc x"),
        with("lines", "xa\nb"),
        with("classes", "λ3Xa!"),
        with("verbose", "# a-b c"),
    ];
    agrees::<Patterns>(&cases);
    exported::<Patterns>("patterns", &cases);
    assert_eq!(
        schema::<Patterns>(false)["properties"]["portable"]["pattern"],
        r"^[A-Z]{2}\d+(?:-\w|\.[^a-c\-])?\b"
    );
}

#[test]
fn numbers_and_lengths_refuse_nothing_that_is_valid() {
    let valid = json!({
        "price": 19.99,
        "tenths": 0.3,
        "quarters": 0.75,
        "cash": {"amount": 0.15, "currency": "CHF"},
        "share": 0.7,
        "route": {"stops": [1, 2, 3]},
        "by_number": {}
    });
    agrees::<Figures>(&[(true, valid.clone())]);
    exported::<Figures>("figures", &[(true, valid)]);
    assert_eq!(schema::<Figures>(false)["properties"]["quarters"]["multipleOf"], 0.25);
}

#[test]
fn other_models_are_accepted_as_they_are_written() {
    exported::<(ManyRules, Narrow, Order)>("others", &[]);
}

#[test]
fn rules_on_integer_keys_become_a_pattern() {
    #[derive(Model)]
    #[model(deserialize, schema)]
    struct Keyed {
        #[model(default, keys(gt = -120, le = 1234))]
        range: BTreeMap<i32, ()>,
        #[model(default, keys(ge = 17))]
        open: BTreeMap<u64, ()>,
        #[model(default, keys(lt = -9))]
        negative: BTreeMap<i64, ()>,
        #[model(default, keys(one_of = [0, 80, 443]))]
        listed: BTreeMap<u16, ()>,
        #[model(default, keys(multiple_of = 15))]
        steps: BTreeMap<u8, ()>,
    }
    let validator = jsonschema::validator_for(&schema::<Keyed>(false)).unwrap();
    for field in ["range", "open", "negative", "listed", "steps"] {
        for key in (-130..1300)
            .map(|key| key.to_string())
            .chain(["+80", "0030", "x", "100000"].map(String::from))
        {
            let document = json!({field: {key: null}});
            assert_eq!(
                validator.is_valid(&document),
                json::from_str::<Keyed>(&document.to_string()).is_ok(),
                "{document}"
            );
        }
    }
}

#[test]
fn titles_examples_and_deprecation_can_be_given() {
    /// For Rust programmers.
    #[derive(Model)]
    #[model(
        serde,
        schema,
        openapi,
        title = "A parcel",
        description = "For clients.",
        example = Parcel::new(2, "a", Size::Small)
    )]
    struct Parcel {
        #[model(example = 1, example = 20, deprecated)]
        weight: u8,
        #[schemars(title = "Label")]
        #[schema(examples("fragile", json!("heavy")))]
        label: String,
        #[deprecated]
        size: Size,
    }
    #[derive(Model)]
    #[model(serde, schema)]
    enum Size {
        Small,
        #[schemars(deprecated)]
        Huge,
    }
    let schema = schema::<Parcel>(false);
    assert_eq!(
        (&schema["title"], &schema["description"]),
        (&json!("A parcel"), &json!("For clients."))
    );
    assert_eq!(schema["examples"], json!([{"weight": 2, "label": "a", "size": "Small"}]));
    assert_eq!(
        schema["properties"]["label"],
        json!({"type": "string", "title": "Label", "examples": ["fragile", "heavy"]})
    );
    assert_eq!(schema["properties"]["weight"]["examples"], json!([1, 20]));
    for place in ["/properties/weight", "/properties/size", "/$defs/Size/oneOf/1"] {
        assert_eq!(schema.pointer(place).unwrap()["deprecated"], true);
    }
}
