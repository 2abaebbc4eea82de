//! Lists, sets and arrays.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::fmt;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use serde_core::de::{Deserializer, SeqAccess, Visitor};

use crate::error::{Issue, Report, Step, messages};
use crate::make::Normalizers;
use crate::read::decode::{Decode, Readable, Seed};
use crate::read::input::{Reader, refuse};
use crate::read::shape::Shape;
use crate::rules::Length;
use crate::wire::{Array, List, Map, Native, Sequence};

/// The valid parts of a collection that has an invalid item. The collection is never built, but its
/// rules still run on these parts, so that one wrong type does not hide the issues of the other
/// items.
pub enum Part<K, V> {
    Count(Count),
    Key(K),
    Item(V),
}

pub struct Count(pub(crate) usize);

#[diagnostic::do_not_recommend]
impl Length for Count {
    fn length(&self) -> usize {
        self.0
    }
}

/// Runs the rules of a collection on each [`Part`].
pub trait CheckParts<K, V> {
    const HAS_RULES: bool = true;

    /// The normalizers of a map's keys and values, if a patch must run them only on the changed
    /// entries.
    fn normalizers(&self) -> Option<(Normalizers<K>, Normalizers<V>)> {
        None
    }

    fn check(&self, part: Part<K, V>, report: &mut Report);

    fn check_at(&self, part: Part<K, V>, rank: usize, step: Option<Step>, report: &mut Report) {
        let mark = report.mark();
        self.check(part, report);
        report.place(mark, rank, step);
    }
}

impl<K, V> CheckParts<K, V> for () {
    const HAS_RULES: bool = false;

    fn check(&self, _: Part<K, V>, _: &mut Report) {}
}

impl<K, V, F: Fn(Part<K, V>, &mut Report)> CheckParts<K, V> for F {
    fn check(&self, part: Part<K, V>, report: &mut Report) {
        self(part, report);
    }
}

/// The rules of a map, with the normalizers of its keys and its values.
pub struct Normalizing<S, K, V>(pub S, pub Normalizers<K>, pub Normalizers<V>);

impl<S: CheckParts<K, V>, K, V> CheckParts<K, V> for Normalizing<S, K, V> {
    fn normalizers(&self) -> Option<(Normalizers<K>, Normalizers<V>)> {
        Some((self.1, self.2))
    }

    fn check(&self, part: Part<K, V>, report: &mut Report) {
        self.0.check(part, report);
    }
}

