//! A serializer that builds a value's `Written` form. If one part cannot be written, the rest is
//! still recorded.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use serde_core::ser::{self, Serialize, Serializer};

use super::{is_too_deep, place_notes, take_notes};
use crate::read::input::{JSON_NUMBER, JSON_RAW_VALUE, Limits, Node, Tape, Tree, Written};
use crate::write::notes::Note;
use crate::write::{serialize_inner_values, with_key_text};

pub(super) fn record<T: Serialize + ?Sized>(value: &T) -> Rc<Written> {
    finished(if is_too_deep() { Err(Unwritable) } else { value.serialize(Recorder) })
}

fn finished(outcome: Outcome) -> Rc<Written> {
    let mut written = outcome.unwrap_or_else(|_| begin(Node::Gap));
    take_models(&mut written);
    place_notes(&mut written);
    written.into()
}

/// Starts a value. It is that of the models that have just left their notes.
///
/// It is boxed because each level of the value passes it through a dozen stack frames.
fn begin(node: Node<'static>) -> Box<Written> {
    let mut written = Box::new(Written::new(node));
    take_models(&mut written);
    written
}

fn take_models(written: &mut Written) {
    for note in take_notes() {
        if let Note::Model(model) = note {
            written.models.push(model);
        }
    }
}

/// The recorder's error.
#[derive(Debug)]
pub(super) struct Unwritable;

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value cannot be written")
    }
}

impl core::error::Error for Unwritable {}

impl ser::Error for Unwritable {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

fn of_tree(tree: Tree<'_, 'static>) -> Written {
    let mut written = Written::new(tree.root().clone());
    let child = |key: &str, value| (key.into(), Rc::new(of_tree(value)));
    written.children = match tree.root() {
        Node::Map(_) => tree.entries().map(|(key, value)| child(key.key(), value)).collect(),
        _ => tree.children().map(|item| child("", item)).collect(),
    };
    written
}

struct Recorder;

type Name = &'static str;
type Outcome<T = Box<Written>> = Result<T, Unwritable>;

macro_rules! scalars {
    ($($($method:ident($($value:tt: $ty:ty),*))+ => $node:expr;)*) => {$($(
        fn $method(self, $($value: $ty),*) -> Outcome {
            Ok(begin($node))
        }
    )+)*};
}

macro_rules! compounds {
    ($($compound:ident $method:ident($($name:tt: $ty:ty),*) => $open:expr;)*) => {$(
        type $compound = Compound;

        fn $method(self, $($name: $ty),*) -> Outcome<Compound> {
            Ok($open)
        }
    )*};
}

/// A number in the digits that JSON would have.
fn number(value: impl Serialize + Into<f64> + Copy) -> Node<'static> {
    match serde_json::to_string(&value) {
        Ok(digits) if value.into().is_finite() => Node::Digits(digits.into()),
        _ => Node::Float(value.into()),
    }
}

impl Serializer for Recorder {
    type Ok = Box<Written>;
    type Error = Unwritable;

    scalars! {
        serialize_none() serialize_unit() serialize_unit_struct(_: Name) => Node::Null;
        serialize_bool(value: bool) => Node::Bool(value);
        serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
        serialize_i64(value: i64) serialize_i128(value: i128) serialize_u8(value: u8)
        serialize_u16(value: u16) serialize_u32(value: u32) serialize_u64(value: u64)
        serialize_u128(value: u128) => Node::Digits(value.to_string().into());
        serialize_f32(value: f32) serialize_f64(value: f64) => number(value);
        serialize_char(text: char) serialize_str(text: &str)
        serialize_unit_variant(_: Name, _: u32, text: Name) => Node::Str(text.to_string().into());
    }

