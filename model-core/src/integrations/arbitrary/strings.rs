//! Strategies for strings that follow their rules. Each string is generated from a regular
//! expression.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use proptest::strategy::Strategy;
use regex_syntax::hir::{ClassUnicode, Hir, HirKind, Look};

use super::numbers::listed;
use super::parts::{Lengths, Parts, any_of, drawn};
use super::pattern::{Node, class, narrowed};
use super::traits::{Ancestors, Generate, GenerateError, Generated};
use crate::model::{OperandValue, Rule};

impl Generate for String {
    fn strategy(rules: &[Rule], _: &Ancestors) -> Generated<Self> {
        let lengths = Lengths::of(rules)?;
        let preferred = preferred(rules);
        let fitting = |hir: &Hir| {
            let node = Node::new(hir, &preferred);
            Some((node.lengths.within(lengths)?, node))
        };
        let candidates: Vec<_> =
            expressions(rules, |hir| fitting(hir).is_some())?.iter().filter_map(fitting).collect();
        if candidates.is_empty() {
            return Err(GenerateError::Rules);
        }
        let letters = drawn(move |runner| {
            let (lengths, node) = &candidates[any_of(0..=candidates.len() - 1, runner)];
            let mut text = Vec::new();
            node.write(lengths.aim(12, runner), runner, &mut text);
            Ok(Parts::new(text, lengths.least))
        });
        Ok(letters.prop_map(Self::from_iter).boxed())
    }
}

/// The characters that the other rules accept and the normalizers do not change.
fn preferred(rules: &[Rule]) -> ClassUnicode {
    rules.iter().fold(class(&['\0'..=char::MAX]), |so_far, rule| match rule {
        Rule::Ascii => narrowed(&so_far, &class(&['\0'..='\x7f'])),
        Rule::Alphanumeric => {
            narrowed(&so_far, &class(&['0'..='9', 'A'..='Z', 'a'..='z', 'à'..='ö']))
        }
        Rule::Lowercase => narrowed(&so_far, &class(&['\0'..='@', '['..='\x7f', 'à'..='ö'])),
        Rule::Uppercase => narrowed(&so_far, &class(&['\0'..='`', '{'..='\x7f', 'À'..='Ö'])),
        _ => so_far,
    })
}

/// Regular expressions that each match some texts of a format. The first one with a suitable length
/// is used.
fn examples(rule: &Rule) -> Vec<String> {
    let examples: &[&str] = match rule {
        Rule::UrlSchemes(schemes) => {
            let schemes = Vec::from_iter(schemes.1.texts().map(regex_syntax::escape)).join("|");
            let rests = [r"[a-z]{1,12}\.example(/[a-z0-9]{0,12})+", "[a-w]+"];
            return rests.map(|rest| alloc::format!("(?:{schemes})://{rest}")).into();
        }
        Rule::Email => &[
            r"[a-zA-Z0-9]{1,30}([.+_-][a-z0-9]{1,30})?@[a-z]{1,60}(\.[a-z]{1,60}){0,3}\.example",
            r"[a-z]{1,5}@[a-z]\.[a-z]{1,2}",
        ],
        Rule::Url => &[r"https://[a-z]{1,12}\.example(/[a-z0-9]{0,12})+", "[a-z]:[a-z]+"],
        Rule::Ip => &[
            r"(1[0-9]{2}|[1-9]?[0-9])(\.(2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])){3}|[0-9a-f]{1,4}(:[0-9a-f]{1,4}){7}|::[0-9a-f]{0,4}",
        ],
        _ => &[],
    };
    examples.iter().copied().map(String::from).collect()
}

