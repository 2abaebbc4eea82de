//! The table of rules and normalisers.

use super::options::{Known, Opt, Table};
use super::{expression, field_options, pattern};
use crate::description::{Normaliser, Rule, Rules};
use crate::errors::Errors;

pub const KNOWN: &[Known] = &[
    ("trim", "`trim`"),
    ("lowercase", "`lowercase`"),
    ("uppercase", "`uppercase`"),
    ("normalize", "`normalize = function`"),
    ("gt", "`gt = 0`"),
    ("ge", "`ge = 0`"),
    ("lt", "`lt = 100`"),
    ("le", "`le = 100`"),
    ("multiple_of", "`multiple_of = 5`"),
    ("max_decimals", "`max_decimals = 2`"),
    ("finite", "`finite`"),
    ("min_len", "`min_len = 1`"),
    ("max_len", "`max_len = 100`"),
    ("pattern", "`pattern = \"^[a-z]+$\"`"),
    ("one_of", "`one_of = [a, b]`"),
    ("unique", "`unique`"),
    ("validate", "`validate = function`"),
    ("each", "`each(min_len = 1)`, with any rules"),
    ("keys", "`keys(min_len = 1)`, with any rules"),
];

const NESTED: Table<'_> = Table {
    place: "inside `each(..)` or `keys(..)`",
    known: &[KNOWN],
    repeatable: &["normalize"],
    hint: |name| {
        let outside = field_options::KNOWN.iter().any(|known| known.0 == name);
        if outside { Some("move it out, to the field itself".into()) } else { hint(name) }
    },
};

/// What Pydantic, garde and validator call our rules.
pub fn hint(name: &str) -> Option<String> {
    let ours = match name {
        "min" | "minimum" | "gte" => "`ge`",
        "max" | "maximum" | "lte" => "`le`",
        "range" => "`ge = .., le = ..`",
        "min_length" | "min_items" => "`min_len`",
        "max_length" | "max_items" => "`max_len`",
        "length" | "len" => "`min_len = .., max_len = ..`",
        "regex" => "`pattern`",
        "custom" | "validator" => "`validate`",
        "inner" => "`each(..)`",
        "decimal_places" => "`max_decimals`",
        "strip_whitespace" => "`trim`",
        "dive" | "nested" => return Some("a nested model is valid already, so remove it".into()),
        "email" => return Some("give the field the type `model_core::values::Email`".into()),
        _ => return None,
    };
    Some(format!("did you mean {ours}?"))
}

pub fn is_normaliser(option: &Opt) -> bool {
    matches!(option.name, "trim" | "lowercase" | "uppercase" | "normalize")
}

pub fn parse(option: &Opt, rules: &mut Rules, errors: &mut Errors) {
    let span = option.span;
    match option.name {
        "each" | "keys" => {
            let Some(nested) = nested(option, errors) else { return };
            let (slot, turn) = if option.name == "each" {
                (&mut rules.each, Normaliser::Each)
            } else {
                (&mut rules.keys, Normaliser::Keys)
            };
            rules.normalisers.extend(nested.normalises().then_some((span, turn)));
            *slot = Some((span, nested));
        }
        "validate" => rules.validate = option.function(errors).map(|function| (span, function)),
        _ if is_normaliser(option) => {
            rules.normalisers.extend(normaliser(option, errors).map(|found| (span, found)))
        }
        _ => rules.rules.extend(rule(option, errors).map(|found| (span, found))),
    }
}

fn normaliser(option: &Opt, errors: &mut Errors) -> Option<Normaliser> {
    match option.name {
        "trim" => option.flag(errors).map(|_| Normaliser::Trim),
        "lowercase" => option.flag(errors).map(|_| Normaliser::Lowercase),
        "uppercase" => option.flag(errors).map(|_| Normaliser::Uppercase),
        _ => option.function(errors).map(|function| Normaliser::Custom(Box::new(function))),
    }
}

fn rule(option: &Opt, errors: &mut Errors) -> Option<Rule> {
    let mut value =
        || option.value(errors).filter(|value| !expression::refuse_fields(value, errors));
    match option.name {
        "gt" | "ge" | "lt" | "le" => value().map(|limit| Rule::Bound(option.name, limit)),
        "multiple_of" => value().map(Rule::MultipleOf),
        "max_decimals" => value().map(Rule::MaxDecimals),
        "finite" => option.flag(errors).map(|_| Rule::Finite),
        "min_len" => value().map(Rule::MinLen),
        "max_len" => value().map(Rule::MaxLen),
        "pattern" => pattern::parse(option, errors),
        "one_of" => option.function(errors).map(Rule::OneOf),
        "unique" => option.flag(errors).map(|_| Rule::Unique),
        _ => None,
    }
}

fn nested(option: &Opt, errors: &mut Errors) -> Option<Box<Rules>> {
    let mut rules = Rules::default();
    for option in option.nested(&NESTED, errors) {
        parse(&option, &mut rules, errors);
    }
    (!rules.is_empty()).then(|| Box::new(rules))
}
