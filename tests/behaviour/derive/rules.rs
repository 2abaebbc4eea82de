use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::time::Duration;

use jiff::civil::{Date, date};
use model_core::Model;
use rust_decimal::{Decimal, dec};

use crate::support::issues;

/// Asserts which values one field with these options accepts, and the code for the rest.
macro_rules! rule {
    ($name:ident: $ty:ty, [$($option:tt)*], $good:expr, $bad:expr, $code:literal) => {
        #[test]
        fn $name() {
            #[derive(Model)]
            struct Subject(#[model($($option)*)] $ty);
            for value in $good {
                Subject::new(value).unwrap();
            }
            for value in $bad {
                let found = issues(Subject::new(value));
                assert!(!found.is_empty() && found.iter().all(|issue| issue == $code), "{found:?}");
            }
        }
    };
}

const LIMIT: i32 = 10;
const COLORS: &[&str] = &["red", "green"];

rule!(open_bounds_leave_their_ends_out: i8, [gt = -3, lt = 3], [-2, 2], [-3, 3, i8::MIN], "out_of_range");
rule!(
    zero_applies_to_a_float_and_nan_fails: f64,
    [ge = 0],
    [0.0, -0.0, f64::INFINITY],
    [-1e-300, f64::NAN],
    "out_of_range"
);
rule!(nan_fails_an_upper_bound: f32, [le = 0.1], [0.1], [0.100_001, f32::NAN], "out_of_range");
rule!(
    a_decimal_bound_is_exact: Decimal,
    [le = 99.99],
    [dec!(99.990)],
    [dec!(99.99000000000000000000001)],
    "out_of_range"
);
rule!(the_largest_integers_are_bounded: u128, [le = 5], [5], [u128::MAX], "out_of_range");
rule!(a_bound_beyond_a_decimal_is_an_expression: f64, [lt = 1e300], [1e299], [1e300], "out_of_range");
rule!(a_constant_bounds_a_decimal: Decimal, [le = LIMIT], [dec!(10)], [dec!(10.1)], "out_of_range");
rule!(arithmetic_is_a_bound: u64, [le = 2 * 1024], [2048], [2049], "out_of_range");
rule!(a_date_is_a_bound: Date, [ge = date(2026, 1, 1)], [date(2026, 1, 1)], [date(2025, 12, 31)], "out_of_range");
rule!(
    a_bound_needs_no_display: Duration,
    [lt = Duration::from_secs(2)],
    [Duration::ZERO],
    [Duration::MAX],
    "out_of_range"
);
rule!(rules_apply_inside_an_option: Option<u8>, [required, ge = 1], [None, Some(1)], [Some(0)], "out_of_range");
rule!(integer_multiples: i64, [multiple_of = 4], [0, -8, i64::MIN], [2, i64::MAX], "out_of_range");
rule!(
    float_multiples_go_by_the_written_number: f64,
    [multiple_of = 0.1],
    [0.3, 1e300],
    [0.35, 1e-300, f64::NAN],
    "out_of_range"
);
rule!(
    decimal_multiples: Decimal,
    [multiple_of = 0.25],
    [dec!(1.750), Decimal::MAX],
    [dec!(0.3), dec!(0.125)],
    "out_of_range"
);
rule!(
    trailing_zeros_are_no_decimals: Decimal,
    [max_decimals = 2],
    [dec!(1.500), dec!(0.000)],
    [dec!(1.005)],
    "out_of_range"
);
rule!(float_decimals: f32, [max_decimals = 1], [0.1, 300.0], [0.15, f32::INFINITY], "out_of_range");
rule!(finite_refuses_infinity_and_nan: f64, [finite], [f64::MAX], [f64::NEG_INFINITY, f64::NAN], "out_of_range");
rule!(max_len_counts_characters: String, [max_len = 2], ["é😀"], ["abc", "😀😀😀"], "too_long");
rule!(min_len_counts_characters: String, [min_len = 2], ["ab"], ["😀", ""], "too_short");
rule!(length_counts_items: Vec<u8>, [min_len = 1], [vec![0]], [vec![]], "too_short");
rule!(a_pattern_searches: String, [pattern = "b+"], ["abc"], ["ac"], "invalid_format");
rule!(digits_in_a_pattern_are_ascii: String, [pattern = r"^[\d-]\d$"], ["12", "-1"], ["١٢", "12\n"], "invalid_format");
rule!(a_pattern_is_not_run_past_max_len: String, [pattern = "^a$", max_len = 1], ["a"], ["bb"], "too_long");
rule!(one_of_texts: String, [one_of = ["a", "b"]], ["b"], ["A"], "not_allowed");
rule!(one_of_numbers: Decimal, [one_of = [1, 2.5]], [dec!(2.50)], [dec!(2)], "not_allowed");
rule!(one_of_a_constant: String, [one_of = COLORS], ["red"], ["blue"], "not_allowed");
rule!(one_of_values: char, [one_of = ['x', 'y']], ['y'], ['z'], "not_allowed");
rule!(
    unique_short_and_long: Vec<u32>,
    [unique],
    [(0..99).collect()],
    [vec![1, 1], (0..99).chain([7]).collect()],
    "not_unique"
);
rule!(
    unique_floats: Vec<f64>,
    [unique],
    [vec![f64::NAN; 40]],
    [(0..40).map(f64::from).chain([-0.0]).collect()],
    "not_unique"
);
rule!(unique_with_equality_alone: Vec<(f64,)>, [unique], [vec![(1.0,)]], [vec![(1.0,); 40]], "not_unique");

#[test]
fn normalizers_run_in_the_order_written_before_the_rules() {
    fn mark(text: String) -> String {
        format!(" {text}x")
    }
    #[derive(Model)]
    struct Texts<'a> {
        #[model(min_len = 2, normalize = mark, trim, uppercase)]
        first: String,
        #[model(trim, uppercase, normalize = mark)]
        second: String,
        #[model(trim)]
        borrowed: &'a str,
        #[model(lowercase)]
        cow: Cow<'a, str>,
    }
    let texts = Texts::new("ß", " a ", "\u{a0}b\n", "ÅS".into()).unwrap();
    assert_eq!(texts.into_tuple(), ("SSX".into(), " Ax".into(), "b", "ås".into()));
}

