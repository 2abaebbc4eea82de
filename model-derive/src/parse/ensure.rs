//! `ensure(condition, "message", code = "..")`.

use syn::parse::ParseStream;
use syn::{Expr, LitStr, Token};

use super::expression;
use super::options::{Known, Opt};
use crate::description::Ensure;
use crate::errors::Errors;

pub const KNOWN: Known = (
    "ensure",
    "`ensure(self.end >= self.start, \"message\")`, with `code = \"name\"` as a third argument if you want one",
);

syn::custom_keyword!(code);

pub fn parse(option: &Opt, errors: &mut Errors) -> Option<Ensure> {
    let (condition, message, code) = option.list(arguments, errors)?;
    let code = code.and_then(|code| code_of(&code, errors));
    let [condition, message] =
        [condition, message].map(|part| expression::infallible(&part, errors));

    Some(Ensure { span: option.span, condition: condition?, message: message?, code })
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
