//! Splits the inside of an attribute into entries, whatever their names.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Expr, Token, Type};

use crate::errors::Errors;

/// What follows a name: nothing, `= tokens` or `(tokens)`.
pub enum Value {
    None,
    Tokens(TokenStream),
    List(TokenStream),
}

pub struct Entry {
    pub name: Ident,
    pub value: Value,
    pub attribute: usize,
}

impl Entry {
    pub fn is_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.name == name)
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let name = &self.name;
        tokens.extend(match &self.value {
            Value::None => quote!(#name),
            Value::Tokens(value) => quote!(#name = #value),
            Value::List(list) => quote!(#name(#list)),
        });
    }
}

/// The entries of each `#[namespace(..)]`. Mistakes in them are reported where they are parsed.
pub fn of_attributes(attrs: &[Attribute], namespace: &str) -> Vec<Entry> {
    let named = attrs.iter().filter(|attribute| attribute.path().is_ident(namespace));
    let lists = named.filter_map(|attribute| attribute.meta.require_list().ok());
    lists.flat_map(|list| split(list.tokens.clone(), 0, &mut Errors::default())).collect()
}

pub fn split(tokens: TokenStream, attribute: usize, errors: &mut Errors) -> Vec<Entry> {
    let mut entries = Vec::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let Ok(name) = input.call(Ident::parse_any) else {
                errors.add(input.span(), "expected the name of an option");
                until_comma(input)?;
                input.parse::<Option<Token![,]>>()?;
                continue;
            };
            let value = if let Some((span, sign)) = sign(input)? {
                let whole = up_to_comma::<Expr>(input).or_else(|| up_to_comma::<Type>(input));
                let tokens = whole.map_or_else(|| until_comma(input), Ok)?;
                if sign != "=" {
                    errors.add(
                        span,
                        format!("an option takes its value after `=`; write `{name} = {tokens}`"),
                    );
                }
                Value::Tokens(tokens)
            } else if input.peek(syn::token::Paren) {
                Value::List(input.parse::<proc_macro2::Group>()?.stream())
            } else {
                Value::None
            };
            entries.push(Entry { name, value, attribute });
            if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() {
                errors.add(input.span(), "expected a comma between options");
                if !input.peek(Ident::peek_any) {
                    until_comma(input)?;
                    input.parse::<Option<Token![,]>>()?;
                }
            }
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.add(error.span(), error);
    }
    entries
}

/// The `=` after a name, or what is often written in its place.
fn sign(input: ParseStream<'_>) -> syn::Result<Option<(Span, String)>> {
    input.step(|cursor| {
        let Some((first, mut rest)) =
            cursor.punct().filter(|(first, _)| "=:<>".contains(first.as_char()))
        else {
            return Ok((None, *cursor));
        };
        let mut sign = first.to_string();
        if let Some((_, after)) = rest.punct().filter(|(second, _)| second.as_char() == '=') {
            sign.push('=');
            rest = after;
        }
        Ok((Some((first.span(), sign)), rest))
    })
}

/// Parses a whole `T`, which may contain commas, as `HashMap::<K, V>::new()` does.
fn up_to_comma<T: Parse + ToTokens>(input: ParseStream<'_>) -> Option<TokenStream> {
    let fork = input.fork();
    let parsed = fork.parse::<T>().ok().filter(|_| fork.is_empty() || fork.peek(Token![,]))?;
    input.advance_to(&fork);
    Some(parsed.into_token_stream())
}

fn until_comma(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}
