//! The differences between serde formats that matter to reading and writing.

use core::any::type_name;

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

    /// The format whose error type is `E`.
    #[inline]
    pub fn of<E>() -> Self {
        let is = |krate: &str| type_name::<E>().starts_with(krate);
        match () {
            () if is("csv::") => Self::Csv,
            () if is("quick_xml::") => Self::Xml,
            () if is("serde_yaml") || is("serde_norway::") => Self::Yaml,
            // serde_yml re-exports noyalib, and had its own types up to 0.0.12.
            () if is("noyalib::") || is("serde_yml::") => Self::Yaml,
            () if is("ron::") => Self::Ron,
            () if is("bson::") => Self::Bson,
            () if is("erased_serde::") => Self::Erased,
            () if is("rmp_serde::") => Self::Described,
            () if is("ciborium::") || is("serde_cbor::") => Self::Described,
            () if is("cbor4ii::") || is("minicbor_serde::") => Self::Described,
            () => Self::Other,
        }
    }
}
