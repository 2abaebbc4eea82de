//! `rename_all`, with the results that serde's own derive gives.

#[derive(Clone, Copy)]
pub struct Case {
    separator: &'static str,
    letters: Letters,
}

#[derive(Clone, Copy, PartialEq)]
enum Letters {
    Lower,
    Upper,
    Pascal,
    Camel,
}

/// The case for reading and the case for writing.
pub type Cases = (Option<Case>, Option<Case>);

pub const NAMES: &str = "lowercase, UPPERCASE, PascalCase, camelCase, snake_case, \
                         SCREAMING_SNAKE_CASE, kebab-case, SCREAMING-KEBAB-CASE";

impl Case {
    pub fn named(name: &str) -> Option<Self> {
        let (separator, letters) = match name {
            "lowercase" => ("", Letters::Lower),
            "UPPERCASE" => ("", Letters::Upper),
            "PascalCase" => ("", Letters::Pascal),
            "camelCase" => ("", Letters::Camel),
            "snake_case" => ("_", Letters::Lower),
            "SCREAMING_SNAKE_CASE" => ("_", Letters::Upper),
            "kebab-case" => ("-", Letters::Lower),
            "SCREAMING-KEBAB-CASE" => ("-", Letters::Upper),
            _ => return None,
        };
        Some(Self { separator, letters })
    }

    /// A field is taken to be in snake case, and keeps its underscores under `lowercase`.
    pub fn field(self, name: &str) -> String {
        let separated = name.replace('_', if self.separator == "-" { "-" } else { "_" });
        match self.letters {
            Letters::Lower => separated,
            Letters::Upper => separated.to_ascii_uppercase(),
            Letters::Pascal | Letters::Camel => self.variant(
                &name
                    .split('_')
                    .map(|word| first(word, char::to_ascii_uppercase))
                    .collect::<String>(),
            ),
        }
    }

    /// Names a column as sqlx does. It first splits the name into words, unless only the letter
    /// case changes.
    pub fn column(self, name: &str) -> String {
        if self.separator.is_empty() && matches!(self.letters, Letters::Lower | Letters::Upper) {
            return if self.letters == Letters::Lower {
                name.to_lowercase()
            } else {
                name.to_uppercase()
            };
        }
        let mut separated = String::new();
        for c in name.chars() {
            separated.extend(
                (c.is_uppercase() && separated.ends_with(char::is_lowercase)).then_some('_'),
            );
            separated.push(c);
        }
        self.field(
            &separated
                .to_lowercase()
                .split('_')
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join("_"),
        )
    }

    /// A variant is taken to be in Pascal case.
    pub fn variant(self, name: &str) -> String {
        let mut separated = String::new();
        for (position, c) in name.char_indices() {
            if position > 0 && c.is_uppercase() {
                separated.push_str(self.separator);
            }
            separated.push(c);
        }
        match self.letters {
            Letters::Lower => separated.to_ascii_lowercase(),
            Letters::Upper => separated.to_ascii_uppercase(),
            Letters::Pascal => separated,
            Letters::Camel => first(&separated, char::to_ascii_lowercase),
        }
    }
}

fn first(word: &str, change: fn(&char) -> char) -> String {
    word.chars().take(1).map(|c| change(&c)).chain(word.chars().skip(1)).collect()
}
