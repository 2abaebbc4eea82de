//! Parses rules and normalizers.

use syn::Expr;

use super::options::{Known, Opt, Table};
use super::{ensure, expression, foreign, known, pattern, url};
use crate::description::{
    Argument, Comparison, Normalizer, Rule, Rules, SIMPLE_RULES, Wording, WrittenRule,
};
use crate::errors::Errors;

/// The options of the rule table.
pub const SIMPLE: &[Known] = &{
    let mut known = [("", ""); SIMPLE_RULES.len()];
    let mut index = 0;
    while index < known.len() {
        known[index] = (SIMPLE_RULES[index].name, SIMPLE_RULES[index].usage);
        index += 1;
    }
    known
};

/// The options that have their own code.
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
    ("min_len", "`min_len = 1`"),
    ("max_len", "`max_len = 100`"),
    ("pattern", "`pattern = \"^[a-z]+$\"`, or with a constant or a `Regex`"),
    ("one_of", "`one_of = [a, b]`"),
    ("unique", "`unique`"),
    ("unique_by", "`unique_by = Item::key`"),
    ("not_null", "`not_null`"),
    ("nested", "`nested`"),
    ("validate", "`validate = function`"),
    ("each", "`each(min_len = 1)`, with any rules"),
    ("keys", "`keys(min_len = 1)`, with any rules"),
    ("message", "`message = \"must be ..\"`"),
    ("code", "`code = \"name\"`"),
];

/// The rules that one field may have several times.
const REPEATABLE_RULES: [&str; 3] = ["validate", "pattern", "unique_by"];

const NESTED: Table<'_> = Table {
    place: "inside `each(..)` or `keys(..)`",
    known: &[KNOWN, SIMPLE],
    repeatable: &["normalize", "validate", "pattern", "unique_by", "each", "keys"],
    hint: &|name, value| {
        let outside = known::ON_FIELD.iter().any(|known| known.0 == name);
        if outside {
            Some("move it out, to the field itself".into())
        } else {
            foreign::on_unknown(name, value, Some("field"))
        }
    },
};

pub fn is_normalizer(option: &Opt) -> bool {
    matches!(option.name, "trim" | "lowercase" | "uppercase" | "normalize")
}

pub fn parse(options: &[Opt], errors: &mut Errors) -> Rules {
    let mut all = Rules::default();
    for attribute in options.chunk_by(|a, b| a.attribute == b.attribute) {
        let mut rules = Rules::default();
        let before = errors.count();
        for option in attribute {
            add(option, &mut rules, errors);
        }
        let has_errors = errors.count() > before || attribute.iter().any(Opt::is_unknown);
        let wording = wording(attribute, rules.checks() || has_errors, errors);
        reword(&mut rules, &wording);
        merge(&mut all, rules, errors);
    }
    all
}

fn add(option: &Opt, rules: &mut Rules, errors: &mut Errors) {
    let span = option.span;
    match option.name {
        "each" | "keys" => {
            let inner = parse(&option.nested(&NESTED, errors), errors);
            let mut outer = Rules::default();
            let is_each = option.name == "each";
            let normalizer = if is_each { Normalizer::Each } else { Normalizer::Keys };
            outer.normalizers.extend(inner.normalizes().then_some((span, normalizer)));
            *if is_each { &mut outer.each } else { &mut outer.keys } =
                (!inner.is_empty()).then(|| (span, Box::new(inner)));
            merge(rules, outer, errors);
        }
        _ if is_normalizer(option) => {
            rules.normalizers.extend(normalizer(option, errors).map(|found| (span, found)))
        }
        _ => rules.rules.extend(rule(option, errors).map(|rule| WrittenRule {
            span,
            rule,
            wording: Wording::default(),
        })),
    }
}

fn wording(attribute: &[Opt], has_rules: bool, errors: &mut Errors) -> Wording {
    let mut wording = Wording::default();
    for option in attribute.iter().filter(|option| matches!(option.name, "message" | "code")) {
        let name = option.name;
        let is_repeated = if name == "message" {
            let message =
                option.value(errors).filter(|message| !expression::refuse_fields(message, errors));
            std::mem::replace(&mut wording.message, message).is_some()
        } else {
            let code = option.string(errors).and_then(|code| ensure::code_of(&code, errors));
            std::mem::replace(&mut wording.code, code).is_some()
        };
        if is_repeated {
            option.error(
                errors,
                format!("`{name}` is given twice; give each rule a `#[model(..)]` of its own"),
            );
        } else if !has_rules {
            option.error(
                errors,
                format!(
                    "`{name}` applies to the rules in the same parentheses, and there are none; \
                     put it beside a rule, such as `min_len` or `not_null`"
                ),
            );
        }
    }
    wording
}

