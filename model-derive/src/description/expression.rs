//! Expressions that name fields.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use syn::ext::IdentExt;

use crate::tokens::is_punct;

pub struct Expression {
    /// As the user wrote it.
    pub written: Expr,
    /// With each `self.name` replaced by its [`local`](Self::local), dereferenced.
    pub syntax: Expr,
    /// Each name that follows `self.`, where it is written.
    pub members: Vec<(Span, String)>,
    /// The words that may be bare names of fields.
    pub words: Vec<String>,
    /// The first `?` that would return from the expression.
    pub question_mark: Option<Span>,
}

pub struct Ensure {
    pub span: Span,
    pub condition: Expression,
    pub message: Expression,
    pub code: Option<String>,
}

impl Expression {
    /// The local that holds a reference to the field.
    pub fn local(name: &str, span: Span) -> Ident {
        Ident::new(&format!("__self_{name}"), Span::call_site().located_at(span))
    }
}

impl Expression {
    /// The words that may be variables, including the placeholders of `format!`.
    pub fn words_in(tokens: impl ToTokens) -> Vec<String> {
        let tokens: Vec<_> = tokens.into_token_stream().into_iter().collect();
        let mut words = Vec::new();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => words.extend(Self::words_in(group.stream())),
                TokenTree::Ident(word) if may_be_variable(&tokens[..at], &tokens[at + 1..]) => {
                    words.push(word.unraw().to_string());
                }
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let placeholders =
                        text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
                    let names = placeholders.flat_map(|inside| {
                        inside.split(|c: char| !c.is_alphanumeric() && c != '_')
                    });
                    words.extend(names.map(String::from));
                }
                _ => {}
            }
        }
        words
    }

    /// The words before a `:` in the arguments of macros, which `words_in` leaves out.
    pub fn labels_in_macros(tokens: impl ToTokens) -> Vec<String> {
        fn collect(tokens: TokenStream, is_in_macro: bool, labels: &mut Vec<String>) {
            let mut previous = None;
            for token in tokens {
                match (&previous, &token) {
                    (previous, TokenTree::Group(group)) => {
                        let is_call = previous.as_ref().is_some_and(|sign| is_punct(sign, '!'));
                        collect(group.stream(), is_in_macro || is_call, labels);
                    }
                    (Some(TokenTree::Ident(word)), sign) if is_in_macro && is_punct(sign, ':') => {
                        labels.push(word.unraw().to_string());
                    }
                    _ => {}
                }
                previous = Some(token);
            }
        }
        let mut labels = Vec::new();
        collect(tokens.into_token_stream(), false, &mut labels);
        labels
    }
}

/// False for a member, a method, a path segment, a macro's name, a lifetime and a struct literal's
/// field name.
fn may_be_variable(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let preceding =
        |sign: char| before.iter().rev().take_while(|token| is_punct(token, sign)).count();
    let is_label = match after {
        [sign, TokenTree::Group(_), ..] if is_punct(sign, '!') => true,
        [sign, ..] => is_punct(sign, ':'),
        [] => false,
    };
    preceding('.') != 1 && preceding(':') < 2 && preceding('\'') == 0 && !is_label
}
