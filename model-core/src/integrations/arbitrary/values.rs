//! The value objects that are not generated from their fields.

use alloc::vec::Vec;

use jiff::Span;
use proptest::prelude::{Arbitrary, BoxedStrategy, Just, Strategy};
use proptest::sample::select;
use proptest::strategy::Union;

use super::model::finished;
use super::numbers::{MAX_MANTISSA, bounds, in_units};
use super::parts::Lengths;
use super::strings::parsed;
use super::traits::{Ancestors, Generate, GenerateError, Generated};
use crate::model::{Rule, TypedBound};
use crate::values::{Currency, Date, DateRange, Decimal, Email, Money, UnitPrice};

impl Generate for Currency {
    fn strategy(_: &[Rule], _: &Ancestors) -> Generated<Self> {
        Ok(select(Self::all().collect::<Vec<_>>()).boxed())
    }
}

impl TypedBound for Money {}

impl Generate for Money {
    fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
        // A bound that is an amount decides the currency.
        let fixed = bounds(rules)
            .find_map(|(_, limit)| limit.typed::<Self>())
            .map(|limit| limit.currency());
        let by_decimals = (0..=4).filter_map(|decimals: u32| {
            let fits = |currency: &Currency| {
                currency.minor_units().unwrap_or(0) == decimals
                    && fixed.is_none_or(|fixed| fixed == *currency)
            };
            let currencies: Vec<_> = Currency::all().filter(fits).collect();
            let currency = (!currencies.is_empty()).then(|| select(currencies))?;
            let units =
                in_units(rules, decimals.cast_signed(), -MAX_MANTISSA, MAX_MANTISSA).ok()?;
            Some(
                (units, currency)
                    .prop_filter_map("an amount", |(units, currency)| {
                        Self::from_minor(units, currency).ok()
                    })
                    .boxed(),
            )
        });
        let all: Vec<_> = by_decimals.collect();
        (!all.is_empty()).then(|| Union::new(all).boxed()).ok_or(GenerateError::Rules)
    }
}

impl TypedBound for UnitPrice {}

impl Generate for UnitPrice {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
        let fixed = bounds(rules).find_map(|(_, limit)| limit.typed::<Self>());
        let currency = match fixed {
            Some(limit) => Just(limit.currency()).boxed(),
            None => Currency::strategy(&[], ancestors)?,
        };
        let parts = (Decimal::strategy(rules, ancestors)?, currency);
        Ok(parts
            .prop_filter_map("a price", |(amount, currency)| Self::new(amount, currency).ok())
            .boxed())
    }
}

impl Generate for DateRange {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
        const CALENDAR: Lengths = Lengths { least: 1, most: 7_304_484 };
        let Lengths { least, most } =
            Lengths::of(rules)?.within(CALENDAR).ok_or(GenerateError::Rules)?;
        let days = Union::new([least..=most.min(least + 40), least..=most]);
        let range = |(day, days): (Date, usize)| {
            // A range that would leave the calendar ends with it.
            let span = Span::new().try_days(i64::try_from(days - 1).ok()?).ok()?;
            let end = day.saturating_add(span);
            Self::new(end.checked_sub(span).ok()?, end).ok()
        };
        Ok((Date::strategy(&[], ancestors)?, days).prop_filter_map("a range", range).boxed())
    }
}

impl Generate for Email {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
        parsed(Rule::Email, rules, ancestors)
    }
}

macro_rules! arbitrary {
    ($($ty:ident)*) => {$(
        impl Arbitrary for $ty {
            type Parameters = ();
            type Strategy = BoxedStrategy<Self>;

            fn arbitrary_with((): ()) -> BoxedStrategy<Self> {
                finished(stringify!($ty), Self::strategy(&[], &Ancestors::default()))
            }
        }
    )*};
}
arbitrary!(Currency DateRange Email Money UnitPrice);
