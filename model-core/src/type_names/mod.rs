//! Every decision that depends on the name of another crate's type.
//!
//! serde cannot tell generic code which format or type it works with. Where the answer matters and
//! cannot be asked for, it comes from [`type_name`]. A crate may rename its types, so each
//! predicate here has a test against the real crate in `tests/other_crates`.

mod format;

use alloc::format;
use alloc::string::String;
use core::any::type_name;

pub(crate) use format::Format;

/// Whether two types are the same, apart from lifetimes. Use it only where `B` is a known type.
#[inline]
pub(crate) fn is_same<A: ?Sized, B: ?Sized>() -> bool {
    type_name::<A>() == type_name::<B>()
}

/// Whether the type and all of its arguments are this crate's.
#[cfg(feature = "json")]
pub(crate) fn is_made_of_our_types<T>() -> bool {
    let is_ours = |part: &str| part.is_empty() || part == "'_" || part.starts_with("model_core::");
    type_name::<T>().split(['<', '>', ',', ' ']).all(is_ours)
}

/// serde_json's parser, as opposed to its `Value` or a wrapper. It can return a value's raw text,
/// if serde_json has its feature `raw_value`, which our `json` turns on.
pub(crate) fn is_serde_json_parser<D>() -> bool {
    cfg!(feature = "json") && type_name::<D>().starts_with("&mut serde_json::de::Deserializer<")
}

/// RON's parser, as opposed to its `Value` or a wrapper. It can return a value's raw text.
#[inline]
pub(crate) fn is_ron_parser<D>() -> bool {
    type_name::<D>().starts_with("&mut ron::de::Deserializer")
}

/// One of serde_json's own types, which can keep every digit of a number.
#[inline]
pub(crate) fn is_serde_json_value<T>() -> bool {
    type_name::<T>().starts_with("serde_json::")
}

/// One of toml's own types, which can hold a date or a time.
#[inline]
pub(crate) fn is_toml_value<T>() -> bool {
    type_name::<T>().starts_with("toml")
}

/// A format's value type that can hold one of YAML's tags.
#[inline]
pub(crate) fn is_value_with_tags<T>() -> bool {
    type_name::<T>().ends_with("::Value") && !is_serde_json_value::<T>()
}

/// The buffer into which serde's derive reads a tagged enum before it knows the variant.
#[inline]
pub(crate) fn is_serde_buffer<T>() -> bool {
    type_name::<T>().contains("::Content<")
}

/// The deserializer that serde's derive gives to a flattened field.
pub(crate) fn is_serde_flattening<D>() -> bool {
    type_name::<D>().contains("::FlatMapDeserializer<")
}

/// The error that a custom function of the validator crate returns.
#[cfg(feature = "std")]
pub(crate) fn is_validator_error<E>() -> bool {
    type_name::<E>() == "validator::types::ValidationError"
}

/// The iterator of a hashed set. serde writes a set like any other sequence.
#[cfg(feature = "json")]
pub(crate) fn is_hashed_set_iterator<I>() -> bool {
    let name = type_name::<I>().trim_start_matches("core::iter::adapters::map::Map<");
    name.starts_with("std::collections::hash::set::") || name.starts_with("hashbrown::set::")
}

/// An `Option`, or a type that has one among its arguments.
#[cfg(feature = "sqlx")]
pub(crate) fn mentions_option<T>() -> bool {
    type_name::<T>().contains("core::option::Option<")
}

/// Whether a schema's name identifies the type. utoipa's leaves out a type's arguments, and a
/// primitive or a `String` is not a component.
#[cfg(feature = "schemars")]
pub(crate) fn is_named_component<T: ?Sized>() -> bool {
    let name = type_name::<T>();
    name.contains("::") && !name.contains('<') && !name.starts_with("alloc::")
}

/// How a message calls the type whose full name this is: `Option<Vec<u16>>` is a "list of u16".
pub(crate) fn for_message(name: &str) -> String {
    if let Some(item) = name.strip_prefix('[') {
        return format!("list of {}", for_message(item));
    }
    if name.starts_with('(') {
        return "tuple".into();
    }
    let (path, rest) = name.split_at(name.find(['<', '>', ',', ';', ']']).unwrap_or(name.len()));
    let word = path.trim_start_matches('&').rsplit("::").next().unwrap_or(path);
    match (word, rest.strip_prefix('<')) {
        ("Option" | "Box" | "Rc" | "Arc", Some(inner)) => for_message(inner),
        ("Vec" | "VecDeque" | "LinkedList" | "BTreeSet" | "HashSet", Some(item)) => {
            format!("list of {}", for_message(item))
        }
        ("BTreeMap" | "HashMap", Some(_)) => "map".into(),
        _ => word.into(),
    }
}
