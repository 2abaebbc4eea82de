//! What a type is written as. serde cannot tell this: it writes a `Decimal`, a date and a `String`
//! alike, and shows no fields of a `None`.

#![allow(missing_docs)]

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::num::NonZero;
use std::collections::{HashMap, HashSet};

use crate::pick::Pick;
use crate::read::TimeKind;
use crate::wire::{Style, Table, TextKind, UNWRITTEN, Wire};

/// The form of a field, by the positions of its variant and of itself.
pub type FieldForms = fn(usize, usize) -> Form;

#[derive(Clone, Copy)]
pub enum Form {
    Cell(CellKind),
    /// A map, with the form of its values.
    Map(fn() -> Form),
    Model(&'static Table, FieldForms),
    /// Only serde knows: it may be a scalar, or a struct that is flattened.
    Unknown,
}

#[derive(Clone, Copy)]
pub enum CellKind {
    Text,
    Number,
    Time(Time),
    ValueObject(TextKind),
    /// A scalar that is written as it is, such as a `bool` or a UUID.
    Plain,
    /// Any scalar, or else JSON.
    Any,
}

#[derive(Clone, Copy)]
pub struct Time {
    pub(super) kind: TimeKind,
    /// Converts its JSON to ISO 8601, for a type that serde writes in another way.
    pub(super) to_iso: Option<fn(&str) -> Option<String>>,
}

impl Form {
    pub fn of_model<T: Wire + ?Sized>(fields: FieldForms) -> Self {
        match T::TEXT_FORM {
            Some(form) => Self::Cell(CellKind::ValueObject(form.kind)),
            None => Self::Model(T::TABLE, fields),
        }
    }

    /// The form inside any newtypes. One that holds itself is unknown.
    pub(super) fn without_newtypes(mut self) -> Self {
        const MAX_NEWTYPES: usize = 32;
        for _ in 0..MAX_NEWTYPES {
            match self {
                Self::Model(Table { is_enum: false, bodies: [body], .. }, fields)
                    if body.written_style == Style::Bare =>
                {
                    let field = body.fields.iter().position(|field| !field.is(UNWRITTEN));
                    self = field.map_or(Self::Unknown, |field| fields(0, field));
                }
                _ => return self,
            }
        }
        Self::Unknown
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written to a file of records",
    label = "this needs a model with `#[model(serde)]` or `#[model(serialize)]`",
    note = "a type from another crate can be a field of such a model, but not its type argument"
)]
pub trait HasForm {
    fn form() -> Form;
}

impl<T: HasForm + ?Sized> Pick<T, 0> {
    pub fn __form(&self) -> Form {
        T::form()
    }
}

impl<T: ?Sized> Pick<T, 1> {
    pub fn __form(&self) -> Form {
        Form::Unknown
    }
}

macro_rules! forms {
    ($($form:expr => $([$($generics:tt)*] $ty:ty),+;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> HasForm for $ty {
            fn form() -> Form {
                $form
            }
        }
    )+)*};
}

const fn time(kind: TimeKind) -> Form {
    Form::Cell(CellKind::Time(Time { kind, to_iso: None }))
}

forms! {
    Form::Cell(CellKind::Text) => [] str, [] String, [] char, [] Cow<'_, str>, [] std::path::PathBuf;
    Form::Cell(CellKind::Number) => [] f32, [] f64;
    Form::Cell(CellKind::Plain) => [] bool, [] core::net::IpAddr, [] core::net::Ipv4Addr,
        [] core::net::Ipv6Addr, [] core::net::SocketAddr, [] jiff::ZonedDateTime, [] jiff::Span,
        [] jiff::SignedDuration;
    Form::Cell(CellKind::Any) => [] core::time::Duration, [] serde_json::Value, [T] [T], [T] Vec<T>,
        [T] VecDeque<T>, [T] LinkedList<T>, [T] BTreeSet<T>, [T, S] HashSet<T, S>,
        [T, const N: usize] [T; N], [A, B] (A, B), [A, B, C] (A, B, C);
    Form::Map(V::form) => [K, V: HasForm] BTreeMap<K, V>, [K, V: HasForm, S] HashMap<K, V, S>;
    T::form() => [T: HasForm] Option<T>, [T: HasForm + ?Sized] &T, [T: HasForm + ?Sized] Box<T>,
        [T: HasForm + ?Sized] Rc<T>, [T: HasForm + ?Sized] Arc<T>;
    time(TimeKind::Date) => [] jiff::civil::Date;
    time(TimeKind::Time) => [] jiff::civil::Time;
    time(TimeKind::DateTime) => [] jiff::civil::DateTime;
    time(TimeKind::Instant) => [] jiff::Timestamp;
}

macro_rules! integers {
    ($($ty:ty)*) => { forms! { $(Form::Cell(CellKind::Number) => [] $ty, [] NonZero<$ty>;)* } };
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[cfg(feature = "decimal")]
forms! { Form::Cell(CellKind::Number) => [] rust_decimal::Decimal; }
#[cfg(feature = "values")]
forms! { Form::Cell(CellKind::Plain) => [] crate::values::Currency; }
#[cfg(feature = "uuid")]
forms! { Form::Cell(CellKind::Plain) => [] uuid::Uuid; }
#[cfg(feature = "url")]
forms! { Form::Cell(CellKind::Text) => [] url::Url; }

#[cfg(feature = "chrono")]
forms! {
    time(TimeKind::Date) => [] chrono::NaiveDate;
    time(TimeKind::Time) => [] chrono::NaiveTime;
    time(TimeKind::DateTime) => [] chrono::NaiveDateTime;
    time(TimeKind::Instant) => [Z: chrono::TimeZone] chrono::DateTime<Z>;
}

/// The time crate writes lists of numbers, or text that is not ISO 8601.
#[cfg(feature = "time")]
mod time_crate {
    use alloc::format;
    use alloc::string::String;

    use time::{Date, OffsetDateTime, PrimitiveDateTime, UtcDateTime};

    use super::{CellKind, Form, HasForm, Time, TimeKind};

    fn clock(time: time::Time) -> String {
        let (hour, minute, second, nanosecond) = time.as_hms_nano();
        let fraction = format!(".{nanosecond:09}");
        format!(
            "{hour:02}:{minute:02}:{second:02}{}",
            fraction.trim_end_matches('0').trim_end_matches('.')
        )
    }

    fn with_offset(time: OffsetDateTime) -> String {
        let offset = format!("{}", time.offset());
        format!(
            "{}T{}{}",
            time.date(),
            clock(time.time()),
            offset.strip_suffix(":00").unwrap_or(&offset)
        )
    }

    macro_rules! converted {
        ($kind:ident, $ty:ty, $to_iso:expr) => {{
            let to_iso = |json: &str| serde_json::from_str::<$ty>(json).ok().map($to_iso);
            Form::Cell(CellKind::Time(Time { kind: TimeKind::$kind, to_iso: Some(to_iso) }))
        }};
    }

    forms! {
        converted!(Date, Date, |date| format!("{date}")) => [] Date;
        converted!(Time, time::Time, clock) => [] time::Time;
        converted!(DateTime, PrimitiveDateTime, |at| format!("{}T{}", at.date(), clock(at.time())))
            => [] PrimitiveDateTime;
        converted!(Instant, OffsetDateTime, with_offset) => [] OffsetDateTime;
        converted!(Instant, UtcDateTime, |at| with_offset(at.into())) => [] UtcDateTime;
    }
}
