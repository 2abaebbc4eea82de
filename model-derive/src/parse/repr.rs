//! `#[repr(..)]`.

use syn::{Attribute, Data, DeriveInput};

use super::entry;
use crate::description::Repr;

const INTEGERS: &[&str] =
    &["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub fn parse(input: &DeriveInput) -> Repr {
    let entries = entry::of_attributes(&input.attrs, "repr");
    let integer = entries.iter().find(|entry| entry.is_any(INTEGERS));
    Repr { integer: integer.map(|entry| entry.name.clone()), allows: allows(input) }
}

fn allows(input: &DeriveInput) -> Vec<Attribute> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let all = input.attrs.iter().chain(data.variants.iter().flat_map(|variant| &variant.attrs));
    all.filter(|attribute| attribute.path().is_ident("allow")).cloned().collect()
}
