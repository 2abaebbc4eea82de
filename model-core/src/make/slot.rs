use crate::error::{Report, Step, ValidationError};

/// A field on its way into a model.
pub enum Slot<T> {
    Empty,
    /// New, so it must pass its normalisers and rules.
    Given(T),
    /// From a model that exists, so it has passed them.
    Kept(T),
    /// It could not be converted or read. With no error, the report has it already.
    Failed(Option<ValidationError>),
}

impl<T> Slot<T> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// Gives a value to a slot that a reader knows to be empty, so that there is nothing to drop.
    #[inline(always)]
    #[cfg(feature = "serde")]
    pub(crate) fn fill(&mut self, value: T) {
        core::mem::forget(core::mem::replace(self, Self::Given(value)));
    }

    #[inline]
    pub fn some(self) -> Slot<Option<T>> {
        match self {
            Self::Empty => Slot::Empty,
            Self::Given(value) => Slot::Given(Some(value)),
            Self::Kept(value) => Slot::Kept(Some(value)),
            Self::Failed(error) => Slot::Failed(error),
        }
    }

    /// The slot as it is if it is filled, else a clone of the original's field.
    #[inline(always)]
    pub fn or_kept(self, original: &T) -> Self
    where
        T: Clone,
    {
        if self.is_empty() { Self::Kept(original.clone()) } else { self }
    }

    /// Runs a field's normalisers and rules, and files its issues under its name.
    #[inline(always)]
    pub fn check(
        self,
        rank: usize,
        name: &'static str,
        report: &mut Report,
        check: impl FnOnce(T, &mut Report) -> T,
    ) -> Self {
        let mark = report.mark();
        let slot = match self {
            Self::Given(value) => Self::Kept(check(value, report)),
            Self::Failed(Some(error)) => {
                report.extend(error);
                Self::Failed(None)
            }
            settled => return settled,
        };
        if report.failed_since(mark) {
            place(report, mark, rank, name);
        }
        slot
    }

    /// The value, once the builder's state or a clean report has shown that there is one.
    #[inline(always)]
    pub fn take(self) -> T {
        match self {
            Self::Given(value) | Self::Kept(value) => value,
            Self::Empty | Self::Failed(_) => {
                unreachable!("a field without a value was not reported")
            }
        }
    }
}

#[cold]
fn place(report: &mut Report, mark: usize, rank: usize, name: &'static str) {
    report.place(mark, rank, Step::field(name));
}
