//! `one_of`.

use core::cmp::Ordering;

use super::display::{ToDetail, or_redacted};
use super::number::{Literal, Number, Numeric};
use crate::error::{Detail, Report, messages};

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
        let allowed: Detail = allowed.iter().map(to_detail).map(or_redacted).collect();
        report.push(messages::not_allowed::one_of(allowed));
    }
}

#[inline]
pub fn one_of_texts<T: OneOfTexts>(value: &T, allowed: &[&str], report: &mut Report) {
    one_of(&value.as_ref(), allowed, |text| Some(Detail::from(*text)), report);
}

#[inline]
pub fn one_of_numbers<T: OneOfNumbers>(value: &T, allowed: &[Literal], report: &mut Report) {
    if !allowed.iter().any(|allowed| value.number().compare(allowed) == Some(Ordering::Equal)) {
        let allowed: Detail = allowed.iter().map(|literal| literal.detail()).collect();
        report.push(messages::not_allowed::one_of(allowed));
    }
}
