//! `push_x` on a list that has normalizers both for itself and for its items.

use model_core::Model;

use crate::support::issues;

fn escape(text: String) -> String {
    text.replace('&', "&amp;")
}

fn sorted(mut items: Vec<String>) -> Vec<String> {
    items.sort();
    items
}

macro_rules! escapes_each_item_once {
    ($test:ident, $($options:tt)*) => {
        #[test]
        fn $test() {
            #[derive(Model)]
            #[model($($options)*)]
            struct Page {
                #[model(default, edit, max_len = 3, each(trim, normalize = escape), normalize = sorted)]
                tags: Vec<String>,
                #[model(default, edit, normalize = sorted, each(normalize = escape, max_len = 6))]
                notes: Vec<String>,
            }
            let mut page = Page::new().unwrap();
            for item in ["c&", "a&", "b&"] {
                page.push_tags(format!(" {item}")).unwrap();
                page.push_notes(item).unwrap();
            }
            assert_eq!(issues(page.push_tags("d")), ["tags too_long"]);
            assert_eq!(issues(page.push_notes("&&")), ["notes[0] too_long"]);
            assert_eq!(page.tags(), ["a&amp;", "b&amp;", "c&amp;"]);
            assert_eq!(page.notes(), page.tags());
        }
    };
}

escapes_each_item_once!(an_item_is_normalized_once, fallible);
escapes_each_item_once!(an_item_is_normalized_once_in_an_open_model, open);
escapes_each_item_once!(
    an_item_is_normalized_once_with_an_ensure,
    ensure(self.tags.len() < 9, "no")
);
escapes_each_item_once!(an_item_is_normalized_once_with_post_init, post_init = |_: &mut Self| ());

#[test]
fn built_in_normalizers_run_on_the_items_that_the_list_function_makes() {
    fn split(items: Vec<String>) -> Vec<String> {
        items.iter().flat_map(|item| item.split(',')).map(String::from).collect()
    }
    #[derive(Model)]
    struct Page {
        #[model(default, edit, normalize = split, each(trim))]
        tags: Vec<String>,
    }
    let mut page = Page::new();
    page.push_tags("a, b").unwrap();
    assert_eq!(page.tags(), ["a", "b"]);
}
