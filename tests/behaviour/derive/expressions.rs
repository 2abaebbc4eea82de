use std::error::Error;
use std::num::ParseIntError;

use model_core::{Model, json};
use rust_decimal::Decimal;

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
struct Line {
    price: Decimal,
    count: u32,
    code: String,
    #[model(computed = format!("{} in all", self.total))]
    label: String,
    #[model(computed = self.price.checked_mul(self.count.into()).ok_or("is too large")?)]
    total: Decimal,
    #[model(computed = format!("#{}", code.parse::<u8>()?))]
    number: String,
}

#[test]
fn a_question_mark_in_computed_is_that_fields_issue() {
    let text = format!(r#"{{"price":"{}","count":2,"code":"x"}}"#, Decimal::MAX);
    let error = json::from_str::<Line>(&text).unwrap_err();
    assert_eq!(
        error.to_string(),
        "total: is too large (invalid_state)\nnumber: invalid digit found in string (invalid_state)"
    );
    assert!(error.source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_setter_whose_computed_field_fails_changes_nothing() {
    let mut line = Line::new(Decimal::MAX, 1, "7").unwrap();
    assert_eq!((line.label(), line.number()), (&*format!("{} in all", Decimal::MAX), "#7"));
    assert_eq!(issues(line.set_count(2)), ["total invalid_state"]);
    assert_eq!(line, Line::new(Decimal::MAX, 1, "7").unwrap());
}

#[test]
fn a_question_mark_applies_to_an_option_and_one_in_a_closure_is_the_closures_own() {
    #[derive(Model)]
    struct Double(u8, #[model(computed = self.0.checked_mul(2)?)] u8);
    assert_eq!(issues(Double::new(200)), ["[1] invalid_state"]);

    #[derive(Model)]
    struct Sum {
        parts: Vec<u8>,
        #[model(computed = parts.iter().try_fold(0_u8, |sum, part| Some(sum.checked_add(*part)? + 1)))]
        sum: Option<u8>,
    }
    assert_eq!(Sum::new(vec![1, 2]).sum(), Some(5));
}

#[derive(Model, Clone)]
#[model(serde)]
struct Trip {
    #[model(default = format!("{} days", self.days), max_len = 7)]
    title: String,
    #[model(default = self.end - self.start)]
    days: u32,
    #[model(default = 1)]
    start: u32,
    #[model(le = 500, ensure(self.end >= self.start, "is too early"))]
    end: u32,
}

#[test]
fn a_default_names_other_fields_in_any_order_and_is_checked() {
    assert_eq!(Trip::new(4).unwrap().title(), "3 days");
    assert_eq!(Trip::builder().end(4).days(9).build().unwrap().title(), "9 days");
    assert_eq!(issues(Trip::new(200)), ["title too_long"]);
}

#[test]
fn a_default_does_not_run_on_fields_that_failed() {
    assert_eq!(issues(Trip::new(501)), ["end out_of_range"]);
    assert_eq!(issues(Trip::new(0)), ["end invalid_state"]);
    assert_eq!(issues(json::from_str::<Trip>("{}")), ["end required"]);
}

#[test]
fn a_copy_keeps_a_default_and_a_patch_that_clears_it_makes_it_anew() {
    let trip = Trip::new(4).unwrap().with_end(6).unwrap();
    assert_eq!((trip.days(), json::merge_patch(&trip, r#"{"days":null}"#).unwrap().days()), (3, 5));
}

#[test]
fn a_variants_default_names_its_own_fields() {
    #[derive(Model)]
    #[model(serde)]
    enum Shape {
        Box {
            width: u8,
            #[model(default = self.width)]
            height: u8,
        },
    }
    assert_eq!(json::from_str(r#"{"Box":{"width":2}}"#), Ok(Shape::Box { width: 2, height: 2 }));
}

#[derive(Model)]
#[model(serde, default)]
#[serde(default)]
struct Server {
    #[allow(deprecated)]
    #[model(default, min_len = 1)]
    host: String,
    #[model(default = 80)]
    port: u16,
}

#[test]
fn a_default_on_the_type_is_taken_field_by_field() {
    assert_eq!(json::from_str::<Server>(r#"{"host":"example.org"}"#).unwrap().port(), 80);
    assert_eq!(issues(json::from_str::<Server>("{}")), ["host too_short"]);
}

#[test]
fn an_absent_model_whose_defaults_break_its_rules_is_an_issue_and_no_panic() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(rename_all = "UPPERCASE")]
    struct Cluster {
        #[model(default)]
        first: Server,
    }
    #[derive(Model)]
    #[model(serde)]
    struct Pair(#[serde(default)] Server, #[serde(skip)] Server);

    assert_eq!(issues(json::from_str::<Pair>("[]")), ["[0].host too_short", "[1].host too_short"]);
    assert_eq!(issues(json::from_str::<Cluster>("{}")), ["FIRST.host too_short"]);
}
