//! The options that the generator knows, one a row.
//!
//! A row has an id, the option as it is written, and what it needs. A normalizer or a rule also has
//! its meaning. The oracle knows the meaning of any other option by its name.
//!
//! **An id** is `name` or `name:variation`. A name that starts with `serde.`, `sqlx.` or
//! `into_params.` goes in that attribute, one that starts with `rust.` is no option of ours, and any
//! other goes in `#[model(..)]`. `source` fills in the words in braces.
//!
//! **The needs** are clauses, separated by spaces:
//!
//! | Clause | Meaning |
//! |---|---|
//! | `a\|b` | One of these holds. |
//! | `!a\|b` | None of these holds. |
//! | `a>b\|c` | If `a` holds, then so does `b` or `c`. |
//!
//! A word is an option in the same place, or a fact of `generate/facts.rs`. With `^` it is about the
//! type, and with `*` about any of its fields. The clauses before a `;` are the manual's: breaking one
//! gives at most one error of ours. Those after it are limits of the generator.

mod on_fields;
mod on_types;

use std::sync::LazyLock;

use crate::value::Value;

pub static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let placed = |place, rows: Vec<Row>| rows.into_iter().map(move |row| Row { place, ..row });
    placed(Place::Type, on_types::types())
        .chain(placed(Place::Variant, on_types::variants()))
        .chain(placed(Place::Field, on_fields::fields()))
        .collect()
});

/// Shorthands in the needs.
const GROUPS: [(&str, &str); 8] = [
    ("READS", "^serde|^deserialize"),
    ("WRITES", "^serde|^serialize"),
    ("SERDE", "^serde|^serialize|^deserialize"),
    ("SCHEMA", "^schema|^openapi"),
    ("CONVERTED", "^serde.from|^serde.try_from|^serde.into"),
    ("SKIPPED", "serde.skip|serde.skip_serializing|serde.skip_deserializing"),
    ("UNREAD", "computed|init|serde.skip|serde.skip_deserializing"),
    ("WITH", "serde.with|serde.serialize_with|serde.deserialize_with"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Type,
    Variant,
    Field,
}

pub struct Row {
    pub id: &'static str,
    /// The id without its variation.
    pub name: &'static str,
    pub place: Place,
    pub text: &'static str,
    pub needs: String,
    pub meaning: Meaning,
    /// In how many of ten random cases it may be drawn.
    pub tenths: u8,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    ByName,
    Normalizer(fn(&Value) -> Value),
    /// The code of its issue, and whether a value passes.
    Rule(&'static str, fn(&Value) -> bool),
}

impl Row {
    /// For an option that adds an entry point or a step, and so meets most others.
    fn often(self) -> Self {
        Self { tenths: 5, ..self }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name == name || self.id == name
    }

    pub fn is_rule(&self) -> bool {
        matches!(self.meaning, Meaning::Rule(..)) || matches!(self.name, "not_null" | "nested")
    }

    /// Whether it is a rule or a normalizer.
    pub fn is_check(&self) -> bool {
        self.is_rule() || matches!(self.meaning, Meaning::Normalizer(_))
    }

    pub fn attribute(&self) -> &'static str {
        self.name.split_once('.').map_or("model", |(attribute, _)| attribute)
    }
}

fn option(id: &'static str, text: &'static str, needs: &str) -> Row {
    let needs = GROUPS.iter().fold(needs.to_owned(), |all, (short, long)| all.replace(short, long));
    let name = id.split(':').next().unwrap_or(id);
    Row { id, name, place: Place::Field, text, needs, meaning: Meaning::ByName, tenths: 2 }
}

/// An option that says what a field's value must be.
fn check(id: &'static str, text: &'static str, needs: &str, meaning: Meaning) -> Row {
    Row { meaning, ..option(id, text, &format!("^struct|^open !computed {needs}")) }
}

fn normalizer(id: &'static str, text: &'static str, needs: &str, run: fn(&Value) -> Value) -> Row {
    check(id, text, needs, Meaning::Normalizer(run))
}

fn rule(
    id: &'static str,
    text: &'static str,
    needs: &str,
    code: &'static str,
    passes: fn(&Value) -> bool,
) -> Row {
    check(id, text, needs, Meaning::Rule(code, passes))
}
