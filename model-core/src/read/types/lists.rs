//! Lists, sets and arrays.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::fmt;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use serde_core::de::{Deserializer, SeqAccess, Visitor};

use crate::error::{Code, Report, Step};
use crate::read::bridge::refuse;
use crate::read::decode::{Decode, Readable, Seed};
use crate::read::input::faults;
use crate::read::input::reader::{Kind, Reader};
use crate::read::shape::Shape;
use crate::rules::Length;
use crate::wire::{Array, List, Map, Native, Sequence};

/// What is left of a collection that has a faulty item. The collection will never exist, but its
/// rules still run on these parts, so that one wrong type does not hide the other items' faults.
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

pub trait Salvage<K, V> {
    fn check(&self, part: Part<K, V>, report: &mut Report);

    fn check_at(&self, part: Part<K, V>, rank: usize, step: Option<Step>, report: &mut Report) {
        let mark = report.mark();
        self.check(part, report);
        report.place(mark, rank, step);
    }
}

impl<K, V> Salvage<K, V> for () {
    fn check(&self, _: Part<K, V>, _: &mut Report) {}
}

impl<K, V, F: Fn(Part<K, V>, &mut Report)> Salvage<K, V> for F {
    fn check(&self, part: Part<K, V>, report: &mut Report) {
        self(part, report);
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
    [T: Readable<'de> + Eq + Hash, S: BuildHasher + Default] std::collections::HashSet<T, S> => List<Native>,
    [K: Readable<'de> + Eq + Hash, V: Readable<'de>, S: BuildHasher + Default] std::collections::HashMap<K, V, S> => Map<Native, Native>,
}

/// `counted` says whether the number of items read is the collection's length.
fn read_items<'de, T>(
    codec: &impl Decode<'de, T>,
    salvage: &impl Salvage<(), T>,
    counted: bool,
    reader: &mut Reader<'_, 'de>,
) -> Option<Vec<T>> {
    if let Some(node) = reader.unpacked(Kind::Seq) {
        return reader.within(&node, |reader| read_items(codec, salvage, counted, reader));
    }
    let (mark, mut items) = (reader.report.mark(), reader.open_seq()?);
    let (mut values, mut faulty) = (Vec::new(), Vec::new());
    while reader.next_item(&mut items) {
        let (before, index) = (reader.report.mark(), items.count - 1);
        if let Some(value) = codec.read(reader) {
            values.push(value);
        } else {
            reader.report.place(before, index, Some(Step::Index(index)));
            faulty.push(index);
        }
    }
    if !reader.report.failed_since(mark) {
        return Some(values);
    }
    let positions = (0..).filter(|index| faulty.binary_search(index).is_err());
    for (index, value) in positions.zip(values) {
        salvage.check_at(Part::Item(value), index, Some(Step::Index(index)), &mut reader.report);
    }
    if counted {
        salvage.check(Part::Count(Count(items.count)), &mut reader.report);
    }
    reader.report.sort_since(mark);
    None
}

impl<'de, L: Sequence, C: Decode<'de, L::Item>, S: Salvage<(), L::Item>> Decode<'de, L>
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
            .deserialize_seq(ItemsVisitor {
                codec: &self.0,
                lax,
                most: usize::MAX,
                item: PhantomData,
            })
            .map(L::from_items)
    }
}

fn sized<T, const N: usize>(items: Vec<T>) -> Result<[T; N], crate::Issue> {
    items.try_into().map_err(|items: Vec<T>| {
        faults::wrong_length(if items.len() < N { Code::TooShort } else { Code::TooLong }, N)
    })
}

impl<'de, T, C: Decode<'de, T>, S: Salvage<(), T>, const N: usize> Decode<'de, [T; N]>
    for Array<C, S>
{
    fn shape() -> Shape {
        Shape::List(C::shape)
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<[T; N]> {
        sized(read_items(&self.0, &self.1, true, reader)?)
            .map_or_else(|issue| reader.fail(issue), Some)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<[T; N], D::Error> {
        let visitor = ItemsVisitor { codec: &self.0, lax, most: N, item: PhantomData };
        sized(deserializer.deserialize_tuple(N, visitor)?).map_err(refuse)
    }
}

struct ItemsVisitor<'a, C, T> {
    codec: &'a C,
    lax: bool,
    most: usize,
    item: PhantomData<T>,
}

impl<'de, T, C: Decode<'de, T>> Visitor<'de> for ItemsVisitor<'_, C, T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Vec<T>, A::Error> {
        // A length that the input only claims gets at most a megabyte.
        let mut values =
            Vec::with_capacity(seq.size_hint().unwrap_or(0).min((1 << 20) / size_of::<T>().max(1)));
        while values.len() < self.most
            && let Some(value) = seq.next_element_seed(Seed::new(self.codec, self.lax))?
        {
            values.push(value);
        }
        Ok(values)
    }
}
