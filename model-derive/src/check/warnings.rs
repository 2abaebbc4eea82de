//! Field options that compile and are probably mistakes. `#[allow(deprecated)]` on the field
//! silences them.

use std::cmp::Ordering;

use proc_macro2::Span;

use crate::description::{
    Comparison, DefaultValue, Field, Model, Normalizer, Rule, Rules, Warning,
};
use crate::literal::{self, Number};
use crate::types::{self, Kind};

pub fn check(model: &mut Model) {
    let mut warnings = Vec::new();
    for field in model.fields().filter(|field| !field.allows_deprecated) {
        warnings.extend(stale_cache(field));
        warnings.extend(invalid_default(field).filter(|_| !model.is_placeholder(field)));
        warnings.extend(unreadable_blank(model, field));
        warnings.extend(exposed_secret(model, field));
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

fn exposed_secret(model: &Model, field: &Field) -> Option<Warning> {
    let span = field.marked_secret().filter(|_| model.options.deref.is_some())?;
    let note = "`deref` gives this model the methods of the secret, so `.to_string()` shows it; \
        remove `deref` and call `get()`, or put `#[allow(deprecated)]` on the field if that is \
        intended";
    Some(Warning { name: "exposed_secret", span, note: note.into() })
}

/// A required text with `blank = absent` can be made blank, and is then refused when it is read.
fn unreadable_blank(model: &Model, field: &Field) -> Option<Warning> {
    let span = field.options.blank?;
    let is_string = match types::kind(&field.ty) {
        Kind::Box(inner) | Kind::Cow(inner) | Kind::Reference(inner) => {
            matches!(types::kind(inner), Kind::Str)
        }
        kind => matches!(kind, Kind::String),
    };
    let has_wire_default = field.wire.default.is_some()
        || model.wire.default.is_some()
        || field.options.takes_parent_default;
    let is_read_back =
        model.options.reads() && model.options.writes() && field.is_read() && field.is_written();
    let is_checked = may_refuse_blank(&field.rules)
        || model.has_hooks()
        || model.conditions().iter().any(|condition| condition.involves(field));
    let note = "`new` accepts a blank text here, but reading refuses it as missing; add \
        `trim, min_len = 1`, or put `#[allow(deprecated)]` on the field if that is intended";
    (is_string && field.is_required() && !has_wire_default && is_read_back && !is_checked)
        .then(|| Warning { name: "unreadable_blank", span, note: note.into() })
}

/// `false` only if some blank text is certain to pass.
fn may_refuse_blank(rules: &Rules) -> bool {
    let trims = rules.normalizers.iter().any(|(_, step)| matches!(step, Normalizer::Trim));
    let refuses_empty = rules.min_len().is_some_and(|(_, length)| {
        literal::number(length).is_none_or(|length| length.mantissa > 0)
    });
    let refuses = |rule: &Rule| match rule {
        Rule::MinLen(_) => trims && refuses_empty,
        Rule::Simple(simple, _) if simple.name == "alphanumeric" => refuses_empty,
        Rule::Simple(simple, _) => simple.name != "ascii",
        Rule::MaxLen(_) | Rule::Bound(Comparison::Lt | Comparison::Le, _) => false,
        _ => true,
    };
    rules.normalizes_whole() || rules.rules.iter().any(|written| refuses(&written.rule))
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
