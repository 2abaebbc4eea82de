//! serde's `SeqAccess`, `MapAccess` and `EnumAccess` for a reader.

use alloc::borrow::Cow;
use core::any::type_name;
use core::marker::PhantomData;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess,
    Visitor,
};

use super::error::AdapterError;
use super::key::Key;
use super::{Adapter, consume_value};
use crate::error::{Issue, Report, Segment, Step, messages};
use crate::read::input::{Claim, Entries, Kind, Members, Reader};
use crate::secret;

/// After the first issue in a collection whose items all have one type, reads the other items to
/// find their issues too.
fn with_issues_of_other_items(
    first: AdapterError,
    limit: usize,
    mut next: impl FnMut() -> Result<bool, AdapterError>,
) -> AdapterError {
    let mut report = Report::with_limit(limit);
    let mut going = AdapterError::gather(&mut report, first);
    while going {
        going = next().unwrap_or_else(|error| AdapterError::gather(&mut report, error));
    }
    AdapterError::new(report.into_error())
}

struct Seq<'a, 'r, 'de> {
    reader: &'a mut Reader<'r, 'de>,
    members: Members,
    count: usize,
    uniform: bool,
}

pub(super) fn seq<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    uniform: bool,
    visitor: V,
) -> Result<V::Value, AdapterError> {
    let mut seq = Seq { members: reader.attempt(Members::open)?, reader, count: 0, uniform };
    let value = visitor.visit_seq(&mut seq)?;
    seq.reader.attempt(|reader| seq.members.close(seq.count, reader)).map(|()| value)
}

impl<'de> SeqAccess<'de> for Seq<'_, '_, 'de> {
    type Error = AdapterError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, AdapterError> {
        if !self.members.advance(self.reader) {
            return Ok(None);
        }
        self.count += 1;
        consume_value(self.reader, |adapter| seed.deserialize(adapter))
            .map(Some)
            .map_err(|error| error.under(Some(Step::Index(self.count - 1))))
    }

    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, AdapterError> {
        let limit = self.reader.report.limit();
        let uniform = self.uniform;
        let mut next = || self.next_element_seed(PhantomData::<T>);
        next().map_err(|first| {
            if uniform {
                with_issues_of_other_items(first, limit, || next().map(|item| item.is_some()))
            } else {
                first
            }
        })
    }
}

struct Map<'a, 'r, 'de> {
    reader: &'a mut Reader<'r, 'de>,
    /// `None` after the last one.
    entries: Option<Entries>,
    /// The fields of a struct. In a shared object, only these keys are taken.
    fields: Option<&'static [&'static str]>,
    /// The key whose value has not been taken yet.
    pending: Option<Cow<'de, str>>,
    /// The index at which this object's keys start in the reader's `keys`.
    first_key: usize,
    has_secret_keys: bool,
}

impl<'a, 'r, 'de> Map<'a, 'r, 'de> {
    #[inline]
    fn open(
        reader: &'a mut Reader<'r, 'de>,
        fields: Option<&'static [&'static str]>,
    ) -> Result<Self, AdapterError> {
        let entries = Some(reader.attempt(Reader::open_map)?);
        let first_key = reader.keys.len();
        Ok(Self { reader, entries, fields, pending: None, first_key, has_secret_keys: false })
    }

    /// Moves to the next entry, and returns whether there is one.
    fn advance(&mut self) -> bool {
        if self.pending.take().is_some() {
            self.reader.skip();
        }
        while let Some(entries) = &mut self.entries {
            let Some(key) = self.reader.next_key(entries) else { break };
            let is_shared = matches!(entries, Entries::Shared { .. });
            if !is_shared || self.fields.is_none_or(|fields| fields.contains(&&*key)) {
                self.reader.take(
                    entries,
                    if self.fields.is_some() { Claim::Exclusive } else { Claim::Loose },
                );
                self.pending = Some(key);
                return true;
            }
            self.reader.skip();
        }
        self.entries = None;
        false
    }

    fn step(&self, key: &str) -> Option<Step> {
        let name = self.fields.into_iter().flatten().find(|name| **name == key);
        (!self.has_secret_keys)
            .then(|| name.map_or_else(|| Segment::Key(key).into(), |name| Step::Name(name)))
    }

    /// Moves to the end of the object. It fails if the visitor left an entry unread, or if a key
    /// was repeated.
    fn close(&mut self, too_many: fn() -> Issue) -> Result<(), AdapterError> {
        let mut left = false;
        while self.advance() {
            left = true;
        }
        let keys = &mut self.reader.keys[self.first_key..];
        keys.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        let repeated = keys.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0].clone());
        self.reader.keys.truncate(self.first_key);
        match repeated {
            Some(key) => {
                Err(AdapterError::new(messages::duplicate_field::key()).under(self.step(&key)))
            }
            None if left => Err(AdapterError::new(too_many())),
            None => Ok(()),
        }
    }

    #[inline]
    fn value<T>(
        &mut self,
        read: impl FnOnce(Adapter<'_, '_, 'de>) -> Result<T, AdapterError>,
    ) -> Result<T, AdapterError> {
        let Some(key) = self.pending.take() else {
            return self.reader.absent(|reader| read(Adapter(reader)));
        };
        let value = consume_value(self.reader, read).map_err(|error| error.under(self.step(&key)));
        if self.fields.is_none() {
            self.reader.keys.push(key);
        }
        value
    }
}

