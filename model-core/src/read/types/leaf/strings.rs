//! Strings, and what is parsed from one.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

use serde_core::de::{Deserialize, Deserializer};

use super::{Leaf, LeafCodec, Mode, readable};
use crate::error::messages;
use crate::read::decode::{Decode, Readable};
use crate::read::input::JsonCursor;
use crate::read::input::{Reader, Str, Token, TokenError};
use crate::read::shape::{self, Shape};
use crate::wire::BorrowedCow;

macro_rules! owned {
    ($($ty:ty),*) => {$(
        readable!($ty);

        impl<'de> Leaf<'de> for $ty {
            const EXPECTED: &'static str = "a string";
            const SHAPE: Shape = Shape::Text;

            #[inline(always)]
            fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
                json.string().map(|text| String::from(text.text).into())
            }

            #[inline(always)]
            fn from_usual_token(token: Token<'_, 'de>, _: Mode<'_>) -> Option<Self> {
                let (Token::Str(text) | Token::Text(text)) = token else { return None };
                Some(String::from(text.text).into())
            }

            #[inline]
            fn from_token(token: Token<'_, 'de>, _: Mode<'_>) -> Result<Self, TokenError> {
                token.string(Self::EXPECTED).map(|text| String::from(text.text).into())
            }

            #[inline]
            fn request<D: Deserializer<'de>>(deserializer: D, _: bool) -> Result<Self, D::Error> {
                String::deserialize(deserializer).map(Into::into)
            }
        }
    )*};
}
owned!(String, Box<str>, Cow<'_, str>);
#[cfg(feature = "secrecy")]
owned!(secrecy::SecretString);

impl<'de: 'a, 'a> Readable<'de> for &'a str {
    type Codec = LeafCodec;
}

impl<'de: 'a, 'a> Leaf<'de> for &'a str {
    const EXPECTED: &'static str = "a string";
    const SHAPE: Shape = Shape::Text;

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        json.string()?.borrowed
    }

    #[inline]
    fn from_token(token: Token<'_, 'de>, _: Mode<'_>) -> Result<Self, TokenError> {
        let Str { text, borrowed } = token.string(Self::EXPECTED)?;
        borrowed
            .or(text.is_empty().then_some(""))
            .ok_or_else(|| messages::type_mismatch::not_borrowed().into())
    }
}

struct Borrowing<'de>(Cow<'de, str>);

impl<'de> Leaf<'de> for Borrowing<'de> {
    const EXPECTED: &'static str = "a string";

    #[inline]
    fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
        json.string().map(|text| Self(text.to_cow()))
    }

    fn from_token(token: Token<'_, 'de>, _: Mode<'_>) -> Result<Self, TokenError> {
        token.string(Self::EXPECTED).map(|text| Self(text.to_cow()))
    }
}

impl<'de: 'a, 'a> Decode<'de, Cow<'a, str>> for BorrowedCow {
    fn shape() -> Shape {
        Shape::Text
    }

    fn read(&self, reader: &mut Reader<'_, 'de>) -> Option<Cow<'a, str>> {
        LeafCodec.read(reader).map(|Borrowing(text)| text)
    }

    fn deserialize<D: Deserializer<'de>>(
        &self,
        deserializer: D,
        lax: bool,
    ) -> Result<Cow<'a, str>, D::Error> {
        Borrowing::request(deserializer, lax).map(|Borrowing(text)| text)
    }
}

/// Types that parse from text, and whose own `Deserialize` suits every serde format.
macro_rules! parsed {
    ($ty:ty, $scalar:ident, $request:ident, $expected:literal $(, $other:pat => $value:expr)?) => {
        readable!($ty);

        impl<'de> Leaf<'de> for $ty {
            const EXPECTED: &'static str = $expected;
            const SHAPE: Shape = Shape::Scalar(shape::Scalar::$scalar);

            #[inline(always)]
            fn from_json(json: &mut JsonCursor<'de>) -> Option<Self> {
                json.string()?.text.parse().ok()
            }

            fn from_token(token: Token<'_, 'de>, _: Mode<'_>) -> Result<Self, TokenError> {
                match token {
                    $($other => $value,)?
                    _ => token.string($expected)?.text.parse().ok(),
                }
                .ok_or_else(|| messages::invalid_format::expected($expected).into())
            }

            fn request<D: Deserializer<'de>>(deserializer: D, _: bool) -> Result<Self, D::Error> {
                if deserializer.is_human_readable() {
                    deserializer.$request(super::TokenVisitor::new(false))
                } else {
                    Self::deserialize(deserializer)
                }
            }
        }
    };
}
parsed!(char, Char, deserialize_char, "one character");
#[cfg(feature = "uuid")]
parsed!(
    uuid::Uuid,
    Other,
    deserialize_str,
    "a UUID",
    Token::Bytes(bytes) => uuid::Uuid::from_slice(bytes).ok()
);
#[cfg(feature = "url")]
parsed!(url::Url, Other, deserialize_str, "an absolute URL");
