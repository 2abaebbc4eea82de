//! One field's default, normalizers and rules.

use super::{Expected, Refusal};
use crate::options::Meaning;
use crate::plan::{Field, Model, Type};
use crate::value::Value;

/// The value of a field that a constructor is not given.
pub fn default(field: &Field) -> Value {
    if field.has("default:trait") {
        field.ty.zero().expect("the option needs one")
    } else if field.has("default|default_factory|initial") {
        field.default.clone()
    } else {
        assert!(field.ty.is_option(), "a required field is never absent");
        Value::None
    }
}

/// Whether it is a number that the field's type cannot hold.
pub fn is_too_large(field: &Field, value: &Value) -> bool {
    *field.ty.present() == Type::U8 && matches!(value.present(), Value::Int(..0 | 256..))
}

/// An item or a key after the normalizers inside `each(..)` or `keys(..)`.
pub fn normalized_part(field: &Field, name: &str, part: &Value) -> Value {
    let rows = field.options.rows().filter(|row| row.name == name);
    rows.fold(part.clone(), |part, row| match row.meaning {
        Meaning::Normalizer(run) => run(&part),
        _ => part,
    })
}

fn normalized(field: &Field, value: &Value, refusal: &mut Refusal) -> Value {
    if matches!(value, Value::Some(_) | Value::None) {
        return value.map_parts(|inner| normalized(field, inner, refusal));
    }
    let mut value = value.clone();
    let mut has_run_each = false;
    for row in field.options.rows() {
        let Meaning::Normalizer(run) = row.meaning else { continue };
        match (row.name, &mut value) {
            ("keys", Value::Map(entries)) => {
                for (key, item) in std::mem::take(entries) {
                    let key = run(&Value::Text(key)).text().to_owned();
                    match entries.iter().any(|(earlier, _)| *earlier == key) {
                        true => {
                            refusal.add(&key_pointer(field, &key), Refusal::of("duplicate_field"))
                        }
                        false => entries.push((key, item)),
                    }
                }
                entries.sort_by(|(a, _), (b, _)| a.cmp(b));
            }
            ("each", _) if std::mem::replace(&mut has_run_each, true) => {}
            ("each", _) => value = value.map_parts(|item| normalized_part(field, "each", item)),
            _ => value = run(&value),
        }
    }
    if let (Type::Set, Value::List(items)) = (field.ty.present(), &mut value) {
        items.sort_by(|a, b| a.text().cmp(b.text()));
        items.dedup();
    }
    value
}

pub fn key_pointer(field: &Field, key: &str) -> String {
    if field.has("secret") { String::new() } else { format!("/{key}") }
}

/// Each item of a collection, with its pointer.
fn items<'a>(field: &Field, collection: &'a Value) -> Vec<(String, &'a Value)> {
    let pointer = |index: usize| match collection {
        Value::Map(entries) => key_pointer(field, &entries[index].0),
        _ if *field.ty.present() == Type::Set => String::new(),
        _ => format!("/{index}"),
    };
    collection.parts().into_iter().enumerate().map(|(index, item)| (pointer(index), item)).collect()
}

/// The pointer and the code of each rule that the value breaks.
pub fn broken_rules(field: &Field, value: &Value, has_bridge: bool) -> Refusal {
    let mut refusal = Refusal::default();
    let mut refuse = |pointer: &str, code| {
        refusal.add(pointer, Refusal::of(if field.has("code") { "own_code" } else { code }));
    };
    let value = value.present();
    if *value == Value::None {
        if field.has("not_null") {
            refuse("", "required");
        }
        return refusal;
    }
    let mut rules: Vec<_> = field.options.rows().collect();
    rules.sort_by_key(|row| (row.name != "max_len", row.name == "validate"));
    let mut is_too_long = false;
    let mut has_failed = false;
    for row in rules {
        let Meaning::Rule(code, passes) = row.meaning else { continue };
        let checked = match (row.name, value) {
            ("pattern" | "unique" | "unique_by", _) if is_too_long && !has_bridge => continue,
            ("validate", _) if has_failed && !has_bridge => continue,
            ("each", _) => {
                items(field, value).into_iter().map(|(at, item)| (at, item.clone())).collect()
            }
            ("keys", Value::Map(entries)) => entries
                .iter()
                .map(|(key, _)| (key_pointer(field, key), Value::Text(key.clone())))
                .collect(),
            _ => vec![(String::new(), value.clone())],
        };
        for (pointer, _) in checked.iter().filter(|(_, part)| !passes(part)) {
            refuse(pointer, code);
            is_too_long |= row.name == "max_len";
            has_failed = true;
        }
    }
    refusal
}

pub fn checked(
    model: &Model,
    field: &Field,
    value: &Value,
    normalizes: bool,
    has_rules: bool,
) -> Expected {
    let mut refusal = Refusal::default();
    let value = if normalizes { normalized(field, value, &mut refusal) } else { value.clone() };
    if has_rules {
        refusal.add("", broken_rules(field, &value, model.has("validator|garde")));
    }
    refusal.or(value)
}

/// Whether the field takes the value, whichever model it is in.
pub fn accepts(field: &Field, value: &Value) -> bool {
    let mut refusal = Refusal::default();
    let value = normalized(field, value, &mut refusal);
    refusal.is_empty() && broken_rules(field, &value, false).is_empty()
}
