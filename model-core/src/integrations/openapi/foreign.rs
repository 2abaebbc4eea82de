//! A field whose type has utoipa's `ToSchema`, and no `JsonSchema`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::type_name;
use core::cell::RefCell;

use schemars::SchemaGenerator;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::{ApiSchema, COMPONENTS};
use crate::integrations::schema::{Describe, with_rules};
use crate::model::Rule;
use crate::pick::Pick;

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
        let has_name = crate::type_names::is_named_component::<T>();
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

/// The type's schema and those that it refers to, or `None` if it holds itself and that is in hand.
fn unless_within<T: ToSchema>() -> Option<(ApiSchema, Vec<(String, ApiSchema)>)> {
    std::thread_local!(static IN_HAND: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });
    if IN_HAND.with_borrow(|names| names.contains(&type_name::<T>())) {
        return None;
    }
    IN_HAND.with_borrow_mut(|names| names.push(type_name::<T>()));
    let (own, mut others) = (T::schema(), Vec::new());
    T::schemas(&mut others);
    IN_HAND.with_borrow_mut(Vec::pop);
    Some((own, others))
}
