//! serde_json's `Value`, the most common field type with no fixed structure.

use alloc::vec::Vec;

use serde_core::de::{Deserialize, Deserializer};
use serde_json::map::Entry;
use serde_json::{Map, Number, Value};

use crate::error::{Segment, messages};
use crate::make::Stage;
use crate::read::decode::{Decode, Merged, Readable};
use crate::read::input::{Claim, Kind, Reader, Token, TokenError, WrittenForm};
use crate::read::shape::Shape;
use crate::wire::{List, Native};

#[derive(Default)]
pub struct AnyValue;

impl Readable<'_> for Value {
    type Codec = AnyValue;
}

#[diagnostic::do_not_recommend]
impl<'de> Decode<'de, Value> for AnyValue {
    fn shape() -> Shape {
        Shape::Opaque
    }

    #[inline(always)]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Value> {
        if let Some(text) = reader.take_json(|json| json.string().map(|text| text.text.into())) {
            return Some(Value::String(text));
        }
        match reader.peek() {
            Kind::Seq => List(Native, ()).read(reader).map(|items: Vec<Value>| Value::Array(items)),
            Kind::Map => object(reader).map(Value::Object),
            // `-0` is a float.
            Kind::Null | Kind::Other => {
                match reader.take_json(|json| json.integer().filter(|number| *number != 0)) {
                    Some(number) => Some(number.into()),
                    None => other_scalar(reader),
                }
            }
        }
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        _: bool,
    ) -> Result<Value, D::Error> {
        Value::deserialize(deserializer)
    }

    fn merge(&self, old: Value, _: WrittenForm<'_>, reader: &mut Reader<'_, 'de>) -> Merged<Value> {
        let mut new = old;
        apply(self.read(reader)?, &mut new);
        Some((new, Stage::Given))
    }
}

/// RFC 7396.
fn apply(patch: Value, target: &mut Value) {
    let Value::Object(changes) = patch else { return *target = patch };
    let mut map = if let Value::Object(map) = target.take() { map } else { Map::new() };
    map.retain(|key, _| !changes.get(key).is_some_and(Value::is_null));
    for (key, change) in changes.into_iter().filter(|(_, change)| !change.is_null()) {
        apply(change, map.entry(key).or_insert(Value::Null));
    }
    *target = Value::Object(map);
}

#[inline(never)]
fn other_scalar(reader: &mut Reader<'_, '_>) -> Option<Value> {
    reader.token(scalar)
}

fn scalar(token: Token<'_, '_>) -> Result<Value, TokenError> {
    let number = match token {
        Token::Null => return Ok(Value::Null),
        Token::Bool(value) => return Ok(value.into()),
        Token::Float(value) => return Ok(value.into()),
        Token::Str(text) | Token::Text(text) => return Ok(text.text.into()),
        Token::Int(value) => Number::from_i128(value).or_else(|| Number::from_f64(value as f64)),
        // With `arbitrary_precision` this keeps every digit.
        Token::Digits(digits) => digits.text.parse().ok(),
        _ => return Err(token.type_mismatch("a JSON value")),
    };
    number.map(Value::Number).ok_or_else(|| messages::out_of_range::large_number().into())
}

/// Reports a repeated key, after the issues of its value.
#[cold]
fn repeated(reader: &mut Reader<'_, '_>) {
    AnyValue.read(reader);
    reader.report.push_with(messages::duplicate_field::key);
}

fn object(reader: &mut Reader<'_, '_>) -> Option<Map<alloc::string::String, Value>> {
    let mark = reader.report.mark();
    let mut entries = reader.open_map()?;
    let mut map = Map::new();
    while let Some(key) = reader.next_key(&mut entries) {
        reader.take(&entries, Claim::Loose);
        let before = reader.report.mark();
        match map.entry(&*key) {
            Entry::Vacant(entry) => {
                entry.insert(AnyValue.read(reader).unwrap_or_default());
            }
            Entry::Occupied(_) => repeated(reader),
        }
        if reader.report.failed_since(before) {
            reader.report.place(before, 0, Some(Segment::Key(&key).into()));
        }
    }
    (!reader.report.failed_since(mark)).then_some(map)
}
