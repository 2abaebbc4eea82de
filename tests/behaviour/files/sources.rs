//! Settings in layers: TOML, other documents, `.env` files and variables.

use std::collections::BTreeMap;
use std::time::Duration;

use model_core::env::{self, Sources};
use model_core::values::{Date, Decimal, Money, money};
use rust_decimal::dec;

use super::{models, saved};
use crate::support::issues;

models! {
    #[derive(Clone)]
    struct Db {
        #[serde(alias = "server")] host: String,
        #[model(default = 4, le = 64)] pool: u8,
        #[model(secret(serialize), min_len = 8)] password: Option<String>,
    }
    enum Store { Disk { path: String, sync: Option<bool> }, Memory { size: u8 } }
    struct App {
        #[model(default = 80)] port: u16,
        db: Option<Db>,
        #[model(default)] replicas: Vec<Db>,
        #[model(default)] limits: BTreeMap<String, u8>,
        store: Option<Store>,
        wait: Option<Duration>,
        fee: Option<Money>,
        rate: Option<Decimal>,
        since: Option<Date>,
    }
}

fn layered(toml: &str, variables: &[(&str, &str)]) -> Sources {
    Sources::new().toml(saved(toml)).variables_from("APP_", variables.iter().copied())
}

/// The report, with `FILE` for the path of any saved file.
fn report(sources: Sources) -> String {
    let text = sources.load::<App>().unwrap_err().to_string();
    // The folder's path may have spaces.
    let text = text.replace(env!("CARGO_TARGET_TMPDIR"), "");
    regex::Regex::new(r"[/\\]saved-\d+").unwrap().replace_all(&text, "FILE").into()
}

fn yaml(text: &str) -> serde_norway::Deserializer<'_> {
    serde_norway::Deserializer::from_str(text)
}

#[test]
fn later_sources_win_field_by_field_and_the_rules_run_once() {
    let app: App = Sources::new()
        .toml(saved("port = 1\n[db]\nserver = 'a'\npool = 200\n[limits]\nReads = 1\nwrites = 2"))
        .optional_toml("no/such.toml")
        .document("site.yaml", yaml("port: 2\ndb: {host: b}\nlimits:"))
        .dotenv(saved("APP_PORT=3\nAPP_DB__PASSWORD=${SECRET}"))
        .variables_from(
            "APP_",
            [("APP_DB__POOL", "9"), ("APP_LIMITS__READS", "5"), ("SECRET", "12345678")],
        )
        .load()
        .unwrap();
    assert_eq!(app.port, 3);
    assert_eq!(app.db.unwrap().into_tuple(), ("b".into(), 9, Some("12345678".into())));
    assert_eq!(app.limits, [("Reads".into(), 5), ("writes".into(), 2)].into());

    let file_last =
        Sources::new().variables_from("APP_", [("APP_PORT", "x")]).toml(saved("port = 1"));
    assert_eq!(file_last.load::<App>().unwrap().port, 1);
}

#[test]
fn a_list_is_replaced_unless_an_item_is_named_and_so_is_another_variant() {
    let toml = "store.Disk.path = 'p'\n[[replicas]]\nhost = 'a'\n[[replicas]]\nhost = 'b'";
    let app: App =
        layered(toml, &[("APP_REPLICAS__1__POOL", "7"), ("APP_STORE__DISK__SYNC", "yes")])
            .load()
            .unwrap();
    let replicas: Vec<_> = app.replicas.iter().map(|db| (db.host(), db.pool)).collect();
    assert_eq!(replicas, [("a", 4), ("b", 7)]);
    assert_eq!(app.store, Some(Store::Disk { path: "p".into(), sync: Some(true) }));

    let app: App =
        layered(toml, &[("APP_REPLICAS", "[]"), ("APP_STORE__MEMORY__SIZE", "1")]).load().unwrap();
    assert_eq!((app.replicas.len(), app.store), (0, Some(Store::Memory { size: 1 })));
}

#[test]
fn durations_and_value_objects_are_text_in_every_source_and_decimals_are_exact() {
    let toml = "wait = '30s'\nfee = '5 EUR'\nrate = +0.100_000_000_000_000_000_1\nsince = 2026-01-05\nport = 0x50";
    let app: App = layered(toml, &[]).load().unwrap();
    assert_eq!((app.wait, app.fee), (Some(Duration::from_secs(30)), Some(money!(5 EUR))));
    assert_eq!(
        (app.rate, app.since),
        (Some(dec!(0.1000000000000000001)), "2026-01-05".parse().ok())
    );
    let app: App =
        Sources::new().document("a", yaml("wait: 1m")).document("b", yaml("")).load().unwrap();
    assert_eq!(app.wait, Some(Duration::from_secs(60)));
}

