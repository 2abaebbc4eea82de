//! `not_null`.

use crate::error::{Report, messages};

#[diagnostic::on_unimplemented(
    message = "`not_null` does not apply to `{Self}`, which is not an `Option`",
    label = "no other type takes `null`, so remove this rule"
)]
pub trait Nullable {
    fn is_null(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T> Nullable for Option<T> {
    #[inline]
    fn is_null(&self) -> bool {
        self.is_none()
    }
}

#[inline]
pub fn not_null<T: Nullable>(value: &T, report: &mut Report) {
    if value.is_null() {
        report.push(messages::required::missing());
    }
}
