//! What other code may do with a view, as far as the attributes before its name show.

use syn::Attribute;

use super::super::entry;
use crate::types;

/// The words of `derive(..)` and `manual(..)` lists whose traits only look at a value.
const READERS: &[&str] = &[
    "Clone",
    "Copy",
    "Debug",
    "Display",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Serialize",
    "serde",
];

/// These attributes run no other macro.
const INERT: &[&str] = &["doc", "allow", "expect", "deprecated", "must_use", "model", "serde"];

fn names_only_readers(list: impl quote::ToTokens, name: &str) -> bool {
    !types::mentions(list, &|word| word != name && READERS.iter().all(|reader| word != reader))
}

/// Whether another crate's macro may see the view's declaration.
pub fn has_other_macro(attrs: &[Attribute]) -> bool {
    !attrs.iter().all(|attribute| {
        let path = attribute.path();
        INERT.iter().any(|name| path.is_ident(name))
            || (path.is_ident("derive") && names_only_readers(&attribute.meta, "derive"))
    })
}

/// Whether something other than the view's own methods and readers could make a value of it.
pub fn has_other_maker(attrs: &[Attribute]) -> bool {
    has_other_macro(attrs)
        || entry::of_attributes(attrs, "model").iter().any(|option| {
            option.name == "open"
                || (option.name == "manual" && !names_only_readers(option, "manual"))
        })
}
