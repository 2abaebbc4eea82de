//! Finds the `derive(..)` that calls the macro in the text of the user's file.
//!
//! What is found here never makes a valid program fail. It replaces an error of the compiler's with
//! advice, lets an open model keep another derive's impl, and decides on warnings.

pub struct Source {
    /// The paths in the list, each as its words. What a `macro_rules!` fills in starts with `$`.
    pub derives: Vec<Vec<String>>,
    /// The text before and after the list, from the previous item to the type's keyword. It has the
    /// attributes that the compiler has removed by the time that it calls the macro.
    pub other_attributes: String,
}

impl Source {
    /// The line and the column are those of a path in the list. Both count from 1.
    pub fn at(text: &str, line: usize, column: usize) -> Option<Self> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let line: usize = text.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
        let call = line + text[line..].char_indices().nth(column.checked_sub(1)?)?.0;

        // A comment inside the list may look like the start of a list too, so the first one wins.
        let (before, derives, after) =
            text[..call].match_indices("derive").find_map(|(start, keyword)| {
                let (derives, after) = list(&text[start + keyword.len()..])?;
                (text.len() - after.len() > call).then_some((&text[..start], derives, after))
            })?;

        let earlier = before.lines().rev().map(without_comment);
        let earlier = earlier.take_while(|line| !line.ends_with(['}', ';']));
        let later = after.lines().map(without_comment);
        let later = later.take_while(|line| !line.contains("struct ") && !line.contains("enum "));
        Some(Self { derives, other_attributes: earlier.chain(later).collect() })
    }
}

fn without_comment(line: &str) -> &str {
    line.split("//").next().unwrap_or_default().trim_end()
}

/// The paths in the parentheses that start the text, and the text after them.
fn list(mut text: &str) -> Option<(Vec<Vec<String>>, &str)> {
    next_token(&mut text).filter(|token| *token == "(")?;
    let mut paths = vec![Vec::new()];
    let mut open_repetitions = 0;
    loop {
        match next_token(&mut text)? {
            ")" if open_repetitions == 0 => break,
            ")" => open_repetitions -= 1,
            // A repetition may be empty, so its words prove nothing.
            "$" => {
                next_token(&mut text).filter(|token| *token == "(")?;
                open_repetitions += 1;
                paths.extend([vec!["$".to_owned()], Vec::new()]);
            }
            _ if open_repetitions > 0 => {}
            "," => paths.push(Vec::new()),
            ":" | "*" | "+" | "?" => {}
            word if word.starts_with(is_in_word) => paths.last_mut()?.push(word.to_owned()),
            _ => return None,
        }
    }
    paths.retain(|path| !path.is_empty());
    Some((paths, text))
}

/// Rust's white space includes the two marks of text direction.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$' | '#') || !(c.is_ascii() || is_space(c))
}

/// Takes one word or sign from the start of the text, after any spaces and comments.
fn next_token<'a>(text: &mut &'a str) -> Option<&'a str> {
    let mut open_comments = 0_usize;
    loop {
        let rest = text.trim_start_matches(is_space);
        let first = rest.chars().next()?.len_utf8();
        let length = match rest.get(..2) {
            Some("/*") => {
                open_comments += 1;
                2
            }
            Some("*/") => {
                open_comments = open_comments.checked_sub(1)?;
                2
            }
            _ if open_comments > 0 => first,
            Some("//") => rest.find('\n')?,
            _ => {
                let token;
                (token, *text) = rest.split_at(rest.find(|c| !is_in_word(c))?.max(first));
                return Some(token);
            }
        };
        *text = &rest[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::Source;

    /// Reads the text as if the compiler had called the macro at the `@`.
    fn read(marked: &str) -> Option<Source> {
        let (before, _) = marked.split_once('@')?;
        let last_line = before.rsplit('\n').next()?.trim_start_matches('\u{feff}');
        let line = before.matches('\n').count() + 1;
        Source::at(&marked.replace('@', ""), line, last_line.chars().count() + 1)
    }

    fn derives(marked: &str) -> Option<String> {
        let paths: Vec<_> = read(marked)?.derives.iter().map(|path| path.join("::")).collect();
        Some(paths.join(" "))
    }

    #[test]
    fn comments_and_spaces_do_not_change_the_list() {
        for text in [
            "#[derive(Clone, @Model, Debug)]",
            "#[derive(Clone, @Model, // see (above)\n Debug)]",
            "#[derive(Clone, // (Hash), derive(Eq,\r\n @Model, Debug,\r\n)]",
            "#[derive /* ( */ (Clone, /* é) /* \" */ Eq, */ @Model,Debug)]",
            "#[derive(Clone, /* derive(Eq) // */ @Model, Debug)]",
            "#[derive(Clone, // we derive this\n // was: derive(Eq,\n @Model, Debug)]",
            "#[cfg_attr(test,\n // derive(Eq,\n derive(Clone, @Model,\u{200e}Debug))]",
            "// #[derive(Eq,\n#[derive(Clone, @Model, Debug)]",
            "\u{feff}#[doc = \"é // \"] #[cfg_attr(test, derive(Clone, @Model, Debug))]",
            "#[derive(Eq)] struct A;\n#[derive(Clone, @Model, Debug)]",
        ] {
            assert_eq!(derives(text).as_deref(), Some("Clone Model Debug"), "{text}");
        }
    }

    #[test]
    fn a_path_keeps_its_words() {
        let text = "#[derive(::serde :: Serialize, @हिन्दी::Model)]";
        assert_eq!(derives(text).unwrap(), "serde::Serialize हिन्दी::Model");
    }

    #[test]
    fn what_a_macro_fills_in_is_an_unknown_derive() {
        let text = "#[derive($($Eq),*, $Hash, @$crate::Model $(, $krate::Ord)?, $($more,)* Debug)]";
        assert_eq!(derives(text).unwrap(), "$ $Hash $crate::Model $ $ Debug");
    }

    #[test]
    fn a_call_outside_a_list_finds_nothing() {
        for text in ["#[derive(Debug)] struct A; declare!(@Model);", "#[derive(@Model, /* ", "@"] {
            assert_eq!(derives(text), None, "{text}");
        }
        assert!(Source::at("#[derive(Model)]", 9, 1).is_none());
    }

    #[test]
    fn the_other_attributes_are_those_of_the_same_type() {
        let text = "#[first]\nstruct A;\n#[second]\n/// a();\n#[derive(@Model)]\n\
            /// A struct of one field.\n#[third] // a struct of ours\nstruct B(#[fourth] u8);";
        let found = read(text).unwrap().other_attributes;
        let has = ["first", "second", "derive", "third", "fourth"].map(|word| found.contains(word));
        assert_eq!(has, [false, true, false, true, false], "{found}");
    }
}
