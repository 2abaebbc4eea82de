//! The bridge's error type, and how a model and the bridge pass each other what serde cannot carry.
//!
//! Generic code can reach an error's `source()` and downcast it. Ours is a mailbox: a model puts its
//! issues in, and the bridge a copy of the input. This needs no thread-local and no `unsafe`.

use alloc::boxed::Box;
use alloc::format;
use core::cell::Cell;
use core::fmt::{self, Display};

use serde_core::de::{self, Deserializer, Expected, MapAccess, SeqAccess, Unexpected, Visitor};

use crate::error::{Code, Issue, Report, Step, ValidationError};
use crate::read::bridge::plain;
use crate::read::input::buffer::{Buffer, Level};
use crate::read::input::faults;
use crate::read::input::reader::Reader;
use crate::read::input::settings::{Limits, Settings};
use crate::read::input::tape::Node;
use crate::read::model::Record;

/// The name under which a model asks the bridge for its part of the input.
pub(super) const HAND_OVER: &str = "$model_core::private::HandOver";

pub(crate) struct Fault(Mailbox);

struct Mailbox(Cell<Option<Mail>>);

enum Mail {
    Issues(ValidationError),
    Input(Box<(Node<'static>, Settings, bool)>),
}

/// Without `std`, serde's errors have no `source()`. A model behind the bridge is then read as by
/// any other format, and reports one issue for itself as a whole.
#[inline]
pub(crate) fn is_ours<E>() -> bool {
    cfg!(feature = "std") && core::any::type_name::<E>() == core::any::type_name::<Fault>()
}

#[cfg(feature = "std")]
fn mailbox(error: &impl de::Error) -> Option<&Mailbox> {
    error.source()?.downcast_ref()
}

#[cfg(not(feature = "std"))]
fn mailbox(_: &impl de::Error) -> Option<&Mailbox> {
    None
}

/// Issues as a serde format's error: in words, and for the bridge also whole.
#[cold]
pub(crate) fn refuse<E: de::Error>(issues: impl Into<ValidationError>) -> E {
    let issues = issues.into();
    let error = E::custom(&issues);
    if let Some(mailbox) = mailbox(&error) {
        mailbox.0.set(Some(Mail::Issues(issues)));
    }
    error
}

impl ValidationError {
    /// This error as a serde format's, for a hand-written `Deserialize`. This crate's readers get
    /// the issues back whole; any other format gets their text.
    ///
    /// ```
    /// # use model_core::Model;
    /// #[derive(Model)]
    /// #[model(manual(Deserialize))]
    /// struct Port(#[model(ge = 1)] u16);
    ///
    /// impl<'de> serde::Deserialize<'de> for Port {
    ///     fn deserialize<D: serde::Deserializer<'de>>(d: D) -> Result<Self, D::Error> {
    ///         Port::new(u16::deserialize(d)?).map_err(|error| error.into_serde())
    ///     }
    /// }
    ///
    /// assert!(serde_json::from_str::<Port>("0").is_err());
    /// ```
    #[must_use]
    pub fn into_serde<E: de::Error>(self) -> E {
        refuse(self)
    }
}

impl Fault {
    pub(super) fn new(issues: impl Into<ValidationError>) -> Self {
        Self(Mailbox(Cell::new(Some(Mail::Issues(issues.into())))))
    }

    pub(super) fn hand_over(node: Node<'static>, reader: &Reader<'_, '_>) -> Self {
        Self(Mailbox(Cell::new(Some(Mail::Input(Box::new((
            node,
            reader.settings.clone(),
            reader.lax,
        )))))))
    }

    pub(super) fn into_error(self) -> ValidationError {
        if let Some(Mail::Issues(error)) = self.0.0.take() {
            error
        } else {
            faults::malformed("valid for its type").into()
        }
    }

    /// Words a foreign type's own refusal, whose message was left out, by the type's name.
    pub(super) fn of_type(self, name: &str) -> Self {
        let mail = self.0.0.take().unwrap_or_else(|| {
            let name =
                name.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or(name);
            Mail::Issues(faults::malformed(&format!("a valid {name}")).into())
        });
        Self(Mailbox(Cell::new(Some(mail))))
    }

    /// Adds another's issues to these, up to the limit. Gives whether there is room for more.
    pub(super) fn gather(report: &mut Report, other: Self) -> bool {
        report.extend(other.into_error());
        !report.is_full()
    }
}

/// What serde's visitors say of what they expected is kept. What they say of the value is not.
impl de::Error for Fault {
    fn custom<T: Display>(_: T) -> Self {
        Self(Mailbox(Cell::new(None)))
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::new(Issue::new(Code::TypeMismatch, format!("must be {expected}")))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_number =
            matches!(found, Unexpected::Signed(_) | Unexpected::Unsigned(_) | Unexpected::Float(_));
        Self::new(Issue::new(
            if is_number { Code::OutOfRange } else { Code::InvalidFormat },
            format!("must be {expected}"),
        ))
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::new(Issue::new(Code::TooShort, format!("must be {expected}")))
    }

    fn unknown_variant(_: &str, allowed: &'static [&'static str]) -> Self {
        Self::new(crate::rules::not_allowed(allowed.iter().copied().collect()))
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Self::new(faults::unknown_field(key, known))
    }

    fn missing_field(name: &'static str) -> Self {
        super::access::under(Some(Step::Name(name)), Self::new(faults::required()))
    }

    fn duplicate_field(name: &'static str) -> Self {
        Self::new(faults::duplicate().at(name))
    }
}

macro_rules! opaque_error {
    ($($ty:ty),*) => {$(
        impl Display for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("the value is not valid")
            }
        }

        impl fmt::Debug for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}
opaque_error!(Fault, Mailbox);

impl core::error::Error for Mailbox {}

impl core::error::Error for Fault {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&self.0)
    }
}

