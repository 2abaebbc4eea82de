//! Values that parse and cannot compile, where the compiler's own error would not say what to
//! write.

use proc_macro2::Ident;
use syn::{Expr, Member};

use super::source::Source;
use crate::description::{Body, DefaultValue, Ensure, Rule, Rules};
use crate::errors::Errors;
use crate::literal;
use crate::types::{self, Kind};

fn word(expr: &Expr) -> Option<&Ident> {
    if let Expr::Path(path) = literal::bare(expr) { path.path.get_ident() } else { None }
}

/// The method that is meant by `self.method()`, or by a name that only a method has.
pub fn bare_method(hook: &Expr) -> Option<&Ident> {
    let is_self = |receiver: &Expr| word(receiver).is_some_and(|word| word == "self");
    match literal::bare(hook) {
        Expr::MethodCall(call) if is_self(&call.receiver) => Some(&call.method),
        Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) if is_self(base) => {
            Some(name)
        }
        other => word(other).filter(|name| {
            Source::around(name.span()).is_some_and(|source| {
                let name = name.to_string();
                let takes_self =
                    |rest: &&str| rest.starts_with("(&self") || rest.starts_with("(&mut self");
                let functions = source.declarations("fn", &name);
                !functions.is_empty()
                    && functions.iter().all(takes_self)
                    && !source.may_define(&name)
            })
        }),
    }
}

/// The function that is meant by a call which cannot return a hook, as in `Self::fits()`.
pub fn called_hook(hook: &Expr) -> Option<&Expr> {
    let Expr::Call(call) = literal::bare(hook) else { return None };
    let Expr::Path(function) = &*call.func else { return None };
    let name = &function.path.segments.last()?.ident;
    if call.args.iter().any(|argument| types::mentions(argument, &|word| word == "self")) {
        return Some(&call.func);
    }
    let source = Source::around(name.span())?;
    let declarations = source.declarations("fn", &name.to_string());
    let returns_result = |rest: &&str| {
        let signature = rest.split('{').next().unwrap_or_default();
        let output = signature.split_once("->").map_or("", |(_, output)| output.trim_start());
        output.is_empty()
            || output.split(['<', ' ']).next().is_some_and(|ty| ty.ends_with("Result"))
    };
    let is_own = function.path.segments.len() == 1 || function.path.segments[0].ident == "Self";
    (is_own
        && !declarations.is_empty()
        && declarations.iter().all(returns_result)
        && !source.may_define(&name.to_string()))
    .then_some(&call.func)
}

/// The word, if the user's file neither declares nor imports it.
fn undefined_word(expr: &Expr) -> Option<&Ident> {
    let name = word(expr)?;
    let source = Source::around(name.span())?;
    let text = name.to_string();
    (!source.may_define(&text) && source.declarations("fn", &text).is_empty()).then_some(name)
}

/// The operands of a condition. Closures, patterns and macros may bind names, so they are skipped.
fn operands(expr: &Expr) -> Vec<&Expr> {
    match literal::bare(expr) {
        Expr::Binary(binary) => [operands(&binary.left), operands(&binary.right)].concat(),
        Expr::Unary(unary) => operands(&unary.expr),
        Expr::Reference(reference) => operands(&reference.expr),
        Expr::Field(field) => operands(&field.base),
        Expr::MethodCall(call) => {
            call.args.iter().chain([&*call.receiver]).flat_map(operands).collect()
        }
        other => vec![other],
    }
}

/// Reports and removes each `ensure` that names a field without `self`.
pub fn in_conditions(body: &mut Body, of_type: &mut Vec<Ensure>, errors: &mut Errors) {
    let names: Vec<_> = body.fields.iter().map(|field| field.name.clone()).collect();
    let is_field =
        |operand: &&Expr| word(operand).is_some_and(|word| names.iter().any(|name| word == name));
    let of_fields = body.fields.iter_mut().map(|field| &mut field.options.ensures);
    for ensures in of_fields.chain([of_type]) {
        ensures.retain(|ensure| {
            let operands = operands(&ensure.condition.written).into_iter();
            let Some(name) = operands.filter(is_field).find_map(undefined_word) else {
                return true;
            };
            errors.add(
                name.span(),
                format!("`ensure` names each field through `self`; write `self.{name}`"),
            );
            false
        });
    }
}

/// Reports and removes the bounds and defaults that are a field's bare name, or a quoted number.
pub fn in_fields(body: &mut Body, errors: &mut Errors) {
    let names: Vec<_> = body.fields.iter().map(|field| field.name.clone()).collect();
    let field_named = |value: &Expr| {
        word(value).filter(|word| names.iter().any(|name| *word == name))?;
        undefined_word(value).cloned()
    };
    for field in &mut body.fields {
        let own = &field.name;
        field.rules.rules.retain(|written| {
            let Rule::Bound(comparison, limit) = &written.rule else { return true };
            let Some(other) = field_named(limit) else { return true };
            let sign = comparison.sign();
            let words = comparison.words();
            errors.add(
                other.span(),
                format!(
                    "a rule cannot name another field; write `ensure(self.{own} {sign} \
                     self.{other}, \"must be {words} {other}\")`"
                ),
            );
            false
        });
        quoted_bounds(&mut field.rules, &field.ty, errors);

        let Some((_, default)) = &mut field.options.default else { continue };
        if let DefaultValue::Factory(factory) = default
            && let Some(name) = python_type(&factory.syntax)
        {
            errors.add(
                name.span(),
                format!("`{name}` is a Python name; for an empty value write `default` alone"),
            );
            *default = DefaultValue::Placeholder;
        }
        let DefaultValue::Value(value) = default else { continue };
        if let Some(other) = field_named(&value.syntax) {
            errors.add(
                other.span(),
                format!(
                    "a default names a field through `self`; write `default = self.{other}`, with \
                     `.clone()` unless it is `Copy`"
                ),
            );
        } else if let Some(text) =
            literal::string(&value.syntax).filter(|_| takes_no_text(&field.ty))
        {
            let fix = match text.parse::<Expr>() {
                Ok(Expr::Path(_)) => {
                    format!("for a function write `default_factory = {}`", text.value())
                }
                _ => "remove the quotes".into(),
            };
            errors.add(
                text.span(),
                format!("a string cannot be the default for `{}`; {fix}", field.type_name),
            );
        } else {
            continue;
        }
        *default = DefaultValue::Placeholder;
    }
}

fn python_type(factory: &Expr) -> Option<&Ident> {
    let types = ["dict", "float", "int", "list", "set", "str", "tuple"];
    word(factory).filter(|word| types.iter().any(|name| *word == name))?;
    undefined_word(factory)
}

fn takes_no_text(ty: &syn::Type) -> bool {
    let kind = types::kind(types::present(ty));
    kind.is_primitive() || matches!(kind, Kind::Decimal)
}

fn quoted_bounds(rules: &mut Rules, ty: &syn::Type, errors: &mut Errors) {
    rules.rules.retain(|written| {
        let Rule::Bound(_, limit) = &written.rule else { return true };
        let Some(text) = literal::string(limit).filter(|_| takes_no_text(ty)) else { return true };
        let name = written.rule.name();
        let value = text.value();
        errors.add(
            text.span(),
            format!("expected a number, found a string; remove the quotes: `{name} = {value}`"),
        );
        false
    });
    if let (Some((_, each)), Some(item)) = (&mut rules.each, types::item(types::present(ty))) {
        quoted_bounds(each, item, errors);
    }
}
