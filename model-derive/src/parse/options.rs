//! Matches an attribute's entries with a table of known options, and parses their values.

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Lit, LitStr, Meta};

use super::entry::{Entry, Value, split};
use super::{common_mistakes, foreign};
use crate::errors::Errors;
use crate::literal;

/// An option's name, and an example of how it is written.
pub type Known = (&'static str, &'static str);

/// The options that are allowed in one place.
pub struct Table<'a> {
    /// As in "not an option on a field".
    pub place: &'static str,
    pub known: &'a [&'a [Known]],
    pub repeatable: &'a [&'a str],
    /// What to write instead of a name that is known elsewhere.
    pub hint: &'a dyn Fn(&str, &Value) -> Option<String>,
}

pub struct Opt {
    pub name: &'static str,
    pub span: Span,
    /// The index of its attribute, among those that were parsed together.
    pub attribute: usize,
    example: &'static str,
    value: Value,
    /// It was misspelled, which has been reported. It is treated as the option that was meant, with
    /// no further errors.
    guessed: bool,
}

/// The options of every `#[namespace(..)]`.
pub fn of_attributes(
    attrs: &[Attribute],
    namespace: &str,
    table: &Table<'_>,
    errors: &mut Errors,
) -> Vec<Opt> {
    let mut entries = Vec::new();
    for (number, attribute) in
        attrs.iter().filter(|attribute| attribute.path().is_ident(namespace)).enumerate()
    {
        match &attribute.meta {
            Meta::List(list) => entries.extend(split(list.tokens.clone(), number, errors)),
            meta => errors
                .add(meta.span(), format!("write options in parentheses: `#[{namespace}(..)]`")),
        }
    }
    resolve(entries, table, errors)
}

fn resolve(entries: Vec<Entry>, table: &Table<'_>, errors: &mut Errors) -> Vec<Opt> {
    let known = || table.known.iter().copied().flatten();
    let mut options: Vec<Opt> = Vec::new();
    for Entry { name: ident, value, attribute } in entries {
        let written = ident.unraw().to_string();
        let span = ident.span();
        let exact = known().find(|(name, _)| *name == written);
        let hint = exact.map_or_else(|| (table.hint)(&written, &value), |_| None);
        let public = || known().filter(|(name, _)| !name.starts_with("__"));
        let found = exact
            .or_else(|| nearest(&written, public(), |option| option.0).filter(|_| hint.is_none()));
        if exact.is_none() {
            let advice = hint
                .or_else(|| found.map(|(name, _)| format!("did you mean `{name}`?")))
                .unwrap_or_else(|| {
                    format!(
                        "write one of: {}",
                        public().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
                    )
                });
            errors.add(span, format!("`{written}` is not an option {}; {advice}", table.place));
        }
        let (name, example) = found.copied().unwrap_or_default();
        let option = Opt { name, span, attribute, example, value, guessed: exact.is_none() };
        if !name.is_empty()
            && !table.repeatable.contains(&name)
            && options.iter().any(|earlier| earlier.name == name)
        {
            option.error(errors, format!("`{name}` is given twice; remove one"));
        } else {
            options.push(option);
        }
    }
    options
}

/// The candidate that a misspelled word most likely means. At most one letter in three may differ.
pub fn nearest<'a, T>(
    written: &str,
    candidates: impl Iterator<Item = &'a T>,
    name: fn(&T) -> &str,
) -> Option<&'a T> {
    let distances = candidates.map(|candidate| (distance(written, name(candidate)), candidate));
    let near = distances.filter(|(distance, _)| *distance <= written.len() / 3);
    near.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// The edit distance between two words, where swapping two letters counts as one edit.
