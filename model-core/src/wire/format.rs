//! What serde gives no way to ask of a format is told by the name of its error type.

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
    Other,
}

impl Format {
    /// Whether a field can be left out. Any other format goes by position.
    #[inline]
    pub fn has_keys<E>(human_readable: bool) -> bool {
        human_readable || Self::of::<E>() == Self::Described
    }

    /// Whether `null` can be told from any other value, with no mark of an `Option` around that.
    #[inline]
    pub fn has_plain_null<E>(human_readable: bool) -> bool {
        Self::has_keys::<E>(human_readable) && Self::of::<E>() != Self::Ron
    }

    #[inline]
    pub fn of<E>() -> Self {
        let is = |krate: &str| core::any::type_name::<E>().starts_with(krate);
        match () {
            () if is("csv::") => Self::Csv,
            () if is("quick_xml::") => Self::Xml,
            () if is("serde_yaml") || is("serde_norway::") || is("serde_yml::") => Self::Yaml,
            () if is("ron::") => Self::Ron,
            () if is("rmp_serde::") || is("bson::") => Self::Described,
            () if is("ciborium::") || is("serde_cbor::") => Self::Described,
            () if is("cbor4ii::") || is("minicbor_serde::") => Self::Described,
            () => Self::Other,
        }
    }
}
