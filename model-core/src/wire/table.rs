//! The one description of a model's wire form, which the macro writes as a constant.

/// A type with a wire form.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model with a wire form",
    label = "this needs `#[derive(Model)]` with `#[model(serde)]`"
)]
pub trait Wire {
    const TABLE: &'static Table;

    /// The position of this value's body in the table.
    #[inline]
    fn variant(&self) -> usize {
        0
    }
}

pub struct Table {
    pub label: Column,
    pub version: u32,
    pub is_enum: bool,
    pub tagging: Tagging,
    pub denies_unknown: bool,
    /// A struct has one; an enum one for each variant.
    pub bodies: &'static [Body],
    pub variant_names: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Tagging {
    /// For a struct, no tag at all.
    External,
    Internal(&'static str),
    Adjacent(&'static str, &'static str),
    Untagged,
}

pub struct Body {
    /// The variant's names, or the struct's.
    pub label: Column,
    pub style: Style,
    /// One for each field and init var, in the order of the slots.
    pub columns: &'static [Column],
    /// Every name and alias that is read, for formats that ask.
    pub keys: &'static [&'static str],
    /// How many columns are `REQUIRED`, flattened ones apart.
    pub required: usize,
    pub flattens: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    /// Its one field's value, with nothing around it.
    Bare,
    Unit,
}

pub struct Column {
    pub rust: &'static str,
    pub name: &'static str,
    pub written: &'static str,
    pub aliases: &'static [&'static str],
    pub flags: u16,
}

/// A column that has the same name everywhere.
pub const fn column(name: &'static str, flags: u16) -> Column {
    Column { rust: name, name, written: name, aliases: &[], flags }
}

pub const REQUIRED: u16 = 1;
pub const LAX: u16 = 1 << 1;
pub const FLATTENED: u16 = 1 << 2;
/// A flattened map, which takes what the other fields leave.
pub const CATCH_ALL: u16 = 1 << 3;
/// Computed, or `init = false`: a known name whose value is not used.
pub const PASSED_OVER: u16 = 1 << 4;
pub const UNREAD: u16 = 1 << 5;
pub const UNWRITTEN: u16 = 1 << 6;
pub const READONLY: u16 = 1 << 7;
pub const SECRET: u16 = 1 << 8;
/// It has `skip_serializing_if`.
pub const OMISSIBLE: u16 = 1 << 9;
pub const INIT_VAR: u16 = 1 << 10;
pub const UNTAGGED: u16 = 1 << 11;
/// Its name has a character that JSON must escape.
pub const ESCAPED: u16 = 1 << 12;

impl Column {
    /// Whether it has any of the flags.
    #[inline]
    pub(crate) const fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    /// The name, then the aliases.
    #[inline]
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        core::iter::once(self.name).chain(self.aliases.iter().copied())
    }

    /// Which of `names` a key is.
    #[inline]
    pub(crate) fn spelling(&self, key: &str) -> Option<usize> {
        self.names().position(|name| name == key)
    }
}

impl Body {
    /// The column that a key names, and which of its names that is. Keys mostly come in
    /// declaration order, so the search starts at `expected`.
    #[inline]
    pub(crate) fn find(&self, key: &str, expected: usize) -> Option<(usize, usize)> {
        match self.columns.get(expected) {
            Some(column)
                if !column.is(UNREAD | FLATTENED)
                    && same(column.name.as_bytes(), key.as_bytes()) =>
            {
                Some((expected, 0))
            }
            _ => self.search(key, expected),
        }
    }

    fn search(&self, key: &str, from: usize) -> Option<(usize, usize)> {
        let mut order = (from..self.columns.len()).chain(0..from.min(self.columns.len()));
        order.find_map(|index| {
            let column = &self.columns[index];
            column
                .spelling(key)
                .filter(|_| !column.is(UNREAD | FLATTENED))
                .map(|name| (index, name))
        })
    }

    /// The columns that take a place in a tuple, or the one of a bare body.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (usize, &'static Column)> + use<> {
        self.columns.iter().enumerate().filter(|(_, column)| !column.is(UNREAD))
    }
}

impl Table {
    /// The variants that input may name.
    pub(crate) fn tagged(&self) -> impl Iterator<Item = (usize, &'static Body)> + use<> {
        self.bodies.iter().enumerate().filter(|(_, body)| !body.label.is(UNREAD | UNTAGGED))
    }

    /// The variant that a tag names, with the name or alias that it used.
    pub(crate) fn variant_named(&self, tag: &str) -> Option<(usize, &'static str)> {
        self.tagged()
            .find_map(|(index, body)| Some((index, body.label.names().find(|name| *name == tag)?)))
    }

    /// Whether it is a struct that is one object of its own fields, and nothing more.
    pub(crate) const fn is_plain_struct(&self) -> bool {
        !self.is_enum
            && matches!((self.tagging, self.bodies[0].style), (Tagging::External, Style::Named))
            && !self.bodies[0].flattens
    }

    /// Whether any body has untagged form, and whether any flattens.
    const fn survey(&self) -> (bool, bool) {
        let (mut index, mut untagged, mut flattens) = (0, false, false);
        while index < self.bodies.len() {
            untagged |= self.bodies[index].label.is(UNTAGGED);
            flattens |= self.bodies[index].flattens;
            index += 1;
        }
        (untagged, flattens)
    }

    pub(crate) const fn has_untagged(&self) -> bool {
        self.survey().0
    }

    /// Whether reading it takes a look ahead, or more than one pass.
    pub(crate) const fn needs_rewinding(&self) -> bool {
        !matches!((self.tagging, self.survey()), (Tagging::External, (false, false)))
    }
}

/// Whether two names are equal. Most are so short that a call to `memcmp` would be the larger cost.
#[inline(always)]
pub(crate) fn same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    a.len() == b.len()
        && match a.len() {
            4..8 => ends::<4>(a, b),
            2..4 => ends::<2>(a, b),
            8..=16 => ends::<8>(a, b),
            _ => a == b,
        }
}
