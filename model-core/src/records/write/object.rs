//! A serde `Serializer` that puts each field of a struct or a map into its cell of a row.

use alloc::string::String;

use serde_core::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

use super::columns::{Object, Place};
use super::row::Row;
use super::scalar::{Error, ScalarWriter};
use crate::write::{reject, serialize_inner_values};

pub(super) struct ObjectWriter<'a> {
    row: &'a mut Row,
    object: &'a Object,
    /// The position of the member that usually comes next.
    next: usize,
    /// The key of a map, while its value is awaited.
    key: String,
}

impl<'a> ObjectWriter<'a> {
    #[inline]
    pub fn new(row: &'a mut Row, object: &'a Object) -> Self {
        Self { row, object, next: 0, key: String::new() }
    }

    #[inline]
    fn find(&mut self, name: &str) -> Option<&'a Place> {
        let members = &self.object.members;
        let position = match members.get(self.next) {
            Some((expected, _)) if *expected == name => self.next,
            _ => members.iter().position(|(own, _)| *own == name)?,
        };
        self.next = position + 1;
        Some(&members[position].1)
    }

    #[inline]
    fn put<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<(), Error> {
        let written = match self.find(name) {
            Some(Place::Cell { column, kind }) => self.row.put(*column, *kind, value),
            Some(Place::Object(object)) => value.serialize(ObjectWriter::new(self.row, object)),
            None => (self.row.other_column(name, self.object.other_keys))
                .and_then(|(column, kind)| self.row.put(column, kind, value)),
        };
        written.map_err(|error| under(name, error))
    }
}

#[cold]
fn under(name: &str, error: Error) -> Error {
    let mut issue = error.into_issue();
    issue.path_mut().0.insert(0, crate::Segment::Key(name).into());
    Error::Issue(issue)
}

impl Serializer for ObjectWriter<'_> {
    type Ok = ();
    type Error = Error;
    type SerializeMap = Self;
    type SerializeStruct = Self;

    reject!(Error::NotScalar; scalars bytes units unit_variant sequences variants_with_data);
    serialize_inner_values!();

    #[inline]
    fn serialize_none(self) -> Result<(), Error> {
        Ok(())
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Self, Error> {
        Ok(self)
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Self, Error> {
        Ok(self)
    }
}

impl SerializeStruct for ObjectWriter<'_> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        name: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        self.put(name, value)
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        Ok(())
    }
}

impl SerializeMap for ObjectWriter<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.key.clear();
        key.serialize(ScalarWriter { text: &mut self.key, separator: None }).map(drop)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        let key = core::mem::take(&mut self.key);
        let written = self.put(&key, value);
        self.key = key;
        written
    }

    fn end(self) -> Result<(), Error> {
        Ok(())
    }
}
