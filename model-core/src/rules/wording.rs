//! `message` and `code`, which change the issues that a rule has reported since a mark.

use alloc::borrow::Cow;

use crate::error::{Code, Report};

#[diagnostic::on_unimplemented(
    message = "a `message` must be a `&'static str` or a `String`, and this is `{Self}`",
    label = "write a string, or `format!(..)`"
)]
pub trait Message: Into<Cow<'static, str>> {}

#[diagnostic::do_not_recommend]
impl<T: Into<Cow<'static, str>>> Message for T {}

#[cold]
pub fn set_message(report: &mut Report, mark: usize, message: impl Message) {
    let message = message.into();
    report.issues_since(mark).for_each(|issue| issue.reword(message.clone()));
}

#[cold]
pub fn set_code(report: &mut Report, mark: usize, code: &'static str) {
    report.issues_since(mark).for_each(|issue| issue.set_code(Code::named(code)));
}
