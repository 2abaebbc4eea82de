//! Strategies for numbers that follow their rules. An integer or a decimal is generated as a number
//! of steps.

use alloc::format;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::num::NonZero;

use proptest::strategy::{BoxedStrategy, Just, Strategy, Union};

use super::traits::{Ancestors, Generate, GenerateError, Generated};
use crate::model::{Operand, OperandValue, Rule};
use crate::rules::{Comparison, Exact};

pub(super) fn bounds(rules: &[Rule]) -> impl Iterator<Item = (Comparison, OperandValue)> {
    rules.iter().filter_map(|rule| match rule {
        Rule::Gt(limit) => Some((Comparison::Gt, limit.1)),
        Rule::Ge(limit) => Some((Comparison::Ge, limit.1)),
        Rule::Lt(limit) => Some((Comparison::Lt, limit.1)),
        Rule::Le(limit) => Some((Comparison::Le, limit.1)),
        _ => None,
    })
}

/// The literals of a `one_of`.
pub(super) fn listed(rules: &[Rule]) -> Option<&'static [OperandValue]> {
    rules.iter().find_map(|rule| match rule {
        Rule::OneOf(Operand(_, OperandValue::List(all))) => Some(*all),
        _ => None,
    })
}

/// Any multiple of `step` in a range. Values near zero and the two ends are more frequent. It
/// shrinks toward zero.
pub(super) fn multiples(least: i128, most: i128, step: i128) -> Generated<i128> {
    let least = least.div_euclid(step) + i128::from(least.rem_euclid(step) != 0);
    let most = most.div_euclid(step);
    let center = (least <= most).then(|| 0.clamp(least, most)).ok_or(GenerateError::Rules)?;
    // proptest overflows on a range that ends at `i128::MIN`.
    if least == most {
        return Ok(Just(center * step).boxed());
    }
    let low = least.max(center.saturating_sub(1000));
    let high = most.min(center.saturating_add(1000));
    // Drawing from a wider range and clamping makes the two ends frequent, and lets them shrink.
    let margin = (most / 8 - least / 8).saturating_add(1);
    let wide = (least.saturating_sub(margin)..=most.saturating_add(margin))
        .prop_map(move |count| count.clamp(least, most));
    let counts = Union::new_weighted(vec![
        (1, Just(center).boxed()),
        (4, (low..=high).boxed()),
        (5, wide.boxed()),
    ]);
    Ok(counts.prop_map(move |count| count * step).boxed())
}

