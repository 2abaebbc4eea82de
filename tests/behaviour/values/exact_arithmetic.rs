//! Each arithmetic method of `Money`, compared with fractions of big integers.

use std::cmp::Reverse;

use model_core::values::{Currency, Decimal, Money, Percentage, RoundingStrategy, UnitPrice};
use model_core::{Code, ValidationError};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rust_decimal::RoundingStrategy::*;

use crate::support::for_all;

const STRATEGIES: [RoundingStrategy; 7] = [
    MidpointNearestEven,
    MidpointAwayFromZero,
    MidpointTowardZero,
    ToZero,
    AwayFromZero,
    ToNegativeInfinity,
    ToPositiveInfinity,
];

const LARGEST: i128 = (1 << 96) - 1;

/// A numerator and a denominator.
#[derive(Clone)]
struct Fraction(BigInt, BigInt);

fn exact(number: impl Into<Decimal>) -> Fraction {
    let number = number.into();
    Fraction(number.mantissa().into(), BigInt::from(10).pow(number.scale()))
}

impl Fraction {
    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, &self.1 * &other.1)
    }

    fn over(&self, other: &Self) -> Self {
        Self(&self.0 * &other.1, &self.1 * &other.0)
    }

    /// `None` for a zero denominator, and with no strategy for a fraction that is not whole.
    fn rounded(&self, strategy: Option<RoundingStrategy>) -> Option<BigInt> {
        let (floor, rest) =
            (self.1.sign() != Sign::NoSign).then(|| self.0.div_mod_floor(&self.1))?;
        if rest.sign() == Sign::NoSign {
            return Some(floor);
        }
        let is_negative = floor.sign() == Sign::Minus;
        let half = (rest.magnitude() * 2_u8).cmp(self.1.magnitude());
        let goes_up = match strategy? {
            ToNegativeInfinity => false,
            ToPositiveInfinity => true,
            ToZero => is_negative,
            AwayFromZero => !is_negative,
            _ if half.is_ne() => half.is_gt(),
            MidpointTowardZero => is_negative,
            MidpointAwayFromZero => !is_negative,
            _ => floor.is_odd(),
        };
        Some(floor + u8::from(goes_up))
    }
}

fn decimals(currency: Currency) -> u32 {
    currency.minor_units().unwrap_or(0)
}

/// Whether a `Decimal` can hold so many minor units, if need be without trailing zeros.
fn fits(units: &BigInt, currency: Currency) -> bool {
    (0..=decimals(currency)).any(|cut| {
        let (shortened, rest) = units.div_rem(&BigInt::from(10).pow(cut));
        rest.sign() == Sign::NoSign && shortened.bits() <= 96
    })
}

#[track_caller]
fn agrees(
    result: Result<Money, ValidationError>,
    expected: &Fraction,
    currency: Currency,
    strategy: Option<RoundingStrategy>,
) {
    let units = expected.times(&exact(10_u32.pow(decimals(currency)))).rounded(strategy);
    let expected = units.filter(|units| fits(units, currency)).map(|units| (units, currency));
    let result = result.map(|money| (BigInt::from(money.to_minor()), money.currency()));
    assert_eq!(
        result.map_err(|error| error.issues()[0].code()),
        expected.ok_or(Code::OutOfRange),
        "{strategy:?}"
    );
}

/// Small numbers, which often end on a midpoint; any others; and those at the limits.
fn number(most_decimals: u32) -> impl Strategy<Value = Decimal> {
    let digits = prop_oneof![
        -12..=12_i128,
        -99_999..=99_999_i128,
        any::<i64>().prop_map(i128::from),
        -LARGEST..=LARGEST,
        select(vec![LARGEST, -LARGEST, LARGEST - 5])
    ];
    (digits, prop_oneof![0..=most_decimals.min(2), 0..=most_decimals])
        .prop_map(|(digits, scale)| Decimal::from_i128_with_scale(digits, scale))
}

/// ISO 4217 has no currency with one decimal.
fn currency() -> impl Strategy<Value = Currency> {
    select(vec![Currency::JPY, Currency::EUR, Currency::KWD, Currency::CLF, Currency::XAU])
}

fn money_in(currency: Currency) -> impl Strategy<Value = Money> {
    number(decimals(currency)).prop_map(move |amount| Money::new(amount, currency).unwrap())
}

fn money() -> impl Strategy<Value = Money> {
    currency().prop_flat_map(money_in)
}

