//! Values whose tokens prove that they cannot compile, where the compiler's own error would not say
//! what to write.

use proc_macro2::Ident;
use syn::{Expr, Member};

use super::expression;
use crate::description::{DefaultValue, Field, Rule, Rules};
use crate::errors::Errors;
use crate::literal;
use crate::types::{self, Kind};

/// The method that is meant by `self.method()` or `self.method`.
pub fn method_of_self(hook: &Expr) -> Option<&Ident> {
    let (receiver, method) = match literal::bare(hook) {
        Expr::MethodCall(call) => (&call.receiver, &call.method),
        Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) => (base, name),
        _ => return None,
    };
    matches!(literal::bare(receiver), Expr::Path(path) if path.path.is_ident("self"))
        .then_some(method)
}

/// The function that is meant by a call such as `fits(self)`. Any other call may return a hook.
pub fn called_on_self(hook: &Expr) -> Option<&Expr> {
    let Expr::Call(call) = literal::bare(hook) else { return None };
    (matches!(*call.func, Expr::Path(_)) && expression::uses_self(hook)).then_some(&call.func)
}

/// Reports and removes the bounds and the default that are in quotes, if the field is a number.
pub fn quoted_values(field: &mut Field, errors: &mut Errors) {
    quoted_bounds(&mut field.rules, &field.ty, errors);
    if let Some((_, default)) = &mut field.options.default
        && let DefaultValue::Value(value) = default
        && let Some(text) = literal::string(&value.syntax).filter(|_| takes_no_text(&field.ty))
    {
        let fix = match text.parse::<Expr>() {
            Ok(Expr::Path(_)) => {
                format!("for a function write `default_factory = {}`", text.value())
            }
            _ => "remove the quotes".into(),
        };
        let message = format!("a string cannot be the default for `{}`; {fix}", field.type_name);
        errors.add(text.span(), message);
        *default = DefaultValue::Placeholder;
    }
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
