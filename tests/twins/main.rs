//! Generated values of twin types, in every format: wherever serde round-trips a value, so do we,
//! and each reads what the other wrote.
//!
//! Each type is compiled for each format, which is slow. As a binary of its own, it builds beside
//! the behavior tests.

mod as_map;
#[path = "../behaviour/reading/as_text.rs"]
mod as_text;
#[expect(dead_code, reason = "only stored files have extensions")]
#[path = "../behaviour/formats.rs"]
mod formats;

use std::collections::BTreeSet;
use std::fmt::Debug;

use model_core::{Parse, from_deserializer, json};
use proptest::prelude::{Arbitrary, any};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::formats::Format::{self, *};

const FORMATS: [Format; 10] =
    [Json, Postcard, MessagePack, NamedMessagePack, Cbor, Ron, Toml, Yaml, Xml, UrlEncoded];

/// How many values of each twin are generated.
const VALUES: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Difference {
    /// What we write differs from what serde writes.
    Form,
    /// We do not read what serde wrote.
    ReadingTheirs,
    /// We do not read what we wrote.
    ReadingOurs,
}
use Difference::{Form, ReadingOurs, ReadingTheirs};

/// Every difference that remains, with the twins and the formats that show it. `docs/reading.md`
/// gives the reasons.
const DIFFERENCES: &[(&[&str], &[Format], &[Difference])] = &[
    // A newtype is written as its value.
    (&["newtypes"], &[Ron], &[Form, ReadingTheirs]),
    // An adjacent tag is written as a string.
    (&["adjacent", "adjacent_pairs", "flattened_adjacent_pairs"], &[Ron], &[Form]),
    // A newtype variant under an internal tag is written as a map.
    (&["internal", "internal_pairs", "nested_tags"], &[Cbor, MessagePack, Ron], &[Form]),
    // A flattened variant's fields are written as a struct.
    (&["flattened_external_pairs"], &[Ron], &[Form]),
    // `skip_serializing_if` is not applied in a binary format.
    (
        &["skipping", "external_pairs", "internal_pairs", "adjacent_pairs", "untagged_pairs"],
        &[Cbor, NamedMessagePack],
        &[Form],
    ),
    // RON tells the name of a variant in a held value to serde's derive alone.
    (
        &[
            "nested_tags",
            "internal_pairs",
            "untagged_pairs",
            "flattened_external_pairs",
            "flattened_internal_pairs",
            "flattened_adjacent_pairs",
            "flattened_untagged_pairs",
        ],
        &[Ron],
        &[ReadingOurs, ReadingTheirs],
    ),
];

/// A value is skipped in a format in which serde's own derive does not round-trip it. This many
/// must remain, so that a broken format cannot pass by being skipped.
fn fewest_compared(name: &str, format: Format) -> usize {
    match format {
        // Every format can hold this twin.
        _ if name == "letters" => VALUES,
        Json | NamedMessagePack | Cbor | Ron | Toml => 40,
        MessagePack | Yaml => 15,
        // With serde's derive, these cannot hold some twins at all.
        _ => 0,
    }
}

fn compare<Ours, Theirs>(name: &str)
where
    Ours: for<'de> Parse<'de> + Serialize + Arbitrary + PartialEq,
    Theirs: DeserializeOwned + Serialize + PartialEq + Debug,
{
    let mut runner = TestRunner::deterministic();
    let mut found = BTreeSet::new();
    let mut compared = [0; FORMATS.len()];
    for _ in 0..VALUES {
        let ours = any::<Ours>().new_tree(&mut runner).unwrap().current();
        let text = json::to_string(&ours).unwrap();
        let theirs: Theirs = serde_json::from_str(&text).unwrap();
        assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
        assert_eq!(json::from_str::<Ours>(&text).as_ref(), Ok(&ours));
        let sorted: serde_json::Value = serde_json::from_str(&text).unwrap();
        assert_eq!(json::from_str::<Ours>(&sorted.to_string()).as_ref(), Ok(&ours));
        assert_eq!(from_deserializer::<Ours>(sorted).as_ref(), Ok(&ours));
        for (format, count) in FORMATS.into_iter().zip(&mut compared) {
            let Ok(their_bytes) = format.write(&theirs) else { continue };
            if format.read::<Theirs>(&their_bytes).as_ref() != Ok(&theirs) {
                continue;
            }
            *count += 1;
            let our_bytes = format.write(&ours).unwrap_or_default();
            let reads = |bytes: &[u8]| format.read::<Ours>(bytes).as_ref() == Ok(&ours);
            let agreements = [
                (Form, our_bytes == their_bytes),
                (ReadingTheirs, reads(&their_bytes)),
                (ReadingOurs, reads(&our_bytes)),
            ];
            let differences = agreements.into_iter().filter(|(_, agrees)| !agrees);
            found.extend(differences.map(|(difference, _)| format!("{format:?} {difference:?}")));
        }
    }
    for (format, count) in FORMATS.into_iter().zip(compared) {
        assert!(
            count >= fewest_compared(name, format),
            "only {count} values compared in {format:?}"
        );
    }
    let listed = DIFFERENCES.iter().filter(|(twins, ..)| twins.contains(&name));
    let listed = listed.flat_map(|(_, formats, kinds)| {
        formats
            .iter()
            .flat_map(|format| kinds.iter().map(move |kind| format!("{format:?} {kind:?}")))
    });
    assert_eq!(found, listed.collect(), "{name}");
}

