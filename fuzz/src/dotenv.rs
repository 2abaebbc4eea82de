//! Reads each input as a `.env` file and as a TOML file, under a few variables.

#![no_main]

use std::collections::BTreeMap;

use model_core::{Model, env};

#[derive(Model, Clone)]
#[model(deserialize)]
struct Db {
    #[model(default)]
    host: String,
    #[serde(alias = "p")]
    port: Option<u16>,
    replica: Option<Box<Db>>,
}

/// It has no secret, so no input can make it open another file.
#[derive(Model)]
#[model(deserialize)]
struct Settings {
    name: Option<String>,
    #[model(default = Db::new().with_host("replica"))]
    db: Db,
    ports: Option<Vec<u16>>,
    limits: Option<BTreeMap<String, Vec<String>>>,
    wait: Option<std::time::Duration>,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = std::env::temp_dir().join(format!("model-fuzz-{}.env", std::process::id()));
    std::fs::write(&file, bytes).expect("a temporary file");
    for prefix in ["APP_", ""] {
        let variables = [("APP_DB__PORT", "2"), ("APP_PORTS__1", "3"), ("HOST", "db")];
        let toml = env::Sources::new().toml(&file).variables_from(prefix, variables);
        let results = [env::load_over_file::<Settings>(prefix, variables, &file), toml.load()];
        for error in results.into_iter().filter_map(Result::err) {
            assert!((1..=100).contains(&error.issues().len()));
        }
    }
});
