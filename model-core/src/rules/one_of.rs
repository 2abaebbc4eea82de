//! `one_of`.

use core::cmp::Ordering;

use super::display::{ToDetail, or_redacted};
use super::number::{Literal, Number, Numeric};
use crate::error::{Detail, Issue, Report, messages};

#[diagnostic::on_unimplemented(
    message = "`one_of` cannot compare `{Self}` with values of type `{B}`",
    label = "write values of the field's own type"
)]
pub trait OneOf<B> {
    fn is(&self, allowed: &B) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq<B>, B> OneOf<B> for T {
    #[inline]
    fn is(&self, allowed: &B) -> bool {
        self == allowed
    }
}

#[diagnostic::on_unimplemented(
    message = "`one_of` cannot compare `{Self}` with strings",
    label = "write values of the field's own type"
)]
pub trait OneOfTexts: AsRef<str> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str>> OneOfTexts for T {}

#[diagnostic::on_unimplemented(
    message = "`one_of` cannot compare `{Self}` with numbers",
    label = "write values of the field's own type"
)]
pub trait OneOfNumbers: Numeric {}

#[diagnostic::do_not_recommend]
impl<T: Numeric> OneOfNumbers for T {}

#[inline]
pub fn one_of<T: OneOf<B>, B>(
    value: &T,
    allowed: &[B],
    to_detail: ToDetail<B>,
    report: &mut Report,
) {
    if !allowed.iter().any(|allowed| value.is(allowed)) {
        report.push(not_allowed(allowed.iter().map(to_detail).map(or_redacted).collect()));
    }
}

#[inline]
pub fn one_of_texts<T: OneOfTexts>(value: &T, allowed: &[&str], report: &mut Report) {
    one_of(&value.as_ref(), allowed, |text| Some(Detail::from(*text)), report);
}

#[inline]
pub fn one_of_numbers<T: OneOfNumbers>(value: &T, allowed: &[Literal], report: &mut Report) {
    if !allowed.iter().any(|allowed| value.number().compare(allowed) == Some(Ordering::Equal)) {
        report.push(not_allowed(allowed.iter().map(|literal| literal.detail()).collect()));
    }
}

#[cold]
pub(crate) fn not_allowed(allowed: Detail) -> Issue {
    messages::not_allowed::one_of(allowed)
}
