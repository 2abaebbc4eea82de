//! An expression or a type as a person would write it, for messages, rustdoc and `FIELDS`.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use crate::tokens::is_punct;

/// `Duration::from_secs(2 * 60)`, not `Duration :: from_secs (2 * 60)`.
pub fn of(expression: impl ToTokens) -> String {
    let mut text = String::new();
    write(expression.into_token_stream(), false, &mut text);
    text.trim().into()
}

/// `Vec<&'a str>`, not `Vec < & 'a str >`.
pub fn of_type(ty: &syn::Type) -> String {
    let mut text = String::new();
    write(ty.to_token_stream(), true, &mut text);
    text
}

/// In a type, `<` and `&` are never operators.
fn write(tokens: TokenStream, is_type: bool, text: &mut String) {
    let value_ends = if is_type { "_>" } else { "_)]}\"'?#" };
    let mut sign = String::new();
    let mut open_angles = 0;
    let mut starts_lifetime = false;
    for token in tokens {
        let is_tick = is_punct(&token, '\'');
        let after_value = !std::mem::replace(&mut starts_lifetime, is_tick)
            && text.ends_with(|c: char| c.is_alphanumeric() || value_ends.contains(c));
        match token {
            TokenTree::Punct(punct) => {
                sign.push(punct.as_char());
                let may_go_on = if is_type {
                    matches!(&*sign, ":" | "-")
                } else {
                    !matches!(&*sign, "::" | "," | "'")
                };
                if punct.spacing() == Spacing::Joint && may_go_on {
                    continue;
                }
                let sign = std::mem::take(&mut sign);
                let is_angle = (sign == "<" && (text.ends_with("::") || open_angles > 0))
                    || (sign.starts_with('>') && open_angles > 0);
                if is_angle {
                    open_angles += sign.matches('<').count().cast_signed()
                        - sign.matches('>').count().cast_signed();
                }
                match &*sign {
                    "+" | "=" | "->" if is_type => text.push_str(&format!(" {sign} ")),
                    "-" if is_type => text.push_str(" -"),
                    ":" if is_type => text.push(':'),
                    "," | ";" | ":" => text.push_str(&format!("{sign} ")),
                    "." | "::" | "!" | "?" | ".." | "..=" => text.push_str(&sign),
                    _ if is_type || is_angle || !after_value => text.push_str(&sign),
                    _ => text.push_str(&format!(" {sign} ")),
                }
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => (if is_type && after_value { " [" } else { "[" }, "]"),
                    Delimiter::Brace if is_type => ("{", "}"),
                    Delimiter::Brace => (if after_value { " { " } else { "{ " }, " }"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                write(group.stream(), is_type, text);
                text.truncate(text.trim_end().len());
                text.push_str(close);
            }
            word => text.push_str(&format!("{}{word}", if after_value { " " } else { "" })),
        }
    }
    text.push_str(&sign);
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_type_is_printed_as_it_was_written() {
        for written in [
            "Vec<&'a str>",
            "Option<Vec<(u8, std::string::String)>>",
            "&'a mut [[u8; 4]]",
            "Box<dyn for<'a> Fn(&'a u8) -> u8 + Send + 'static>",
            "<T as Iterator>::Item",
            "Box<dyn Iterator<Item = *const u8>>",
            "(u8,)",
            "Array<{N + 1}>",
        ] {
            assert_eq!(super::of_type(&syn::parse_str(written).unwrap()), written);
        }
    }

    #[test]
    fn an_expression_is_printed_as_it_was_written() {
        for written in [
            "Duration::from_secs(2 * 60)",
            "HashMap::<u8, Vec<u8>>::new()",
            "self.a < -1 && !self.b[0].is_empty()",
            "Point { x: 1 }",
            "vec![0; 3]",
        ] {
            assert_eq!(super::of(syn::parse_str::<syn::Expr>(written).unwrap()), written);
        }
    }
}
