//! A field whose type has utoipa's `ToSchema`, and no `JsonSchema`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::type_name;

use schemars::SchemaGenerator;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::{ApiSchema, COMPONENTS};
use crate::integrations::schema::{Describe, names, with_rules};
use crate::model::Rule;
use crate::pick::Pick;
use crate::scoped::{self, Scoped};
use crate::type_names;

pub struct OfUtoipa;

impl<T: ToSchema> Pick<T, 3> {
    pub fn __describer(&self) -> OfUtoipa {
        OfUtoipa
    }
}

impl<T: ToSchema> Describe<T> for OfUtoipa {
    fn schema(&self, generator: &mut SchemaGenerator, rules: &[Rule]) -> Value {
        let path = format!("#{}/", generator.settings().definitions_path.trim_end_matches('/'));
        let as_json = |schema: ApiSchema| -> Value {
            let text = json!(schema)
                .to_string()
                .replace(&format!("\"#{COMPONENTS}/"), &format!("\"{path}"));
            serde_json::from_str(&text).unwrap_or_default()
        };
        let has_name = type_names::is_named_component::<T>();
        let reference = has_name.then(|| json!({"$ref": format!("{path}{}", T::name())}));

        let Some((own, mut others)) = unless_within::<T>() else {
            return reference.unwrap_or(json!({}));
        };
        let schema = match reference {
            Some(reference) if !generator.settings().inline_subschemas => {
                others.push((T::name().into(), own));
                reference
            }
            _ => as_json(own),
        };
        for (name, schema) in others {
            generator.definitions_mut().entry(name).or_insert_with(|| as_json(schema));
        }
        with_rules(schema, rules, true, generator)
    }
}

std::thread_local!(static ENCLOSING: Scoped<Vec<&'static str>> = const { Scoped::new(None) });

/// The type's schema and those that it refers to. `None` on a recursive call.
fn unless_within<T: ToSchema>() -> Option<(ApiSchema, Vec<(String, ApiSchema)>)> {
    let mut enclosing = scoped::with(&ENCLOSING, |names| names.clone()).unwrap_or_default();
    if enclosing.contains(&type_name::<T>()) {
        return None;
    }
    enclosing.push(type_name::<T>());
    scoped::set(&ENCLOSING, enclosing, || {
        let mut others = Vec::new();
        T::schemas(&mut others);
        Some((T::schema(), others))
    })
}

impl<T: ToSchema> Pick<T, 1> {
    pub fn __note_name(&self) {
        if type_names::is_named_component::<T>() {
            names::note::<T>(&T::name());
        } else {
            // A collection passes this on to its items, and a model answers with its name.
            T::schemas(&mut Vec::new());
        }
    }
}
