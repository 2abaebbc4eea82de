//! Each serde attribute, beside serde's own derive on a twin type.

use proptest::prelude::*;
use serde_json::json;

use super::{as_text, read};
use crate::support::for_all;

fn seven() -> u8 {
    7
}

/// Declares the types twice, reads each document with both, and compares what they write.
macro_rules! twins {
    ($name:ident $(in $binary:ident)?, |$n:ident, $s:ident| [$($document:tt),*], $($item:item)*) => {
        mod $name {
            use super::*;

            mod ours {
                $(#[derive(model_core::Model)] #[model(serde)] $item)*
            }

            #[allow(dead_code)]
            mod theirs {
                $(#[derive(serde::Serialize, serde::Deserialize)] $item)*
            }

            #[test]
            fn agree() {
                for_all((any::<u8>(), ".{0,4}"), |($n, $s)| {
                    for text in [$(json!($document).to_string()),*] {
                        let ours = read::<ours::T>(&text);
                        let theirs = serde_json::from_str::<theirs::T>(&text).unwrap();
                        let written = model_core::json::to_string(&ours).unwrap();
                        assert_eq!(written, serde_json::to_string(&theirs).unwrap());
                        assert_eq!(read::<ours::T>(&written), ours);
                        $(
                            let bytes = $binary::to_allocvec(&ours).unwrap();
                            assert_eq!(bytes, $binary::to_allocvec(&theirs).unwrap());
                            assert_eq!($binary::from_bytes::<ours::T>(&bytes).unwrap(), ours);
                        )?
                    }
                });
            }
        }
    };
}

twins!(names_and_functions in postcard, |n, s| [
    {"b": n, "two-words": s, "w": "1", "v": "2"},
    {"a": n, "two-words": s, "w": "3", "v": "4", "d": 1, "e": 2}
],
    #[serde(rename_all = "kebab-case", deny_unknown_fields)]
    pub struct T {
        #[serde(rename = "a", alias = "b")] first: u8,
        two_words: String,
        #[serde(with = "super::super::as_text")] w: u8,
        #[serde(
            serialize_with = "super::super::as_text::serialize",
            deserialize_with = "super::super::as_text::deserialize"
        )]
        v: u8,
        #[serde(default)] d: u8,
        #[serde(default = "super::super::seven")] e: u8,
        #[serde(skip)] f: u8,
    }
);

twins!(skipping, |n, s| [{"a": n, "b": s}, {"a": n}],
    pub struct T {
        a: u8,
        #[serde(skip_serializing_if = "Option::is_none")] b: Option<String>,
        #[serde(skip_serializing, default)] c: u8,
    }
);

twins!(whole_default, |n, s| [{}, {"a": n, "b": s}],
    #[derive(Default)]
    #[serde(default, tag = "kind", rename = "Other")]
    pub struct T { a: u8, b: String }
);

twins!(shapes in postcard, |n, s| [[n, s, null, [n, s]]],
    pub struct T(Newtype, Transparent, Unit, (u8, String));
    pub struct Newtype(u8);
    #[serde(transparent)]
    pub struct Transparent { text: String }
    pub struct Unit;
);

twins!(external in postcard, |n, s| ["no_data", "none", {"one": n}, {"two": [n, s]}, {"named": {"InnerText": s}}],
    #[serde(rename_all = "snake_case")]
    pub enum T {
        #[serde(alias = "none")] NoData,
        One(u8),
        Two(u8, String),
        #[serde(rename_all = "PascalCase")] Named { inner_text: String },
    }
);

twins!(internal, |n, s| [{"t": "NO-DATA"}, {"a": n, "t": "ONE"}, {"t": "MAP", "k": n}, {"t": "NAMED", "s": s}, n],
    #[serde(tag = "t", rename_all = "SCREAMING-KEBAB-CASE")]
    pub enum T {
        NoData,
        One(Inner),
        Map(std::collections::BTreeMap<String, u8>),
        Named { s: String },
        #[serde(untagged)] Other(u8)
    }
    pub struct Inner { a: u8 }
);

twins!(adjacent, |n, s| [
    {"t": "noData"},
    {"c": n, "t": "one"},
    {"t": "one"},
    {"t": "two", "c": [n, s]},
    {"t": "named", "c": {"s": s}}
],
    #[serde(tag = "t", content = "c", rename_all = "camelCase")]
    pub enum T { NoData, One(Option<u8>), Two(u8, String), Named { s: String } }
);