macro_rules! readable {
    ($([$($generics:tt)*] $ty:ty => $codec:ty,)*) => {$(
        impl<'de, $($generics)*> Readable<'de> for $ty {
            type Codec = $codec;
        }
    )*};
}
readable! {
    [T: Readable<'de>] Vec<T> => List<Native>,
    [T: Readable<'de>] VecDeque<T> => List<Native>,
    [T: Readable<'de>] LinkedList<T> => List<Native>,
    [T: Readable<'de>] Box<[T]> => List<Native>,
    [T: Readable<'de> + Ord] BTreeSet<T> => List<Native>,
    [T: Readable<'de>, const N: usize] [T; N] => Array<Native>,
    [K: Readable<'de> + Ord, V: Readable<'de>] BTreeMap<K, V> => Map<Native, Native>,
}
#[cfg(feature = "std")]
readable! {
    [T: Readable<'de> + Eq + Hash, S: BuildHasher + Default]
        std::collections::HashSet<T, S> => List<Native>,
    [K: Readable<'de> + Eq + Hash, V: Readable<'de>, S: BuildHasher + Default]
        std::collections::HashMap<K, V, S> => Map<Native, Native>,
}

/// Collects the items of a list or an array.
trait Gather<T>: Default {
    fn add(&mut self, item: T);
    fn into_items(self) -> impl Iterator<Item = T>;
}

impl<T> Gather<T> for Vec<T> {
    #[inline]
    fn add(&mut self, item: T) {
        self.push(item);
    }

    fn into_items(self) -> impl Iterator<Item = T> {
        self.into_iter()
    }
}

/// Collects an array's items without allocating. Extra items are only counted.
struct ArrayBuilder<T, const N: usize>([Option<T>; N], usize);

impl<T, const N: usize> Default for ArrayBuilder<T, N> {
    #[inline]
    fn default() -> Self {
        Self([const { None }; N], 0)
    }
}

impl<T, const N: usize> Gather<T> for ArrayBuilder<T, N> {
    #[inline]
    fn add(&mut self, item: T) {
        if let Some(place) = self.0.get_mut(self.1) {
            *place = Some(item);
        }
        self.1 += 1;
    }

    fn into_items(self) -> impl Iterator<Item = T> {
        self.0.into_iter().flatten()
    }
}

impl<T, const N: usize> ArrayBuilder<T, N> {
    #[inline]
    fn into_array(self) -> Result<[T; N], Issue> {
        if self.1 != N {
            return Err(match self.1 < N {
                true => messages::too_short::exact_items(N),
                false => messages::too_long::exact_items(N),
            });
        }
        Ok(self.0.map(|item| item.expect("each place is filled")))
    }
}

/// `counted` is whether the number of items read is the collection's length.
fn read_items<'de, T, G: Gather<T>, S: CheckParts<(), T>>(
    codec: &impl Decode<'de, T>,
    salvage: &S,
    counted: bool,
    reader: &mut Reader<'_, 'de>,
) -> Option<G> {
    let mark = reader.report.mark();
    let mut items = reader.open_seq()?;
    let mut values = G::default();
    let mut invalid = Vec::new();
    let mut count = 0;
    let mut before = mark;
    while reader.next_item(&mut items) {
        match codec.read(reader) {
            Some(value) => values.add(value),
            None => {
                reader.report.place(before, count, Some(Step::Index(count)));
                invalid.extend(S::HAS_RULES.then_some(count));
                before = reader.report.mark();
            }
        }
        count += 1;
    }
    if !reader.report.failed_since(mark) {
        return Some(values);
    }
    if S::HAS_RULES {
        let positions = (0..).filter(|index| invalid.binary_search(index).is_err());
        for (index, value) in positions.zip(values.into_items()) {
            salvage.check_at(
                Part::Item(value),
                index,
                Some(Step::Index(index)),
                &mut reader.report,
            );
        }
        if counted {
            salvage.check(Part::Count(Count(count)), &mut reader.report);
        }
        reader.report.sort_since(mark);
    }
    None
}

impl<'de, L: Sequence, C: Decode<'de, L::Item>, S: CheckParts<(), L::Item>> Decode<'de, L>
    for List<C, S>
{
    fn shape() -> Shape {
        Shape::List(C::shape)
    }

    #[inline]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<L> {
        read_items(&self.0, &self.1, !L::IS_SET, reader).map(L::from_items)
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<L, D::Error> {
        deserializer
            .deserialize_seq(ItemsVisitor::<_, Vec<_>>(&self.0, lax, PhantomData))
            .map(L::from_items)
    }
}

impl<'de, T, C: Decode<'de, T>, S: CheckParts<(), T>, const N: usize> Decode<'de, [T; N]>
    for Array<C, S>
{
    fn shape() -> Shape {
        Shape::List(C::shape)
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<[T; N]> {
        let builder: ArrayBuilder<T, N> = read_items(&self.0, &self.1, true, reader)?;
        builder.into_array().map_or_else(|issue| reader.fail(issue), Some)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<[T; N], D::Error> {
        deserializer.deserialize_tuple(N, ItemsVisitor::<_, [T; N]>(&self.0, lax, PhantomData))
    }
}

/// With the items' codec, and whether it is lax.
struct ItemsVisitor<'a, C, L>(&'a C, bool, PhantomData<L>);

impl<'de, T, C: Decode<'de, T>> Visitor<'de> for ItemsVisitor<'_, C, Vec<T>> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Vec<T>, A::Error> {
        // A length that the input only claims may reserve at most a megabyte.
        let mut values =
            Vec::with_capacity(seq.size_hint().unwrap_or(0).min((1 << 20) / size_of::<T>().max(1)));
        while let Some(value) = seq.next_element_seed(Seed::new(self.0, self.1))? {
            values.push(value);
        }
        Ok(values)
    }
}

impl<'de, T, C: Decode<'de, T>, const N: usize> Visitor<'de> for ItemsVisitor<'_, C, [T; N]> {
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<[T; N], A::Error> {
        let mut builder = ArrayBuilder::default();
        while builder.1 < N
            && let Some(value) = seq.next_element_seed(Seed::new(self.0, self.1))?
        {
            builder.add(value);
        }
        builder.into_array().map_err(refuse)
    }
}
