//! What a model reports about itself at run time. Schemas and test data use the same rules.

mod field;
#[allow(missing_docs)]
mod operand;
mod rule;

pub use field::{Field, FieldDefault, FieldOptions, PLAIN_FIELD};
#[cfg(feature = "proptest")]
pub(crate) use operand::TypedBound;
#[cfg(feature = "regex")]
pub use operand::evaluated_pattern;
pub use operand::{Evaluated, Operand, OperandValue, as_bound};
pub use rule::{Rule, UnitOfLength};

/// A type made with [`#[derive(Model)]`](macro@crate::Model), which is the only way to implement
/// it.
///
/// ```
/// use model_core::Model;
///
/// #[derive(Model)]
/// struct Parcel {
///     /// Gross weight.
///     #[model(gt = 0, metadata(unit = "kg"))]
///     weight: f64,
///     note: Option<String>,
/// }
///
/// assert_eq!(Parcel::NAME, "Parcel");
/// let [weight, note] = Parcel::FIELDS else { unreachable!() };
/// assert_eq!((weight.doc(), weight.metadata("unit")), ("Gross weight.", Some("kg")));
/// assert_eq!(weight.rules()[0].to_string(), "gt = 0");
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