#[test]
fn each_issue_names_the_source_of_its_value() {
    let toml = "port = 1\n[db]\npool = 100\npassword = 'hunter2'\n\n[[replicas]]\nhost = 5";
    let sources = Sources::new()
        .toml(saved(toml))
        .document("site.yaml", yaml("wait: soon"))
        .dotenv(saved("\nAPP_RATE=x\nAPP_FEE='open"))
        .variables_from("APP_", [("APP_PORT", "http")]);
    assert_eq!(
        report(sources.clone()),
        "FILE:3: APP_FEE: has a quote that never closes (syntax)\n\
         APP_PORT: must be an integer (invalid_format)\n\
         FILE:2: db.host: is required; add it, or set APP_DB__HOST (required)\n\
         FILE:3: db.pool: must be at most 64 (out_of_range)\n\
         FILE:4: db.password: must have at least 8 characters (too_short)\n\
         FILE:7: replicas[0].host: must be a string, not a number (type_mismatch)\n\
         site.yaml: wait: must be a duration such as 30s, 1h 30m or PT5M (invalid_format)\n\
         FILE:2: APP_RATE: must be a decimal number (invalid_format)"
    );
    let error = sources.load::<App>().unwrap_err();
    let detail =
        |index: usize, key| error.issues()[index].details().get(key).map(ToString::to_string);
    assert_eq!((detail(1, "source"), detail(1, "line")), (Some("APP_PORT".into()), None));
    assert_eq!(detail(3, "line"), Some("3".into()));
    assert!(!format!("{error:#?} {sources:?}").contains("hunter2"));
}

#[test]
fn a_file_that_cannot_be_read_is_the_only_issue_and_shows_no_text() {
    for broken in
        ["password = hunter2", "password = 'hunter2", "hunter2", "a = 'hunter2' b", "port = 2"]
    {
        let report = report(layered(&format!("port = 1\n{broken}"), &[("APP_RATE", "x")]));
        assert!(report.starts_with("FILE:2: is not valid TOML: "), "{report}");
        assert!(!report.contains("hunter2") && !report.contains('\n'), "{report}");
    }
    assert!(
        report(Sources::new().toml("no/such.toml"))
            .starts_with("no/such.toml: the file cannot be read")
    );
    assert_eq!(
        report(Sources::new().document("a", yaml("5"))),
        "a: must be an object (type_mismatch)"
    );
}

#[test]
fn the_prefix_may_be_in_any_letter_case_in_both_layers() {
    let app: App = env::load_over_file("app_", [("APP_PORT", "2")], saved("APP_PORT=1")).unwrap();
    assert_eq!(app.port, 2);
    assert_eq!(
        env::load_from::<App>("APP_", [("APP_PORT", "2"), ("app_port", "3")]).unwrap().port,
        2
    );
}

#[test]
fn a_single_underscore_before_a_nested_field_is_an_issue() {
    let load = |name| env::load_from::<App>("APP_", [(name, "h")]);
    assert_eq!(
        load("APP_DB_HOST").unwrap_err().to_string(),
        "APP_DB_HOST: is not a known field; did you mean `APP_DB__HOST`? (unknown_field)"
    );
    for name in ["APP_REPLICAS_0_HOST", "APP_DB_PASSWORD_FILE"] {
        assert_eq!(issues(load(name)), [format!("{name} unknown_field")]);
    }
    assert!(load("APP_DB_OTHER").is_ok() && load("APP_LIMITS_ENABLED").is_ok());
    assert!(env::load_from::<App>("APP_", [("APP_DB_HOST", "a"), ("APP_DB__HOST", "b")]).is_ok());
}

#[test]
fn a_file_in_another_format_is_not_a_dotenv_file() {
    let load = |text: &str| env::load_over_file::<App>("APP_", [("", "")], saved(text));
    for text in [
        "port = 1",
        "# x\n[other]\na = 1",
        "db.host = 'a'",
        "db:\n  host: a",
        "{\n\"port\": 1}",
        r#"{"port":1}"#,
    ] {
        assert!(load(text).unwrap_err().to_string().contains("not a .env file"), "{text}");
    }
    assert!(load("PORT=1\nKEY='a\n[b]\n'").is_ok());
}

#[test]
fn an_escaped_single_quote_and_a_bare_name_are_read() {
    let load = |text: &str| env::load_over_file::<Db>("APP_", [("", "")], saved(text)).unwrap();
    assert_eq!(load(r"APP_HOST='it\'s'").host(), "it's");
    assert_eq!(
        load("APP_HOST='C:\\dir\\'\nAPP_HOST\nexport APP_POOL # unset").into_tuple(),
        (r"C:\dir\".into(), 4, None)
    );
}
