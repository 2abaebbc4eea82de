//! Field options that compile and are probably mistakes. `#[allow(deprecated)]` on the field
//! silences them.

use std::cmp::Ordering;

use proc_macro2::Span;

use crate::description::{Comparison, DefaultValue, Field, Model, Rule, Warning};
use crate::literal::{self, Number};
use crate::types::{self, Kind};

pub fn check(model: &mut Model) {
    let mut warnings = Vec::new();
    for field in model.fields().filter(|field| !field.allows_deprecated) {
        warnings.extend(stale_cache(field));
        warnings.extend(invalid_default(field).filter(|_| !model.is_placeholder(field)));
    }
    model.warnings.extend(warnings);
}

fn stale_cache(field: &Field) -> Option<Warning> {
    let span = field.options.no_init.filter(|_| matches!(types::kind(&field.ty), Kind::Lazy))?;
    let note = "with `init = false` a copy keeps what this cell computed from the old fields; \
        for a cache write `#[model(computed = Default::default())]`, \
        or put `#[allow(deprecated)]` on the field if that is intended";
    Some(Warning { name: "stale_cache", span, note: note.into() })
}

/// What the macro can tell about a default.
enum KnownDefault {
    Number(Number),
    Length(usize),
}

fn known_default(field: &Field) -> Option<(Span, KnownDefault)> {
    let (span, default) = field.options.default.as_ref()?;
    let known = match (default, types::kind(&field.ty)) {
        (DefaultValue::Trait, Kind::Integer(..) | Kind::Float | Kind::Decimal) => {
            KnownDefault::Number(Number::from_count(0))
        }
        (
            DefaultValue::Trait,
            Kind::String | Kind::Vec(_) | Kind::Set { .. } | Kind::Map { .. },
        ) => KnownDefault::Length(0),
        (DefaultValue::Value(value), _) => match literal::string(&value.syntax) {
            Some(text) if is_text(field) => KnownDefault::Length(text.value().chars().count()),
            _ => KnownDefault::Number(literal::number(&value.syntax)?),
        },
        _ => return None,
    };
    Some((*span, known))
}

fn is_text(field: &Field) -> bool {
    matches!(types::kind(types::present(&field.ty)), Kind::String)
}

fn breaks(default: &KnownDefault, rule: &Rule) -> Option<bool> {
    let compare = |value: Number, limit: &syn::Expr| Some(value.compare(literal::number(limit)?));
    Some(match (default, rule) {
        (KnownDefault::Number(value), Rule::Bound(comparison, limit)) => {
            let order = compare(*value, limit)?;
            match comparison {
                Comparison::Gt => order.is_le(),
                Comparison::Ge => order.is_lt(),
                Comparison::Lt => order.is_ge(),
                Comparison::Le => order.is_gt(),
            }
        }
        (KnownDefault::Length(length), Rule::MinLen(limit)) => {
            compare(Number::from_count(*length), limit)? == Ordering::Less
        }
        (KnownDefault::Length(length), Rule::MaxLen(limit)) => {
            compare(Number::from_count(*length), limit)? == Ordering::Greater
        }
        _ => false,
    })
}

fn invalid_default(field: &Field) -> Option<Warning> {
    let (span, default) = known_default(field)?;
    // A normalizer may still make it valid.
    let may_change = match default {
        KnownDefault::Length(1..) => field.rules.normalizes(),
        _ => field.rules.normalizes_whole(),
    };
    let mut rules = field.rules.rules.iter().map(|written| &written.rule);
    let broken = rules.find(|rule| !may_change && breaks(&default, rule) == Some(true))?;
    let note = format!(
        "this default breaks `{}`, so leaving the field out always fails; change or remove the \
         default, or put `#[allow(deprecated)]` on the field if that is intended",
        broken.name()
    );
    Some(Warning { name: "invalid_default", span, note })
}
