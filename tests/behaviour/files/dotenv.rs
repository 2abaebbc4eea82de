//! The syntax of a `.env` file.

use model_core::{ValidationError, env};

use super::{models, saved};
use crate::support::issues;

models!(
    struct Settings {
        v: Option<String>,
        port: Option<u16>,
        debug: Option<bool>,
        hosts: Option<Vec<String>>,
    }
);

fn load(file: impl AsRef<[u8]>) -> Result<Settings, ValidationError> {
    env::load_over_file("APP_", [("HOST", "db"), ("EMPTY", "")], saved(file))
}

#[test]
fn a_value_is_taken_as_typed() {
    let cases = [
        (r"C:\new", r"C:\new"),
        (r#"{"k":"v"}"#, r#"{"k":"v"}"#),
        (r#"ab"cd"ef"#, r#"ab"cd"ef"#),
        ("O'Brien", "O'Brien"),
        ("#ab12", "#ab12"),
        ("  My Shop  # the team's name", "My Shop"),
        ("pa$$word$HOME$${X}", "pa$$word$HOME$${X}"),
        (r"'C:\data\' # here", r"C:\data\"),
        ("'${HOST}'", "${HOST}"),
        (r#""pa\$word \"a\"\n\d""#, "pa$word \"a\"\n\\d"),
        ("\"two\r\nlines=\"", "two\nlines="),
        ("u:${EARLIER}@${HOST}", "u:a b@db"),
        ("\"${UNSET:-${HOST}}|${EMPTY:-x}|${EMPTY-x}|\\${HOST}\"", "db|x||${HOST}"),
    ];
    for (typed, value) in cases {
        let file = format!(
            "\u{feff}EARLIER=a b\nHOST=file\nOTHER='open\nexport APP_V={typed}\napp_debug=false  \
             # don't change\nAPP_PORT = 9000 "
        );
        let settings = load(file).unwrap();
        assert_eq!(
            (settings.v(), settings.port, settings.debug),
            (Some(value), Some(9000), Some(false))
        );
    }
    assert_eq!(load(r#"APP_HOSTS=["a","b"]"#).unwrap().hosts.unwrap(), ["a", "b"]);
    assert_eq!(load("APP_V=a\nAPP_V= # none").unwrap().v, None);
}

#[test]
fn utf16_and_a_latin_comment_are_read() {
    let utf16: Vec<u8> = "\u{feff}APP_V=é\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(load(utf16).unwrap().v(), Some("é"));
    assert_eq!(load(b"# caf\xe9\nAPP_V=a # \xe9\nX=\xe9").unwrap().v(), Some("a"));
    assert_eq!(issues(load(b"APP_V=\xe9")), ["APP_V invalid_format"]);
}

#[test]
fn a_broken_line_has_its_number_and_never_its_value() {
    let error = load(
        "\nAPP_V=\"hunter2\nAPP_PORT=\"hunter2\nset APP_DEBUG=hunter2\nAPP_HOSTS=a${hunter2}\njunk",
    )
    .unwrap_err();
    let lines: Vec<_> = error
        .to_string()
        .lines()
        .map(|line| line.split(" of ").next().unwrap().to_owned())
        .collect();
    assert_eq!(
        lines,
        ["APP_V: line 2", "APP_PORT: line 3", "APP_DEBUG: line 4", "APP_HOSTS: line 5"]
    );
    assert!(!format!("{error:?}").contains("hunter2"));
    assert!(
        load("APP_V=${DB_PASSWORD}")
            .unwrap_err()
            .to_string()
            .contains("DB_PASSWORD, which is not set")
    );
}

#[test]
fn issues_and_expansions_are_capped() {
    let error = load("APP_V=\"a\"b\n".repeat(5000)).unwrap_err();
    assert_eq!((error.issues().len(), error.is_truncated()), (100, true));
    let doubling = format!("A=12345678\n{}APP_V=${{A}}", "A=${A}${A}\n".repeat(64));
    assert_eq!(issues(load(doubling)), ["APP_V syntax"]);
}
