//! Finds rules that no value can meet, and rules that clearly do not apply to the field's type. For
//! types that the macro cannot recognize, the traits in `model-core` give the error.

use proc_macro2::Span;
use syn::{Expr, Type};

use crate::description::Comparison::{Ge, Gt, Le, Lt};
use crate::description::{Argument, Input, Normalizer, Rule, Rules, SimpleRule, WrittenRule};
use crate::errors::Errors;
use crate::literal::{self, Number};
use crate::types::{self, Kind};

pub fn check(rules: &mut Rules, ty: Option<&Type>, errors: &mut Errors) {
    rules.rules.retain(|written| {
        let is_misplaced = matches!(written.rule, Rule::NotNull)
            && ty.is_some_and(|ty| !matches!(types::kind(ty), Kind::Option(_) | Kind::Other));
        if is_misplaced {
            errors.add(
                written.span,
                "`not_null` is for an `Option`, and no other type takes `null`; remove it",
            );
        }
        !is_misplaced
    });
    let ty = ty.map(types::present);
    if let Some(ty) = ty {
        remove_inapplicable(rules, ty, errors);
    }
    let find = |wanted: fn(&Normalizer) -> bool| {
        rules.normalizers.iter().find(|(_, found)| wanted(found)).map(|(span, _)| *span)
    };
    let span_of = |comparison| rules.bound(comparison).map(|(written, _)| written.span);
    errors.conflicts(&[
        (
            find(|n| matches!(n, Normalizer::Lowercase)),
            find(|n| matches!(n, Normalizer::Uppercase)),
            "`lowercase` and `uppercase` conflict; keep one",
        ),
        (span_of(Gt), span_of(Ge), "`gt` and `ge` are both lower bounds; keep one"),
        (span_of(Lt), span_of(Le), "`lt` and `le` are both upper bounds; keep one"),
    ]);
    rules.rules.retain(|WrittenRule { span, rule, .. }| {
        bad_value(rule).map(|message| errors.add(*span, message)).is_none()
    });
    range(rules, ty, errors);
    if let (Some((_, min)), Some((span, max))) = (number(rules.min_len()), number(rules.max_len()))
        && min.compare(max).is_gt()
    {
        errors.add(
            span,
            "no value can satisfy these bounds: `max_len` is below `min_len`; swap them or widen one",
        );
    }
    if let Some((_, each)) = &mut rules.each {
        check(each, ty.and_then(types::item), errors);
    }
    if let Some((_, keys)) = &mut rules.keys {
        check(keys, ty.and_then(types::key), errors);
    }
}

fn number(rule: Option<(&WrittenRule, &Expr)>) -> Option<(Span, Number)> {
    rule.and_then(|(written, value)| Some((written.span, literal::number(value)?)))
}

fn bad_value(rule: &Rule) -> Option<String> {
    match rule {
        Rule::MultipleOf(step) if literal::string(step).is_some() => {
            Some("`multiple_of` takes a number; remove the quotes".into())
        }
        Rule::MultipleOf(step) => {
            (literal::number(step)?.mantissa <= 0).then(|| "`multiple_of` must be above 0".into())
        }
        Rule::OneOf(values) => literal::array(values)?
            .is_empty()
            .then(|| "no value can satisfy an empty `one_of`; list the allowed values".into()),
        Rule::MinLen(count)
        | Rule::MaxLen(count)
        | Rule::Simple(SimpleRule { argument: Argument::Count, .. }, Some(count)) => {
            let bad = literal::string(count).is_some()
                || literal::number(count).is_some_and(|n| n.mantissa < 0 || n.scale > 0);
            bad.then(|| format!("`{}` takes a whole number from 0", rule.name()))
        }
        _ => None,
    }
}