#[test]
fn products_and_quotients_are_exact_before_they_are_rounded_once() {
    for_all(vec((money(), number(28), number(28), currency()), 8), |cases| {
        for (money, a, b, other) in cases {
            let amount = exact(money.amount());
            let currency = money.currency();
            let product = amount.times(&exact(a));
            agrees(money.checked_mul(a), &product, currency, None);
            for strategy in STRATEGIES {
                let check = |result, expected: &Fraction| {
                    agrees(result, expected, currency, Some(strategy))
                };
                check(money.mul_rounded(a, strategy), &product);
                check(money.div_rounded(b, strategy), &amount.over(&exact(b)));
                check(money.mul_ratio(a, b, strategy), &product.over(&exact(b)));
                check(Money::rounded(a, currency, strategy), &exact(a));
                check(
                    UnitPrice::new(a, currency).unwrap().times(b, strategy),
                    &exact(a).times(&exact(b)),
                );
                if a > Decimal::ZERO {
                    agrees(
                        money.convert_rounded(a, other, strategy),
                        &product,
                        other,
                        Some(strategy),
                    );
                    agrees(money.convert(a, other), &product, other, None);
                }
            }
        }
    });
}

#[test]
fn percentages_are_exact_before_they_are_rounded_once() {
    let rate = number(28).prop_filter_map("0 to 100", |rate| Percentage::new(rate.abs()).ok());
    for_all(vec((money(), rate), 8), |cases| {
        for (money, rate) in cases {
            let product = exact(money.amount()).times(&exact(rate.value()));
            let part = product.over(&exact(100));
            let included = product.over(&exact(100).plus(&exact(rate.value())));
            agrees(rate.of(&money), &part, money.currency(), None);
            for strategy in STRATEGIES {
                agrees(rate.of_rounded(&money, strategy), &part, money.currency(), Some(strategy));
                agrees(
                    rate.included_in(&money, strategy),
                    &included,
                    money.currency(),
                    Some(strategy),
                );
            }
        }
    });
}

#[test]
fn cash_rounding_gives_the_right_multiple() {
    let cases =
        currency().prop_flat_map(|currency| vec((money_in(currency), money_in(currency)), 8));
    for_all(cases, |cases| {
        for (money, step) in cases.into_iter().filter(|(_, step)| !step.is_zero()) {
            let step = step.abs().amount();
            for strategy in STRATEGIES {
                let steps =
                    exact(money.amount()).over(&exact(step)).rounded(Some(strategy)).unwrap();
                let expected = Fraction(steps, 1.into()).times(&exact(step));
                agrees(money.round_to(step, strategy), &expected, money.currency(), None);
            }
        }
    });
}

#[test]
fn sums_signs_and_comparisons_are_exact() {
    for_all(currency().prop_flat_map(|currency| vec(money_in(currency), 2..6)), |amounts| {
        let [a, b] = [amounts[0], amounts[1]];
        let currency = a.currency();
        let total = amounts.iter().fold(exact(0), |total, next| total.plus(&exact(next.amount())));
        let difference = exact(a.amount()).plus(&exact(-b.amount()));
        agrees(Money::sum_in(currency, &amounts), &total, currency, None);
        agrees(Money::sum(&amounts), &total, currency, None);
        agrees(a.checked_add(-b), &difference, currency, None);
        agrees(a.checked_sub(b), &difference, currency, None);
        assert_eq!(a.checked_cmp(b), Ok(difference.0.sign().cmp(&Sign::NoSign)));
        assert_eq!(((-a).to_minor(), a.abs().to_minor()), (-a.to_minor(), a.to_minor().abs()));
        assert_eq!(
            [a.is_negative(), a.is_zero(), a.is_positive()],
            [-1, 0, 1].map(|sign| a.to_minor().signum() == sign)
        );
    });
}

#[test]
fn leftover_units_go_to_the_largest_remainders() {
    for_all(
        (money(), vec(number(28).prop_map(|weight| weight.abs()), 1..20)),
        |(money, weights)| {
            let total = weights.iter().fold(exact(0), |total, weight| total.plus(&exact(*weight)));
            if total.0.sign() == Sign::NoSign {
                return assert!(money.allocate_by(weights).is_err());
            }
            let units = BigInt::from(money.to_minor().abs());
            let divide = |weight: &Decimal| {
                let whole = weight.mantissa() * BigInt::from(10).pow(28 - weight.scale());
                (&units * whole * &total.1).div_rem(&(&total.0 * BigInt::from(10).pow(28)))
            };
            let (mut shares, remainders): (Vec<_>, Vec<_>) = weights.iter().map(divide).unzip();
            let mut ranking: Vec<_> = (0..shares.len()).collect();
            ranking.sort_by_key(|index| Reverse(&remainders[*index]));
            let left = usize::try_from(&units - shares.iter().sum::<BigInt>()).unwrap();
            ranking[..left].iter().for_each(|index| shares[*index] += 1);

            let expected =
                shares.iter().all(|share| fits(share, money.currency())).then_some(shares);
            let result = money.allocate_by(&weights).ok().map(|shares| {
                shares
                    .iter()
                    .map(|share| BigInt::from(share.to_minor() * money.to_minor().signum()))
                    .collect()
            });
            assert_eq!(result, expected);
        },
    );
}
