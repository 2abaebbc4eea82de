//! Keys and strings, with any escapes and at any position in the text.

use model_core::{Model, json};
use serde_json::{Value, json};

use super::{read, report};
use crate::support::issues;

#[derive(Model)]
#[model(serde)]
struct Alike {
    a: Option<u8>,
    ab: Option<u8>,
    #[serde(alias = "b")]
    abc: Option<u8>,
    #[serde(rename = "")]
    empty: Option<u8>,
    größe: Option<u8>,
}

#[test]
fn a_name_is_not_confused_with_those_that_share_its_prefix() {
    let all = r#"{"größe":5,"":4,"abc":3,"abcd":0,"ab" :2,"ac":0,"\u0061":1,"gr":0}"#;
    assert_eq!(
        json::to_string(&read::<Alike>(all)).unwrap(),
        r#"{"a":1,"ab":2,"abc":3,"":4,"größe":5}"#
    );
    assert_eq!(report::<Alike>(r#"{"b":true}"#), ["b type_mismatch"]);
    for cut in [r#"{"a"#, r#"{"a""#, r#"{"ab" 1}"#, r#"{"a":1 "ab":2}"#, r#"{,"a":1}"#] {
        assert_eq!(issues(json::from_str::<Alike>(cut)), ["syntax"], "{cut}");
    }
}

#[test]
fn a_name_that_needs_an_escape_matches_only_what_the_key_means() {
    #[derive(Model)]
    #[model(serde)]
    enum Odd {
        #[serde(rename = "a")]
        Plain,
        #[serde(rename = "a\"")]
        Quote,
        #[serde(rename = r"a\n")]
        Backslash,
        #[serde(rename = "a\n")]
        Break,
    }
    let all = [Odd::Plain, Odd::Quote, Odd::Backslash, Odd::Break];
    assert_eq!(read::<[Odd; 4]>(r#"["a","a\"","a\\n","a\n"]"#), all);
    assert_eq!(issues(json::from_str::<Odd>("\"a\n\"")), ["syntax"]);
}

#[test]
fn a_string_with_no_escape_is_borrowed_whatever_its_length_and_neighbors() {
    for length in [0, 1, 1022, 1023, 1024, 1025, 3000, 20_000] {
        let long = "é".repeat(length);
        let text = json!([long, "\n", long, format!("{long}\""), long]).to_string();
        let found: (&str, String, &str, String, &str) = json::from_str(&text).unwrap();
        assert_eq!(found, (&*long, "\n".into(), &*long, format!("{long}\""), &*long));
    }
}

#[test]
fn any_value_is_read_as_serde_json_reads_it_but_for_a_repeated_key() {
    let text = r#"{"a":[1,-2,0.5,-0.0,1e3,100000000000000000000,null,true],"b\n":{"c":"\u00e9"}}"#;
    assert_eq!(read::<Value>(text), serde_json::from_str::<Value>(text).unwrap());
    let repeated = r#"{"a":[{"b":1,"b":2}]}"#;
    assert_eq!(issues(json::from_str::<Value>(repeated)), ["a[0].b duplicate_field"]);
    #[cfg(not(feature = "arbitrary_precision"))]
    assert_eq!(issues(json::from_str::<Value>(r#"{"c":1e999}"#)), ["c out_of_range"]);
}
