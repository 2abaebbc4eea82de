//! `BTreeMap` and `HashMap`. A key is read from its text, so any type that reads from text serves.

use alloc::collections::BTreeMap;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, MapAccess, Visitor};

use crate::error::{Segment, Step};
use crate::read::decode::{Decode, Seed, read_merged};
use crate::read::input::faults;
use crate::read::input::marks::{Claim, KeySet};
use crate::read::input::reader::{Kind, Reader};
use crate::read::input::tape::Node;
use crate::read::shape::Shape;
use crate::read::types::lists::{Count, Part, Salvage};
use crate::rules::Keys;
use crate::secret;
use crate::wire::Map;

impl<K, V, S> Map<K, V, S> {
    /// Reads an object's entries. `change` reads one value, and gives `Some(None)` to
    /// leave the entry out.
    fn fill<'de, M: Keys>(
        &self,
        reader: &mut Reader<'_, 'de>,
        mut change: impl FnMut(Option<&M::Key>, &str, &mut Reader<'_, 'de>) -> Option<Option<M::Item>>,
    ) -> Option<M>
    where
        K: Decode<'de, M::Key>,
        S: Salvage<M::Key, M::Item>,
    {
        let (mark, start, claims) =
            (reader.report.mark(), reader.position(), reader.shared.clone());
        let (mut entries, mut map) = (reader.open_map()?, M::default());
        // Keys whose values are faulty or left out are not in the map, but must not repeat either.
        let (mut absent, mut count) = (KeySet::default(), 0);
        while let Some(name) = reader.next_key(&mut entries, |key| key.to_cow()) {
            entries.claim(Claim::Loose);
            count += 1;
            let (before, node) = (reader.report.mark(), Node::Text(name));
            let (key, is_secret) =
                secret::watch(|| reader.within(&node, |reader| self.0.read(reader)));
            let Node::Text(name) = node else { continue };
            let value = change(key.as_ref(), &name, reader);
            let repeated = match (key, value) {
                (Some(key), _) if map.has(&key) => true,
                (Some(key), Some(Some(value))) if !absent.has(&name) => {
                    map.put(key, value);
                    false
                }
                _ => !absent.insert(name.clone()),
            };
            if repeated {
                reader.report.push(faults::duplicate());
            }
            if reader.report.failed_since(before) {
                reader.report.place(
                    before,
                    count,
                    (!is_secret).then(|| Segment::Key(&name).into()),
                );
            }
        }
        reader.close_map(&mut entries);
        if !reader.report.failed_since(mark) {
            return Some(map);
        }
        self.2.check(Part::Count(Count(count)), &mut reader.report);
        // The map has not kept its keys' spellings, so a second pass finds them.
        let claimed = core::mem::replace(&mut reader.shared, claims);
        reader.rewind(start);
        self.salvage(map, reader);
        reader.shared = claimed;
        reader.report.sort_since(mark);
        None
    }

    #[cold]
    fn salvage<'de, M: Keys>(&self, mut map: M, reader: &mut Reader<'_, 'de>)
    where
        K: Decode<'de, M::Key>,
        S: Salvage<M::Key, M::Item>,
    {
        let (Some(mut entries), mut rank) = (reader.open_map(), 0) else { return };
        while let Some(name) = reader.next_key(&mut entries, |key| key.to_cow()) {
            rank += 1;
            reader.skip();
            let (before, step) = (reader.report.mark(), Step::from(Segment::Key(&name)));
            let (key, is_secret) =
                secret::watch(|| reader.within(&Node::Text(name), |reader| self.0.read(reader)));
            let step = (!is_secret).then_some(step);
            let Some(key) = key else {
                reader.withdraw(before);
                continue;
            };
            let value = map.take(&key);
            self.2.check_at(Part::Key(key), rank, step.clone(), &mut reader.report);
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
    S: Salvage<M::Key, T>,
{
    fn shape() -> Shape {
        Shape::Map(K::shape, V::shape)
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<M> {
        if let Some(node) = reader.unpacked(Kind::Map) {
            return reader.within(&node, |reader| self.read(reader));
        }
        self.fill::<M>(reader, |_, _, reader| self.1.read(reader).map(Some))
    }

    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<M, D::Error> {
        deserializer.deserialize_map(EntriesVisitor { codec: self, lax, map: PhantomData })
    }

    fn merge(
        &self,
        mut old: M,
        written: Option<&Node<'de>>,
        reader: &mut Reader<'_, 'de>,
    ) -> Option<M> {
        let written: BTreeMap<&str, _> = written
            .into_iter()
            .flat_map(Node::entries)
            .map(|(key, value)| (&**key, value))
            .collect();
        let changed = self.fill::<M>(reader, |key, name, reader| {
            let old = key.and_then(|key| old.take(key));
            if reader.peek() == Kind::Null {
                reader.skip();
                return Some(None);
            }
            match old {
                Some(old) => self.1.merge(old, written.get(name).copied(), reader),
                None => read_merged(None, reader, |reader| self.1.read(reader)),
            }
            .map(Some)
        })?;
        changed.into_entries().for_each(|(key, value)| old.put(key, value));
        Some(old)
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
            if map.has(&key) {
                return Err(A::Error::custom(
                    "a key of this map is given more than once (duplicate_field)",
                ));
            }
            map.put(key, entries.next_value_seed(Seed::new(&self.codec.1, self.lax))?);
        }
        Ok(map)
    }
}
