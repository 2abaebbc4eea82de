//! `gt`, `ge`, `lt` and `le`.

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering;

use super::display::{ToDetail, or_redacted};
use super::exact::Exact;
use super::number::{Literal, Number, Numeric};
use crate::error::{Detail, Report, messages};

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Gt,
    Ge,
    Lt,
    Le,
}

impl Comparison {
    /// A value that cannot be ordered, such as NaN, fails every bound.
    #[inline]
    fn allows(self, ordering: Option<Ordering>) -> bool {
        ordering.is_some_and(|ordering| match self {
            Self::Gt => ordering.is_gt(),
            Self::Ge => ordering.is_ge(),
            Self::Lt => ordering.is_lt(),
            Self::Le => ordering.is_le(),
        })
    }

    /// It takes the literal's parts, so that valid values do not pay for putting it in memory.
    #[cold]
    fn missed_literal(self, mantissa: i128, scale: u32, report: &mut Report) {
        let limit = Exact::new(mantissa, scale.cast_signed());
        self.missed(Detail::Number(format!("{limit}")), report);
    }

    #[cold]
    pub(super) fn missed(self, limit: Detail, report: &mut Report) {
        report.push(match self {
            Self::Gt => messages::out_of_range::gt(limit),
            Self::Ge => messages::out_of_range::ge(limit),
            Self::Lt => messages::out_of_range::lt(limit),
            Self::Le => messages::out_of_range::le(limit),
        });
    }
}

/// A field type that can be compared with a bound of type `B`, which is not a plain number.
#[diagnostic::on_unimplemented(
    message = "`gt`, `ge`, `lt` and `le` cannot compare `{Self}` with a bound of type `{B}`",
    label = "write an expression of type `{Self}`"
)]
pub trait Comparable<B: ?Sized> {
    fn compare(&self, bound: &B) -> Option<Ordering>;
}

#[diagnostic::do_not_recommend]
impl<T: PartialOrd> Comparable<T> for T {
    #[inline]
    fn compare(&self, bound: &T) -> Option<Ordering> {
        self.partial_cmp(bound)
    }
}

#[diagnostic::do_not_recommend]
impl Comparable<&str> for String {
    #[inline]
    fn compare(&self, bound: &&str) -> Option<Ordering> {
        self.as_str().partial_cmp(*bound)
    }
}

#[cfg(feature = "decimal")]
macro_rules! decimal_with_integer_bounds {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Comparable<$ty> for rust_decimal::Decimal {
            #[inline]
            fn compare(&self, bound: &$ty) -> Option<Ordering> {
                self.partial_cmp(&(*bound).into())
            }
        }
    )*};
}
#[cfg(feature = "decimal")]
decimal_with_integer_bounds!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

#[inline]
pub fn bound_literal<T: Numeric>(value: &T, kind: Comparison, limit: Literal, report: &mut Report) {
    if !kind.allows(value.number().compare(&limit)) {
        kind.missed_literal(limit.mantissa, limit.scale, report);
    }
}

#[inline]
pub fn bound<T: Comparable<B>, B>(
    value: &T,
    kind: Comparison,
    limit: &B,
    to_detail: ToDetail<B>,
    report: &mut Report,
) {
    if !kind.allows(value.compare(limit)) {
        kind.missed(or_redacted(to_detail(limit)), report);
    }
}

#[diagnostic::on_unimplemented(
    message = "a string cannot be a bound for `{Self}`",
    label = "write an expression of the field's type, such as `date(2020, 1, 1)`"
)]
pub trait HasStringBounds {
    fn compare_with(&self, bound: &'static str) -> Option<Ordering>;
}

#[diagnostic::do_not_recommend]
impl<T: Comparable<&'static str>> HasStringBounds for T {
    #[inline]
    fn compare_with(&self, bound: &'static str) -> Option<Ordering> {
        self.compare(&bound)
    }
}

#[inline]
pub fn bound_string(
    value: &impl HasStringBounds,
    kind: Comparison,
    limit: &'static str,
    report: &mut Report,
) {
    if !kind.allows(value.compare_with(limit)) {
        kind.missed(limit.into(), report);
    }
}
