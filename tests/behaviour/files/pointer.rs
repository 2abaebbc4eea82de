//! Records in an array somewhere inside one JSON document.

use model_core::Limits;
use model_core::records::{Format, Options};

use super::{Trickle, first_error, models, outcomes};

models!(
    struct Item {
        #[model(ge = 1)]
        n: u8,
    }
);

const DOCUMENT: &str = "{\"a\":[{\"items\":[]},\"}]\\\"\"],\"n\":null,\n\"r\\u0065sult\" : {\"x\":1,\"items\":[{\"n\":1},\n{\"n\":0}],\"y\":2},\"z\":{}}\n";

fn read(pointer: &str, text: &str) -> Vec<String> {
    let options = Options::new().pointer(pointer);
    let found = outcomes::<Item>(&options, text.as_bytes());
    assert_eq!(outcomes::<Item>(&options, Trickle(text.as_bytes())), found);
    found
}

#[test]
fn the_array_at_a_pointer_is_read_with_its_lines() {
    assert_eq!(read("/result/items", DOCUMENT), ["ok", "3 n out_of_range"]);
    assert_eq!(read("/1/a~1b~0", r#"[0, {"a/b~": [{"n":1}]}, 2]"#), ["ok"]);
    assert_eq!(read("", r#"[{"n":1}]"#), ["ok"]);
}

#[test]
fn without_the_option_the_error_gives_the_pointer() {
    let error = first_error::<Item>(&Options::new(), r#"{"result":{"items":[{"n":1}]}}"#);
    assert!(error.contains(r#"`Options::pointer("/result/items")`"#), "{error}");
}

#[test]
fn a_pointer_that_leads_to_no_array_is_an_error() {
    assert_eq!(read("/result/other", DOCUMENT), ["file 3 required"]);
    assert_eq!(read("/result/x", DOCUMENT), ["file 2 type_mismatch"]);
    assert_eq!(read("result", DOCUMENT), ["file 0 not_allowed"]);
    assert_eq!(
        outcomes::<Item>(&Options::new().pointer("/a").format(Format::Csv), &b""[..]),
        ["file 0 not_allowed"]
    );
}

#[test]
fn a_document_that_is_cut_or_repeats_the_key_is_never_taken_for_a_whole_one() {
    for end in 0..DOCUMENT.len() - 1 {
        assert!(
            read("/result/items", &DOCUMENT[..end]).last().unwrap().ends_with(" syntax"),
            "{end}"
        );
    }
    assert_eq!(read("/a", r#"{"a":[],"a":[{"n":1}]}"#), ["1 a duplicate_field"]);
    assert_eq!(read("/a", r#"{"a":[]} {"a":[{"n":1}]}"#), ["1 syntax"]);
}

#[test]
fn other_values_may_be_larger_than_a_record() {
    let text = format!(r#"{{"log":"{}","a":[{{"n":1}}]}}"#, "x".repeat(300_000));
    let options = Options::new().pointer("/a").limits(Limits::new().max_record_bytes(100));
    assert_eq!(outcomes::<Item>(&options, text.as_bytes()), ["ok"]);
}
