//! `Debug`, equality, order and hash for single fields. Each goes through a trait of ours, so that
//! a field without the std trait gets an error that says what to write.

use core::cmp::Ordering;
use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};

macro_rules! field_traits {
    ($($name:ident [$($bound:tt)*] $message:literal $label:literal;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $label)]
        pub trait $name: $($bound)* {}

        #[diagnostic::do_not_recommend]
        impl<T: $($bound)*> $name for T where T: ?Sized {}
    )*};
}
field_traits! {
    Shown [Debug] "a model's `Debug` shows this field, but `{Self}` is not `Debug`"
        "derive `Debug` for its type, or add `#[model(repr = false)]`";
    Compared [PartialEq] "a model's equality compares this field, but `{Self}` is not `PartialEq`"
        "derive `PartialEq` for its type, or add `#[model(compare = false)]`";
    Ordered [PartialOrd] "`order` compares this field, but `{Self}` is not `PartialOrd`"
        "give its type an order, or add `#[model(compare = false)]`";
    Total [Eq] "`hash` needs this field to be `Eq`, and `{Self}` is not"
        "add `#[model(compare = false)]`, or remove `hash` from the type";
    Hashed [Eq + Hash] "`hash` needs this field to be `Eq` and `Hash`, and `{Self}` is not"
        "add `#[model(compare = false)]`, or remove `hash` from the type";
}

#[inline]
pub fn shown<T: Shown + ?Sized>(value: &T) -> &T {
    value
}

#[inline]
pub fn equal<T: Compared + ?Sized>(mine: &T, theirs: &T) -> bool {
    mine == theirs
}

#[inline]
pub fn partial_order<T: Ordered + ?Sized>(mine: &T, theirs: &T) -> Option<Ordering> {
    mine.partial_cmp(theirs)
}

#[inline]
pub fn total_order<T: Ord + ?Sized>(mine: &T, theirs: &T) -> Ordering {
    mine.cmp(theirs)
}

#[inline]
pub fn require_eq<T: Total + ?Sized>(_: &T) {}

#[inline]
pub fn require_hash<T: Hashed + ?Sized>(value: &T, state: &mut impl Hasher) {
    value.hash(state);
}

#[diagnostic::on_unimplemented(
    message = "`copy` returns the field by value, but `{Self}` is not `Copy`",
    label = "remove `copy`"
)]
pub trait Copied: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> Copied for T {}

#[inline]
pub fn copied<T: Copied>(value: &T) -> T {
    *value
}

/// Is printed in place of a `secret` field.
pub struct Redacted;

impl Debug for Redacted {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("<redacted>")
    }
}

pub fn debug_struct(
    f: &mut Formatter<'_>,
    name: &str,
    names: &[&str],
    values: &[&dyn Debug],
    complete: bool,
) -> fmt::Result {
    let mut out = f.debug_struct(name);
    for (name, value) in names.iter().zip(values) {
        out.field(name, value);
    }
    if complete { out.finish() } else { out.finish_non_exhaustive() }
}

pub fn debug_tuple(
    f: &mut Formatter<'_>,
    name: &str,
    values: &[&dyn Debug],
    complete: bool,
) -> fmt::Result {
    let mut out = f.debug_tuple(name);
    for value in values {
        out.field(value);
    }
    if complete { out.finish() } else { out.finish_non_exhaustive() }
}