    compounds! {
        SerializeSeq serialize_seq(_: Option<usize>) => Compound::new(Node::SEQ, None);
        SerializeTuple serialize_tuple(_: usize) => Compound::new(Node::SEQ, None);
        SerializeTupleStruct serialize_tuple_struct(name: Name, _: usize)
            => Compound::new(Node::SEQ, None).named(name);
        SerializeMap serialize_map(_: Option<usize>) => Compound::new(Node::MAP, None);
        SerializeStruct serialize_struct(name: Name, _: usize) => Compound::new(Node::MAP, None).named(name);
        SerializeTupleVariant serialize_tuple_variant(_: Name, _: u32, variant: Name, _: usize)
            => Compound::new(Node::SEQ, Some(variant)).named(variant);
        SerializeStructVariant serialize_struct_variant(_: Name, _: u32, variant: Name, _: usize)
            => Compound::new(Node::MAP, Some(variant)).named(variant);
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Outcome {
        self.collect_seq(bytes)
    }

    /// A hashed set is recorded in a fixed order, so that equal sets have equal forms.
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Outcome {
        let mut list = Compound::new(Node::SEQ, None);
        items.into_iter().try_for_each(|item| list.add(None, &item))?;
        if crate::type_names::is_hashed_set_iterator::<I::IntoIter>() {
            list.current.children.sort_by_cached_key(|(_, item)| item.ordered_text());
        }
        list.finish()
    }

    serialize_inner_values!();

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Outcome {
        let mut object = begin(Node::TAGGED);
        object.children.push((variant.into(), record(value)));
        Ok(object)
    }
}

struct Compound {
    /// The list or the object, or the innermost flattened part of it that is open.
    current: Box<Written>,
    /// The parts around `current`, each with the name of the part inside it.
    around: Vec<(Box<Written>, Name)>,
    /// The object that holds it under a variant's name.
    variant: Option<(Box<Written>, Name)>,
    key: String,
}

impl Compound {
    fn new(node: Node<'static>, variant: Option<Name>) -> Self {
        let variant = variant.map(|name| (begin(Node::TAGGED), name));
        Self { current: begin(node), around: Vec::new(), variant, key: String::new() }
    }

    fn named(mut self, name: Name) -> Self {
        self.current.struct_name = Some(name);
        self
    }

    fn follow_notes(&mut self) {
        for note in take_notes() {
            match note {
                Note::Model(model) => self.current.models.push(model),
                Note::Omitted(key) => {
                    self.current.children.push((key.into(), Rc::new(Written::new(Node::Absent))));
                }
                Note::PartStarts(name) => {
                    let outer =
                        core::mem::replace(&mut self.current, Written::new(Node::MAP).into());
                    self.around.push((outer, name));
                }
                Note::PartEnds => {
                    let Some((outer, name)) = self.around.pop() else { continue };
                    let mut part = core::mem::replace(&mut self.current, outer);
                    place_notes(&mut part);
                    self.current.children.extend(part.children.iter().cloned());
                    self.current.parts.push((name, part.into()));
                }
            }
        }
    }

    fn add<T: Serialize + ?Sized>(&mut self, key: Option<Name>, value: &T) -> Outcome<()> {
        self.follow_notes();
        let key = key.map_or_else(|| core::mem::take(&mut self.key), String::from);
        self.current.children.push((key, record(value)));
        Ok(())
    }

    fn finish(mut self) -> Outcome {
        self.follow_notes();
        // serde_json's `Number` and `RawValue` serialize their text inside a struct.
        if let [(key, text)] = self.current.entries()
            && (key == JSON_NUMBER || key == JSON_RAW_VALUE)
        {
            let json = Tape::of_json(text.node.text(), Limits::NONE).map_err(|_| Unwritable)?;
            let mut written = of_tree(json.into_owned().tree(0));
            written.models = self.current.models;
            return Ok(written.into());
        }
        let Some((mut object, name)) = self.variant else { return Ok(self.current) };
        place_notes(&mut self.current);
        object.children.push((name.into(), self.current.into()));
        Ok(object)
    }
}

macro_rules! compound {
    ($($compound:ident $method:ident($($key:ident)?) $({ $($more:tt)* })?)*) => {$(
        impl ser::$compound for Compound {
            type Ok = Box<Written>;
            type Error = Unwritable;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Outcome<()> {
                self.add(None$(.or(Some($key)))?, value)
            }

            fn end(self) -> Outcome {
                self.finish()
            }

            $($($more)*)?
        }
    )*};
}
compound! {
    SerializeSeq serialize_element()
    SerializeTuple serialize_element()
    SerializeTupleStruct serialize_field()
    SerializeTupleVariant serialize_field()
    SerializeStruct serialize_field(key)
    SerializeStructVariant serialize_field(key)
    SerializeMap serialize_value() {
        fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome<()> {
            self.key = with_key_text(key, ToString::to_string).ok_or(Unwritable)?;
            Ok(())
        }
    }
}
