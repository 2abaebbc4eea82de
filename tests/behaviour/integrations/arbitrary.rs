use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::num::{NonZeroI8, NonZeroU32};
use std::time::Duration;

use jiff::civil::{Date, date};
use model_core::values::{DateRange, Email, Money, Percentage};
use model_core::{Model, json};
use proptest::prelude::*;
use proptest::test_runner::{TestError, TestRunner};
use rust_decimal::Decimal;

use crate::reading::orders::Order;
use crate::support::for_all;

/// Filtering would never find one of these.
#[derive(Model)]
#[model(serde, schema, arbitrary)]
pub struct Narrow {
    #[model(gt = 1_000_000, le = 1_000_021, multiple_of = 7)]
    number: u64,
    #[model(gt = 0, lt = 1e-9)]
    tiny: f64,
    #[model(ge = 0.01, le = 99.99, max_decimals = 2)]
    price: Decimal,
    #[model(pattern = r"^[A-Z]{3}-\d+$", min_len = 6, max_len = 8)]
    code: String,
    #[model(trim, uppercase, min_len = 40, max_len = 41)]
    text: String,
    #[model(one_of = ["a", "b"])]
    choice: Option<String>,
    #[model(unique, min_len = 5, max_len = 6, each(le = 9))]
    digits: Vec<u8>,
    #[model(min_len = 1, keys(min_len = 2, max_len = 2), each(one_of = [3, 5]))]
    map: BTreeMap<String, i32>,
    #[model(ge = date(2026, 1, 1), lt = date(2026, 1, 3))]
    day: Date,
    #[model(gt = 0, le = 5)]
    fee: Money,
    rest: (Email, Percentage, DateRange, [bool; 2], BTreeSet<char>),
    #[model(computed = digits.len())]
    count: usize,
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
#[serde(tag = "op", content = "of")]
pub enum Expression {
    Negate(Box<Expression>),
    Sum { terms: Vec<Expression> },
    Number(i8),
    Zero,
}

#[test]
fn values_are_built_from_the_rules_and_reach_their_bounds() {
    let seen = RefCell::new(BTreeSet::new());
    for_all(any::<Narrow>(), |value| {
        seen.borrow_mut().extend([
            value.number.to_string(),
            value.price.to_string(),
            value.day.to_string(),
            format!("{} digits", value.count),
        ]);
    });
    for bound in
        ["1000006", "1000020", "0.01", "99.99", "2026-01-01", "2026-01-02", "5 digits", "6 digits"]
    {
        assert!(seen.borrow().contains(bound), "{bound}");
    }
}

#[test]
fn whatever_is_written_reads_back_equal() {
    for_all(any::<(Narrow, Order, Expression)>(), |value| {
        assert_eq!(
            json::from_str::<(Narrow, Order, Expression)>(&json::to_string(&value).unwrap())
                .unwrap(),
            value
        );
    });
}

#[test]
fn a_failure_shrinks_to_the_least_valid_value() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Count(#[model(ge = 10, le = 100_000)] u32);
    let result = TestRunner::deterministic().run(&any::<Count>(), |count| {
        prop_assert!(count.get() < 500);
        Ok(())
    });
    assert!(matches!(&result, Err(TestError::Fail(_, count)) if count.get() == 500), "{result:?}");
}

#[test]
fn shrinking_never_passes_through_an_invalid_value() {
    let result = TestRunner::deterministic().run(&any::<DateRange>(), |range| {
        prop_assert!(range.days() < 30);
        Ok(())
    });
    assert!(
        matches!(
            &result,
            Err(TestError::Fail(reason, range))
                if range.days() >= 30 && !reason.message().contains("hook")
        ),
        "{result:?}"
    );
}

#[test]
fn a_hook_that_refuses_everything_is_named() {
    #[derive(Model)]
    #[model(arbitrary, check = |_: &Self| Err::<(), _>("is never right"))]
    struct Never(u8);
    let message =
        any::<Never>().new_tree(&mut TestRunner::deterministic()).err().unwrap().to_string();
    assert!(
        message.contains("no valid `Never`") && message.contains("is never right"),
        "{message}"
    );
}

#[derive(Model)]
#[model(serde, schema, arbitrary)]
struct Sku(#[model(uppercase)] String);

impl model_core::Length for Sku {
    const UNIT: model_core::LengthUnit = model_core::LengthUnit::Characters;

    fn length(&self) -> usize {
        self.get().chars().count()
    }
}

/// No two of these could be met together by chance.
#[derive(Model)]
#[model(serde, schema, arbitrary)]
pub struct ManyRules {
    #[model(pattern = r"^[a-z]+(-[a-z]+)*$", min_len = 50, max_len = 50)]
    slug: String,
    #[model(
        min_len = 12,
        max_len = 12,
        unique,
        each(pattern = r"^([A-Z]{2}\d)+$", min_len = 8, max_len = 10)
    )]
    codes: Vec<String>,
    #[model(pattern = r"(?i)\bcat\b", min_len = 20, ascii)]
    word: String,
    #[model(email, pattern = r"@corp\.example\z", max_len = 16)]
    staff: String,
    #[model(url, pattern = r"\.png$")]
    picture: String,
    #[model(min_len = 60, max_len = 61)]
    long_address: Email,
    #[model(one_of = ["a@b.org"])]
    known_address: Email,
    #[model(one_of = [7, 19.5])]
    tax: Percentage,
    #[model(multiple_of = 12.5, gt = 80)]
    share: Percentage,
    #[model(one_of = [4.99, 9.99])]
    price: Money,
    #[model(multiple_of = 0.05, gt = 1000, lt = 1000.1)]
    cash: Money,
    #[model(ge = "5 EUR".parse::<Money>().unwrap(), le = 6)]
    euros: Money,
    #[model(multiple_of = 0.25, ge = 100000, le = 100001)]
    quarters: f32,
    #[model(multiple_of = 0.003, max_decimals = 2, gt = 5, lt = 5.02)]
    fine: Decimal,
    #[model(ge = 7, le = 9)]
    count: NonZeroU32,
    #[model(ge = -1, le = 0)]
    sign: NonZeroI8,
    #[model(gt = Duration::from_secs(1), lt = Duration::from_micros(1_000_005))]
    wait: Duration,
    #[model(ge = 'x', le = 'z')]
    axis: char,
    #[model(min_len = 90, max_len = 90)]
    sku: Sku,
    #[model(le = 1 << 40, ge = (1 << 40) - 1)]
    large: u64,
}

