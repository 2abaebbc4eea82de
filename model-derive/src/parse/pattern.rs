//! Compiles a literal `pattern` now, so that a bad one is a compile error.

use super::ascii_classes::with_ascii_classes;
use super::expression;
use super::options::Opt;
use crate::description::Rule;
use crate::errors::Errors;

pub fn parse(option: &Opt, errors: &mut Errors) -> Option<Rule> {
    option.needs_feature("regex", cfg!(feature = "regex"), errors)?;
    let value = option.value(errors)?;
    if crate::literal::lit(&value).is_none() {
        return (!expression::refuse_fields(&value, errors)).then_some(Rule::PatternFrom(value));
    }
    let literal = option.string(errors)?;
    let written = literal.value();
    let translated = with_ascii_classes(&written);
    #[cfg(feature = "regex")]
    if let Err(error) = regex::Regex::new(&translated) {
        let error = error.to_string();
        let cause = error.rsplit("error: ").next().unwrap_or_default();
        errors.add(
            literal.span(),
            format!("this `pattern` is not a valid regular expression: {cause}"),
        );
        return None;
    }
    Some(Rule::Pattern { written, translated })
}
