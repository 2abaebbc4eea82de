//! What other code may do with a view, as far as the attributes before its name show.

use syn::Attribute;

use super::super::entry;
use crate::types;

/// The words of `derive(..)` and `manual(..)` lists whose traits only look at a value.
const READERS: &str = "Clone Copy Debug Display Eq Hash Ord PartialEq PartialOrd Serialize \
    JsonSchema ToSchema clone cmp core fmt hash marker schemars serde std utoipa";

/// These attributes run no other macro.
const INERT: &str = "allow deprecated doc expect model must_use non_exhaustive repr serde";

/// Whether the tokens have no other word than those of readers, and these.
fn names_only_readers(list: impl quote::ToTokens, others: &[&str]) -> bool {
    let known = || READERS.split(' ').chain(others.iter().copied());
    !types::mentions(list, &|word| known().all(|known| word != known))
}

fn has_only(attrs: &[Attribute], derives: &[&str]) -> bool {
    attrs.iter().all(|attribute| {
        let path = attribute.path();
        INERT.split(' ').any(|name| path.is_ident(name))
            || (path.is_ident("derive") && names_only_readers(&attribute.meta, derives))
    })
}

/// Whether another crate's macro may look at the types of the view's fields.
pub fn has_other_macro(attrs: &[Attribute]) -> bool {
    !has_only(attrs, &["derive", "Default", "default"])
}

/// Whether something other than the view's own methods and readers could make a value of it.
pub fn has_other_maker(attrs: &[Attribute]) -> bool {
    !has_only(attrs, &["derive"])
        || entry::of_attributes(attrs, "model").iter().any(|option| {
            option.name == "open"
                || (option.name == "manual" && !names_only_readers(option, &["manual"]))
        })
}
