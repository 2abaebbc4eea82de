//! The bounds that an input integer breaks if its type cannot hold it.

use super::bounds::{Comparable, Comparison, bound_literal};
use super::display::{ToDetail, or_redacted};
use super::number::Literal;
use crate::error::Report;

/// An integer outside its type's range. It holds the nearest such integer, and not the input.
#[derive(Clone, Copy)]
pub struct Overflow(pub(crate) i128);

impl Overflow {
    #[cold]
    pub fn bound_literal(self, kind: Comparison, limit: Literal, report: &mut Report) {
        if self.may_break(kind) {
            bound_literal(&self.0, kind, limit, report);
        }
    }

    /// The limit has the integer's type, `T`, so every integer past that type's range is past it.
    #[cold]
    pub fn bound<T: Comparable<B>, B>(
        self,
        kind: Comparison,
        limit: &B,
        to_detail: ToDetail<B>,
        report: &mut Report,
    ) {
        if self.may_break(kind) {
            kind.missed(or_redacted(to_detail(limit)), report);
        }
    }

    /// Whether the bound is on the side where the integer left the range.
    fn may_break(self, kind: Comparison) -> bool {
        (self.0 > 0) == matches!(kind, Comparison::Lt | Comparison::Le)
    }
}
