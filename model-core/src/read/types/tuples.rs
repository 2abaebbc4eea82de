//! Tuples, of one to twelve members.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, SeqAccess, Visitor};

use crate::error::{Step, messages};
use crate::read::decode::{Decode, Readable, Seed};
use crate::read::input::{Members, Reader, refuse};
use crate::read::shape::{self, Shape};
use crate::wire::{Native, Tuple, for_each_tuple};

#[inline(always)]
fn member<'de, T>(
    members: &mut Members,
    codec: &impl Decode<'de, T>,
    index: usize,
    reader: &mut Reader<'_, 'de>,
) -> Option<T> {
    let mark = reader.report.mark();
    let value = if members.advance(reader) {
        codec.read(reader)
    } else {
        reader.fail(messages::required::missing())
    };
    if value.is_none() {
        reader.report.place(mark, index, Some(Step::Index(index)));
    }
    value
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
                let mut members = Members::open(reader)?;
                let values = ($(member(&mut members, &self.0.$index, $index, reader),)*);
                members.close([$($index),*].len(), reader)?;
                Some(($(values.$index?,)*))
            }

            fn deserialize<D: Deserializer<'de>>(
                &self, deserializer: D, lax: bool
            ) -> Result<($($ty,)*), D::Error> {
                deserializer.deserialize_tuple(
                    [$($index),*].len(), MembersVisitor::<_, ($($ty,)*)>(&self.0, lax, PhantomData)
                )
            }
        }

        impl<'de, $(
            $ty, $codec: Decode<'de, $ty>
        ),*> Visitor<'de> for MembersVisitor<'_, ($($codec,)*), ($($ty,)*)> {
            type Value = ($($ty,)*);

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a list of {} items", [$($index),*].len())
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
                let missing = |index: usize| refuse(messages::required::missing().at(index));
                Ok(
                    (
                        $(
                            seq.next_element_seed(
                                Seed::new(&self.0.$index, self.1)
                            )?.ok_or_else(|| missing($index))?,
                        )*
                    )
                )
            }
        }
    };
}
for_each_tuple!(tuple);