#[test]
fn rules_are_built_together_and_on_value_objects() {
    for_all(any::<ManyRules>(), |value| assert_eq!(model_core::validate(&value), Ok(())));
}

#[test]
fn the_odds_of_what_is_only_tried_do_not_multiply() {
    fn rare(number: &u16) -> Result<(), &'static str> {
        if number % 30 == 7 { Ok(()) } else { Err("is usual") }
    }
    #[derive(Model)]
    #[model(arbitrary)]
    struct Rare {
        #[model(validate = rare)]
        a: u16,
        #[model(not_null, validate = rare)]
        b: Option<u16>,
        #[model(min_len = 6, each(validate = rare))]
        c: Vec<u16>,
        #[model(ensure(self.d % 9 == 4, "is usual"))]
        d: u8,
        #[model(ensure(self.e % 9 == 4, "is usual"))]
        e: u8,
        #[model(ensure(self.f % 9 == 4, "is usual"))]
        f: u8,
        #[model(ensure(self.g % 9 == 4, "is usual"))]
        g: u8,
    }
    for_all(any::<Rare>(), |value| assert_eq!((value.c[5] % 30, value.g % 9), (7, 4)));
}

#[track_caller]
fn shrunk<T: Arbitrary>(fails: impl Fn(&T) -> bool) -> T {
    let result = TestRunner::deterministic().run(&any::<T>(), |value| {
        prop_assert!(!fails(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, value)) = result else { panic!("{result:?}") };
    value
}

#[test]
fn lists_and_texts_shrink_to_what_fails() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Basket {
        #[model(max_len = 100)]
        counts: Vec<u32>,
        #[model(min_len = 2, unique, each(ge = 1))]
        ids: Vec<u8>,
        #[model(pattern = r"^[A-Z]+-\d+$", max_len = 40)]
        code: String,
    }
    let least = shrunk(|basket: &Basket| basket.counts.iter().any(|count| *count >= 500));
    assert_eq!((least.counts(), least.ids().len(), least.code()), (&[500][..], 2, "A-0"));
    assert_eq!(shrunk(|basket: &Basket| basket.counts.len() > 50).counts().len(), 51);
}

#[test]
fn a_pattern_may_be_about_any_part_of_an_address() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Addresses(
        #[model(email, pattern = "@shop")] String,
        #[model(pattern = r"^[a-z]+\.[a-z]+@", max_len = 30)] Email,
        #[model(url, pattern = r"^ftp://files\.")]
        String,
        #[model(ip, pattern = r"^192\.168\.")] String,
        #[model(ip, pattern = "^fe80:")] String,
        #[model(ip, pattern = r"\.255$")] String,
    );
    for_all(any::<Addresses>(), |addresses| assert_eq!(model_core::validate(&addresses), Ok(())));
}

