//! A field's value while a model is being built.
//!
//! The methods take `self` and are always inlined, so that a constructor keeps its slots in
//! registers. With the slots in memory, a copy takes three times as long.

use core::convert::Infallible;

use crate::error::{Label, Report, ValidationError};

/// A field's normalizers. Their only possible issue is two map keys that become equal.
pub type Normalizers<T> = fn(T, &mut Report) -> T;

/// A field's rules.
pub type Rules<T> = fn(&T, &mut Report);

/// Only a `try_into` field has an `E`.
pub enum Slot<T, E = Infallible> {
    /// Nothing is given, so the field's default applies.
    Empty,
    Filled(T, Stage),
    /// The conversion failed, and this has not been reported yet.
    Refused(E),
    /// The field's issue has been reported.
    Failed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// The normalizers and rules have not run yet.
    Given,
    /// A patch has normalized the parts that it changed. The rules have not run yet.
    Normalized,
    /// The value has passed its rules, here or in the model that it came from.
    Valid,
}

#[diagnostic::on_unimplemented(
    message = "`builder(clone)` clones this field, but `{Self}` is not `Clone`",
    label = "derive `Clone` for its type, or remove `builder(clone)`"
)]
pub trait ClonedInBuilder: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> ClonedInBuilder for T {}

impl<T, E> Slot<T, E> {
    #[inline(always)]
    pub fn given(value: T) -> Self {
        Self::Filled(value, Stage::Given)
    }

    #[inline(always)]
    pub fn valid(value: T) -> Self {
        Self::Filled(value, Stage::Valid)
    }

    #[inline(always)]
    pub fn converted(result: Result<T, E>) -> Self {
        result.map_or_else(Self::Refused, Self::given)
    }

    /// A default that is a model, whose own defaults may break its rules.
    pub fn defaulted(
        made: Result<T, ValidationError>,
        stage: Stage,
        label: Label,
        report: &mut Report,
    ) -> Self {
        report.accept(made, label).map_or(Self::Failed, |value| Self::Filled(value, stage))
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// The value. After `check`, there is one only if it passed.
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        if let Self::Filled(value, _) = self { Some(value) } else { None }
    }

    #[inline(always)]
    pub(crate) fn into_value(self) -> Option<T> {
        if let Self::Filled(value, _) = self { Some(value) } else { None }
    }

    /// Takes the value. Call it only if the builder's state or an empty report shows that there is
    /// one.
    #[inline(always)]
    pub fn take(self) -> T {
        self.into_value().expect("a field without a value is reported")
    }

    /// For a copy: a field that is not given is cloned from the original.
    #[inline(always)]
    pub fn or_clone(self, original: &T) -> Self
    where
        T: Clone,
    {
        match self {
            Self::Empty => Self::valid(original.clone()),
            other => other,
        }
    }

    /// For `builder(clone)`.
    pub fn cloned(&self) -> Self
    where
        T: ClonedInBuilder,
        E: Clone,
    {
        match self {
            Self::Empty => Self::Empty,
            Self::Filled(value, stage) => Self::Filled(value.clone(), *stage),
            Self::Refused(error) => Self::Refused(error.clone()),
            Self::Failed => Self::Failed,
        }
    }

    /// Moves a valid value back to an earlier stage, so that it is checked again.
    #[inline(always)]
    pub fn reset_to(self, stage: Stage) -> Self {
        match self {
            Self::Filled(value, Stage::Valid) => Self::Filled(value, stage),
            other => other,
        }
    }

    /// Runs a field's normalizers and rules on a new value, and reports under the field's label.
    #[inline(always)]
    pub fn check(
        self,
        label: Label,
        normalizers: Option<Normalizers<T>>,
        rules: Option<Rules<T>>,
        report: &mut Report,
    ) -> Self
    where
        E: Into<ValidationError>,
    {
        let mark = report.mark();
        match self {
            Self::Filled(mut value, stage @ (Stage::Given | Stage::Normalized)) => {
                if let (Some(normalize), Stage::Given) = (normalizers, stage) {
                    value = normalize(value, report);
                }
                if let Some(rules) = rules {
                    rules(&value, report);
                }
                if !report.failed_since(mark) {
                    return Self::valid(value);
                }
            }
            Self::Refused(error) => report.extend(error.into()),
            other => return other,
        }
        report.label(mark, label);
        Self::Failed
    }
}

impl<T, E> Slot<Option<T>, E> {
    /// An optional field that is not given is `None`.
    #[inline(always)]
    pub fn or_none(self, stage: Stage) -> Self {
        match self {
            Self::Empty => Self::Filled(None, stage),
            other => other,
        }
    }
}

/// A function call compiles faster than an assignment, which must also drop the old value.
#[inline(always)]
pub fn give<T, E>(slot: &mut Slot<T, E>, value: T) {
    *slot = Slot::given(value);
}
