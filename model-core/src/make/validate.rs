//! Checks for a value that exists already.

use crate::error::{Report, ValidationError};
use crate::model::Model;

/// The bound of [`validate`]. Every model implements it, if its type arguments support its rules.
///
/// ```
/// use model_core::{Model, Validate, validate};
///
/// fn count_invalid<T: Validate>(values: &[T]) -> usize {
///     values.iter().filter(|value| validate(*value).is_err()).count()
/// }
///
/// #[derive(Model)]
/// #[model(open)]
/// struct Quantity(#[model(ge = 1)] pub u32);
///
/// assert_eq!(count_invalid(&[Quantity(0), Quantity(3)]), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model",
    label = "this needs a type with `#[derive(Model)]`"
)]
#[deny(missing_docs)]
pub trait Validate: Model {
    /// Whether each `check` runs even if a field has issues, as it does in garde.
    #[doc(hidden)]
    const __ALWAYS_CHECKS_WHOLE: bool = false;

    /// Runs the rules, and each `ensure` that names no computed or `init = false` field.
    #[doc(hidden)]
    #[inline]
    fn __check_fields(&self, _: &mut Report) {}

    /// Runs the other `ensure`s, and each `check`.
    #[doc(hidden)]
    #[inline]
    fn __check_whole(&self, _: &mut Report) {}
}

/// The bound of [`remake`]. Every model without init vars implements it.
///
/// ```
/// use model_core::{Model, Remake, ValidationError, remake};
///
/// fn clean<T: Remake>(rows: Vec<T>) -> Result<Vec<T>, ValidationError> {
///     rows.into_iter().map(remake).collect()
/// }
///
/// #[derive(Model)]
/// #[model(open)]
/// struct Name(#[model(trim)] pub String);
///
/// assert_eq!(clean(vec![Name(" Ann ".into())])?[0].0, "Ann");
/// # Ok::<(), ValidationError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`remake` does not apply to `{Self}`",
    label = "this needs a model with no init var",
    note = "`post_init` needs the init vars again: write `value.replace(..).build()`"
)]
#[deny(missing_docs)]
pub trait Remake: Validate + Sized {
    /// The default only validates, which is enough unless building a value can change it.
    #[doc(hidden)]
    #[inline]
    fn __remake(self) -> Result<Self, ValidationError> {
        validate(&self).map(|()| self)
    }
}

/// Returns every issue of an existing value, without changing it.
///
/// A value from a generated method or a reader always passes. Use this for an `open` model, for a
/// struct literal in the model's own module, or for a value from another crate's derive. Models in
/// its fields are checked only if the field has `nested`.
///
/// ```
/// use model_core::{Model, validate};
///
/// #[derive(Model)]
/// struct Adult {
///     #[model(ge = 18)]
///     age: u8,
/// }
///
/// assert!(validate(&Adult::new(30)?).is_ok());
/// assert!(validate(&Adult { age: 5 }).is_err());
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Returns the issues of the rules and of `ensure`. If there are none, it returns those of each
/// `check`.
pub fn validate<T: Validate>(value: &T) -> Result<(), ValidationError> {
    let mut report = Report::unlimited();
    check(value, &mut report);
    report.finish(Some(()))
}

#[inline]
pub(super) fn check<T: Validate>(value: &T, report: &mut Report) {
    let mark = report.mark();
    value.__check_fields(report);
    if T::__ALWAYS_CHECKS_WHOLE || !report.failed_since(mark) {
        value.__check_whole(report);
    }
    if report.failed_since(mark) {
        report.sort_since(mark);
    }
}

/// The value, if it passes what [`validate`] runs.
#[inline]
pub fn if_valid<T: Validate>(value: T, report: &mut Report) -> Option<T> {
    let mark = report.mark();
    check(&value, report);
    (!report.failed_since(mark)).then_some(value)
}

/// Passes a value through its normalizers, rules, computed fields and hooks, as `new` would.
///
/// Use it on a value from another crate's derive: `remake(Args::parse())?`. An `init = false` field
/// keeps its value, as in a copy, and must meet its rules.
///
/// ```
/// use model_core::{Model, remake};
///
/// #[derive(Model)]
/// struct Tag {
///     #[model(trim, min_len = 1)]
///     name: String,
/// }
///
/// assert_eq!(remake(Tag { name: " new ".into() })?.name(), "new");
/// assert!(remake(Tag { name: " ".into() }).is_err());
/// # Ok::<(), model_core::ValidationError>(())
/// ```
///
/// # Errors
///
/// Every issue of the value that would result.
pub fn remake<T: Remake>(value: T) -> Result<T, ValidationError> {
    value.__remake()
}