twins!(untagged, |n, s| [null, n, [n, s], {"s": s}],
    #[serde(untagged)]
    pub enum T { NoData, One(u8), Two(u8, String), Named { s: String } }
);

twins!(flattening, |n, s| [{"id": n, "a": n, "Named": {"s": s}, "x": 1}, {"id": n, "Two": [n, n]}],
    pub struct T {
        id: u8,
        #[serde(flatten)] inner: Option<Inner>,
        #[serde(flatten)] choice: Choice,
        #[serde(flatten)] rest: std::collections::BTreeMap<String, u8>,
    }
    pub struct Inner { a: u8 }
    pub enum Choice { Two(u8, u8), Named { s: String } }
);

twins!(recursion, |n, s| [
    {
        "t": "Not",
        "inner": {
            "t": "All",
            "of": [{"t": "Leaf", "n": n, "s": s}],
            "Deeper": {"t": "Leaf", "n": n, "s": s}
        }
    }
],
    #[serde(tag = "t")]
    pub enum T { Leaf { n: u8, s: String }, Not { inner: Box<T> }, All(Group) }
    pub struct Group { of: Vec<T>, #[serde(flatten)] more: More }
    pub enum More { Deeper(Box<T>) }
);

twins!(once_for_each_direction, |n, s| [{"two-words": n, "in": s}],
    #[serde(rename_all(serialize = "camelCase"), crate = "serde")]
    #[serde(rename_all(deserialize = "kebab-case"))]
    pub struct T {
        #[serde(alias = "twoWords")] two_words: u8,
        #[serde(rename(serialize = "out"), rename(deserialize = "in"), alias = "out")] text: String,
    }
);

twins!(overridden_options, |n, s| [{"a": n, "pair": [n, s]}, {"a": n, "pair": [n]}],
    pub struct T {
        #[serde(skip_serializing, skip_serializing_if = "Option::is_none")] never: Option<u8>,
        #[serde(skip, with = "super::super::as_text")] skipped: u8,
        #[serde(flatten, default, rename = "x")] inner: Inner,
        pair: Pair,
    }
    #[derive(Default)]
    pub struct Inner { a: u8 }
    pub struct Pair(
        #[serde(rename = "first")] u8,
        #[serde(default, skip_serializing_if = "Option::is_none")] Option<String>
    );
);

twins!(not_read, |n, s| [{"id": n, "s": s, "e": {"A": n}, "a": n}, {"s": s, "e": "C", "d": "x"}],
    pub struct T {
        #[serde(skip_deserializing)] id: u8,
        #[serde(skip_deserializing, default = "super::super::seven")] d: u8,
        #[serde(skip_deserializing, flatten)] inner: Inner,
        s: String,
        e: E,
    }
    #[derive(Default)]
    pub struct Inner { a: u8 }
    #[allow(dead_code)]
    pub enum E { A(u8), #[serde(skip_deserializing)] B, C }
);

twins!(unknown_tags, |n, s| [
    ["new", {"t": "new", "x": n}, {"t": "new"}],
    [{"new": null}, {"t": "A", "s": s}, {"t": "A", "c": n}]
],
    pub struct T(External, Internal, Adjacent);
    pub enum External { A, #[serde(other)] Unknown }
    #[serde(tag = "t", deny_unknown_fields)]
    pub enum Internal { A { s: String }, #[serde(other)] Unknown }
    #[serde(tag = "t", content = "c")]
    pub enum Adjacent { A(u8), #[serde(other)] Unknown }
);

twins!(bounds, |n, s| [{"a": {"item": n}, "b": {"One": s}}],
    pub struct T { a: Page<u8, std::cmp::Ordering>, b: Either<String> }
    #[serde(bound(serialize = "I: serde::Serialize", deserialize = "I: serde::de::DeserializeOwned"))]
    pub struct Page<I, M> { item: I, #[serde(skip)] mark: Option<M> }
    pub enum Either<I> {
        #[serde(bound = "I: serde::Serialize + serde::de::DeserializeOwned")] One(I),
        Many(#[serde(bound = "")] Vec<I>),
    }
);
