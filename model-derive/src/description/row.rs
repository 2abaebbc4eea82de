//! What `#[sqlx(..)]` attributes say.

use syn::Type;

use super::Flag;

#[derive(Default)]
pub struct RowField {
    /// The name of its column.
    pub name: String,
    /// On the field, or else on the type.
    pub default: Option<RowDefault>,
    pub flatten: Flag,
    pub json: Flag,
    pub is_nullable_json: bool,
    pub skip: Flag,
    pub try_from: Option<Type>,
}

/// Whose `Default` is used for a column that the row lacks.
#[derive(Clone, Copy, PartialEq)]
pub enum RowDefault {
    OfField,
    OfModel,
}
