//! The differences between serde formats that matter to reading and writing.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    /// Its values are all text, and it guesses types when it is asked what it has.
    Csv,
    /// Its values are all text, which an element wraps in a map.
    Xml,
    /// A list or a map with nothing in it may be written as nothing at all.
    Yaml,
    /// It tells a name from a string, and must be asked for the right one.
    Ron,
    /// It is binary, but says what each value is, and reads a struct from a map.
    Described,
    /// As `Described`, and it never writes a struct by position.
    Bson,
    /// erased-serde hides which format it is.
    Erased,
    Other,
}

impl Format {
    /// Whether a field can be left out. Any other format goes by position.
    #[inline]
    pub fn has_keys<E>(human_readable: bool) -> bool {
        human_readable || matches!(Self::of::<E>(), Self::Described | Self::Bson)
    }

    /// Whether `null` can be told from any other value, with no mark of an `Option` around that.
    #[inline]
    pub fn has_plain_null<E>(human_readable: bool) -> bool {
        Self::has_keys::<E>(human_readable) && Self::of::<E>() != Self::Ron
    }

    #[inline]
    pub fn of<E>() -> Self {
        crate::type_names::format_of::<E>()
    }
}
