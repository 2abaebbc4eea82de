//! Containers within their rules. Where the items cannot be made, a container is empty if it may be.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Debug;

use proptest::collection::vec;
use proptest::strategy::{BoxedStrategy, LazyJust, Strategy};

use super::{Fact, Made, Make, Trail, lengths};
use crate::integrations::facts::{is_not_null, nested};
use crate::pick::Pick;
use crate::rules::Keys;
use crate::wire::{Array, Boxed, List, Map, Optional, Sequence, Tuple, for_each_tuple};

/// Whether two items are the same, for `unique`. Items with no equality are all different.
pub type Same<T> = fn(&T, &T) -> bool;

impl<T: PartialEq> Pick<T, 0> {
    pub fn __same(&self) -> Same<T> {
        T::eq
    }
}

impl<T> Pick<T, 1> {
    pub fn __same(&self) -> Same<T> {
        |_, _| false
    }
}

/// With `distinct`, more items are drawn than are needed, and the repeats left out.
fn items<T: Debug + 'static>(
    item: Made<T>,
    facts: &[Fact],
    distinct: Option<impl Fn(&T, &T) -> bool + Copy + 'static>,
) -> Made<Vec<T>> {
    let Some(item) = item else {
        let may_be_empty = !facts.iter().any(|fact| matches!(fact, Fact::MinLen(1..)));
        return may_be_empty.then(|| LazyJust::new(Vec::new).boxed());
    };
    let of_length = move |length: usize| -> BoxedStrategy<Vec<T>> {
        let Some(same) = distinct else { return vec(item.clone(), length).boxed() };
        let without_repeats = move |drawn: Vec<T>| {
            drawn.into_iter().fold(Vec::new(), |mut kept: Vec<T>, next| {
                kept.extend(
                    (kept.len() < length && !kept.iter().any(|earlier| same(earlier, &next)))
                        .then_some(next),
                );
                kept
            })
        };
        vec(item.clone(), 4 * length).prop_map(without_repeats).boxed()
    };
    Some(lengths(facts, 4)?.prop_flat_map(of_length).boxed())
}

fn is_unique(facts: &[Fact]) -> bool {
    facts.iter().any(|fact| matches!(fact, Fact::Unique))
}

impl<T: Debug + 'static, C: Make<T>> Make<Option<T>> for Optional<C> {
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<Option<T>> {
        if is_not_null(facts) {
            return Some(self.0.strategy(facts, trail)?.prop_map(Some).boxed());
        }
        Some(self.0.strategy(facts, trail).map_or_else(
            || LazyJust::new(|| None).boxed(),
            |some| proptest::option::of(some).boxed(),
        ))
    }
}

impl<T: Debug + 'static, C: Make<T>> Make<Box<T>> for Boxed<C> {
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<Box<T>> {
        Some(self.0.strategy(facts, trail)?.prop_map(Box::new).boxed())
    }
}

/// So that a recursive model can hold itself in a `Box`.
impl<T: super::Generate + Debug + 'static> super::Generate for Box<T> {
    fn strategy(facts: &[Fact], trail: &Trail) -> Made<Self> {
        Boxed(crate::wire::Native).strategy(facts, trail)
    }
}

impl<L: Sequence<Item: Debug> + Debug + 'static, C: Make<L::Item>> Make<L>
    for List<C, Same<L::Item>>
{
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<L> {
        let distinct = (L::IS_SET || is_unique(facts)).then_some(self.1);
        Some(
            items(self.0.strategy(nested(facts).0, trail), facts, distinct)?
                .prop_map(L::from_items)
                .boxed(),
        )
    }
}

impl<T: Debug + 'static, C: Make<T>, const N: usize> Make<[T; N]> for Array<C, Same<T>> {
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<[T; N]> {
        let items = items(
            self.0.strategy(nested(facts).0, trail),
            &[Fact::MinLen(N), Fact::MaxLen(N)],
            is_unique(facts).then_some(self.1),
        )?;
        Some(items.prop_filter_map("enough different items", |items| items.try_into().ok()).boxed())
    }
}

impl<M, K: Make<M::Key>, V: Make<M::Item>> Make<M> for Map<K, V, Same<M::Key>>
where
    M: Keys<Key: Debug, Item: Debug> + Debug + 'static,
{
    fn strategy(&self, facts: &[Fact], trail: &Trail) -> Made<M> {
        let ((of_values, of_keys), same) = (nested(facts), self.2);
        let entry = self
            .0
            .strategy(of_keys, trail)
            .zip(self.1.strategy(of_values, trail))
            .map(Strategy::boxed);
        let entries = items(
            entry,
            facts,
            Some(move |a: &(M::Key, M::Item), b: &(M::Key, M::Item)| same(&a.0, &b.0)),
        )?;
        let filled = |entries: Vec<_>| {
            let mut map = M::default();
            for (key, value) in entries {
                map.put(key, value);
            }
            map
        };
        Some(entries.prop_map(filled).boxed())
    }
}

macro_rules! tuple {
    ($(($ty:ident $codec:ident $index:tt))*) => {
        impl<$($ty: Debug + 'static, $codec: Make<$ty>),*> Make<($($ty,)*)> for Tuple<($($codec,)*)> {
            fn strategy(&self, _: &[Fact], trail: &Trail) -> Made<($($ty,)*)> {
                Some(($(self.0.$index.strategy(&[], trail)?,)*).boxed())
            }
        }
    };
}
for_each_tuple!(tuple);