#[test]
fn normalizers_alone_cannot_fail() {
    #[derive(Model)]
    struct Tags(#[model(each(trim, lowercase))] BTreeSet<String>);
    assert_eq!(Tags::new([" A".into(), "a".into()].into()).get().len(), 1);
}

#[test]
fn one_validator_applies_to_a_value_and_an_option_after_the_rules_pass() {
    fn no_spaces(text: &str) -> Result<(), &'static str> {
        if text.contains(' ') { Err("must have no spaces") } else { Ok(()) }
    }
    #[derive(Model)]
    struct Names {
        #[model(validate = no_spaces, max_len = 3)]
        first: String,
        #[model(validate = no_spaces)]
        second: Option<String>,
    }
    assert_eq!(
        issues(Names::builder().first("a b").second(" ").build()),
        ["first invalid_state", "second invalid_state"]
    );
    assert_eq!(issues(Names::new("a b c")), ["first too_long"]);
}

#[test]
fn each_and_keys_nest() {
    #[derive(Model)]
    struct Grid {
        #[model(each(max_len = 2, each(ge = 1)))]
        rows: Vec<Vec<Option<u8>>>,
        #[model(keys(trim, min_len = 2), each(each(trim, min_len = 1)))]
        labels: BTreeMap<String, [String; 1]>,
    }
    let rows = vec![vec![None, Some(1)], vec![Some(1), None, Some(0)]];
    let labels = [(" a ".into(), ["x".into()]), ("bb".into(), [" ".into()])].into();
    assert_eq!(
        issues(Grid::new(rows, labels)),
        [
            "rows[1] too_long",
            "rows[1][2] out_of_range",
            "labels.a too_short",
            "labels.bb[0] too_short"
        ]
    );
}

#[test]
fn keys_that_become_one_are_an_issue() {
    #[derive(Model)]
    struct Headers(#[model(each(keys(lowercase)))] Vec<BTreeMap<String, u8>>);
    assert_eq!(
        issues(Headers::new(vec![[("A".into(), 1), ("a".into(), 2)].into()])),
        ["[0].a duplicate_field"]
    );
}

#[test]
fn a_hash_maps_issues_come_in_a_fixed_order() {
    #[derive(Model)]
    struct Stock(#[model(each(ge = 1))] HashMap<char, u8>);
    let expected: Vec<_> = ('a'..='z').map(|key| format!("{key} out_of_range")).collect();
    assert_eq!(issues(Stock::new(('a'..='z').map(|key| (key, 0)).collect())), expected);
}
