//! Strategies for collections that follow their rules. If no item can be generated, the collection
//! is empty where that is allowed.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Debug;

use proptest::strategy::{LazyJust, Strategy, ValueTree};

use super::parts::{Lengths, Parts, any_of, drawn};
use super::traits::{Ancestors, Generate, GenerateWith, Generated};
use crate::model::Rule;
use crate::pick::Pick;
use crate::rules::Keys;
use crate::wire::{Array, Boxed, List, Map, Optional, Sequence, Tuple, for_each_tuple};

/// Compares two items for `unique`. Items without `PartialEq` all count as different.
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

/// How many draws in a row may be duplicates, for each item already in the collection.
const REPEATS: usize = 50;

/// With `same`, the items are distinct, and there may be fewer of them than intended.
fn items<T: Debug + 'static>(
    item: Generated<T>,
    lengths: Lengths,
    same: Option<impl Fn(&T, &T) -> bool + 'static>,
) -> Generated<Vec<T>> {
    let item = match item {
        Err(_) if lengths.least == 0 => return Ok(LazyJust::new(Vec::new).boxed()),
        item => item?,
    };
    Ok(drawn(move |runner| {
        let aim = lengths.aim(4, runner);
        let length = any_of(aim.least..=aim.most, runner);
        let mut trees = Vec::new();
        let mut kept = Vec::new();
        let mut repeats = 0;
        while trees.len() < length
            && repeats <= REPEATS * trees.len().clamp(1, lengths.least.max(1))
        {
            let tree = item.new_tree(runner)?;
            if let Some(same) = &same {
                let value = tree.current();
                if kept.iter().any(|earlier| same(earlier, &value)) {
                    repeats += 1;
                    continue;
                }
                kept.push(value);
            }
            trees.push(tree);
            repeats = 0;
        }
        Ok(Parts::new(trees, lengths.least))
    }))
}

impl<T: Debug + 'static, C: GenerateWith<T>> GenerateWith<Option<T>> for Optional<C> {
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<Option<T>> {
        let some = self.0.strategy(rules, ancestors);
        if rules.contains(&Rule::NotNull) {
            return Ok(some?.prop_map(Some).boxed());
        }
        Ok(some.map_or_else(
            |_| LazyJust::new(|| None).boxed(),
            |some| proptest::option::of(some).boxed(),
        ))
    }
}

impl<T: Debug + 'static, C: GenerateWith<T>> GenerateWith<Box<T>> for Boxed<C> {
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<Box<T>> {
        Ok(self.0.strategy(rules, ancestors)?.prop_map(Box::new).boxed())
    }
}

/// This lets a recursive model contain itself in a `Box`.
impl<T: Generate + Debug + 'static> Generate for Box<T> {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
        Boxed(crate::wire::Native).strategy(rules, ancestors)
    }
}

impl<L: Sequence<Item: Debug> + Debug + 'static, C: GenerateWith<L::Item>> GenerateWith<L>
    for List<C, Same<L::Item>>
{
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<L> {
        let distinct = (L::IS_SET || rules.iter().any(Rule::forbids_repeats)).then_some(self.1);
        Ok(items(
            self.0.strategy(Rule::of_items_and_keys(rules).0, ancestors),
            Lengths::of(rules)?,
            distinct,
        )?
        .prop_map(L::from_items)
        .boxed())
    }
}

impl<T: Debug + 'static, C: GenerateWith<T>, const N: usize> GenerateWith<[T; N]>
    for Array<C, Same<T>>
{
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<[T; N]> {
        let items = items(
            self.0.strategy(Rule::of_items_and_keys(rules).0, ancestors),
            Lengths { least: N, most: N },
            rules.iter().any(Rule::forbids_repeats).then_some(self.1),
        )?;
        Ok(items.prop_filter_map("enough different items", |items| items.try_into().ok()).boxed())
    }
}

impl<M, K: GenerateWith<M::Key>, V: GenerateWith<M::Item>> GenerateWith<M>
    for Map<K, V, Same<M::Key>>
where
    M: Keys<Key: Debug, Item: Debug> + Debug + 'static,
{
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<M> {
        let (of_values, of_keys) = Rule::of_items_and_keys(rules);
        let same = self.2;
        let entry = self
            .0
            .strategy(of_keys, ancestors)
            .and_then(|key| Ok((key, self.1.strategy(of_values, ancestors)?).boxed()));
        let entries = items(
            entry,
            Lengths::of(rules)?,
            Some(move |a: &(M::Key, M::Item), b: &(M::Key, M::Item)| same(&a.0, &b.0)),
        )?;
        let filled = |entries: Vec<_>| {
            let mut map = M::default();
            for (key, value) in entries {
                map.put(key, value);
            }
            map
        };
        Ok(entries.prop_map(filled).boxed())
    }
}

macro_rules! tuple {
    ($(($ty:ident $codec:ident $index:tt))*) => {
        impl<$(
            $ty: Debug + 'static, $codec: GenerateWith<$ty>
        ),*> GenerateWith<($($ty,)*)> for Tuple<($($codec,)*)> {
            fn strategy(&self, _: &[Rule], ancestors: &Ancestors) -> Generated<($($ty,)*)> {
                Ok(($(self.0.$index.strategy(&[], ancestors)?,)*).boxed())
            }
        }
    };
}
for_each_tuple!(tuple);
