//! An expression as a person would write it, for messages, rustdoc and `FIELDS`.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use crate::tokens::is_punct;

/// `Duration::from_secs(2 * 60)`, not `Duration :: from_secs (2 * 60)`.
pub fn of(expression: impl ToTokens) -> String {
    let mut text = String::new();
    write(expression.into_token_stream(), &mut text);
    text.trim().into()
}

fn write(tokens: TokenStream, text: &mut String) {
    let mut sign = String::new();
    let mut open_angles = 0;
    let mut starts_lifetime = false;
    for token in tokens {
        let is_tick = is_punct(&token, '\'');
        let after_value = !std::mem::replace(&mut starts_lifetime, is_tick)
            && text.ends_with(|c: char| c.is_alphanumeric() || "_)]}\"'?#".contains(c));
        match token {
            TokenTree::Punct(punct) => {
                sign.push(punct.as_char());
                if punct.spacing() == Spacing::Joint && !matches!(&*sign, "::" | "," | "'") {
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
                    "," | ";" | ":" => text.push_str(&format!("{sign} ")),
                    "." | "::" | "!" | "?" | ".." | "..=" => text.push_str(&sign),
                    _ if is_angle || !after_value => text.push_str(&sign),
                    _ => text.push_str(&format!(" {sign} ")),
                }
            }
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => (if after_value { " { " } else { "{ " }, " }"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                write(group.stream(), text);
                text.truncate(text.trim_end().len());
                text.push_str(close);
            }
            word => text.push_str(&format!("{}{word}", if after_value { " " } else { "" })),
        }
    }
    text.push_str(&sign);
}
