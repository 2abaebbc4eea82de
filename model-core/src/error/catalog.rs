//! Turns the rows of `messages.rs` into functions, and words the details that need it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Detail;

/// Declares a module for each code, with a function for each wording. The module's `ids` has a
/// constant for each id, for code that treats one message differently from the others.
macro_rules! catalog {
    ($($module:ident: $code:ident {$(
        $(#[id = $id:literal])? $name:ident $details:tt $text:literal
        $(, $word:ident = $worder:ident $arguments:tt)?
        $(| $other:ident $other_details:tt $other_text:literal)?;
    )*})*) => {
        $(pub(crate) mod $module {
            #[allow(unused_imports, reason = "only some codes have a detail that needs wording")]
            use super::*;

            #[allow(non_upper_case_globals, reason = "an id has the name of its function")]
            pub mod ids {
                use super::catalog;

                $(pub const $name: &str = catalog!(@id $module $name $($id)?);)*
            }
            $(
                catalog!(
                    @function $code $name $name $details $text $(, $word = $worder $arguments)?
                );
                $(catalog!(@function $code $name $other $other_details $other_text);)?
            )*
        })*

        /// The id, the function and the text of each wording.
        #[cfg(test)]
        pub(super) const ROWS: &[(&str, &str, &str)] = &[$($(
            ($module::ids::$name, stringify!($name), $text),
            $(($module::ids::$name, stringify!($other), $other_text),)?
        )*)*];
    };
    (@id $module:ident $name:ident) => { concat!(stringify!($module), ".", stringify!($name)) };
    (@id $module:ident $name:ident $id:literal) => { $id };
    (@function $code:ident $id:ident $name:ident ($($detail:ident),*) $($text:tt)*) => {
        #[cold]
        pub fn $name($($detail: impl Into<crate::Detail>),*) -> crate::Issue {
            $(let $detail: crate::Detail = $detail.into();)*
            let issue = crate::Issue::of_row(crate::Code::$code, ids::$id, format_args!($($text)*));
            issue$(.with_detail(stringify!($detail), $detail))*
        }
    };
}
pub(super) use catalog;

/// The ending of a noun that follows this number.
pub(super) fn plural(count: &Detail) -> &'static str {
    if matches!(count, Detail::Number(digits) if digits == "1") { "" } else { "s" }
}

/// What was expected, without its example: "a date" for "a date such as 2026-01-31".
pub(super) fn kind(expected: &Detail) -> &str {
    let Detail::Text(text) = expected else { return "" };
    text.split(',').next().and_then(|text| text.split(" such as").next()).unwrap_or(text)
}

/// The items of a list as alternatives.
pub(super) fn either(list: &Detail) -> String {
    let Detail::List(items) = list else { return list.to_string() };
    items.iter().map(Detail::to_string).collect::<Vec<_>>().join(" or ")
}

/// A list that may have only the first of `total` items.
pub(super) fn some_of(list: &Detail, total: &Detail) -> String {
    let is_whole = matches!(list, Detail::List(items) if Detail::from(items.len()) == *total);
    format!("{list}{}", if is_whole { "" } else { " and more" })
}

#[cfg(test)]
mod tests {
    extern crate std;

    use alloc::borrow::ToOwned;
    use alloc::collections::BTreeSet;
    use std::path::Path;
    use std::{env, fs};

    use super::*;
    use crate::Code;
    use crate::error::messages::{self, ROWS};

    const CRATE: &str = env!("CARGO_MANIFEST_DIR");

    fn module_of(id: &str) -> &str {
        id.split('.').next().unwrap()
    }

    #[test]
    fn the_manual_lists_the_catalog() {
        const HEAD: &str = "| Id | Message |\n|---|---|\n";
        let row = |(id, _, text): &(&str, &str, &str)| {
            let text = text.replace("{s}", "s").replace("{{", "{").replace("}}", "}");
            format!("| `{id}` | {text} |\n")
        };
        let table: String = ROWS.iter().map(row).collect();
        let path = Path::new(CRATE).join("../docs/messages.md");
        let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let (prose, listed) = page.split_once(HEAD).unwrap();
        if env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            return fs::write(path, [prose, HEAD, &table].concat()).unwrap();
        }
        let difference = listed.lines().zip(table.lines()).find(|(listed, row)| listed != row);
        assert!(listed == table, "run again with SNAPSHOTS=overwrite: {difference:#?}");
    }

    #[test]
    fn no_two_messages_have_the_same_id() {
        // The compiler refuses a repeated name, so only an explicit id could repeat another.
        let rows = include_str!("messages.rs").lines().map(str::trim);
        let other_wordings = rows.filter(|row| row.starts_with("| ")).count();
        let ids: BTreeSet<_> = ROWS.iter().map(|(id, ..)| id).collect();
        assert_eq!(ids.len(), ROWS.len() - other_wordings);
    }

    /// The text of every source file in the folder, except for the catalog itself.
    fn source_of(path: &Path) -> String {
        match fs::read_dir(path) {
            Ok(entries) => entries.map(|entry| source_of(&entry.unwrap().path())).collect(),
            Err(_) if path.ends_with("error/catalog.rs") || path.ends_with("error/messages.rs") => {
                String::new()
            }
            Err(_) => fs::read_to_string(path).unwrap(),
        }
    }

    #[test]
    fn every_message_is_used() {
        let source = source_of(&Path::new(CRATE).join("src"));
        let words: BTreeSet<_> =
            source.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).collect();
        for (id, name, _) in ROWS {
            let path = format!("{}::{name}", module_of(id));
            let is_used = words.contains(&*path) || words.contains(&*format!("messages::{path}"));
            assert!(is_used, "nothing calls {path}");
        }
    }

    #[test]
    fn each_id_starts_with_a_built_in_code() {
        for (id, ..) in ROWS {
            assert!(!matches!(Code::named(module_of(id)), Code::Custom(_)), "{id}");
        }
    }

    #[test]
    fn a_detail_is_never_taken_for_a_placeholder() {
        let issue = messages::type_mismatch::column("{found}", "{{expected}}");
        assert_eq!(issue.message(), "must be {found}, not {{expected}}");
    }

    #[test]
    fn details_keep_the_order_of_their_row() {
        let issue = messages::too_long::cells(2, 3);
        let keys: Vec<_> = issue.details().iter().map(|(key, _)| key.to_owned()).collect();
        assert_eq!(keys, ["columns", "cells"]);
    }

    #[test]
    fn a_constant_message_does_not_allocate_its_text() {
        let first = messages::syntax::comma_in_object();
        let second = messages::syntax::comma_in_object();
        assert_eq!(first.message(), "a `,` or `}` is missing");
        assert_eq!(first.message().as_ptr(), second.message().as_ptr());
    }

    #[test]
    fn only_a_count_of_one_takes_the_singular() {
        assert_eq!([0, 1, 2, 11].map(|count| plural(&count.into())), ["s", "", "s", "s"]);
    }

    #[test]
    fn a_list_says_whether_items_are_left_out() {
        let list: Detail = ["a", "b"].into_iter().collect();
        assert_eq!(some_of(&list, &2.into()), "a, b");
        assert_eq!(some_of(&list, &3.into()), "a, b and more");
        assert_eq!(either(&list), "a or b");
    }
}
