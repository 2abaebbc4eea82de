//! Keeps the precedence of expressions that a `macro_rules!` has put into the input.
//!
//! In `$base * 2`, the tokens of `$base` are in an invisible group. The compiler ignores such a
//! group in the output of a derive, so `10 + 5` would give `10 + 5 * 2`. Before anything is parsed,
//! each group that matters gets parentheses.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use syn::Expr;

use crate::tokens::is_punct;

pub fn with_parentheses(tokens: TokenStream) -> TokenStream {
    changed(tokens.clone()).unwrap_or(tokens)
}

/// `None` if no group needs parentheses, at any depth.
fn changed(tokens: TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    let mut is_changed = false;
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let inner = changed(group.stream());
        let is_operand = group.delimiter() == Delimiter::None
            && needs_parentheses(group, &tokens[..at], &tokens[at + 1..]);
        let (delimiter, span) = match (is_operand, &inner) {
            // With a span of the macro, lints do not report the parentheses as unused.
            (true, _) => (Delimiter::Parenthesis, Span::call_site().located_at(group.span())),
            (false, Some(_)) => (group.delimiter(), group.span()),
            (false, None) => continue,
        };
        let mut group = Group::new(delimiter, inner.unwrap_or_else(|| group.stream()));
        group.set_span(span);
        tokens[at] = group.into();
        is_changed = true;
    }
    is_changed.then(|| tokens.into_iter().collect())
}

fn needs_parentheses(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_last = ends_expression(after);
    if is_last && starts_expression(before) {
        return false;
    }
    let Ok(mut expression) = syn::parse2::<Expr>(group.stream()) else { return false };
    while let Expr::Group(inner) = expression {
        expression = *inner.expr;
    }
    let is_before = |delimiter: Delimiter| matches!(after.first(), Some(TokenTree::Group(next)) if next.delimiter() == delimiter);
    let is_before_operator = match after.first() {
        Some(TokenTree::Ident(word)) => word == "as",
        next => !is_last && matches!(next, Some(TokenTree::Punct(_))),
    };
    match expression {
        Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_) => true,
        Expr::Break(_) | Expr::Return(_) => !is_last,
        Expr::Reference(_) | Expr::RawAddr(_) | Expr::Unary(_) => {
            is_before(Delimiter::Parenthesis)
                || is_before(Delimiter::Bracket)
                || is_member_or_try(after)
        }
        // `a.b` before `(..)` would become a method call.
        Expr::Field(_) => is_before(Delimiter::Parenthesis),
        // A struct literal cannot stand in the condition of an `if`.
        Expr::Struct(_) => is_before_operator || is_before(Delimiter::Brace),
        // At the start of a statement, these end at their closing brace.
        // A plain block is left alone: it may be the body of an `if`, or a generic argument.
        Expr::Const(_) | Expr::If(_) | Expr::Loop(_) | Expr::Match(_) | Expr::Unsafe(_) => {
            is_before_operator
        }
        _ => false,
    }
}

/// Whether the tokens end with a separator, and not with an operator or a keyword.
fn starts_expression(before: &[TokenTree]) -> bool {
    match before {
        [] => true,
        [.., TokenTree::Punct(first), last] if first.spacing() == Spacing::Joint => {
            (first.as_char() == '=' && is_punct(last, '>')) || is_separator(last)
        }
        [.., last] => is_separator(last) || is_punct(last, '='),
    }
}

/// Whether the tokens start with a separator.
fn ends_expression(after: &[TokenTree]) -> bool {
    match after {
        [] => true,
        [first, second, ..] if is_punct(first, '=') => is_punct(second, '>'),
        [first, ..] => is_separator(first),
    }
}

fn is_separator(token: &TokenTree) -> bool {
    [',', ';', ':'].into_iter().any(|sign| is_punct(token, sign))
}

/// Whether the tokens start with `?`, or with a `.` that is not part of a range.
fn is_member_or_try(after: &[TokenTree]) -> bool {
    match after {
        [first, second, ..] if is_punct(first, '.') => !is_punct(second, '.'),
        _ => after.first().is_some_and(|first| is_punct(first, '?')),
    }
}