/// The expressions to generate from: the pattern, the format, and the pattern inserted into the
/// format.
fn expressions(rules: &[Rule], fits: impl Fn(&Hir) -> bool) -> Result<Vec<Hir>, GenerateError> {
    let parse = |pattern: &str| regex_syntax::parse(pattern).unwrap_or_else(|_| Hir::fail());
    if let Some(all) = listed(rules) {
        return Ok(all
            .iter()
            .filter_map(|one| {
                if let OperandValue::Text(text) = one {
                    Some(Hir::literal(text.as_bytes()))
                } else {
                    None
                }
            })
            .collect());
    }
    let formats = rules.iter().map(examples).filter(|examples| !examples.is_empty());
    let formats = formats.map(|examples| {
        examples.iter().map(|example| parse(example)).find(&fits).ok_or(GenerateError::Rules)
    });
    let formats: Vec<_> = formats.collect::<Result<_, _>>()?;
    let mut candidates = formats.clone();
    let mut unanchored = Vec::new();
    for rule in rules {
        let Rule::Pattern(pattern) = rule else { continue };
        let Some((_, pattern)) = pattern.1.pattern() else { continue };
        let pattern = parse(&pattern);
        // A pattern can match anywhere, so more text may be added on a side with no anchor.
        let padding = "|[a-zA-Z0-9]*| [a-z]* |\n[a-z]*\n";
        let [before, after] =
            anchors(&pattern).map(|is_anchored| parse(if is_anchored { "" } else { padding }));
        let padded = Hir::concat([before, pattern.clone(), after].into());
        candidates.push(Some(padded).filter(&fits).ok_or(GenerateError::Rules)?);
        candidates.extend(formats.iter().flat_map(|format| spliced(format, &pattern)));
        if anchors(&pattern) == [false; 2] {
            unanchored.push(pattern);
        }
    }
    // Several patterns, as for a password, all match a text that has them one after another.
    if unanchored.len() > 1 {
        unanchored.push(parse("[a-zA-Z0-9]*"));
        candidates.push(Hir::concat(unanchored));
    }
    // A user's normalizer may be what makes a text match.
    if candidates.is_empty() || rules.iter().any(|rule| matches!(rule, Rule::Normalize(_))) {
        candidates.push(parse("(?s).*"));
    }
    Ok(candidates)
}

/// Every way to replace consecutive pieces of a format with the pattern. For example, `@shop` can
/// replace the `@` of an email address and the name after it. The replaced part may be empty.
fn spliced(format: &Hir, pattern: &Hir) -> Vec<Hir> {
    if let HirKind::Alternation(formats) = format.kind() {
        return formats.iter().flat_map(|format| spliced(format, pattern)).collect();
    }
    let pieces = pieces(format);
    let [at_start, at_end] = anchors(pattern);
    let last = pieces.len();
    let mut candidates = Vec::new();
    for start in 0..=if at_start { 0 } else { last } {
        for end in if at_end { last } else { start }..=last {
            let parts = [&pieces[..start], &[pattern], &pieces[end..]].concat();
            candidates.push(Hir::concat(parts.into_iter().cloned().collect()));
        }
    }
    candidates
}

/// The parts that follow each other in every match.
fn pieces(hir: &Hir) -> Vec<&Hir> {
    match hir.kind() {
        HirKind::Concat(parts) => parts.iter().flat_map(pieces).collect(),
        HirKind::Capture(capture) => pieces(&capture.sub),
        HirKind::Repetition(fixed) if fixed.max == Some(fixed.min) => {
            pieces(&fixed.sub).repeat(fixed.min as usize)
        }
        _ => alloc::vec![hir],
    }
}

/// Whether the pattern is anchored at the start, and whether it is anchored at the end.
fn anchors(pattern: &Hir) -> [bool; 2] {
    let looks = pattern.properties();
    [looks.look_set_prefix().contains(Look::Start), looks.look_set_suffix().contains(Look::End)]
}

macro_rules! from_string {
    ($($ty:ty),*) => {$(
        impl Generate for $ty {
            fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
                Ok(String::strategy(rules, ancestors)?.prop_map(Self::from).boxed())
            }
        }
    )*};
}
from_string!(Box<str>, Rc<str>, Arc<str>, Cow<'static, str>);
#[cfg(feature = "secrecy")]
from_string!(secrecy::SecretString);

/// A type that is parsed from the text of a format.
#[cfg(any(feature = "url", feature = "values"))]
pub(super) fn parsed<T: core::str::FromStr + core::fmt::Debug + 'static>(
    format: Rule,
    rules: &[Rule],
    ancestors: &Ancestors,
) -> Generated<T> {
    let has_format = rules.iter().any(|rule| rule.name() == format.name());
    let rules = if has_format { rules.into() } else { [rules, &[format]].concat() };
    let texts = String::strategy(&rules, ancestors)?;
    Ok(texts.prop_filter_map("a text of its format", |text| text.parse().ok()).boxed())
}

#[cfg(feature = "url")]
impl Generate for url::Url {
    fn strategy(rules: &[Rule], ancestors: &Ancestors) -> Generated<Self> {
        parsed(Rule::Url, rules, ancestors)
    }
}