pub(super) fn map<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    fields: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, AdapterError> {
    let taken = (reader.is_shared() && fields.is_none()).then(|| reader.taken());
    let mut map = Map::open(reader, fields)?;
    let value = visitor.visit_map(&mut map);
    let end = map.close(messages::too_long::entries);
    // An enum that looks at every entry without finding its tag has not taken any of them.
    if let (Some(taken), Err(error)) = (taken, &value)
        && crate::type_names::is_serde_buffer::<V::Value>()
        && error.is_required()
    {
        reader.set_taken(taken);
    }
    value.and_then(|value| end.map(|()| value))
}

impl<'de> MapAccess<'de> for Map<'_, '_, 'de> {
    type Error = AdapterError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, AdapterError> {
        self.advance();
        let Some(key) = &mut self.pending else { return Ok(None) };
        let (read, is_secret) = secret::watch(|| seed.deserialize(Key(self.reader, key)));
        self.has_secret_keys |= is_secret;
        read.map(Some).map_err(|error| match (&self.pending, self.fields) {
            (Some(key), None) => error.of_type(type_name::<S::Value>()).under(self.step(key)),
            // A struct's error about a key already names that key.
            _ => error,
        })
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, AdapterError> {
        self.value(|adapter| seed.deserialize(adapter))
    }

    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, AdapterError> {
        let limit = self.reader.report.limit();
        let mut next = || self.next_entry_seed(PhantomData::<K>, PhantomData::<V>);
        next().map_err(|first| {
            with_issues_of_other_items(first, limit, || next().map(|entry| entry.is_some()))
        })
    }
}

/// An externally tagged enum: a name alone, or an object whose one key is the name.
pub(super) fn variant<'de, V: Visitor<'de>>(
    reader: &mut Reader<'_, 'de>,
    names: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, AdapterError> {
    if let Some(name) = reader.take_json(|json| json.string()?.borrowed) {
        return visitor.visit_enum(serde_core::de::value::BorrowedStrDeserializer::new(name));
    }
    if reader.peek() != Kind::Map && !reader.unpack(Kind::Map) {
        let name: Cow<'de, str> = match reader.name_in_any_case(names.iter().copied().enumerate()) {
            Some((_, name)) => name.into(),
            None => reader
                .attempt(|reader| crate::read::Decode::read(&crate::wire::BorrowedCow, reader))?,
        };
        return visitor.visit_enum(serde_core::de::value::CowStrDeserializer::new(name));
    }
    let mut map = Map::open(reader, Some(names))?;
    let value = visitor.visit_enum(&mut map);
    let end = map.close(messages::type_mismatch::variant_key);
    value.and_then(|value| end.map(|()| value))
}

impl<'de> EnumAccess<'de> for &mut Map<'_, '_, 'de> {
    type Error = AdapterError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self), AdapterError> {
        let names = self.fields.unwrap_or_default();
        let variant = self
            .next_key_seed(seed)?
            .ok_or_else(|| serde_core::de::Error::unknown_variant("", names))?;
        Ok((variant, self))
    }
}

impl<'de> VariantAccess<'de> for &mut Map<'_, '_, 'de> {
    type Error = AdapterError;

    fn unit_variant(self) -> Result<(), AdapterError> {
        self.next_value()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, AdapterError> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(
        self,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.value(|adapter| adapter.deserialize_tuple(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, AdapterError> {
        self.value(|adapter| adapter.deserialize_struct("", fields, visitor))
    }
}
