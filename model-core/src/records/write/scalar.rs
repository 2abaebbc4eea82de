//! A serde `Serializer` that appends one scalar, or a value object in its text form, to a string.

use alloc::string::{String, ToString};
use core::fmt::{self, Display, Write};

use serde_core::ser::{self, Serialize, SerializeStruct, Serializer};

use crate::error::{Issue, messages, unwritable};
use crate::write::{reject, serialize_inner_values};

#[derive(Debug)]
pub(super) enum Error {
    /// The value is a list or an object.
    NotScalar,
    Issue(Issue),
}

impl Error {
    #[cold]
    pub fn unwritable(cause: impl Display) -> Self {
        Self::Issue(messages::not_allowed::unwritable(cause.to_string()))
    }

    pub fn into_issue(self) -> Issue {
        match self {
            Self::Issue(issue) => issue,
            Self::NotScalar => Self::unwritable(unwritable::NO_NAMED_FIELDS).into_issue(),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotScalar => f.write_str("is not a scalar"),
            Self::Issue(issue) => issue.fmt(f),
        }
    }
}

impl core::error::Error for Error {}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::unwritable(message)
    }
}

/// What serde called the scalar.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalar {
    Nothing,
    String,
    Number,
    /// A `bool` or a variant's name.
    Word,
}

pub(super) struct ScalarWriter<'a> {
    pub text: &'a mut String,
    /// The separator between the fields of a value object. Without it, a struct is refused.
    pub separator: Option<char>,
}

impl ScalarWriter<'_> {
    #[inline]
    fn push(self, text: &str, scalar: Scalar) -> Result<Scalar, Error> {
        self.text.push_str(text);
        Ok(scalar)
    }
}

macro_rules! integers {
    ($($method:ident($ty:ty))*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<Scalar, Error> {
            self.push(itoa::Buffer::new().format(value), Scalar::Number)
        }
    )*};
}

macro_rules! floats {
    ($($method:ident($ty:ty))*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<Scalar, Error> {
            if !value.is_finite() {
                return Err(Error::unwritable(unwritable::NOT_FINITE));
            }
            self.push(zmij::Buffer::new().format_finite(value), Scalar::Number)
        }
    )*};
}

impl<'a> Serializer for ScalarWriter<'a> {
    type Ok = Scalar;
    type Error = Error;
    type SerializeStruct = Parts<'a>;

    reject!(Error::NotScalar; bytes sequences map variants_with_data);
    serialize_inner_values!();
    floats!(serialize_f32(f32) serialize_f64(f64));
    integers! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }

    #[inline]
    fn serialize_bool(self, value: bool) -> Result<Scalar, Error> {
        self.push(if value { "true" } else { "false" }, Scalar::Word)
    }

    fn serialize_char(self, value: char) -> Result<Scalar, Error> {
        self.push(value.encode_utf8(&mut [0; 4]), Scalar::String)
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<Scalar, Error> {
        self.push(value, Scalar::String)
    }

    #[inline]
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<Scalar, Error> {
        write!(self.text, "{value}").map(|()| Scalar::String).map_err(Error::unwritable)
    }

    #[inline]
    fn serialize_none(self) -> Result<Scalar, Error> {
        Ok(Scalar::Nothing)
    }

    fn serialize_unit(self) -> Result<Scalar, Error> {
        Ok(Scalar::Nothing)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Scalar, Error> {
        Ok(Scalar::Nothing)
    }

    #[inline]
    fn serialize_unit_variant(
        self,
        _: &'static str,
        _: u32,
        name: &'static str,
    ) -> Result<Scalar, Error> {
        self.push(name, Scalar::Word)
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Parts<'a>, Error> {
        let separator = self.separator.ok_or(Error::NotScalar)?;
        Ok(Parts { text: self.text, separator, is_first: true })
    }
}

/// The fields of a value object.
pub(super) struct Parts<'a> {
    text: &'a mut String,
    separator: char,
    is_first: bool,
}

impl SerializeStruct for Parts<'_> {
    type Ok = Scalar;
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        _: &'static str,
        value: &T,
    ) -> Result<(), Error> {
        if !core::mem::take(&mut self.is_first) {
            self.text.push(self.separator);
        }
        // Only the end of a period can be missing.
        if value.serialize(ScalarWriter { text: self.text, separator: None })? == Scalar::Nothing {
            self.text.push_str("..");
        }
        Ok(())
    }

    fn skip_field(&mut self, name: &'static str) -> Result<(), Error> {
        self.serialize_field(name, &())
    }

    fn end(self) -> Result<Scalar, Error> {
        Ok(Scalar::String)
    }
}
