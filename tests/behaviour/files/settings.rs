use std::collections::BTreeMap;

use model_core::{Model, env};

use crate::support::issues;

#[derive(Model)]
#[model(deserialize)]
struct Database {
    url: String,
    #[model(secret, min_len = 8)]
    password: String,
}

#[derive(Model)]
#[model(deserialize)]
#[serde(rename_all = "camelCase")]
struct Settings {
    #[model(default = 3)]
    max_retries: u8,
    database: Database,
    #[model(default)]
    ports: Vec<u16>,
    #[model(default)]
    limits: BTreeMap<String, u8>,
}

#[test]
fn defaults_nesting_lists_and_maps() {
    let variables = [
        ("APP_DATABASE__URL", "007"),
        ("APP_DATABASE__PASSWORD", "12345678"),
        ("APP_PORTS", "80, 443"),
        ("APP_LIMITS__READS", "5"),
        ("APP_MAX_RETRIES", ""),
        ("PORTS", "x"),
    ];
    let settings: Settings = env::load_from("APP_", variables).unwrap();
    assert_eq!(
        settings.into_tuple(),
        (3, Database::new("007", "12345678").unwrap(), vec![80, 443], [("reads".into(), 5)].into())
    );
}

#[test]
fn every_fault_names_its_variable_and_never_its_value() {
    let result = env::load_from::<Settings>(
        "APP_",
        [("APP_MAX_RETRIES", "hunter2"), ("APP_PORTS", "[1, true]")],
    );
    assert!(!format!("{result:?}").contains("hunter2"));
    assert_eq!(
        issues(result),
        [
            "APP_MAX_RETRIES invalid_format",
            "APP_DATABASE__URL required",
            "APP_DATABASE__PASSWORD required",
            "APP_PORTS[1] type_mismatch"
        ]
    );
}

#[test]
fn variables_win_over_the_file_which_is_taken_literally() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("settings.env");
    let load = |text: &str| {
        std::fs::write(&file, text).unwrap();
        env::load_over_file::<Database>("ZZ_", [("ZZ_URL", "given")], &file)
    };
    assert_eq!(
        load("\u{feff}# note\r\nZZ_URL=file\r\nexport ZZ_PASSWORD=pa$$word$HOME\r\n").unwrap(),
        Database::new("given", "pa$$word$HOME").unwrap()
    );
    assert!(std::env::var_os("ZZ_PASSWORD").is_none());
    let malformed = load("\nZZ_PASSWORD=hunter2 hunter2").unwrap_err().to_string();
    assert!(
        malformed.starts_with("ZZ_PASSWORD: line 2 ")
            && !malformed.contains("hunter2")
            && malformed.lines().count() == 1,
        "{malformed}"
    );
    assert_eq!(issues(env::load::<Database>("ZZ_")), ["ZZ_URL required", "ZZ_PASSWORD required"]);
}