fn range(rules: &Rules, ty: Option<&Type>, errors: &mut Errors) {
    // Each bound, and whether it is exclusive.
    let side = |open, closed| {
        let open = number(rules.bound(open)).map(|(span, limit)| (span, limit, true));
        open.or_else(|| number(rules.bound(closed)).map(|(span, limit)| (span, limit, false)))
    };
    let lower = side(Gt, Ge);
    let upper = side(Lt, Le);
    if let (Some((_, low, low_open)), Some((span, high, high_open))) = (lower, upper)
        && (low.compare(high).is_gt() || (low.compare(high).is_eq() && (low_open || high_open)))
    {
        return errors.add(
            span,
            "no value can satisfy these bounds: the upper one is not above the lower one; swap \
             them or widen one",
        );
    }
    let Some((ty, Kind::Integer(min, max))) = ty.map(|ty| (ty, types::kind(ty))) else { return };
    let least = lower
        .and_then(|(_, limit, open)| Some(limit.as_integer()? + i128::from(open)))
        .unwrap_or(min);
    let greatest = upper
        .and_then(|(_, limit, open)| Some(limit.as_integer()? - i128::from(open)))
        .unwrap_or(max);
    if let Some((span, ..)) = if least > max { lower } else { upper }
        && least.max(min) > greatest.min(max)
    {
        errors.add(
            span,
            format!(
                "no `{}` can satisfy these bounds; widen them, or change the type",
                crate::display::of_type(ty)
            ),
        );
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Integer,
    Float,
    Text,
    List,
    Map,
    Scalar,
}

fn class(ty: &Type) -> Option<Class> {
    match types::kind(ty) {
        Kind::Integer(..) => Some(Class::Integer),
        Kind::Float => Some(Class::Float),
        Kind::Scalar => Some(Class::Scalar),
        Kind::String | Kind::Str => Some(Class::Text),
        Kind::Vec(_) | Kind::List(_) | Kind::Array(_) | Kind::Set { .. } => Some(Class::List),
        Kind::Map { .. } => Some(Class::Map),
        Kind::Reference(inner) | Kind::Cow(inner) | Kind::Box(inner) => {
            class(inner).filter(|class| *class == Class::Text)
        }
        _ => None,
    }
}

fn remove_inapplicable(rules: &mut Rules, ty: &Type, errors: &mut Errors) {
    use Class::{Float, Integer, List, Map, Text};
    let Some(class) = class(ty) else { return };
    let mut applies_to = |span: Span, name: &str, classes: &[Class], needs: &str| {
        let advice = match (class, name) {
            (List | Map, "keys") | (_, "each" | "unique" | "unique_by") => String::new(),
            (List | Map, _) => format!(
                "; for its items write `each({name} ..)`, and for its size `min_len` or `max_len`"
            ),
            (Integer | Float, "min_len" | "max_len") => "; for its value write `ge` or `le`".into(),
            (Text, "gt" | "ge" | "lt" | "le") => {
                "; for its length write `min_len` or `max_len`".into()
            }
            _ => String::new(),
        };
        let advice = if advice.is_empty() { "; remove it" } else { &advice };
        if !classes.contains(&class) {
            errors.add(
                span,
                format!(
                    "`{name}` does not apply to `{}`: it needs {needs}{advice}",
                    crate::display::of_type(ty)
                ),
            );
        }
        classes.contains(&class)
    };
    rules.normalizers.retain(|(span, normalizer)| match normalizer {
        Normalizer::Trim => applies_to(*span, "trim", &[Text], "a string"),
        Normalizer::Lowercase => applies_to(*span, "lowercase", &[Text], "a string"),
        Normalizer::Uppercase => applies_to(*span, "uppercase", &[Text], "a string"),
        Normalizer::Custom(_) | Normalizer::Each | Normalizer::Keys => true,
    });
    rules.rules.retain(|WrittenRule { span, rule, .. }| {
        let (classes, needs): (&[Class], _) = match rule {
            Rule::Bound(_, limit) if literal::number(limit).is_none() => return true,
            Rule::OneOf(_) | Rule::NotNull | Rule::Validate(_) => return true,
            Rule::Nested => (&[List, Map], "a model, or a collection of them"),
            Rule::Bound(_, limit) | Rule::MultipleOf(limit) => {
                match literal::number(limit).map(Number::as_integer) {
                    Some(None) if class == Integer => {
                        (&[], "a whole number here, as the field has no fraction")
                    }
                    _ => (&[Integer, Float], "a number"),
                }
            }
            Rule::Simple(simple, _) => match simple.input {
                Input::Text => (&[Text], "a string"),
                Input::Fraction => (&[Float], "a float or a `Decimal`"),
            },
            Rule::MinLen(_) | Rule::MaxLen(_) => (&[Text, List, Map], "a string or a collection"),
            Rule::Pattern { .. } | Rule::PatternFrom(_) | Rule::UrlSchemes(_) => {
                (&[Text], "a string")
            }
            Rule::Unique | Rule::UniqueBy(_) => (&[List, Map], "a collection"),
        };
        applies_to(*span, rule.name(), classes, needs)
    });
    rules.each.take_if(|(span, _)| !applies_to(*span, "each", &[List, Map], "a collection"));
    rules.keys.take_if(|(span, _)| !applies_to(*span, "keys", &[Map], "a map"));
}
