//! What hooks return.

#![allow(missing_docs)]

use alloc::borrow::Cow;
use alloc::string::String;

use super::{Issue, ValidationError};

/// Any hook's result, in one type that costs nothing to make.
pub enum Verdict {
    Sound,
    Message(Cow<'static, str>),
    Issue(Issue),
    Issues(ValidationError),
}

impl Verdict {
    #[inline(always)]
    pub fn is_fault(&self) -> bool {
        !matches!(self, Self::Sound)
    }
}

/// What a hook may return.
#[diagnostic::on_unimplemented(
    message = "a hook must return `Result<(), E>`, and this one returns `{Self}`",
    label = "wrong return type",
    note = "`E` is `&'static str`, `String`, `Issue` or `ValidationError`; wrap another error with `Issue::with_source`"
)]
pub trait HookResult {
    fn verdict(self) -> Verdict;
}

macro_rules! hook_errors {
    ($($error:ty => $variant:ident,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl HookResult for Result<(), $error> {
            #[inline(always)]
            fn verdict(self) -> Verdict {
                match self {
                    Ok(()) => Verdict::Sound,
                    Err(error) => Verdict::$variant(error.into()),
                }
            }
        }
    )*};
}
hook_errors! {
    &'static str => Message,
    String => Message,
    Issue => Issue,
    ValidationError => Issues,
}
