use std::collections::BTreeMap;

use model_core::{Model, env};

use super::models;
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
fn every_issue_names_its_variable_and_never_its_value() {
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

models! {
    #[derive(Clone)]
    struct Pool { #[model(readonly)] size: u8, idle: u8 }
    #[derive(Clone)]
    struct Db {
        #[model(default = "localhost")] host: String,
        #[model(default = 5432)] #[serde(alias = "p")] port: u16,
        #[model(default = Pool::new(1, 2))] pool: Pool,
    }
    #[serde(rename_all = "camelCase")]
    struct App {
        #[model(default = Db::new().with_host("replica"))] #[serde(alias = "store")] db: Db,
        #[model(default)] ports: Vec<u16>,
        #[model(default)] bind: Vec<String>,
        #[model(min_len = 2)] s3_bucket_name: Option<String>,
        wait: Option<std::time::Duration>,
        #[model(secret(serialize), min_len = 2)] token: Option<String>,
        key_file: Option<String>,
        #[model(secret(serialize))] key: Option<String>,
    }
}

fn load(file: &str, variables: &[(&str, &str)]) -> Result<App, model_core::ValidationError> {
    env::load_over_file("APP_", variables.iter().copied(), super::saved(file))
}

#[test]
fn a_variable_changes_only_its_own_part_of_a_default() {
    let db = load("", &[("APP_DB__PORT", "2"), ("APP_DB__POOL__SIZE", "9")]).unwrap().db;
    assert_eq!((db.host(), db.port, db.pool()), ("replica", 2, &Pool::new(9, 2)));
    assert_eq!(issues(load("", &[("APP_DB__PORT", "x")])), ["APP_DB__PORT invalid_format"]);
}

#[test]
fn the_environment_wins_by_field_however_either_names_it() {
    for file in [
        "APP_STORE__P=1\nAPP_STORE__HOST=h",
        "app_db__port=1\napp_db__host=h",
        r#"APP_DB='{"p":1,"host":"h"}'"#,
    ] {
        for variable in [("APP_DB__PORT", "2"), ("APP_STORE__P", "2")] {
            let db = load(file, &[variable]).unwrap().db;
            assert_eq!((db.host(), db.port), ("h", 2), "{file}");
        }
    }
    let numbered = "APP_PORTS__0=1\nAPP_PORTS__1=2";
    assert_eq!(load(numbered, &[("APP_PORTS", "3")]).unwrap().ports, [3]);
    assert_eq!(load(numbered, &[("APP_PORTS__1", "3")]).unwrap().ports, [1, 3]);
    assert_eq!(
        issues(load("APP_DB={}", &[("APP_DB__PORT", "x")])),
        ["APP_DB__PORT invalid_format"]
    );
}

#[test]
fn an_empty_variable_is_absent_and_hides_nothing() {
    models!(
        struct Service {
            db: Db,
        }
    );
    assert_eq!(env::load_from("APP_", [("APP_DB__PORT", "")]), Ok(Service::new(Db::new())));
    assert_eq!(load("APP_DB__PORT=1", &[("APP_DB__PORT", "")]).unwrap().db.port, 1);
}

#[test]
fn an_address_in_brackets_starts_no_json() {
    assert_eq!(
        load("", &[("APP_BIND", "[::]:80,0.0.0.0:80")]).unwrap().bind,
        ["[::]:80", "0.0.0.0:80"]
    );
    assert_eq!(issues(load("", &[("APP_BIND", "[a,b]")])), ["APP_BIND type_mismatch"]);
}

#[test]
fn a_digit_ends_a_word_of_a_variables_name() {
    models!(
        #[serde(rename_all = "camelCase")]
        struct Cloud {
            s3_bucket_name: String,
        }
    );
    assert_eq!(
        issues(env::load_from::<Cloud>("APP_", [("", "")])),
        ["APP_S3_BUCKET_NAME required"]
    );
}

#[test]
fn a_duration_is_read_from_text() {
    for (text, seconds) in [
        ("30s", 30),
        ("1h 30m", 5400),
        ("PT5M", 300),
        ("2d", 172_800),
        (r#"{"secs":1,"nanos":0}"#, 1),
    ] {
        assert_eq!(load("", &[("APP_WAIT", text)]).unwrap().wait.unwrap().as_secs(), seconds);
    }
    for text in ["30", "-1s", "1 month"] {
        assert_eq!(issues(load("", &[("APP_WAIT", text)])), ["APP_WAIT invalid_format"]);
    }
    models!(
        struct Lax(#[model(lax)] std::time::Duration);
    );
    let lax = Lax::new(std::time::Duration::from_secs(30));
    assert_eq!(model_core::json::from_str(r#""30s""#).as_ref(), Ok(&lax));
    assert_eq!(serde_json::from_str::<Lax>(r#""30s""#).unwrap(), lax);
    assert_eq!(serde_json::from_value::<Lax>(serde_json::json!(lax)).unwrap(), lax);
}

#[test]
fn a_secret_may_be_in_a_file() {
    let secret = super::saved("two words \r\n");
    let secret = secret.to_str().unwrap();
    let app =
        load("APP_TOKEN=old", &[("APP_TOKEN_FILE", secret), ("APP_KEY_FILE", secret)]).unwrap();
    assert_eq!((app.token(), app.key(), app.key_file()), (Some("two words "), None, Some(secret)));
    assert_eq!(issues(load("", &[("APP_TOKEN_FILE", "no/such/file")])), ["APP_TOKEN_FILE io"]);
    assert_eq!(
        load("APP_TOKEN_FILE=no/such/file", &[("APP_TOKEN", "ab")]).unwrap().token(),
        Some("ab")
    );
    let both = [("APP_TOKEN_FILE", secret), ("APP_TOKEN", "ab")];
    assert_eq!(issues(load("", &both)), ["APP_TOKEN duplicate_field"]);
}

#[test]
fn the_process_environment_is_read_and_not_changed() {
    assert_eq!(issues(env::load::<Database>("ZZ_")), ["ZZ_URL required", "ZZ_PASSWORD required"]);
    assert!(load("APP_TOKEN=ab", &[]).is_ok() && std::env::var_os("APP_TOKEN").is_none());
}