/// Declares the types with both derives. `T` is the one compared.
macro_rules! twins {
    ($($name:ident { $($item:item)* } $([$($shared:item)*])?)*) => {$(
        #[test]
        fn $name() {
            mod ours {
                $(#[derive(model_core::Model)] #[model(serde, arbitrary)] $item)*
                $($($shared)*)?
            }
            mod theirs {
                $(#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)] $item)*
                $($($shared)*)?
            }
            compare::<ours::T, theirs::T>(stringify!($name));
        }
    )*};
}

twins! {
    scalars {
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        pub struct T { a_flag: bool, #[serde(rename = "n")] small: u8, signed: i64, text: String, maybe: Option<u16> }
    }
    letters { pub struct T { letter: char } }
    containers {
        pub struct T {
            list: Vec<u8>,
            array: [i8; 2],
            pair: (u8, bool),
            set: std::collections::BTreeSet<u8>,
            by_number: std::collections::BTreeMap<u8, bool>
        }
    }
    skipping {
        pub struct T { #[serde(default, skip_serializing_if = "Option::is_none")] a: Option<u8>, b: u8 }
    }
    newtypes {
        pub struct T { newtype: Newtype, pair: Pair }
        pub struct Newtype(u8);
        pub struct Pair(u8, bool);
    }
    generic {
        pub struct T { page: Page<Item>, plain: Page<u8> }
        pub struct Page<I> { items: Vec<I> }
        #[serde(transparent)]
        pub struct Item { count: u8 }
    }
    external {
        pub struct T { choice: Choice }
        pub enum Choice { Unit, One(u8), Two(u8, bool), Named { a: u8 } }
    }
    internal {
        #[serde(tag = "t")]
        pub enum T { Unit, One(Inner), Named { z: u8, a: Option<bool> } }
        pub struct Inner { a: u8 }
    }
    adjacent {
        #[serde(tag = "t", content = "c")]
        pub enum T { Unit, One(u8), Two(u8, bool), Named { a: u8 } }
    }
    untagged {
        pub struct T { choice: Choice }
        #[serde(untagged)]
        pub enum Choice { One(u8), Text(String), Named { a: u8 }, Two(u8, bool) }
    }
    flattened {
        pub struct T { z: u8, #[serde(flatten)] inner: Inner, #[serde(flatten)] choice: Choice }
        pub struct Inner { a: u8, text: String }
        #[serde(tag = "t")]
        pub enum Choice { Unit, Named { b: bool } }
    }
    variant_that_flattens {
        pub struct T { choice: Choice }
        pub enum Choice { Unit, One(u8), Named { a: u8 }, Flat { b: u8, #[serde(flatten)] inner: Inner } }
        pub struct Inner { a: u8 }
    }
    nested_tags {
        #[serde(tag = "outer")]
        pub enum T { Inner(Inner), List { all: Vec<Inner>, by_number: std::collections::BTreeMap<String, Choice> } }
        #[serde(tag = "t", content = "c")]
        pub enum Inner { One(Choice), Unit }
        pub enum Choice { Unit, One(u8) }
    }
}

/// One variant for each shape and each attribute, in each tagging; and the same again, flattened.
macro_rules! pairs {
    ($($name:ident $flattened:ident [$($tagging:tt)*] $([$($other:tt)*])?)*) => {$(
        pairs!(@ $name [] [$($tagging)*] [$($($other)*)?]);
        pairs!(@ $flattened [flatten] [$($tagging)*] [$($($other)*)?]);
    )*};
    (@ $name:ident [$($flatten:tt)*] [$($tagging:tt)*] [$($other:tt)*]) => {
        twins! { $name {
            pub struct T { id: u8, #[serde($($flatten)*)] choice: Choice }
            #[serde(rename_all = "snake_case", rename_all_fields = "camelCase", $($tagging)*)]
            pub enum Choice {
                #[serde(rename = "other", alias = "again")]
                Renamed { two_words: u8, #[serde(rename = "x", alias = "y")] renamed: bool },
                Defaults {
                    d: u8,
                    #[serde(default)] list: Vec<u8>,
                    #[serde(skip_serializing_if = "Option::is_none")] maybe: Option<i8>
                },
                Function { #[serde(with = "crate::as_text")] w: u8 },
                #[serde(with = "crate::as_map")]
                Whole { left: u8, right: bool },
                Flat { f: u8, #[serde(flatten)] inner: Inner },
                Converted { c: Converted },
                Nested { kind: Kind, letter: char, wide: u64 },
                Newtype(Inner),
                $($other)*
            }
            pub struct Inner { a: u8 }
            pub enum Kind { Unit, One(u8) }
            #[derive(Clone)]
            #[serde(from = "u8", into = "u8")]
            pub struct Converted { bits: u8 }
            } [
            impl From<u8> for Converted { fn from(bits: u8) -> Self { Self { bits } } }
            impl From<Converted> for u8 { fn from(value: Converted) -> Self { value.bits } }
        ] }
    };
}

pairs! {
    external_pairs flattened_external_pairs [] [Tuple(u8, bool), #[serde(other)] Unknown]
    internal_pairs flattened_internal_pairs [tag = "t"] [#[serde(other)] Unknown]
    adjacent_pairs flattened_adjacent_pairs [tag = "t", content = "data"] [Tuple(u8, bool), #[serde(other)] Unknown]
    untagged_pairs flattened_untagged_pairs [untagged]
}
