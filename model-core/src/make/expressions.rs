//! What `ensure` and `computed` call.

use alloc::borrow::Cow;

use super::defaults::TryDefault;
use crate::error::{Code, HookError, Issue, Label, Report, ValidationError, messages};
use crate::pick::Pick;

/// Reports an `ensure` that does not hold, at its field if it has one.
#[cold]
pub fn ensure_failed(
    label: Option<Label>,
    code: &'static str,
    message: impl Into<Cow<'static, str>>,
    report: &mut Report,
) {
    let mark = report.mark();
    report.push(match code {
        // `DateRange` and `Period` mark their `ensure` with this code, so that its issue has an id.
        "__end_before_start" => messages::invalid_state::end_before_start(),
        _ => Issue::new(Code::named(code), message),
    });
    if let Some(label) = label {
        report.label(mark, label);
    }
}

/// Generated code imports this under the name of a parameter, to hide any constant of that name.
pub fn not_a_constant() {}

/// Runs a `computed` expression that has a `?`.
#[inline]
pub fn try_compute<T>(
    compute: impl FnOnce() -> Result<T, ValidationError>,
    label: Label,
    report: &mut Report,
) -> Option<T> {
    report.accept(compute(), label)
}

/// Before `post_init`, the value of a computed field if it has one. Its issues are not reported.
#[inline]
pub fn try_early<T>(early: bool, compute: &impl Fn(&mut Report) -> Option<T>) -> Option<T> {
    early.then(|| compute(&mut Report::unlimited()))?
}

/// What a `?` in `computed` may follow.
#[diagnostic::on_unimplemented(
    message = "`?` in `computed` needs an `Option` or a `Result` with a hook's error, and this is \
               `{Self}`",
    note = "the error is `&'static str`, `String`, `model_core::Issue`, \
            `model_core::ValidationError`, any other `Error + Send + Sync + 'static`, or a box \
            of one"
)]
pub trait IntoResult<T> {
    fn into_result(self) -> Result<T, ValidationError>;
}

#[diagnostic::do_not_recommend]
impl<T, E: HookError> IntoResult<T> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Result<T, ValidationError> {
        self.map_err(HookError::into_issues)
    }
}

#[diagnostic::do_not_recommend]
impl<T> IntoResult<T> for Option<T> {
    #[inline]
    fn into_result(self) -> Result<T, ValidationError> {
        self.ok_or_else(|| messages::invalid_state::not_computed().into())
    }
}

// `__placeholder` is what a field holds before `post_init` if it cannot be computed until the
// hook has filled another. `None` means that the expression must run all the same.

impl<T: TryDefault> Pick<T, 0> {
    #[inline]
    pub fn __placeholder(&self, early: bool) -> Option<T> {
        early.then(T::try_default)?.ok()
    }
}

impl<T: Default> Pick<T, 1> {
    #[inline]
    pub fn __placeholder(&self, early: bool) -> Option<T> {
        early.then(T::default)
    }
}

impl<T> Pick<T, 2> {
    #[deprecated(
        note = "this field is computed from an `init = false` field, and so runs once on that \
                field's placeholder, before `post_init`; give its type a `Default` to start \
                from, or make it an `Option`"
    )]
    #[inline]
    pub fn __placeholder(&self, _early: bool) -> Option<T> {
        None
    }
}

// `__sees_placeholder` is called with what `post_init` returns, for each field that waits for it.

impl<E> Pick<Result<(), E>, 0> {
    #[deprecated(
        note = "this field could panic on an `init = false` field that is not filled yet, so \
                `post_init` sees only its type's default; check its value in `#[model(check = \
                Self::function)]`, or put `#[allow(deprecated)]` on the field if the hook does \
                not read it"
    )]
    #[inline]
    pub fn __sees_placeholder(&self) {}
}

impl<T> Pick<T, 1> {
    #[inline]
    pub fn __sees_placeholder(&self) {}
}
