//! A reader's lists, objects and variants, as serde's visitors take them.

use alloc::borrow::Cow;
use core::marker::PhantomData;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess,
    Visitor,
};

use super::deserializer::Bridge;
use super::mail::Fault;
use super::whole_value;
use crate::error::{Code, Issue, Report, Segment, Step};
use crate::read::input::faults;
use crate::read::input::marks::{Claim, KeySet};
use crate::read::input::reader::{Entries, Kind, Reader};
use crate::read::input::tape::Node;
use crate::read::types::tuples::Members;

pub(super) fn under(step: Option<Step>, fault: Fault) -> Fault {
    let mut error = fault.into_error();
    for issue in error.issues_mut() {
        issue.path_mut().0.splice(..0, step.clone());
    }
    Fault::new(error)
}

/// After a first fault in a collection whose items are all of one type, reads the rest for theirs.
fn with_the_rest(
    first: Fault,
    limit: usize,
    mut next: impl FnMut() -> Result<bool, Fault>,
) -> Fault {
    let mut report = Report::with_limit(limit);
    let mut going = Fault::gather(&mut report, first);
    while going {
        going = next().unwrap_or_else(|fault| Fault::gather(&mut report, fault));
    }
    Fault::new(report.into_error())
}

struct Seq<'a, 'r, 'de> {
    reader: &'a mut Reader<'r, 'de>,
    members: Members<'r, 'de>,
    count: usize,
    uniform: bool,
}

pub(super) fn seq<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    uniform: bool,
    visitor: V,
) -> Result<V::Value, Fault> {
    let mut seq = Seq { members: reader.attempt(Members::open)?, reader, count: 0, uniform };
    let value = visitor.visit_seq(&mut seq)?;
    seq.reader.attempt(|reader| seq.members.close(seq.count, reader)).map(|()| value)
}

impl<'de> SeqAccess<'de> for Seq<'_, '_, 'de> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        if !self.members.advance(self.reader) {
            return Ok(None);
        }
        self.count += 1;
        whole_value(self.reader, |bridge| seed.deserialize(bridge))
            .map(Some)
            .map_err(|fault| under(Some(Step::Index(self.count - 1)), fault))
    }

    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Fault> {
        let (limit, uniform) = (self.reader.report.limit(), self.uniform);
        let mut next = || self.next_element_seed(PhantomData::<T>);
        next().map_err(|first| {
            if uniform {
                with_the_rest(first, limit, || next().map(|item| item.is_some()))
            } else {
                first
            }
        })
    }
}

struct Map<'a, 'r, 'de> {
    reader: &'a mut Reader<'r, 'de>,
    entries: Entries<'r, 'de>,
    ended: bool,
    /// A struct's fields: in a shared object it takes only these.
    fields: Option<&'static [&'static str]>,
    seen: KeySet<'de>,
    /// The key whose value has not been taken yet.
    pending: Option<Cow<'de, str>>,
    key_is_secret: bool,
}

impl<'a, 'r, 'de> Map<'a, 'r, 'de> {
    fn open(
        reader: &'a mut Reader<'r, 'de>,
        fields: Option<&'static [&'static str]>,
    ) -> Result<Self, Fault> {
        let entries = reader.attempt(Reader::open_map)?;
        Ok(Self {
            reader,
            entries,
            ended: false,
            fields,
            seen: KeySet::default(),
            pending: None,
            key_is_secret: false,
        })
    }

    fn advance(&mut self) -> Option<Cow<'de, str>> {
        while !self.ended {
            if self.pending.take().is_some() {
                self.reader.skip();
            }
            self.pending = self.reader.next_key(&mut self.entries, |key| key.to_cow());
            self.ended = self.pending.is_none();
            let key = self.pending.as_ref()?;
            if self.entries.claims.is_none()
                || self.fields.is_none_or(|fields| fields.contains(&&**key))
            {
                self.entries.claim(if self.fields.is_some() { Claim::Firm } else { Claim::Loose });
                return self.pending.clone();
            }
        }
        None
    }

    fn step(&self, key: &str) -> Option<Step> {
        let name = self.fields.into_iter().flatten().find(|name| **name == key);
        (!self.key_is_secret)
            .then(|| name.map_or_else(|| Segment::Key(key).into(), |name| Step::Name(name)))
    }

    /// Goes to the end, and gives whether the visitor had left anything.
    fn close(mut self) -> bool {
        let mut left = false;
        while self.advance().is_some() {
            left = true;
        }
        self.reader.close_map(&mut self.entries);
        left
    }

    fn value<T>(
        &mut self,
        read: impl FnOnce(Bridge<'_, '_, 'de>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        match self.pending.take() {
            Some(key) => {
                whole_value(self.reader, read).map_err(|fault| under(self.step(&key), fault))
            }
            None => self.reader.within(&Node::Absent, |reader| read(Bridge(reader))),
        }
    }
}

pub(super) fn map<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    fields: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, Fault> {
    let mut map = Map::open(reader, fields)?;
    let value = visitor.visit_map(&mut map);
    if map.close() && value.is_ok() {
        return Err(Fault::new(Issue::new(Code::TooLong, "has more entries than its type takes")));
    }
    value
}

impl<'de> MapAccess<'de> for Map<'_, '_, 'de> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        let Some(key) = self.advance() else { return Ok(None) };
        if !self.seen.insert(key.clone()) {
            return Err(under(self.step(&key), Fault::new(faults::duplicate())));
        }
        let read;
        (read, self.key_is_secret) = crate::secret::watch(|| {
            self.reader.within(&Node::Text(key.clone()), |reader| {
                whole_value(reader, |bridge| seed.deserialize(bridge))
            })
        });
        // A struct's refusal of a key names it already.
        read.map(Some).map_err(|fault| {
            if self.fields.is_some() { fault } else { under(self.step(&key), fault) }
        })
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        self.value(|bridge| seed.deserialize(bridge))
    }

    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Fault> {
        let limit = self.reader.report.limit();
        let mut next = || self.next_entry_seed(PhantomData::<K>, PhantomData::<V>);
        next().map_err(|first| with_the_rest(first, limit, || next().map(|entry| entry.is_some())))
    }
}

/// An externally tagged enum: a name alone, or an object whose one key is the name.
pub(super) fn variant<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    names: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, Fault> {
    if reader.peek() != Kind::Map {
        let name: Cow<'de, str> = reader
            .attempt(|reader| crate::read::Decode::read(&crate::wire::BorrowedCow, reader))?;
        return visitor.visit_enum(serde_core::de::value::CowStrDeserializer::new(name));
    }
    let mut map = Map::open(reader, Some(names))?;
    let value = visitor.visit_enum(&mut map);
    if map.close() && value.is_ok() {
        return Err(Fault::new(Issue::new(
            Code::TypeMismatch,
            "must have one key, which names the variant",
        )));
    }
    value
}

impl<'de> EnumAccess<'de> for &mut Map<'_, '_, 'de> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Fault> {
        let names = self.fields.unwrap_or_default();
        let variant = self
            .next_key_seed(seed)?
            .ok_or_else(|| serde_core::de::Error::unknown_variant("", names))?;
        Ok((variant, self))
    }
}

impl<'de> VariantAccess<'de> for &mut Map<'_, '_, 'de> {
    type Error = Fault;

    fn unit_variant(self) -> Result<(), Fault> {
        self.next_value()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Fault> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Fault> {
        self.value(|bridge| bridge.deserialize_tuple(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.value(|bridge| bridge.deserialize_struct("", fields, visitor))
    }
}
