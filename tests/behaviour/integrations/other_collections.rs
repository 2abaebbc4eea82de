//! Rules on the strings and collections of other crates, which need no feature.

use compact_str::CompactString;
use indexmap::{IndexMap, IndexSet};
use model_core::{Model, json};
use smallvec::SmallVec;

use crate::support::issues;

const MOST: u64 = 2;

#[derive(Model)]
#[model(serde)]
struct Post {
    #[model(trim, lowercase, min_len = 2, max_len = 3, alphanumeric)]
    slug: CompactString,
    #[model(default, max_len = MOST, unique, each(trim, min_len = 1))]
    tags: SmallVec<[CompactString; 2]>,
    #[model(default, max_len = MOST, keys(trim, max_len = 2), each(ge = 1))]
    votes: IndexMap<String, u8>,
    #[model(max_len = 1, each(le = 9))]
    ids: Option<IndexSet<u8>>,
}

#[test]
fn normalizers_change_them() {
    let text = r#"{"slug": " ÉÉÉ ", "tags": [" a"], "votes": {"z ": 1, "a": 2}}"#;
    let post: Post = json::from_str(text).unwrap();
    assert_eq!(
        json::to_string(&post).unwrap(),
        r#"{"slug":"ééé","tags":["a"],"votes":{"z":1,"a":2},"ids":null}"#
    );
}

#[test]
fn rules_report_their_items_and_keys() {
    let text =
        r#"{"slug": "a", "tags": ["a", " ", "a"], "votes": {"abc": 1, "b": 0}, "ids": [1, 10]}"#;
    assert_eq!(
        issues(json::from_str::<Post>(text)),
        [
            "slug too_short",
            "tags too_long",
            "tags[1] too_short",
            "votes.abc too_long",
            "votes.b out_of_range",
            "ids too_long",
            "ids[1] out_of_range",
        ]
    );
    let text = r#"{"slug": "ab", "tags": ["a", "a"]}"#;
    assert_eq!(issues(json::from_str::<Post>(text)), ["tags not_unique"]);
}

#[test]
fn keys_that_become_equal_are_not_dropped() {
    let text = r#"{"slug": "ab", "votes": {"a": 1, "a ": 2}}"#;
    assert_eq!(issues(json::from_str::<Post>(text)), ["votes duplicate_field"]);
}
