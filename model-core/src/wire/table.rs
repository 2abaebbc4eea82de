//! The one description of a model's serialized form, which the macro writes as a constant.

use super::names::{Found, NO_NAMES, Names};
use super::saved::Saved;

/// A type with a serialized form.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model that can be read or written",
    label = "this needs `#[derive(Model)]` with `#[model(serde)]`"
)]
pub trait Wire {
    const TABLE: &'static Table;

    /// For a value object that a text source may give as one text.
    const TEXT_FORM: Option<TextForm> = None;

    /// The position of this value's body in the table.
    #[inline]
    fn variant(&self) -> usize {
        0
    }

    /// A copy of the field in this position, if it is not written and can be compared.
    fn save_unwritten(&self, _field: usize) -> Option<Saved> {
        None
    }
}

/// How a value object is written as one text.
#[derive(Clone, Copy)]
pub struct TextForm {
    pub kind: TextKind,
    /// Splits the text into one for each field.
    pub split: fn(&str) -> Result<alloc::vec::Vec<&str>, crate::ValidationError>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TextKind {
    /// `19.99 USD`, with no more decimals than the currency has.
    Money,
    /// `0.0125 USD`
    UnitPrice,
    /// `12.5%`
    Percentage,
    /// `2026-01-01/2026-01-31`, or `2026-01-01/..`
    Dates,
}

pub struct Table {
    pub label: FieldDesc,
    pub version: u32,
    pub is_enum: bool,
    pub tagging: Tagging,
    pub denies_unknown: bool,
    /// A struct has one; an enum one for each variant.
    pub bodies: &'static [Body],
    pub variant_names: &'static [&'static str],
    /// The variant that a tag names.
    pub names: Names,
    /// The variant that any other tag names.
    pub other: Option<usize>,
    pub expecting: Option<&'static str>,
    /// The key of the tag, and that of the content.
    pub tag: Names,
    pub content: Names,
    pub has_untagged: bool,
    /// The flags of all fields, combined.
    pub flags: u32,
}

#[derive(Clone, Copy)]
pub enum Tagging {
    /// For a struct, no tag at all.
    External,
    Internal(&'static str),
    /// The keys of the tag and of the content.
    Adjacent(&'static [&'static str; 2]),
    Untagged,
}

impl Tagging {
    #[inline]
    pub(crate) fn keys(self) -> &'static [&'static str] {
        if let Self::Adjacent(keys) = self { keys } else { &[] }
    }
}

pub struct Body {
    /// The variant's names, or the struct's.
    pub label: FieldDesc,
    pub style: Style,
    /// It differs from `style` if a user's function handles only one direction.
    pub written_style: Style,
    /// One for each field and init var, in the order of the slots.
    pub fields: &'static [FieldDesc],
    /// Every name and alias that is read, for formats that ask.
    pub keys: &'static [&'static str],
    /// The field that a key names.
    pub names: Names,
    /// The keys that a flattened value may not write, because this body reads or writes them.
    pub reserved: Names,
    /// A bit for each of the first 64 fields that is `REQUIRED` and not flattened.
    pub required: u64,
    /// For an untagged variant, those of them whose type is known not to be an `Option`.
    pub needed_keys: u64,
    /// Whether no field is lax, is ignored on input, or has `blank = absent`.
    pub is_simple: bool,
    /// The flattened fields, in the order in which they are read: catch-all maps come last.
    pub flattened: &'static [u16],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    /// Its one field's value, with nothing around it.
    Bare,
    Unit,
}

pub struct FieldDesc {
    pub rust: &'static str,
    pub name: &'static str,
    pub written: &'static str,
    pub aliases: &'static [&'static str],
    pub flags: u32,
}

/// A field that has the same name everywhere.
pub const fn field_desc(name: &'static str, flags: u32) -> FieldDesc {
    FieldDesc { rust: name, name, written: name, aliases: &[], flags }
}

/// A variant that a user's function reads, as one value.
pub const fn read_by_function(label: FieldDesc, written_style: Style, is_secret: bool) -> Body {
    Body {
        label,
        style: Style::Bare,
        written_style,
        fields: if is_secret {
            const { &[field_desc("", REQUIRED | SECRET)] }
        } else {
            const { &[field_desc("", REQUIRED)] }
        },
        keys: &[],
        names: NO_NAMES,
        reserved: NO_NAMES,
        required: 1,
        needed_keys: 0,
        is_simple: true,
        flattened: &[],
    }
}

