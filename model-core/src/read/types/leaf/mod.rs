//! Types that are read from one token.

mod bounded;
#[cfg(feature = "decimal")]
mod decimal;
mod numbers;
mod strings;
#[cfg(feature = "time")]
mod time_crate;
#[cfg(any(feature = "jiff", feature = "chrono", feature = "time"))]
mod times;

use alloc::borrow::Cow;
use alloc::string::ToString;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};

pub use self::bounded::Bounded;
use crate::read::decode::Decode;
use crate::read::input::JsonCursor;
use crate::read::input::{Buffer, Node, Profile, Reader, Row, Str, Token, TokenError, refuse};
use crate::read::shape::{self, Shape};
use crate::type_names::Format;

/// How a token may be converted.
#[derive(Clone, Copy)]
pub(crate) struct Mode<'a> {
    lax: bool,
    is_strict_key: bool,
    /// The column of the token's cell.
    column: Option<usize>,
    profile: &'a Profile,
}

pub(crate) trait Leaf<'de>: Sized {
    /// As in "must be a date".
    const EXPECTED: &'static str;
    const SHAPE: Shape = Shape::Scalar(shape::Scalar::Other);

    /// Reads the next value of JSON text, in the cases where the result is the same as
    /// `from_token`'s.
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self>;

    /// The fast path for a value on the tape: converts the tokens that are most common for this
    /// type, and returns `None` for the rest, which go to `from_token`. It never builds an issue,
    /// so it is small enough to inline.
    #[inline(always)]
    fn from_usual_token(_: Token<'_, 'de>, _: Mode<'_>) -> Option<Self> {
        None
    }

    fn from_token(token: Token<'_, 'de>, mode: Mode<'_>) -> Result<Self, TokenError>;

    /// Asks a serde format for the value, using the method that matches how it is written.
    #[inline]
    fn request<D: Deserializer<'de>>(deserializer: D, _lax: bool) -> Result<Self, D::Error> {
        deserializer.deserialize_str(TokenVisitor::new(false))
    }
}

/// The codec of every leaf.
#[derive(Default)]
pub struct LeafCodec;

#[diagnostic::do_not_recommend]
impl<'de, T: Leaf<'de>> Decode<'de, T> for LeafCodec {
    fn shape() -> Shape {
        T::SHAPE
    }

    #[inline(always)]
    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<T> {
        if let Some(value) = reader.take_json(
            #[inline(always)]
            |json| T::from_json(json),
        ) {
            return Some(value);
        }
        // With an out parameter here, the fast path above can keep its value in registers.
        let mut value = None;
        from_tape(reader, &mut value);
        value
    }

    #[inline]
    fn deserialize<D: Deserializer<'de>>(&self, deserializer: D, lax: bool) -> Result<T, D::Error> {
        T::request(deserializer, lax)
    }
}

impl<'r> Mode<'r> {
    #[inline(always)]
    fn of(reader: &Reader<'r, '_>, column: Option<usize>) -> Self {
        Self {
            lax: reader.context.lax,
            is_strict_key: reader.context.is_strict_key,
            // A later untagged variant may take the text as it is, so its column must not decide.
            column: column.filter(|_| reader.context.trials == 0),
            profile: reader.profile,
        }
    }
}

#[inline(never)]
fn from_tape<'de, T: Leaf<'de>>(reader: &mut Reader<'_, 'de>, value: &mut Option<T>) {
    match from_usual_node(reader) {
        Some(converted) => *value = Some(converted),
        None => from_any_token(reader, value),
    }
}

#[inline(always)]
fn from_usual_node<'de, T: Leaf<'de>>(reader: &Reader<'_, 'de>) -> Option<T> {
    let mode = Mode::of(reader, None);
    // With an arm for each kind of node, the token is never built.
    match reader.node_on_tape() {
        Some((Node::Cell(column), row)) => T::from_usual_token(
            Token::Text(Str::transient(row.cell(*column))),
            Mode::of(reader, Some(*column)),
        ),
        Some((Node::Str(text), _)) => T::from_usual_token(Token::Str(Str::of(text)), mode),
        Some((Node::Int(number), _)) => T::from_usual_token(Token::Int(*number), mode),
        Some((Node::Bool(truth), _)) => T::from_usual_token(Token::Bool(*truth), mode),
        _ => None,
    }
}

#[inline(never)]
fn from_any_token<'de, T: Leaf<'de>>(reader: &mut Reader<'_, 'de>, value: &mut Option<T>) {
    let mode = Mode::of(reader, reader.node().and_then(Node::column));
    *value = reader.token(|token| T::from_token(token, mode));
}

macro_rules! readable {
    ($($ty:ty),*) => {$(
        impl $crate::read::Readable<'_> for $ty {
            type Codec = $crate::read::types::leaf::LeafCodec;
        }
    )*};
}
use readable;

/// Asks for any type, if the format is self-describing.
///
/// The csv crate would guess a type from the text, and so round a long decimal or strip a code's
/// zeros. It is asked for the text.
#[inline]
fn request_any<'de, T: Leaf<'de>, D: Deserializer<'de>>(
    deserializer: D,
    lax: bool,
) -> Result<T, D::Error> {
    if Format::of::<D::Error>() == Format::Csv {
        deserializer.deserialize_str(TokenVisitor::new(true))
    } else {
        deserializer.deserialize_any(TokenVisitor::new(lax))
    }
}

/// Lets a serde format hand a leaf its token.
struct TokenVisitor<T> {
    lax: bool,
    leaf: PhantomData<T>,
}

impl<'de, T: Leaf<'de>> TokenVisitor<T> {
    #[inline]
    fn new(lax: bool) -> Self {
        Self { lax, leaf: PhantomData }
    }

    #[inline]
    fn take<E: Error>(self, token: Token<'_, 'de>) -> Result<T, E> {
        let mode = Mode {
            lax: self.lax,
            is_strict_key: false,
            column: None,
            profile: Profile::of_format(true),
        };
        T::from_token(token, mode).map_err(|refusal| refuse(refusal.into_issue()))
    }
}

impl<'de, T: Leaf<'de>> Visitor<'de> for TokenVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::EXPECTED)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<T, E> {
        self.take(Token::Bool(value))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<T, E> {
        self.take(Token::Int(value.into()))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<T, E> {
        self.take(Token::Int(value.into()))
    }

    fn visit_i128<E: Error>(self, value: i128) -> Result<T, E> {
        self.take(Token::Int(value))
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<T, E> {
        self.take(Token::Digits(Str::transient(&value.to_string())))
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<T, E> {
        self.take(Token::Float(value))
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        self.take(Token::Str(Str::transient(text)))
    }

    #[inline]
    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<T, E> {
        self.take(Token::Str(Str::borrowed(text)))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<T, E> {
        self.take(Token::Bytes(&Cow::Owned(bytes.into())))
    }

    fn visit_unit<E: Error>(self) -> Result<T, E> {
        self.take(Token::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<T, A::Error> {
        self.take(Token::Seq)
    }

    /// Some formats wrap a number or a time in a map.
    #[cold]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        let mut buffer = Buffer::new(crate::read::Limits::new());
        (&mut buffer).visit_map(map)?;
        self.take(Token::of(&buffer.tape[0], Row::default()))
    }
}
