//! Translates a `pattern` to JavaScript's syntax with the `u` flag, which JSON Schema uses.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem, GroupKind, LiteralKind,
};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// The characters that need a backslash. No other punctuation may have one, except `-` in a class.
const SYNTAX: &str = r"^$\.*+?()[]{}|/";

/// A pattern that means the same in both syntaxes stays as it is written.
pub(super) fn for_javascript(written: &str, translated: &str) -> Option<String> {
    // The regex crate allows white space in `{1, 2}`.
    let has_spaced_count = written.split('{').skip(1).any(|rest| {
        rest.split('}').next().is_some_and(|count| count.contains(char::is_whitespace))
    });
    // In a user's `Regex`, `\d` and `\w` are not limited to ASCII as JavaScript's are.
    let has_ascii_classes = crate::rules::ascii_classes::with_ascii_classes(written) == translated;
    if has_ascii_classes
        && !has_spaced_count
        && is_portable(&ast::parse::Parser::new().parse(written).ok()?)
    {
        return Some(written.into());
    }
    Some(to_portable(&regex_syntax::parse(translated).ok()?))
}

/// Whether it means the same in both syntaxes. `.` and `\s` do not, because JavaScript has other
/// line endings and other white space.
fn is_portable(ast: &Ast) -> bool {
    match ast {
        Ast::Empty(_) => true,
        Ast::Literal(literal) => is_portable_literal(literal, false),
        Ast::Assertion(assertion) => matches!(
            assertion.kind,
            AssertionKind::StartLine | AssertionKind::EndLine | AssertionKind::WordBoundary
        ),
        Ast::ClassPerl(class) => class.kind != ClassPerlKind::Space,
        Ast::ClassBracketed(class) => {
            matches!(&class.kind, ClassSet::Item(item) if is_portable_item(item))
        }
        Ast::Repetition(repetition) => {
            !matches!(*repetition.ast, Ast::Repetition(_) | Ast::Assertion(_))
                && is_portable(&repetition.ast)
        }
        Ast::Group(group) => {
            let is_plain = match &group.kind {
                GroupKind::CaptureIndex(_) => true,
                GroupKind::NonCapturing(flags) => flags.items.is_empty(),
                GroupKind::CaptureName { .. } => false,
            };
            is_plain && is_portable(&group.ast)
        }
        Ast::Alternation(all) => all.asts.iter().all(is_portable),
        Ast::Concat(all) => all.asts.iter().all(is_portable),
        Ast::Flags(_) | Ast::Dot(_) | Ast::ClassUnicode(_) => false,
    }
}

fn is_portable_item(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Literal(literal) => is_portable_literal(literal, true),
        ClassSetItem::Range(range) => {
            [&range.start, &range.end].into_iter().all(|end| is_portable_literal(end, true))
        }
        ClassSetItem::Perl(class) => class.kind != ClassPerlKind::Space,
        // A bare `-` between two items would make a range of them.
        ClassSetItem::Union(union) => {
            let inner = union.items.get(1..union.items.len().saturating_sub(1)).unwrap_or_default();
            let is_dash = |item: &ClassSetItem| {
                matches!(
                    item,
                    ClassSetItem::Literal(dash) if dash.c == '-' && dash.kind == LiteralKind::Verbatim
                )
            };
            union.items.iter().all(is_portable_item) && !inner.iter().any(is_dash)
        }
        _ => false,
    }
}

fn is_portable_literal(literal: &ast::Literal, is_in_class: bool) -> bool {
    match literal.kind {
        LiteralKind::Verbatim => literal.c != ']' && (is_in_class || literal.c != '}'),
        LiteralKind::Meta | LiteralKind::Superfluous => {
            SYNTAX.contains(literal.c) || (is_in_class && literal.c == '-')
        }
        LiteralKind::Special(_) => "\t\n\r".contains(literal.c),
        _ => false,
    }
}

/// Writes the expression using only syntax that Python's `re` also has, so a class such as `\p{L}`
/// is expanded.
fn to_portable(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Literal(bytes) => {
            String::from_utf8_lossy(&bytes.0).chars().map(|c| escaped(c, false)).collect()
        }
        HirKind::Class(class) => of_class(class),
        HirKind::Look(look) => of_look(*look).into(),
        HirKind::Repetition(repetition) => {
            let times = match (repetition.min, repetition.max) {
                (0, Some(1)) => "?".into(),
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (least, None) => format!("{{{least},}}"),
                (least, Some(most)) if least == most => format!("{{{least}}}"),
                (least, Some(most)) => format!("{{{least},{most}}}"),
            };
            match repetition.sub.kind() {
                HirKind::Class(class) => of_class(class) + &times,
                _ => format!("(?:{}){times}", to_portable(&repetition.sub)),
            }
        }
        HirKind::Capture(capture) => to_portable(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(to_portable).collect(),
        HirKind::Alternation(parts) => {
            format!("(?:{})", parts.iter().map(to_portable).collect::<Vec<_>>().join("|"))
        }
    }
}

/// If JavaScript lacks the assertion, a weaker one or none is used.
fn of_look(look: Look) -> &'static str {
    match look {
        Look::Start => "^",
        Look::End => "$",
        Look::StartLF => r"(?<![^\n])",
        Look::EndLF => r"(?![^\n])",
        Look::StartCRLF => r"(?<![^\r\n])",
        Look::EndCRLF => r"(?![^\r\n])",
        Look::WordAscii | Look::WordStartAscii | Look::WordEndAscii => r"\b",
        Look::WordAsciiNegate => r"\B",
        _ => "",
    }
}

fn of_class(class: &Class) -> String {
    let mut class = match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => {
            class.to_unicode_class().unwrap_or_else(regex_syntax::hir::ClassUnicode::empty)
        }
    };
    let is_negated = class.ranges().last().is_some_and(|last| last.end() == char::MAX);
    if is_negated {
        class.negate();
    }
    let ranges = class.iter().map(|range| {
        match (escaped(range.start(), true), escaped(range.end(), true)) {
            (start, end) if start == end => start,
            (start, end) => format!("{start}-{end}"),
        }
    });
    match (is_negated, ranges.collect::<String>()) {
        (true, none) if none.is_empty() => r"[\s\S]".into(),
        (false, none) if none.is_empty() => r"[^\s\S]".into(),
        (_, ranges) => format!("[{}{ranges}]", if is_negated { "^" } else { "" }),
    }
}

fn escaped(c: char, is_in_class: bool) -> String {
    match c {
        '\n' => r"\n".into(),
        _ if SYNTAX.contains(c) || (is_in_class && c == '-') => format!(r"\{c}"),
        // The two syntaxes have no common escape for characters above U+FFFF.
        ' '..='~' | '\u{10000}'.. => c.into(),
        _ => format!(r"\u{:04X}", u32::from(c)),
    }
}