// The flags of a field, and then those of a variant's or a type's label.
pub const REQUIRED: u32 = 1;
pub const LAX: u32 = 1 << 1;
pub const FLATTENED: u32 = 1 << 2;
pub const NULL_IS_DEFAULT: u32 = 1 << 3;
/// Computed, `init = false` or `skip_deserializing`: its value in the input is not used.
pub const IGNORED_ON_INPUT: u32 = 1 << 4;
pub const UNREAD: u32 = 1 << 5;
pub const UNWRITTEN: u32 = 1 << 6;
pub const READONLY: u32 = 1 << 7;
pub const SECRET: u32 = 1 << 8;
/// It has `skip_serializing_if`.
pub const MAY_BE_OMITTED: u32 = 1 << 9;
pub const INIT_VAR: u32 = 1 << 10;
/// Its value may not survive a round trip: it is skipped in one direction, or has a user's
/// normalizer.
pub const NOT_ROUND_TRIP: u32 = 1 << 11;
/// Such a normalizer is inside `each(..)` or `keys(..)`.
pub const NORMALIZES_ITEMS: u32 = 1 << 12;
pub const UNTAGGED: u32 = 1 << 13;
pub const TRANSPARENT: u32 = 1 << 14;
/// It has `from`, `try_from` or `into`.
pub const CONVERTED: u32 = 1 << 15;
pub const BLANK_IS_ABSENT: u32 = 1 << 16;

impl FieldDesc {
    /// Whether it has any of the flags.
    #[inline]
    pub(crate) const fn is(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    /// The name, then the aliases.
    #[inline]
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        core::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}

impl Body {
    #[inline]
    pub(crate) const fn flattens(&self) -> bool {
        !self.flattened.is_empty()
    }

    /// Whether it has named fields, and needs nothing but their keys to read them.
    pub(crate) const fn is_simple_object(&self) -> bool {
        self.is_simple && matches!(self.style, Style::Named)
    }

    /// Whether it is the value of its only field, and needs nothing else to read that.
    pub(crate) const fn is_simple_newtype(&self) -> bool {
        self.is_simple
            && matches!((self.style, self.fields), (Style::Bare, [field]) if !field.is(UNREAD))
    }

    /// The fields that take a place in a tuple, or the one of a bare body.
    #[inline]
    pub(crate) fn positions(&self) -> impl Iterator<Item = (usize, &'static FieldDesc)> + use<> {
        self.positions_from(0, true)
    }

    /// A binary format has the fields that are written, and a text format has those that are read.
    #[inline]
    pub(crate) fn positions_from(
        &self,
        from: usize,
        human_readable: bool,
    ) -> impl Iterator<Item = (usize, &'static FieldDesc)> + use<> {
        let left_out = if human_readable { UNREAD } else { UNWRITTEN };
        self.fields.iter().enumerate().skip(from).filter(move |(_, field)| !field.is(left_out))
    }
}

impl Table {
    /// The variants that input may name.
    pub(crate) fn tagged(&self) -> impl Iterator<Item = (usize, &'static Body)> + Clone + use<> {
        self.bodies.iter().enumerate().filter(|(_, body)| !body.label.is(UNREAD | UNTAGGED))
    }

    /// The variant that a tag names.
    #[inline]
    pub(crate) fn variant(&self, tag: &str) -> Option<usize> {
        self.names.find(tag).map(Found::index).or(self.other)
    }

    /// The variant that a tag names, with the name or alias that it used.
    pub(crate) fn variant_named(&self, tag: &str) -> Option<(usize, &'static str)> {
        let found = self.names.find(tag)?;
        Some((found.index(), self.bodies[found.index()].label.names().nth(found.alias_index())?))
    }

    /// Whether it is a struct that is one object of its own fields, and nothing more.
    pub(crate) const fn is_plain_struct(&self) -> bool {
        !self.is_enum
            && matches!((self.tagging, self.bodies[0].style), (Tagging::External, Style::Named))
            && !self.bodies[0].flattens()
    }

    /// Whether any field has any of the flags.
    pub(crate) const fn has(&self, flags: u32) -> bool {
        self.flags & flags != 0
    }

    pub(crate) const fn has_style(&self, style: Style) -> bool {
        let mut index = 0;
        while index < self.bodies.len() && self.bodies[index].style as u8 != style as u8 {
            index += 1;
        }
        index < self.bodies.len()
    }
}
