//! `url(schemes = [..])`.

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{LitStr, Token};

use super::options::Opt;
use crate::description::Rule;
use crate::errors::Errors;

syn::custom_keyword!(schemes);

pub fn parse(option: &Opt, errors: &mut Errors) -> Option<Rule> {
    let listed = option.list(arguments, errors)?;
    if let Some(invalid) = listed.iter().find(|scheme| !is_scheme(&scheme.value())) {
        errors.add(
            invalid.span(),
            "write a scheme in lowercase and without `://`, such as \"https\"",
        );
        return None;
    }
    Some(Rule::UrlSchemes(listed.iter().map(LitStr::value).collect()))
}

fn arguments(input: ParseStream<'_>) -> syn::Result<Vec<LitStr>> {
    input.parse::<schemes>()?;
    input.parse::<Token![=]>()?;
    let list;
    syn::bracketed!(list in input);
    let listed = Punctuated::<LitStr, Token![,]>::parse_terminated(&list)?;
    input.parse::<Option<Token![,]>>()?;
    if listed.is_empty() {
        return Err(input.error("no scheme"));
    }
    Ok(listed.into_iter().collect())
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '+' | '-' | '.'))
}
