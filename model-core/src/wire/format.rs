//! The differences between serde formats that matter to reading and writing.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    /// All values are text, and `deserialize_any` guesses their types.
    Csv,
    /// Its values are all text, which an element wraps in a map.
    Xml,
    /// An empty list or map may be written as nothing at all.
    Yaml,
    /// It distinguishes identifiers from strings, so we must ask for the right one.
    Ron,
    /// A self-describing binary format, which can read a struct from a map.
    Described,
    /// As `Described`, and it never writes a struct by position.
    Bson,
    /// erased-serde hides which format it is.
    Erased,
    Other,
}

impl Format {
    /// Whether the format writes field names, so that a field can be left out.
    #[inline]
    pub fn has_keys<E>(human_readable: bool) -> bool {
        human_readable || matches!(Self::of::<E>(), Self::Described | Self::Bson)
    }

    /// Whether `null` can be distinguished from other values without an `Option` around them.
    #[inline]
    pub fn has_plain_null<E>(human_readable: bool) -> bool {
        Self::has_keys::<E>(human_readable) && Self::of::<E>() != Self::Ron
    }

    #[inline]
    pub fn of<E>() -> Self {
        crate::type_names::format_of::<E>()
    }
}