fn power_of_ten(exponent: i32) -> i128 {
    10_i128.checked_pow(exponent.max(0).unsigned_abs()).unwrap_or(i128::MAX)
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A number in units of `10^-scale`, rounded down, and whether that was exact.
fn units(number: Exact, scale: i32) -> (i128, bool) {
    let digits =
        i128::try_from(number.digits).unwrap_or(i128::MAX) * if number.negative { -1 } else { 1 };
    let digits = digits.saturating_mul(power_of_ten(scale - number.scale));
    let unit = power_of_ten(number.scale - scale);
    (digits.div_euclid(unit), digits % unit == 0)
}

/// The smallest step, in units, that every `multiple_of` and `max_decimals` allows.
fn step(rules: &[Rule], scale: i32) -> i128 {
    let steps = rules.iter().filter_map(|rule| match rule {
        Rule::MultipleOf(step) => step.1.number(),
        Rule::MaxDecimals(places) => Some(Exact::new(1, places.1.count()?.try_into().ok()?)),
        _ => None,
    });
    steps.fold(1, |common, step| {
        let whole = units(step, scale.max(step.scale)).0.saturating_abs().max(1);
        let own = whole / gcd(whole, power_of_ten(step.scale - scale));
        (common / gcd(common, own)).saturating_mul(own)
    })
}

/// Numbers in units of `10^-scale`, within the type's own range and the rules.
pub(super) fn in_units(
    rules: &[Rule],
    scale: i32,
    mut least: i128,
    mut most: i128,
) -> Generated<i128> {
    for (comparison, limit) in bounds(rules) {
        let Some((limit, is_exact)) = limit.number().map(|limit| units(limit, scale)) else {
            continue;
        };
        match comparison {
            Comparison::Gt => least = least.max(limit.saturating_add(1)),
            Comparison::Ge => least = least.max(limit.saturating_add((!is_exact).into())),
            Comparison::Lt => most = most.min(limit.saturating_sub(is_exact.into())),
            Comparison::Le => most = most.min(limit),
        }
    }
    let step = step(rules, scale);
    let Some(listed) = listed(rules) else { return multiples(least, most, step) };
    let fitting = listed
        .iter()
        .filter_map(|one| Some(units(one.number()?, scale)).filter(|(_, is_exact)| *is_exact));
    let fitting: Vec<_> = fitting
        .map(|(one, _)| one)
        .filter(|one| (least..=most).contains(one) && one % step == 0)
        .collect();
    (!fitting.is_empty())
        .then(|| proptest::sample::select(fitting).boxed())
        .ok_or(GenerateError::Rules)
}

/// Generates numbers of at most `most` units, each with its scale. The scale is the finest one that
/// the rules need and that has a valid value. Sometimes it is coarser, if only that can reach the
/// bounds.
fn with_scales(rules: &[Rule], usual: i32, scales: [i32; 2], most: i128) -> Generated<(i128, i32)> {
    let limits = || bounds(rules).filter_map(|(_, limit)| limit.number());
    let others = rules.iter().filter_map(|rule| match rule {
        Rule::MultipleOf(step) => Some(step.1.number()?.scale),
        Rule::MaxDecimals(places) => places.1.count()?.try_into().ok(),
        _ => None,
    });
    let of_list = listed(rules).into_iter().flatten().filter_map(|one| Some(one.number()?.scale));
    let finest = limits()
        .map(|limit| limit.scale + 1)
        .chain(others)
        .chain(of_list)
        .fold(usual, i32::max)
        .min(scales[1]);
    let at = |scale: i32| {
        Some(
            in_units(rules, scale, -most, most).ok()?.prop_map(move |units| (units, scale)).boxed(),
        )
    };
    let fine = (scales[0]..=finest).rev().find_map(at).ok_or(GenerateError::Rules)?;
    let reaching = (scales[0]..=finest)
        .rev()
        .find(|scale| limits().all(|limit| units(limit, *scale).0.saturating_abs() <= most));
    Ok(reaching
        .filter(|scale| *scale < finest)
        .and_then(at)
        .map_or(fine.clone(), |coarse| Union::new([fine, coarse]).boxed()))
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Generate for $ty {
            fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
                let most = i128::try_from(Self::MAX).unwrap_or(i128::MAX);
                Ok(in_units(rules, 0, Self::MIN as i128, most)?.prop_map(|value| value as Self).boxed())
            }
        }

        impl Generate for NonZero<$ty> {
            fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
                let sides = [
                    (1, i128::try_from(<$ty>::MAX).unwrap_or(i128::MAX)), (<$ty>::MIN as i128, -1)
                ];
                let sides: Vec<_> = sides.into_iter().filter_map(
                    |(least, most)| in_units(rules, 0, least, most).ok()
                ).collect();
                let values = (!sides.is_empty()).then(|| Union::new(sides)).ok_or(GenerateError::Rules)?;
                Ok(values.prop_filter_map("not zero", |value| Self::new(value as $ty)).boxed())
            }
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Floats are finite, so that a generated value equals itself and can be written as JSON.
macro_rules! floats {
    ($($ty:ty)*) => {$(
        impl Generate for $ty {
            fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
                if listed(rules).is_some() || rules.iter().any(
                    |rule| matches!(rule, Rule::MultipleOf(_) | Rule::MaxDecimals(_))
                ) {
                    let steps = with_scales(
                        rules, 0, [-Self::MAX_10_EXP, -Self::MIN_10_EXP], 1 << Self::MANTISSA_DIGITS
                    )?;
                    return Ok(
                        steps.prop_map(
                            |(units, scale)| format!("{units}e{}", -scale).parse().unwrap_or_default()
                        ).boxed()
                    );
                }
                let mut least = Self::MIN;
                let mut most = Self::MAX;
                for (comparison, limit) in bounds(rules) {
                    let Some(limit) = limit.number().and_then(
                        |limit| limit.to_string().parse::<Self>().ok()
                    ) else { continue };
                    match comparison {
                        Comparison::Gt => least = least.max(limit.next_up()),
                        Comparison::Ge => least = least.max(limit),
                        Comparison::Lt => most = most.min(limit.next_down()),
                        Comparison::Le => most = most.min(limit),
                    }
                }
                let center = (least <= most).then(
                    || Self::clamp(0.0, least, most)
                ).ok_or(GenerateError::Rules)?;
                let reach = |end: Self| -> BoxedStrategy<Self> {
                    (0.0..1.2 as Self).prop_map(
                        move |share| if share >= 1.0 { end } else {
                            (center + (end - center) * share).clamp(least, most)
                        }
                    ).boxed()
                };
                let ends = [
                    center + 1000.0, center - 1000.0, most, least
                ].map(|end| reach(end.clamp(least, most)));
                Ok(Union::new([Just(center).boxed()].into_iter().chain(ends)).boxed())
            }
        }
    )*};
}
floats!(f32 f64);

/// The largest mantissa of a `Decimal`.
#[cfg(feature = "decimal")]
pub(super) const MAX_MANTISSA: i128 = (1 << 96) - 1;

#[cfg(feature = "decimal")]
impl Generate for rust_decimal::Decimal {
    fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
        let values = with_scales(rules, 4, [0, Self::MAX_SCALE.cast_signed()], MAX_MANTISSA)?;
        Ok(values
            .prop_map(|(units, scale)| {
                Self::from_i128_with_scale(units, scale.unsigned_abs()).normalize()
            })
            .boxed())
    }
}

#[cfg(feature = "uuid")]
impl Generate for uuid::Uuid {
    fn strategy(_: &[Rule], _: &Ancestors) -> Generated<Self> {
        Ok(proptest::arbitrary::any::<u128>().prop_map(Self::from_u128).boxed())
    }
}
