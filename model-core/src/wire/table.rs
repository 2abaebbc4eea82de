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
    /// The variant that a tag names.
    pub find: Find,
    pub has_untagged: bool,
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

/// A `match` from each name and alias to its position, which the compiler makes fast for any order.
pub type Find = fn(&str) -> Option<usize>;

pub fn find_nothing(_: &str) -> Option<usize> {
    None
}

pub struct Body {
    /// The variant's names, or the struct's.
    pub label: Column,
    pub style: Style,
    /// One for each field and init var, in the order of the slots.
    pub columns: &'static [Column],
    /// Every name and alias that is read, for formats that ask.
    pub keys: &'static [&'static str],
    /// The column that a key names.
    pub find: Find,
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

    /// Which of `names` a key is, that is known to be one.
    #[inline]
    fn spelling(&self, key: &str) -> usize {
        if self.aliases.is_empty() {
            0
        } else {
            self.names().position(|name| name == key).unwrap_or(0)
        }
    }
}

impl Body {
    /// The column that a key names, and which of its names that is.
    #[inline]
    pub(crate) fn find(&self, key: &str) -> Option<(usize, usize)> {
        let index = (self.find)(key)?;
        Some((index, self.columns.get(index)?.spelling(key)))
    }

    /// The columns that take a place in a tuple, or the one of a bare body.
    #[inline]
    pub(crate) fn positions(&self) -> impl Iterator<Item = (usize, &'static Column)> + use<> {
        self.positions_from(0)
    }

    #[inline]
    pub(crate) fn positions_from(
        &self,
        from: usize,
    ) -> impl Iterator<Item = (usize, &'static Column)> + use<> {
        self.columns.iter().enumerate().skip(from).filter(|(_, column)| !column.is(UNREAD))
    }

    /// Steps through the flattened columns. It counts through all twice, since catch-all maps come last.
    pub(crate) fn next_flattened(&self, turn: &mut usize) -> Option<usize> {
        let count = self.columns.len();
        let rounds = self.columns.iter().chain(self.columns).enumerate().skip(*turn);
        let due = rounds
            .filter(|(_, column)| column.is(FLATTENED))
            .find(|(turn, column)| column.is(CATCH_ALL) == (*turn >= count))?
            .0;
        *turn = due + 1;
        Some(if due < count { due } else { due - count })
    }
}

impl Table {
    /// The variants that input may name.
    pub(crate) fn tagged(&self) -> impl Iterator<Item = (usize, &'static Body)> + use<> {
        self.bodies.iter().enumerate().filter(|(_, body)| !body.label.is(UNREAD | UNTAGGED))
    }

    /// The variant that a tag names, with the name or alias that it used.
    pub(crate) fn variant_named(&self, tag: &str) -> Option<(usize, &'static str)> {
        let variant = (self.find)(tag)?;
        let label = &self.bodies[variant].label;
        Some((variant, label.names().nth(label.spelling(tag))?))
    }

    /// Whether it is a struct that is one object of its own fields, and nothing more.
    pub(crate) const fn is_plain_struct(&self) -> bool {
        !self.is_enum
            && matches!((self.tagging, self.bodies[0].style), (Tagging::External, Style::Named))
            && !self.bodies[0].flattens
    }

    pub(crate) const fn has_style(&self, style: Style) -> bool {
        let mut index = 0;
        while index < self.bodies.len() && self.bodies[index].style as u8 != style as u8 {
            index += 1;
        }
        index < self.bodies.len()
    }
}
