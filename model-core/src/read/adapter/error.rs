//! The adapter's error type, which carries complete issues.

use alloc::format;
use alloc::string::String;
use core::cell::Cell;
use core::fmt::{self, Display};

use serde_core::de::{self, Expected, Unexpected};

use crate::error::{Code, Issue, Report, Step, ValidationError, messages};
use crate::read::input::{Payload, SideChannel, issues};

#[derive(Debug)]
pub(crate) struct AdapterError(SideChannel);

impl AdapterError {
    #[cold]
    pub(super) fn new(issues: impl Into<ValidationError>) -> Self {
        Self::of_payload(Payload::Issues(issues.into()))
    }

    pub(super) fn of_payload(payload: Payload) -> Self {
        Self(SideChannel(Cell::new(Some(payload))))
    }

    fn expecting(message: fn(String) -> Issue, expected: &dyn Expected) -> Self {
        Self::new(message(format!("{expected}")))
    }

    /// Puts a step in front of each path.
    #[cold]
    pub(super) fn under(self, step: Option<Step>) -> Self {
        let mut error = self.into_error();
        for issue in error.issues_mut() {
            issue.path_mut().0.splice(..0, step.clone());
        }
        Self::new(error)
    }

    pub(crate) fn into_error(self) -> ValidationError {
        if let Some(Payload::Issues(error)) = self.0.0.take() {
            error
        } else {
            messages::invalid_format::expected("valid for its type").into()
        }
    }

    /// Describes a foreign type's own error by the type's name, because its message was dropped.
    #[cold]
    pub(super) fn of_type(self, name: &str) -> Self {
        let payload = self.0.0.take().unwrap_or_else(|| {
            let name = crate::type_names::for_message(name);
            Payload::Issues(messages::invalid_format::expected(format!("a valid {name}")).into())
        });
        Self::of_payload(payload)
    }

    pub(super) fn is_required(&self) -> bool {
        let payload = self.0.0.take();
        let is_required = matches!(
            &payload,
            Some(Payload::Issues(error)) if error.issues().first().is_some_and(
                |issue| issue.code() == Code::Required
            )
        );
        self.0.0.set(payload);
        is_required
    }

    /// Adds the other error's issues to the report, up to the limit. Returns whether there is room
    /// for more.
    pub(super) fn gather(report: &mut Report, other: Self) -> bool {
        report.extend(other.into_error());
        !report.is_full()
    }
}

/// These keep what a serde visitor says it expected, and drop what it says about the value.
impl de::Error for AdapterError {
    fn custom<T: Display>(_: T) -> Self {
        Self(SideChannel(Cell::new(None)))
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::expecting(messages::type_mismatch::expected, expected)
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_number =
            matches!(found, Unexpected::Signed(_) | Unexpected::Unsigned(_) | Unexpected::Float(_));
        match is_number {
            true => Self::expecting(messages::out_of_range::expected, expected),
            false => Self::expecting(messages::invalid_format::expected, expected),
        }
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::expecting(messages::too_short::expected, expected)
    }

    fn unknown_variant(_: &str, allowed: &'static [&'static str]) -> Self {
        Self::new(messages::not_allowed::one_of(allowed.iter().copied().collect::<crate::Detail>()))
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Self::new(issues::unknown_field(key, known))
    }

    fn missing_field(name: &'static str) -> Self {
        Self::new(messages::required::missing()).under(Some(Step::Name(name)))
    }

    fn duplicate_field(name: &'static str) -> Self {
        Self::new(messages::duplicate_field::key().at(name))
    }
}

impl Display for AdapterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for AdapterError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&self.0)
    }
}
