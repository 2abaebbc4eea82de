//! What a model tells about itself at run time.

/// A type made with [`#[derive(Model)]`](macro@crate::Model), which is the only way to implement it.
///
/// ```
/// use model_core::Model;
///
/// #[derive(Model)]
/// struct Parcel {
///     /// Gross weight.
///     #[model(metadata(unit = "kg"))]
///     weight: f64,
///     note: Option<String>,
/// }
///
/// assert_eq!(Parcel::NAME, "Parcel");
/// let [weight, note] = Parcel::FIELDS else { unreachable!() };
/// assert_eq!((weight.doc(), weight.metadata("unit")), ("Gross weight.", Some("kg")));
/// assert_eq!((note.type_name(), note.is_required()), ("Option<String>", false));
/// ```
pub trait Model {
    /// The type's Rust name, without its parameters.
    const NAME: &'static str;
    /// The stored fields in declaration order. Empty for an enum.
    const FIELDS: &'static [Field];

    #[doc(hidden)]
    const __DERIVED: Derived;
}

/// Seals [`Model`]: it can be named only through the hidden module.
pub struct Derived;

/// One entry of [`Model::FIELDS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(#[doc(hidden)] pub FieldFacts);

/// The macro writes this as a literal, which is quicker to compile than a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct FieldFacts {
    pub name: &'static str,
    pub type_name: &'static str,
    pub doc: &'static str,
    pub flags: u16,
    pub metadata: &'static [(&'static str, &'static str)],
}

/// The macro sets these bits in this order.
macro_rules! flags {
    ($($bit:literal $name:ident $doc:literal)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub const fn $name(&self) -> bool {
            self.0.flags & (1 << $bit) != 0
        }
    )*};
}

impl Field {
    /// The Rust name without `r#`; in a tuple struct, the position.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.0.name
    }

    /// The type as it was written.
    #[must_use]
    pub const fn type_name(&self) -> &'static str {
        self.0.type_name
    }

    /// The doc comment, or an empty string.
    #[must_use]
    pub const fn doc(&self) -> &'static str {
        self.0.doc
    }

    /// The value given by `#[model(metadata(key = "value"))]`.
    #[must_use]
    pub fn metadata(&self, key: &str) -> Option<&'static str> {
        self.0.metadata.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }

    flags! {
        0 is_required "Whether a caller must give it."
        1 has_default "Whether it has `default` or `default_factory`."
        2 is_init "Whether a caller may give it: it is neither `computed` nor `init = false`."
        3 is_computed "Whether it is `computed`."
        4 is_readonly "Whether it is `readonly`."
        5 is_secret "Whether it is `secret`."
        6 in_compare "Whether equality and order look at it."
        7 in_hash "Whether the hash looks at it."
        8 in_repr "Whether `Debug` shows it."
    }
}