#[test]
fn a_pattern_of_one_line_gets_other_lines_to_reach_a_length() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Script(#[model(pattern = "(?m)^end$", min_len = 9)] String);
    for_all(any::<Script>(), |script| assert!(script.get().lines().any(|line| line == "end")));
}

#[test]
fn a_pattern_of_a_lines_start_may_go_on_in_that_line() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Word(#[model(pattern = "(?m)^id", alphanumeric, min_len = 9)] String);
    for_all(any::<Word>(), |word| assert!(word.get().starts_with("id")));
}

#[test]
fn the_ends_of_the_widest_integer_are_made() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Ends(#[model(le = i128::MIN)] i128, #[model(ge = i128::MAX)] i128);
    for_all(any::<Ends>(), |ends| assert_eq!(ends.into_tuple(), (i128::MIN, i128::MAX)));
}

fn refusal<T: Arbitrary>() -> String {
    any::<T>().new_tree(&mut TestRunner::deterministic()).err().unwrap().to_string()
}

#[test]
fn giving_up_names_the_cause() {
    #[derive(Model)]
    #[model(arbitrary)]
    struct Short {
        #[model(pattern = "^a{5}$", max_len = 4)]
        code: String,
    }
    #[derive(Model)]
    #[model(arbitrary)]
    struct Holder(Short);
    assert_eq!(
        refusal::<Holder>(),
        r#"no valid `Holder`: no value satisfies the rules of `Short.code`: [pattern = "^a{5}$", max_len = 4]"#
    );

    #[derive(Model)]
    #[model(arbitrary)]
    struct Upper {
        #[model(uppercase, pattern = "^[a-z]+$")]
        code: String,
    }
    let message = refusal::<Upper>();
    assert!(
        message.contains("`Upper.code`")
            && message.contains("contradict")
            && !message.contains("hook"),
        "{message}"
    );

    #[derive(Model)]
    #[model(arbitrary)]
    struct Picky(
        #[model(secret, one_of = ["sesame"], validate = |_: &str| Err::<(), _>("no"))] String,
    );
    let message = refusal::<Picky>();
    assert!(
        message.contains("generated to fit `validate`") && !message.contains("sesame"),
        "{message}"
    );

    #[derive(Model)]
    #[model(arbitrary)]
    struct Endless(Box<Endless>);
    assert_eq!(refusal::<Endless>(), "no valid `Endless`: it always contains itself");

    // A value that cannot be generated is left out, where that is allowed.
    #[derive(Model)]
    #[model(arbitrary)]
    struct Spare(Option<Short>, #[model(each(validate = |_: &u8| Err::<(), _>("no")))] Vec<u8>);
    for_all(any::<Spare>(), |spare| assert_eq!(spare.into_tuple(), (None, vec![])));
}