/// A model's side of the hand-over.
pub(crate) fn receive<'de, T: Record<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    // The outer reader has applied its limits to this input already.
    let settings =
        Settings::new(Limits::new().max_depth(usize::MAX).max_document_bytes(usize::MAX));
    let buffer = Buffer::new(settings.limits);
    let received = if T::TABLE.is_plain_struct() && !T::TABLE.denies_unknown {
        deserializer.deserialize_struct(HAND_OVER, T::TABLE.bodies[0].keys, Receiver(buffer.root()))
    } else {
        deserializer.deserialize_newtype_struct(HAND_OVER, Receiver(buffer.root()))
    };
    let (node, settings, lax) = match received {
        #[cfg(feature = "json")]
        Ok(Node::Text(alloc::borrow::Cow::Borrowed(json))) => {
            return plain::collect(Reader::of_json(json, &settings).map_err(refuse)?)
                .map_err(refuse);
        }
        Ok(node) => (node, settings, false),
        Err(error) => match mailbox(&error).map(|mailbox| (mailbox, mailbox.0.take())) {
            Some((_, Some(Mail::Input(input)))) => *input,
            Some((mailbox, other)) => {
                mailbox.0.set(other);
                return Err(error);
            }
            None => return Err(error),
        },
    };
    plain::from_tree(&node, &settings, lax)
}

/// The bridge gives JSON text as a borrowed string. Anything else comes from serde's own buffer,
/// inside a foreign type that flattens or is untagged.
struct Receiver<'a>(Level<'a>);

impl<'de> Visitor<'de> for Receiver<'_> {
    type Value = Node<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_borrowed_str<E: de::Error>(self, json: &'de str) -> Result<Node<'de>, E> {
        Ok(Node::Text(json.into()))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Node<'de>, D::Error> {
        self.0.visit_newtype_struct(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<Node<'de>, A::Error> {
        self.0.visit_seq(seq)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Node<'de>, A::Error> {
        self.0.visit_map(map)
    }
}