/// A message or code inside `each(..)` overrides one outside it.
fn reword(rules: &mut Rules, given: &Wording) {
    for WrittenRule { wording, .. } in &mut rules.rules {
        wording.message = wording.message.take().or_else(|| given.message.clone());
        wording.code = wording.code.take().or_else(|| given.code.clone());
    }
    rules.each.iter_mut().chain(&mut rules.keys).for_each(|(_, inner)| reword(inner, given));
}

fn merge(rules: &mut Rules, more: Rules, errors: &mut Errors) {
    for (span, normalizer) in more.normalizers {
        let is_placed = rules.normalizers.iter().any(|(_, earlier)| {
            matches!(
                (earlier, &normalizer),
                (Normalizer::Each, Normalizer::Each) | (Normalizer::Keys, Normalizer::Keys)
            )
        });
        rules.normalizers.extend((!is_placed).then_some((span, normalizer)));
    }
    for written in more.rules {
        let name = written.rule.name();
        if !REPEATABLE_RULES.contains(&name)
            && rules.rules.iter().any(|earlier| earlier.rule.name() == name)
        {
            errors.add(written.span, format!("`{name}` is given twice; remove one"));
        } else {
            rules.rules.push(written);
        }
    }
    for (own, more) in [(&mut rules.each, more.each), (&mut rules.keys, more.keys)] {
        match (own, more) {
            (Some((_, own)), Some((_, more))) => merge(own, *more, errors),
            (own, more) => *own = own.take().or(more),
        }
    }
}

fn normalizer(option: &Opt, errors: &mut Errors) -> Option<Normalizer> {
    match option.name {
        "trim" => option.flag(errors).map(|_| Normalizer::Trim),
        "lowercase" => option.flag(errors).map(|_| Normalizer::Lowercase),
        "uppercase" => option.flag(errors).map(|_| Normalizer::Uppercase),
        _ => option.function(errors).map(|function| Normalizer::Custom(Box::new(function))),
    }
}

fn rule(option: &Opt, errors: &mut Errors) -> Option<Rule> {
    let value = |errors: &mut Errors| {
        option.value(errors).filter(|value| !expression::refuse_fields(value, errors))
    };
    let flag = |rule: Rule, errors: &mut Errors| option.flag(errors).map(|_| rule);
    if let Some(simple) = SIMPLE_RULES.iter().find(|simple| simple.name == option.name) {
        if let Some((feature, is_enabled)) = simple.feature {
            option.needs_feature(feature, is_enabled, errors)?;
        }
        return match simple.argument {
            _ if simple.name == "url" && option.is_list() => url::parse(option, errors),
            Argument::None => flag(Rule::Simple(simple, None), errors),
            Argument::Count => Some(Rule::Simple(simple, Some(value(errors)?))),
        };
    }
    match option.name {
        "gt" => Some(Rule::Bound(Comparison::Gt, value(errors)?)),
        "ge" => Some(Rule::Bound(Comparison::Ge, value(errors)?)),
        "lt" => Some(Rule::Bound(Comparison::Lt, value(errors)?)),
        "le" => Some(Rule::Bound(Comparison::Le, value(errors)?)),
        "multiple_of" => value(errors).map(Rule::MultipleOf),
        "min_len" => value(errors).map(Rule::MinLen),
        "max_len" => value(errors).map(Rule::MaxLen),
        "pattern" => pattern::parse(option, errors),
        "one_of" => allowed(option, errors).map(Rule::OneOf),
        "unique" => flag(Rule::Unique, errors),
        "unique_by" => option.function(errors).map(Rule::UniqueBy),
        "not_null" => flag(Rule::NotNull, errors),
        "nested" => flag(Rule::Nested, errors),
        "validate" => option.hook(errors).map(Rule::Validate),
        _ => None,
    }
}

fn allowed(option: &Opt, errors: &mut Errors) -> Option<Expr> {
    let values = option.function(errors)?;
    let Expr::Tuple(tuple) = &values else { return Some(values) };
    let inside: Vec<_> = tuple.elems.iter().map(crate::display::of).collect();
    option.error(
        errors,
        format!("`one_of` takes an array; write `one_of = [{}]`", inside.join(", ")),
    );
    None
}
