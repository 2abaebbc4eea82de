//! The name of a generic model's component, such as `Page_Item`.
//!
//! An OpenAPI document gathers components from many generators, so the name must tell the type's
//! arguments apart. Their Rust names are not enough: `a::Item` and `b::Item` may have other names
//! in the document. Each argument is therefore asked for its name. The question may have to pass
//! through a `Vec` or another foreign type, so the answers come back in a thread-local.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::any::type_name;

use schemars::JsonSchema;

use super::described::Described;
use crate::pick::Pick;
use crate::scoped::{self, Scoped};

/// The name in the document, by the path of the type.
type Answers = BTreeMap<&'static str, String>;

std::thread_local!(static ANSWERS: Scoped<Answers> = const { Scoped::new(None) });

pub(super) fn with_arguments<T: Described + ?Sized>() -> String {
    let Some((_, arguments)) = type_name::<T::Model>().split_once('<') else {
        return component_name(T::NAME);
    };
    let answers = scoped::set(&ANSWERS, Answers::new(), || {
        T::note_arguments();
        scoped::with(&ANSWERS, core::mem::take).unwrap_or_default()
    });
    let paths = arguments.split(|c: char| !c.is_alphanumeric() && !"_:'".contains(c));
    let words = paths
        .filter_map(|path| answers.get(path).map(String::as_str).or(path.rsplit(':').next()))
        .filter(|word| word.starts_with(char::is_alphanumeric));
    component_name(&words.fold(String::from(T::NAME), |name, word| name + "_" + word))
}

/// OpenAPI allows only ASCII letters, digits and `._-` in the name of a component.
pub(crate) fn component_name(name: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '_' | '-' => c.into(),
        _ if c.is_ascii() => '_'.into(),
        _ => alloc::format!("u{:04x}", u32::from(c)),
    };
    name.chars().map(escape).collect()
}

/// Answers for `T`. Returns whether a name is being asked for.
pub(crate) fn note<T: ?Sized>(name: &str) -> bool {
    let path = type_name::<T>().split('<').next().unwrap_or_default();
    scoped::with(&ANSWERS, |answers| answers.insert(path, name.into())).is_some()
}

/// The same for a model and its arguments.
pub(crate) fn note_model<T: Described + ?Sized>() -> bool {
    let is_asked = note::<T::Model>(T::NAME);
    if is_asked {
        T::note_arguments();
    }
    is_asked
}

/// What `JsonSchema::schema_name` returns for a model.
pub fn schema_name<T: Described + ?Sized>() -> alloc::borrow::Cow<'static, str> {
    note_model::<T>();
    T::NAME.into()
}

impl<T: JsonSchema + ?Sized> Pick<T, 0> {
    pub fn __note_name(&self) {
        // A collection makes its name from that of its items, so they are asked too.
        let name = T::schema_name();
        if !T::inline_schema() && crate::type_names::is_named_component::<T>() {
            note::<T>(&name);
        }
    }
}

// Level 1 is for utoipa's `ToSchema`.
impl<T: ?Sized> Pick<T, 2> {
    pub fn __note_name(&self) {}
}
