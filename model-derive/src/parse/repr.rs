//! `#[repr(..)]`.

use syn::{Attribute, Data, DeriveInput, LitInt};

use super::entry::{self, Value};
use crate::description::Repr;

const INTEGERS: &[&str] =
    &["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub fn parse(input: &DeriveInput) -> Repr {
    let entries = entry::of_attributes(&input.attrs, "repr");
    let integer = entries.iter().find(|entry| entry.is_any(INTEGERS));
    let packed = entries.iter().find(|entry| entry.name == "packed");
    Repr {
        integer: integer.map(|entry| entry.name.clone()),
        allows: allows(input),
        packed: packed.and_then(|entry| Some((entry.name.span(), alignment(&entry.value)?))),
    }
}

/// The `2` of `packed(2)`. The compiler reports one that is malformed.
fn alignment(value: &Value) -> Option<usize> {
    let Value::List(tokens) = value else { return Some(1) };
    syn::parse2::<LitInt>(tokens.clone()).ok()?.base10_parse().ok()
}

fn allows(input: &DeriveInput) -> Vec<Attribute> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let all = input.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs));
    let lists = all.filter_map(|attribute| attribute.meta.require_list().ok());
    let lists = lists.filter(|list| list.path.is_ident("allow") || list.path.is_ident("expect"));
    let lints = lists.map(|list| &list.tokens);
    lints.map(|lints| syn::parse_quote!(#[allow(#lints)])).collect()
}
