//! What hooks return.

#![allow(missing_docs)]

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::any::TypeId;
use core::error::Error;

use super::{Issue, Report, ValidationError};

/// The error of a hook: text, issues, or any other error.
pub trait HookError: Into<Box<dyn Error + Send + Sync>> + 'static {
    #[cold]
    fn into_issues(self) -> ValidationError {
        #[cfg(all(feature = "std", feature = "serde"))]
        if crate::type_names::is_validator_error::<Self>() {
            return super::from_validator::issue(self.into()).into();
        }
        let texts = [TypeId::of::<&str>(), TypeId::of::<String>(), TypeId::of::<Cow<'_, str>>()];
        issues_of(self.into(), texts.contains(&TypeId::of::<Self>()))
    }
}

impl<E: Into<Box<dyn Error + Send + Sync>> + 'static> HookError for E {}

fn issues_of(error: Box<dyn Error + Send + Sync>, is_text: bool) -> ValidationError {
    if is_text {
        return Issue::invalid_state(error.to_string()).into();
    }
    match error.downcast::<ValidationError>().map_err(|error| error.downcast::<Issue>()) {
        Ok(issues) => *issues,
        Err(Ok(issue)) => (*issue).into(),
        Err(Err(foreign)) => Issue::from_foreign(foreign).into(),
    }
}

/// What `check` and `validate` may return.
#[diagnostic::on_unimplemented(
    message = "a hook must return `Result<(), E>`, where a `Box<dyn Error>` needs `+ Send + \
               Sync`, and this one returns `{Self}`",
    label = "wrong return type",
    note = "`E` is `&'static str`, `String`, `model_core::Issue`, `model_core::ValidationError`, \
            any other `Error + Send + Sync + 'static`, or a box of one"
)]
pub trait HookResult {
    fn report(self, report: &mut Report);
}

#[diagnostic::do_not_recommend]
impl<E: HookError> HookResult for Result<(), E> {
    #[inline]
    fn report(self, report: &mut Report) {
        if let Err(error) = self {
            report.extend(error.into_issues());
        }
    }
}

/// What `post_init` may return.
#[diagnostic::on_unimplemented(
    message = "`post_init` must return `()` or `Result<(), E>`, where a `Box<dyn Error>` needs `+ \
               Send + Sync`, and this one returns `{Self}`",
    label = "wrong return type",
    note = "`E` is `&'static str`, `String`, `model_core::Issue`, `model_core::ValidationError`, \
            any other `Error + Send + Sync + 'static`, or a box of one"
)]
pub trait PostInitResult {
    fn report(self, report: &mut Report);
}

#[diagnostic::do_not_recommend]
impl PostInitResult for () {
    #[inline]
    fn report(self, _: &mut Report) {}
}

#[diagnostic::do_not_recommend]
impl<E: HookError> PostInitResult for Result<(), E> {
    #[inline]
    fn report(self, report: &mut Report) {
        HookResult::report(self, report);
    }
}
