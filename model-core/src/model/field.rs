use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::rule::Rule;

/// One entry of [`Model::FIELDS`](crate::Model::FIELDS).
///
/// ```
/// use model_core::{FieldDefault, Model};
///
/// #[derive(Model)]
/// struct Line {
///     #[model(default = 1, ge = 1)]
///     quantity: u32,
/// }
///
/// assert_eq!(Line::FIELDS[0].default_value(), Some(FieldDefault::Value("1")));
/// assert_eq!(
///     format!("{:?}", Line::FIELDS[0]),
///     r#"Field { name: "quantity", type: u32, options: [default = 1], rules: [ge = 1] }"#
/// );
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Field {
    // The macro writes literals, which are quicker to compile than calls.
    #[doc(hidden)]
    pub __name: &'static str,
    #[doc(hidden)]
    pub __type_name: &'static str,
    #[doc(hidden)]
    pub __doc: &'static str,
    #[doc(hidden)]
    pub __rules: &'static [Rule],
    #[doc(hidden)]
    pub __options: &'static FieldOptions,
}

/// The options that most fields have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct FieldOptions {
    pub default: Option<FieldDefault>,
    pub metadata: &'static [(&'static str, &'static str)],
    pub is_required: bool,
    pub is_init: bool,
    pub is_initial: bool,
    pub is_editable: bool,
    pub is_blank_absent: bool,
    pub is_computed: bool,
    pub is_readonly: bool,
    pub is_secret: bool,
    pub in_compare: bool,
    pub in_hash: bool,
    pub in_repr: bool,
}

/// A required field with no option.
pub const PLAIN_FIELD: &FieldOptions = &FieldOptions {
    default: None,
    metadata: &[],
    is_required: true,
    is_init: true,
    is_initial: false,
    is_editable: false,
    is_blank_absent: false,
    is_computed: false,
    is_readonly: false,
    is_secret: false,
    in_compare: true,
    in_hash: true,
    in_repr: true,
};

/// Where a field's value comes from when none is given. It displays as its option is written.
///
/// ```
/// use model_core::{FieldDefault, Model};
///
/// #[derive(Model)]
/// struct Settings {
///     #[model(default = 8080)]
///     port: u16,
/// }
///
/// assert_eq!(Settings::FIELDS[0].default_value(), Some(FieldDefault::Value("8080")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldDefault {
    /// `default`: the `Default` of the field's type.
    OfType,
    /// `default = expression`, with the expression as it is written.
    Value(&'static str),
    /// `default_factory = function`, with the function as it is written.
    Factory(&'static str),
    /// The default is not shown, because it may contain a secret.
    Hidden,
    /// `initial = expression`, with the expression as it is written.
    Initial(&'static str),
}

impl fmt::Display for FieldDefault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OfType => f.write_str("default"),
            Self::Value(written) => write!(f, "default = {written}"),
            Self::Factory(written) => write!(f, "default_factory = {written}"),
            Self::Initial(written) => write!(f, "initial = {written}"),
            Self::Hidden => f.write_str("default = <redacted>"),
        }
    }
}

macro_rules! getters {
    ($($name:ident: $ty:ty = $($member:ident).+, $doc:literal)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub const fn $name(&self) -> $ty {
            self.$($member).+
        }
    )*};
}

impl Field {
    getters! {
        name: &'static str = __name, "The Rust name without `r#`; in a tuple struct, the position."
        type_name: &'static str = __type_name, "The type as it was written."
        doc: &'static str = __doc, "The doc comment, or an empty string."
        rules: &'static [Rule] = __rules, "Its normalizers in the order in which they run, then \
                                           its rules, then each `ensure` on it."
        is_required: bool = __options.is_required, "Whether a caller must give it."
        is_init: bool = __options.is_init, "Whether a caller may give it: it has none of \
                                            `computed`, `init = false` and `initial`."
        is_initial: bool = __options.is_initial, "Whether it has `initial`."
        is_editable: bool = __options.is_editable, "Whether it has `edit`."
        is_blank_absent: bool = __options.is_blank_absent, "Whether it has `blank = absent`."
        is_computed: bool = __options.is_computed, "Whether it is `computed`."
        is_readonly: bool = __options.is_readonly, "Whether it has `readonly` or `initial`."
        is_secret: bool = __options.is_secret, "Whether it is `secret`."
        in_compare: bool = __options.in_compare, "Whether equality and order look at it."
        in_hash: bool = __options.in_hash, "Whether the hash looks at it."
        in_repr: bool = __options.in_repr, "Whether `Debug` shows it."
    }

    /// Whether it has `default`, `default_factory` or `initial`.
    #[must_use]
    pub const fn has_default(&self) -> bool {
        self.__options.default.is_some()
    }

    /// What its `default`, `default_factory` or `initial` says.
    #[must_use]
    pub const fn default_value(&self) -> Option<FieldDefault> {
        self.__options.default
    }

    /// The value given by `#[model(metadata(key = "value"))]`.
    #[must_use]
    pub fn metadata(&self, key: &str) -> Option<&'static str> {
        self.__options.metadata.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }

    /// Every key and value of its metadata, in the order written.
    #[must_use]
    pub const fn all_metadata(&self) -> &'static [(&'static str, &'static str)] {
        self.__options.metadata
    }
}

/// Shows the field's options as they are written in its attributes.
impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = self.__options;
        let words = [
            (own.is_required, "required"),
            (own.is_computed, "computed"),
            (!own.is_init && !own.is_computed && !own.is_initial, "init = false"),
            (own.is_readonly && !own.is_initial, "readonly"),
            (own.is_editable, "edit"),
            (own.is_blank_absent, "blank = absent"),
            (own.is_secret, "secret"),
            (!own.in_compare, "compare = false"),
            (own.in_compare && !own.in_hash, "hash = false"),
            (!own.in_repr, "repr = false"),
        ];
        let applying = words.iter().filter(|(applies, _)| *applies).map(|(_, word)| (*word).into());
        let default = own.default.map(|default| alloc::format!("{default}"));
        let options = applying.chain(default).collect::<Vec<String>>().join(", ");
        let mut out = f.debug_struct("Field");
        out.field("name", &self.__name).field("type", &format_args!("{}", self.__type_name));
        out.field("options", &format_args!("[{options}]")).field("rules", &self.__rules);
        if !own.metadata.is_empty() {
            out.field("metadata", &Metadata(own.metadata));
        }
        if !self.__doc.is_empty() {
            out.field("doc", &self.__doc);
        }
        out.finish()
    }
}

/// Prints as a map.
struct Metadata(&'static [(&'static str, &'static str)]);

impl fmt::Debug for Metadata {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.0.iter().copied()).finish()
    }
}
