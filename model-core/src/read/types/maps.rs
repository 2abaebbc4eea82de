//! `BTreeMap` and `HashMap`. A key is read from its text, so it can be any type that converts from
//! text.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, MapAccess, Visitor};

use super::lists::{CheckParts, Count, Part};
use crate::error::{Segment, Step, messages};
use crate::make::Stage;
use crate::read::decode::{Decode, Merged, Seed};
use crate::read::input::{Claim, Reader, WrittenForm};
use crate::read::merge::read_new;
use crate::read::shape::Shape;
use crate::rules::Keys;
use crate::secret;
use crate::wire::Map;

fn step(name: &str, is_secret: bool) -> Option<Step> {
    (!is_secret).then(|| Segment::Key(name).into())
}

impl<K, V, S> Map<K, V, S> {
    /// Reads an object's entries. `change` reads one value, and returns `Some(None)` to leave the
    /// entry out. `is_whole` is whether these are all of the map's entries.
    fn fill<'de, M: Keys>(
        &self,
        reader: &mut Reader<'_, 'de>,
        is_whole: bool,
        mut change: impl FnMut(
            &mut Option<M::Key>,
            &str,
            &mut Reader<'_, 'de>,
        ) -> Option<Option<M::Item>>,
    ) -> Option<M>
    where
        K: Decode<'de, M::Key>,
        S: CheckParts<M::Key, M::Item>,
    {
        let mark = reader.report.mark();
        let mut entries = reader.open_map()?;
        let mut map = M::default();
        // Keys whose values are invalid or left out are not in the map, but they must not be
        // repeated either.
        let mut absent = BTreeSet::new();
        let mut names = Vec::new();
        let mut count = 0;
        while let Some(mut name) = reader.next_key(&mut entries) {
            reader.take(&entries, Claim::Loose);
            count += 1;
            let before = reader.report.mark();
            let (mut key, is_secret) =
                secret::watch(|| reader.read_key(&mut name, |reader| self.0.read(reader)));
            if key.is_none() {
                reader.report.mark_as_about_key(before);
            }
            let value = change(&mut key, &name, reader);
            let repeated = match (key, value) {
                (Some(key), Some(Some(value))) => !map.put(key, value) || absent.contains(&name),
                (key, _) => !absent.insert(name.clone()) || key.is_some_and(|key| map.has(&key)),
            };
            if repeated {
                reader.report.push(messages::duplicate_field::key());
            }
            if reader.report.failed_since(before) {
                reader.report.place(before, count, step(&name, is_secret));
            }
            if S::HAS_RULES {
                names.push(name);
            }
        }
        if !reader.report.failed_since(mark) {
            return Some(map);
        }
        if S::HAS_RULES {
            if is_whole {
                self.2.check(Part::Count(Count(names.len())), &mut reader.report);
            }
            self.salvage(map, names, reader);
            reader.report.sort_since(mark);
        }
        None
    }

    /// Runs the rules on the valid entries of a map that has an issue. `names` are its keys as the
    /// input wrote them.
    #[cold]
    fn salvage<'de, M: Keys>(
        &self,
        mut map: M,
        names: Vec<Cow<'de, str>>,
        reader: &mut Reader<'_, 'de>,
    ) where
        K: Decode<'de, M::Key>,
        S: CheckParts<M::Key, M::Item>,
    {
        for (rank, mut name) in (1..).zip(names) {
            let before = reader.report.mark();
            let (Some(key), is_secret) =
                secret::watch(|| reader.read_key(&mut name, |reader| self.0.read(reader)))
            else {
                reader.take_issues_since(before);
                continue;
            };
            let value = map.take(&key);
            let step = step(&name, is_secret);
            self.2.check_at(Part::Key(key), rank, step.clone(), &mut reader.report);
            reader.report.mark_as_about_key(before);
            if let Some(value) = value {
                self.2.check_at(Part::Item(value), rank, step, &mut reader.report);
            }
        }
    }
}

impl<'de, M, T, K, V, S> Decode<'de, M> for Map<K, V, S>
where
    M: Keys<Item = T>,
    K: Decode<'de, M::Key>,
    V: Decode<'de, T>,
    S: CheckParts<M::Key, T>,
{
    fn shape() -> Shape {
        Shape::Map(K::shape, V::shape)
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<M> {
        self.fill::<M>(reader, true, |_, _, reader| self.1.read(reader).map(Some))
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<M, D::Error> {
        deserializer.deserialize_map(EntriesVisitor { codec: self, lax, map: PhantomData })
    }

    fn merge(
        &self,
        mut old: M,
        written: WrittenForm<'_>,
        reader: &mut Reader<'_, 'de>,
    ) -> Merged<M> {
        let normalizers = self.2.normalizers();
        let mut clashing = None;
        let is_shared = reader.is_shared();
        let changed = self.fill::<M>(reader, false, |key, name, reader| {
            let value = key.as_ref().and_then(|key| old.take(key));
            let is_left_over = is_shared && reader.is_left_over();
            if !is_left_over && reader.take_null() {
                return Some(None);
            }
            if let (Some((normalize, _)), None) = (normalizers, &value) {
                *key = key.take().map(|key| normalize(key, &mut reader.report));
                if key.as_ref().is_some_and(|key| old.has(key)) {
                    clashing = Some(String::from(name));
                }
            }
            let (new, stage) = match value {
                Some(_) if reader.text().is_some() => read_new(&self.1, reader),
                Some(value) => {
                    self.1.merge(value, written.and_then(|own| own.member(name)), reader)
                }
                None if is_left_over => self.1.read(reader).map(|new| (new, Stage::Given)),
                None => read_new(&self.1, reader),
            }?;
            Some(Some(match (normalizers, stage) {
                (Some((_, normalize)), Stage::Given) => normalize(new, &mut reader.report),
                _ => new,
            }))
        })?;
        if !changed.into_entries().all(|(key, value)| old.put(key, value)) {
            return reader
                .fail(messages::duplicate_field::key().at(&*clashing.unwrap_or_default()));
        }
        Some((old, if normalizers.is_some() { Stage::Normalized } else { Stage::Given }))
    }
}

struct EntriesVisitor<'a, C, M> {
    codec: &'a C,
    lax: bool,
    map: PhantomData<M>,
}

impl<'de, M, T, K, V, S> Visitor<'de> for EntriesVisitor<'_, Map<K, V, S>, M>
where
    M: Keys<Item = T>,
    K: Decode<'de, M::Key>,
    V: Decode<'de, T>,
{
    type Value = M;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<M, A::Error> {
        let mut map = M::default();
        while let Some(key) = entries.next_key_seed(Seed::new(&self.codec.0, self.lax))? {
            if !map.put(key, entries.next_value_seed(Seed::new(&self.codec.1, self.lax))?) {
                return Err(A::Error::custom(
                    "a key of this map is given more than once (duplicate_field)",
                ));
            }
        }
        Ok(map)
    }
}
