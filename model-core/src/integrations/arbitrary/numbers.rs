//! Numbers within their rules. Integers and decimals are made as a count of steps.

use alloc::string::ToString;
use alloc::vec;

use proptest::strategy::{BoxedStrategy, Just, Strategy, Union};

use super::{Fact, Generate, Made, Trail, bounds};
use crate::rules::Exact;

/// Any of a range, those near zero and the two ends more often. It shrinks toward zero.
pub(super) fn within(least: i128, most: i128) -> Made<i128> {
    let centre = (least <= most).then(|| 0.clamp(least, most))?;
    let (low, high) =
        (least.max(centre.saturating_sub(1000)), most.min(centre.saturating_add(1000)));
    // Overshooting the range and clamping gives its ends a good share, and lets them shrink.
    let margin = (most / 8 - least / 8).saturating_add(1);
    let wide = (least.saturating_sub(margin)..=most.saturating_add(margin))
        .prop_map(move |value| value.clamp(least, most));
    Some(
        Union::new_weighted(vec![
            (1, Just(centre).boxed()),
            (4, (low..=high).boxed()),
            (5, wide.boxed()),
        ])
        .boxed(),
    )
}

/// The number that a bound's text starts with: a `Money`'s has its currency after it.
fn exact(text: &str) -> Option<Exact> {
    Exact::parse(text.split([' ', '%']).next()?.as_bytes()).ok()
}

/// A number in units of `10^-scale`, rounded down, and whether that was exact.
fn units(number: Exact, scale: i32) -> (i128, bool) {
    let digits =
        i128::try_from(number.digits).unwrap_or(i128::MAX) * if number.negative { -1 } else { 1 };
    let unit = 10_i128.checked_pow(scale.abs_diff(number.scale)).unwrap_or(i128::MAX);
    if scale >= number.scale {
        (digits.saturating_mul(unit), true)
    } else {
        (digits.div_euclid(unit), digits % unit == 0)
    }
}

/// Numbers in units of `10^-scale`, within the type's own range and the rules.
pub(super) fn in_units(facts: &[Fact], scale: i32, mut least: i128, mut most: i128) -> Made<i128> {
    for (limit, is_lower, is_open) in bounds(facts) {
        let Some((limit, is_exact)) = exact(&limit).map(|limit| units(limit, scale)) else {
            continue;
        };
        if is_lower {
            least = least.max(limit.saturating_add((is_open || !is_exact).into()));
        } else {
            most = most.min(limit.saturating_sub((is_open && is_exact).into()));
        }
    }
    let step = facts.iter().filter_map(|fact| match fact {
        Fact::MultipleOf(step) => Some(units(exact(&step.to_string())?, scale).0),
        Fact::MaxDecimals(places) => {
            10_i128.checked_pow(scale.unsigned_abs().saturating_sub(*places))
        }
        _ => None,
    });
    let step = step.max().unwrap_or(1).max(1);
    let first = least.div_euclid(step) + i128::from(least.rem_euclid(step) != 0);
    Some(within(first, most.div_euclid(step))?.prop_map(move |count| count * step).boxed())
}

/// The decimals that the rules call for: those of their own numbers, and at least `usual`.
fn scale(facts: &[Fact], usual: i32) -> i32 {
    let of_rules = facts.iter().filter_map(|fact| match fact {
        Fact::Bound(_, number) | Fact::MultipleOf(number) => {
            Some(exact(&number.to_string())?.scale + 1)
        }
        Fact::MaxDecimals(places) => i32::try_from(*places).ok(),
        _ => None,
    });
    of_rules.fold(usual, i32::max).min(28)
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Generate for $ty {
            fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
                let most = i128::try_from(Self::MAX).unwrap_or(i128::MAX);
                Some(in_units(facts, 0, Self::MIN as i128, most)?.prop_map(|value| value as Self).boxed())
            }
        }
    )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Floats are finite, so that what is made equals itself and can be written as JSON.
macro_rules! floats {
    ($($ty:ty)*) => {$(
        impl Generate for $ty {
            fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
                if facts.iter().any(|fact| matches!(fact, Fact::MultipleOf(_) | Fact::MaxDecimals(_))) {
                    let (scale, most) = (scale(facts, 0), 10_i128.pow(Self::DIGITS));
                    let spelled = move |units: i128| alloc::format!("{units}e-{scale}").parse().unwrap_or_default();
                    return Some(in_units(facts, scale, -most, most)?.prop_map(spelled).boxed());
                }
                let (mut least, mut most) = (Self::MIN, Self::MAX);
                for (limit, is_lower, is_open) in bounds(facts) {
                    match (limit.parse::<Self>(), is_lower) {
                        (Ok(limit), true) => least = least.max(if is_open { limit.next_up() } else { limit }),
                        (Ok(limit), false) => most = most.min(if is_open { limit.next_down() } else { limit }),
                        (Err(_), _) => {}
                    }
                }
                let centre = (least <= most).then(|| Self::clamp(0.0, least, most))?;
                let reach = |end: Self| -> BoxedStrategy<Self> {
                    (0.0..1.2 as Self).prop_map(move |share| if share >= 1.0 { end } else { (centre + (end - centre) * share).clamp(least, most) }).boxed()
                };
                let ends = [centre + 1000.0, centre - 1000.0, most, least].map(|end| reach(end.clamp(least, most)));
                Some(Union::new([Just(centre).boxed()].into_iter().chain(ends)).boxed())
            }
        }
    )*};
}
floats!(f32 f64);

/// The most digits that a `Decimal` holds.
#[cfg(feature = "decimal")]
pub(super) const MOST_DIGITS: i128 = (1 << 96) - 1;

#[cfg(feature = "decimal")]
impl Generate for rust_decimal::Decimal {
    fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
        let scale = scale(facts, 4);
        let units = in_units(facts, scale, -MOST_DIGITS, MOST_DIGITS)?;
        Some(
            units
                .prop_map(move |units| {
                    Self::from_i128_with_scale(units, scale.unsigned_abs()).normalize()
                })
                .boxed(),
        )
    }
}
