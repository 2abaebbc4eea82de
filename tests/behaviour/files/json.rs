use model_core::records::{Format, Options};
use model_core::{Limits, Model};

use super::{Failing, outcomes};

#[derive(Model)]
#[model(deserialize)]
struct Item {
    #[model(ge = 1)]
    n: u8,
}

fn read(text: &str) -> Vec<String> {
    outcomes::<Item>(&Options::new(), text.as_bytes())
}

#[test]
fn json_lines_go_on_past_a_bad_line() {
    let text = "\u{feff}{\"n\":1}\r\n\r\n{\"n\":0}\n  {\"n\"}\n{\"n\":\"1\"}\n{\"n\":2}";
    assert_eq!(read(text), ["ok", "3 n out_of_range", "4 syntax", "5 n type_mismatch", "ok"]);
    assert_eq!(read("# export\n{\"n\":1}"), ["1 syntax", "ok"]);
    let error =
        Options::new().read::<Item, _>(text.as_bytes()).unwrap().nth(2).unwrap().unwrap_err();
    let mut records = Options::new().read::<Item, _>(text.as_bytes()).unwrap();
    assert_eq!((records.nth(4).unwrap().unwrap().n(), records.record_line()), (2, 6));
    assert_eq!(error.to_string(), "line 4: a `:` is missing at line 4, column 7 (syntax)");
}

#[test]
fn an_array_is_read_item_by_item() {
    let text = "[\n {\"n\":1,\"s\":\"]},\\\"\"},\n {\n\"n\":0},\n 7, {\"n\":x},{\"n\":2}\n]\n";
    assert_eq!(read(text), ["ok", "3 n out_of_range", "5 type_mismatch", "5 syntax", "ok"]);
    assert!(read(" [ ] ").is_empty());
}

#[test]
fn a_damaged_array_is_never_taken_for_a_whole_one() {
    let whole = r#"[{"n":1},{"n":2}]"#;
    for end in 1..whole.len() {
        assert_eq!(read(&whole[..end]).last().unwrap(), "1 syntax", "{end}");
    }
    assert_eq!(read(r#"[{"n":1} {"n":1},] x"#), ["ok", "1 syntax", "ok", "1 syntax", "1 syntax"]);
    assert_eq!(outcomes::<Item>(&Options::new(), Failing(br#"[{"n":1},"#)), ["ok", "1 io"]);
    assert_eq!(outcomes::<Item>(&Options::new().format(Format::JsonArray), &b""[..]), ["1 syntax"]);
}

#[test]
fn a_document_past_the_limit_is_refused() {
    let large = format!(r#"{{"s":"{}"}}"#, "x".repeat(200_000));
    let options = Options::new().limits(Limits::new().max_record_bytes(100));
    for text in [format!("{large}\n{{\"n\":0}}"), format!("[{large},\n{{\"n\":0}}]")] {
        assert_eq!(
            outcomes::<Item>(&options, text.as_bytes()),
            ["1 limit_exceeded", "2 n out_of_range"]
        );
    }
}

#[test]
fn indented_objects_may_follow_each_other() {
    assert_eq!(
        read("{\n  \"n\": 1\n}\n{\n  \"n\": 0\n}\n{\"n\":2}\n"),
        ["ok", "4 n out_of_range", "ok"]
    );
}

#[test]
fn records_inside_one_object_are_refused_by_its_key() {
    for text in ["{\"data\":[\n{\"n\":1},\n{\"n\":2}\n]}", r#"{"page":1,"data":[{"x":0,"n":1}]}"#] {
        assert!(
            super::first_error::<Item>(&Options::new(), text).contains(r#"under the key "data""#)
        );
    }
    assert_eq!(read(r#"{"parts":[{"n":1}],"n":2}"#), ["ok"]);
}
