use core::convert::Infallible;

use crate::error::{Report, Step, ValidationError};

/// A field on its way into a model. With no value it is either not given yet, or has failed.
///
/// Only a `try_into` field has an `E`. Any other slot is dropped as simply as an `Option`, which
/// lets the optimiser keep it in registers.
pub struct Slot<T, E = Infallible> {
    value: Option<T>,
    error: Option<E>,
    /// Nothing more is to be done: it comes from a model that exists, or its fault is reported.
    settled: bool,
}

impl<T, E> Slot<T, E> {
    pub const EMPTY: Self = Self { value: None, error: None, settled: false };

    /// A new value, which must pass its normalisers and rules.
    #[inline(always)]
    pub fn given(value: T) -> Self {
        Self { value: Some(value), error: None, settled: false }
    }

    #[inline(always)]
    pub fn kept(value: T) -> Self {
        Self { value: Some(value), error: None, settled: true }
    }

    pub(crate) fn failed(error: Option<E>) -> Self {
        Self { value: None, error, settled: true }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.value.is_none() && !self.settled
    }

    /// Gives a value to a slot that a reader knows to be empty, so that there is nothing to drop.
    #[inline(always)]
    #[cfg(feature = "serde")]
    pub(crate) fn fill(&mut self, value: T) {
        core::mem::forget(self.value.replace(value));
    }

    #[cfg(feature = "serde")]
    pub(crate) fn into_result(self) -> Result<T, Option<E>> {
        self.value.ok_or(self.error)
    }

    #[inline(always)]
    pub fn some(self) -> Slot<Option<T>, E> {
        Slot { value: self.value.map(Some), error: self.error, settled: self.settled }
    }

    /// The slot as it is if it is filled, else a clone of the original's field.
    #[inline(always)]
    pub fn or_kept(self, original: &T) -> Self
    where
        T: Clone,
    {
        if self.is_empty() {
            core::mem::forget(self);
            return Self::kept(original.clone());
        }
        self
    }

    /// Runs a field's normalisers and rules, and files its issues under its name.
    #[inline(always)]
    pub fn check(
        self,
        rank: usize,
        name: &'static str,
        report: &mut Report,
        check: fn(T, &mut Report) -> T,
    ) -> Self
    where
        E: Into<ValidationError>,
    {
        let (Self { value, error, settled }, mark) = (self, report.mark());
        let value = match value {
            Some(value) if !settled => Some(check(value, report)),
            other => other,
        };
        if let Some(error) = error {
            report.extend(error.into());
        }
        if report.failed_since(mark) {
            place(report, mark, rank, name);
        }
        Self { value, error: None, settled: true }
    }

    /// The value, once the builder's state or a clean report has shown that there is one.
    #[inline(always)]
    pub fn take(self) -> T {
        match self.value {
            Some(value) => value,
            None => unreachable!("a field without a value was not reported"),
        }
    }
}

impl<T, E> Slot<Option<T>, E> {
    /// An optional field that is not given is `None`.
    #[inline(always)]
    pub fn or_none(self) -> Self {
        let Self { value, error, settled } = self;
        Self { value: if settled { value } else { Some(value.flatten()) }, error, settled }
    }
}

/// An assignment, which as a call is far less for the compiler to check in each setter.
#[inline(always)]
pub fn put<S>(place: &mut S, slot: S) {
    *place = slot;
}

#[inline(always)]
pub fn give<T, E>(place: &mut Slot<T, E>, value: T) {
    *place = Slot::given(value);
}

#[inline(always)]
pub fn give_into<T>(place: &mut Slot<T>, value: impl Into<T>) {
    *place = Slot::given(value.into());
}

#[cold]
fn place(report: &mut Report, mark: usize, rank: usize, name: &'static str) {
    report.place(mark, rank, Step::field(name));
}