fn distance(from: &str, to: &str) -> usize {
    let from = from.as_bytes();
    let to = to.as_bytes();
    let mut table = vec![(0..=to.len()).collect::<Vec<_>>(); from.len() + 1];
    for i in 1..=from.len() {
        table[i][0] = i;
        for j in 1..=to.len() {
            let change = table[i - 1][j - 1] + usize::from(from[i - 1] != to[j - 1]);
            table[i][j] = change.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[from.len()][to.len()]
}

impl Opt {
    /// Whether no option of this name is known, which is reported.
    pub fn is_unknown(&self) -> bool {
        self.name.is_empty()
    }

    pub fn error(&self, errors: &mut Errors, message: impl std::fmt::Display) {
        if !self.guessed {
            errors.add(self.span, message);
        }
    }

    pub fn misuse<T>(&self, errors: &mut Errors) -> Option<T> {
        let advice = foreign::on_known(self.name, &self.value)
            .unwrap_or_else(|| format!("is written as {}", self.example));
        self.error(errors, format!("`{}` {advice}", self.name));
        None
    }

    pub fn needs_feature(&self, feature: &str, enabled: bool, errors: &mut Errors) -> Option<()> {
        if !enabled {
            let name = self.name;
            let fix = format!("add `features = [\"{feature}\"]` to the `model-core` dependency");
            self.error(errors, format!("`{name}` needs the feature `{feature}`; {fix}"));
        }
        enabled.then_some(())
    }

    pub fn is_bare(&self) -> bool {
        matches!(self.value, Value::None)
    }

    pub fn is_list(&self) -> bool {
        matches!(self.value, Value::List(_))
    }

    /// An option with no value. One that has a value is reported, and counts as present.
    pub fn flag(&self, errors: &mut Errors) -> Option<Span> {
        match &self.value {
            Value::None => {}
            Value::Tokens(_) => self.error(
                errors,
                format!("`{0}` takes no value; write `{0}` alone, or leave it out", self.name),
            ),
            Value::List(_) => drop(self.misuse::<()>(errors)),
        }
        Some(self.span)
    }

    /// `name`, `name = true` or `name = false`, as the spans of "on" and "off".
    pub fn switch(&self, errors: &mut Errors) -> (Option<Span>, Option<Span>) {
        let on = match self.parsed::<Expr>().as_ref().and_then(literal::lit) {
            Some(Lit::Bool(value)) => Some(value.value),
            None if self.is_bare() => Some(true),
            _ => self.capitalized_boolean(errors).or_else(|| self.misuse(errors)),
        };
        ((on == Some(true)).then_some(self.span), (on == Some(false)).then_some(self.span))
    }

    /// Reports Python's `True` or `False`, and returns its value.
    fn capitalized_boolean(&self, errors: &mut Errors) -> Option<bool> {
        let word = self.parsed::<Ident>().filter(|word| word == "True" || word == "False")?;
        let on = word == "True";
        let message = format!("Rust writes this in lowercase; write `{} = {on}`", self.name);
        errors.add(word.span(), message);
        Some(on)
    }

    fn parsed<T: Parse>(&self) -> Option<T> {
        if let Value::Tokens(tokens) = &self.value {
            syn::parse2(tokens.clone()).ok()
        } else {
            None
        }
    }

    pub fn value<T: Parse>(&self, errors: &mut Errors) -> Option<T> {
        self.parsed().or_else(|| self.misuse(errors))
    }

    /// An expression that cannot be a literal, such as a function. A quoted path is a common
    /// mistake.
    pub fn function(&self, errors: &mut Errors) -> Option<Expr> {
        self.parsed().filter(|expr| literal::lit(expr).is_none()).or_else(|| self.misuse(errors))
    }

    /// A function that is given the model or one of its fields.
    pub fn hook(&self, errors: &mut Errors) -> Option<Expr> {
        let hook = self.function(errors)?;
        if let Some(function) = common_mistakes::called_on_self(&hook) {
            let function = crate::display::of(function);
            let message = format!("leave out the parentheses; write `{} = {function}`", self.name);
            errors.add(hook.span(), message);
            return None;
        }
        let Some(method) = common_mistakes::method_of_self(&hook) else { return Some(hook) };
        errors.add(
            method.span(),
            format!("a method is named by its path; write `{} = Self::{method}`", self.name),
        );
        None
    }

    pub fn string(&self, errors: &mut Errors) -> Option<LitStr> {
        self.parsed().as_ref().and_then(literal::string).cloned().or_else(|| self.misuse(errors))
    }

    /// Syntax inside a string, as serde writes paths.
    pub fn quoted<T>(&self, parser: impl Parser<Output = T>, errors: &mut Errors) -> Option<T> {
        self.string(errors)?.parse_with(parser).ok().or_else(|| self.misuse(errors))
    }

    pub fn list<T>(&self, parser: impl Parser<Output = T>, errors: &mut Errors) -> Option<T> {
        match &self.value {
            Value::List(tokens) if !tokens.is_empty() => parser.parse2(tokens.clone()).ok(),
            _ => None,
        }
        .or_else(|| self.misuse(errors))
    }

    /// The options inside this one.
    pub fn nested(&self, table: &Table<'_>, errors: &mut Errors) -> Vec<Opt> {
        let tokens = self.list(TokenStream::parse, errors).unwrap_or_default();
        resolve(split(tokens, 0, errors), table, errors)
    }
}
