//! `ensure(condition, "message", code = "..")`.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, LitStr, Token};

use super::expression;
use super::options::{Known, Opt};
use crate::description::Ensure;
use crate::errors::Errors;

pub const KNOWN: Known = (
    "ensure",
    "`ensure(self.end >= self.start, \"message\")`, with `code = \"name\"` as a third argument if \
     you want one",
);

syn::custom_keyword!(code);

pub fn parse(option: &Opt, errors: &mut Errors) -> Option<Ensure> {
    let tokens = option.list(TokenStream::parse, errors)?;
    let (condition, message, code) = match arguments.parse2(tokens.clone()) {
        Ok(parts) => parts,
        Err(error) => {
            let Some((span, message)) = python_operator(tokens).or_else(|| chained(&error)) else {
                return option.misuse(errors);
            };
            errors.add(span, message);
            return None;
        }
    };
    let code = code.and_then(|code| code_of(&code, errors));
    let [condition, message] =
        [condition, message].map(|part| expression::infallible(&part, errors));

    Some(Ensure { span: option.span, condition: condition?, message: message?, code })
}

/// The first `and`, `or` or `not` in the position of an operator.
fn python_operator(tokens: TokenStream) -> Option<(Span, String)> {
    let mut follows_dot = false;
    tokens.into_iter().find_map(|token| {
        let is_dot = matches!(&token, TokenTree::Punct(sign) if ".:".contains(sign.as_char()));
        let is_member = std::mem::replace(&mut follows_dot, is_dot);
        match token {
            TokenTree::Group(group) => python_operator(group.stream()),
            TokenTree::Ident(word) if !is_member => {
                let operators = [("and", "&&"), ("or", "||"), ("not", "!")];
                let (_, sign) = operators.iter().find(|(python, _)| word == python)?;
                Some((word.span(), format!("`{word}` is not a Rust operator; write `{sign}`")))
            }
            _ => None,
        }
    })
}

fn chained(error: &syn::Error) -> Option<(Span, String)> {
    let message =
        "comparisons cannot be chained; join two with `&&`, as in `0 < self.a && self.a < 10`";
    error.to_string().contains("cannot be chained").then(|| (error.span(), message.into()))
}

pub fn code_of(text: &LitStr, errors: &mut Errors) -> Option<String> {
    if text.value().is_empty() {
        errors.add(text.span(), "a code cannot be empty; write a name such as \"too_early\"");
    }
    Some(text.value()).filter(|text| !text.is_empty())
}

fn arguments(input: ParseStream<'_>) -> syn::Result<(Expr, Expr, Option<LitStr>)> {
    let condition = input.parse()?;
    input.parse::<Token![,]>()?;
    let message = input.parse()?;
    if matches!(message, Expr::Assign(_)) {
        return Err(input.error("the message has no name"));
    }
    let mut named = None;
    if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        input.parse::<code>()?;
        input.parse::<Token![=]>()?;
        named = Some(input.parse()?);
        input.parse::<Option<Token![,]>>()?;
    }
    Ok((condition, message, named))
}
