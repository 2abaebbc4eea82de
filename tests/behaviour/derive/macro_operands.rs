//! An expression that a `macro_rules!` puts into a model keeps its precedence.

#![deny(unused_parens)]

use model_core::{FieldDefault, Model, json};

use crate::support::issues;

macro_rules! models {
    ($sum:expr, $negative:expr, $double:expr, $either:pat, $choice:expr, $text:ty) => {
        #[derive(Model, Clone)]
        #[model(serde, view(LimitView: count, small), patch(LimitPatch: count))]
        struct Limits {
            #[model(le = $sum * 2)]
            count: i32,
            #[model(default = 100 - $sum, ensure(self.small <= $sum * 6, "is too large"))]
            small: i32,
            #[model(default = $sum)]
            alone: i32,
            #[model(default = $negative.pow(2))]
            square: i32,
            #[model(computed = $double(self.count) + { $choice * 10 })]
            total: i32,
            #[model(computed = matches!(self.count, _found @ $either))]
            is_few: bool,
            #[model(default, each(multiple_of = $sum * 2), max_len = $sum / 5)]
            steps: Vec<i32>,
        }

        #[derive(Model)]
        struct Buffer<'a> {
            bytes: [u8; $sum * 2],
            name: Option<&'a $text>,
        }

        #[derive(Model)]
        #[model(order)]
        enum Rank {
            High = $sum * 2,
            Low = 25,
        }
    };
}

models!(10 + 5, -3_i32, |n: i32| n * 2, 1 | 2, if cfg!(test) { 1 } else { 2 }, str);

#[test]
fn a_rule_keeps_the_precedence() {
    assert!(Limits::new(30).is_ok());
    assert_eq!(
        Limits::new(31).unwrap_err().to_string(),
        "count: must be at most 30 (out_of_range)"
    );
    let limits = Limits::new(1).unwrap();
    assert!(limits.with_steps(vec![30, 60, 90]).is_ok());
    assert_eq!(issues(limits.with_steps(vec![20])), ["steps[0] out_of_range"]);
    assert_eq!(issues(limits.with_steps(vec![0; 4])), ["steps too_long"]);
}

#[test]
fn defaults_conditions_and_computed_fields_keep_the_precedence() {
    let limits = Limits::new(2).unwrap();
    assert_eq!((limits.small(), limits.alone(), limits.square()), (85, 15, 9));
    assert_eq!((limits.total(), limits.is_few()), (14, true));
    assert_eq!(issues(limits.with_small(91)), ["small invalid_state"]);
}

#[test]
fn views_and_patches_keep_the_precedence() {
    assert_eq!(json::from_str::<LimitView>(r#"{"count":30}"#).unwrap().small(), 85);
    assert!(json::from_str::<LimitPatch>(r#"{"count":30}"#).is_ok());
    assert_eq!(issues(json::from_str::<LimitPatch>(r#"{"count":31}"#)), ["count out_of_range"]);
}

#[test]
fn types_and_discriminants_keep_the_precedence() {
    assert_eq!(Buffer::new([0; 30]).bytes().len(), 30);
    assert!(Rank::Low < Rank::High);
}

#[test]
fn parentheses_are_shown_only_around_an_operand() {
    assert_eq!(Limits::FIELDS[1].default_value(), Some(FieldDefault::Value("100 - (10 + 5)")));
    assert_eq!(Limits::FIELDS[2].default_value(), Some(FieldDefault::Value("10 + 5")));
    assert_eq!(Buffer::FIELDS[0].type_name(), "[u8; (10 + 5)*2]");
}
