//! Tuples, of one to twelve members.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, SeqAccess, Visitor};

use crate::error::{Code, Step};
use crate::read::bridge::refuse;
use crate::read::decode::{Decode, Readable, Seed};
use crate::read::input::faults;
use crate::read::input::reader::{Items, Kind, Reader};
use crate::read::shape::{self, Shape};
use crate::wire::{Native, Tuple, for_each_tuple};

/// A list that is read member by member, and may end early.
pub(crate) struct Members<'r, 'de>(Option<Items<'r, 'de>>);

impl<'r, 'de> Members<'r, 'de> {
    pub fn open(reader: &mut Reader<'r, 'de>) -> Option<Self> {
        reader.open_seq().map(|items| Self(Some(items)))
    }

    /// Moves to the next member, if the list has one.
    pub fn advance(&mut self, reader: &mut Reader<'r, 'de>) -> bool {
        self.0.take_if(|items| !reader.next_item(items));
        self.0.is_some()
    }

    fn read<T>(
        &mut self,
        codec: &impl Decode<'de, T>,
        index: usize,
        reader: &mut Reader<'r, 'de>,
    ) -> Option<T> {
        let mark = reader.report.mark();
        let value =
            if self.advance(reader) { codec.read(reader) } else { reader.fail(faults::required()) };
        if value.is_none() {
            reader.report.place(mark, index, Some(Step::Index(index)));
        }
        value
    }

    /// Reports what is left over.
    pub fn close(&mut self, length: usize, reader: &mut Reader<'r, 'de>) -> Option<()> {
        let mut extra = false;
        while self.advance(reader) {
            reader.skip();
            extra = true;
        }
        if extra { reader.fail(faults::wrong_length(Code::TooLong, length)) } else { Some(()) }
    }
}

struct MembersVisitor<'a, C, T>(&'a C, bool, PhantomData<T>);

macro_rules! tuple {
    (@native $ty:ident) => { Native };
    ($(($ty:ident $codec:ident $index:tt))*) => {
        impl<'de, $($ty: Readable<'de>),*> Readable<'de> for ($($ty,)*) {
            type Codec = Tuple<($(tuple!(@native $ty),)*)>;
        }

        impl<'de, $($ty, $codec: Decode<'de, $ty>),*> Decode<'de, ($($ty,)*)> for Tuple<($($codec,)*)> {
            fn shape() -> Shape {
                Shape::List(shape::opaque)
            }

            fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<($($ty,)*)> {
                if let Some(node) = reader.unpacked(Kind::Seq) {
                    return reader.within(&node, |reader| self.read(reader));
                }
                let mut members = Members::open(reader)?;
                let values = ($(members.read(&self.0.$index, $index, reader),)*);
                members.close([$($index),*].len(), reader)?;
                Some(($(values.$index?,)*))
            }

            fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<($($ty,)*), D::Error> {
                deserializer.deserialize_tuple([$($index),*].len(), MembersVisitor::<_, ($($ty,)*)>(&self.0, lax, PhantomData))
            }
        }

        impl<'de, $($ty, $codec: Decode<'de, $ty>),*> Visitor<'de> for MembersVisitor<'_, ($($codec,)*), ($($ty,)*)> {
            type Value = ($($ty,)*);

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a list of {} items", [$($index),*].len())
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
                let missing = |index: usize| refuse(faults::required().at(index));
                Ok(($(seq.next_element_seed(Seed::new(&self.0.$index, self.1))?.ok_or_else(|| missing($index))?,)*))
            }
        }
    };
}
for_each_tuple!(tuple);
