//! The value objects that are not generated from their fields.

use alloc::vec::Vec;

use proptest::prelude::{Arbitrary, BoxedStrategy, Strategy};
use proptest::sample::select;

use super::model::finished;
use super::numbers::{MOST_DIGITS, bounds, in_units};
use super::strings::parsed;
use super::traits::{Ancestors, Generate, Generated, Obstacle};
use crate::model::{Rule, TypedBound};
use crate::values::{Currency, Email, Money};

impl Generate for Currency {
    fn strategy(_: &[Rule], _: &Ancestors) -> Generated<Self> {
        Ok(select(Self::all().collect::<Vec<_>>()).boxed())
    }
}

impl TypedBound for Money {}

impl Generate for Money {
    fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
        // A bound that is an amount settles the currency.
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
            let units = in_units(rules, decimals.cast_signed(), -MOST_DIGITS, MOST_DIGITS).ok()?;
            Some(
                (units, currency)
                    .prop_filter_map("an amount", |(units, currency)| {
                        Self::from_minor(units, currency).ok()
                    })
                    .boxed(),
            )
        });
        let all: Vec<_> = by_decimals.collect();
        (!all.is_empty())
            .then(|| proptest::strategy::Union::new(all).boxed())
            .ok_or(Obstacle::Rules)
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
arbitrary!(Currency Email Money);
