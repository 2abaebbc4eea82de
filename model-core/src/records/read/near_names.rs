//! Matches a column such as `Débit (EUR)` with a field such as `debit` that has no other column.

use alloc::string::String;
use alloc::vec::Vec;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A name without its accents, punctuation and letter case.
struct Simplified {
    whole: String,
    outside_brackets: String,
}

impl Simplified {
    fn of(name: &str) -> Self {
        let mut simplified = Self { whole: String::new(), outside_brackets: String::new() };
        let mut depth = 0_usize;
        for letter in name.nfd().flat_map(char::to_lowercase) {
            match letter {
                '(' | '[' | '{' | '（' => depth += 1,
                ')' | ']' | '}' | '）' => depth = depth.saturating_sub(1),
                // These are accents. The marks of other scripts tell words apart, so they stay.
                '\u{300}'..='\u{36f}' => {}
                _ if letter.is_alphanumeric() || is_combining_mark(letter) => {
                    simplified.whole.push(letter);
                    simplified.outside_brackets.extend((depth == 0).then_some(letter));
                }
                _ => {}
            }
        }
        simplified
    }

    fn has_same_letters(&self, other: &Self) -> bool {
        !self.whole.is_empty() && self.whole == other.whole
    }

    /// `Amount (EUR)` matches `Amount`, but not `Amount (USD)`.
    fn differs_by_brackets(&self, other: &Self) -> bool {
        let extends = |longer: &Self, shorter: &Self| {
            !shorter.whole.is_empty() && longer.outside_brackets == shorter.whole
        };
        extends(self, other) || extends(other, self)
    }
}

/// Pairs each column's position with the path of the field that it nearly names. A field is given
/// by its paths, one for each alias. A column that is equally near to two fields is left out.
pub(super) fn find<'a>(
    columns: impl Iterator<Item = (usize, &'a str)>,
    fields: &[&[String]],
) -> Vec<(usize, String)> {
    let mut columns: Vec<_> = columns.map(|(at, name)| (at, Simplified::of(name))).collect();
    let simplify = |paths: &[String]| paths.iter().map(|path| Simplified::of(path)).collect();
    let mut fields: Vec<(&String, Vec<_>)> =
        fields.iter().map(|paths| (&paths[0], simplify(paths))).collect();

    let mut pairs: Vec<(usize, String)> = Vec::new();
    for is_near in [Simplified::has_same_letters, Simplified::differs_by_brackets] {
        columns.retain(|(at, column)| {
            let mut near =
                fields.iter().filter(|(_, names)| names.iter().any(|name| is_near(column, name)));
            let Some((path, _)) = near.next() else { return true };
            pairs.extend(near.next().is_none().then(|| (*at, String::clone(path))));
            false
        });
        fields.retain(|(path, _)| pairs.iter().all(|(_, paired)| paired != *path));
    }
    pairs
}
