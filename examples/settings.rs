//! A service's configuration: a TOML file, under an optional `.env` file, under the environment.
//!
//!     APP_DATABASE__PASSWORD=correct-horse cargo run --example settings -- examples/settings.toml
//!
//! Without an argument it reads `settings.toml`, if there is one.

use std::net::{IpAddr, Ipv4Addr};
use std::process::ExitCode;
use std::time::Duration;

use model_core::Model;
use model_core::env::Sources;

#[derive(Model)]
#[model(frozen, deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    #[model(default = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    #[model(default = 8080, ge = 1)]
    port: u16,
    #[model(default = "info", lowercase, one_of = ["debug", "info", "warn"])]
    log_level: String,
    #[model(default, unique, each(pattern = "^https://"))]
    origins: Vec<String>,
    #[model(default = Duration::from_secs(30))]
    timeout: Duration,
    database: Database,
}

#[derive(Model)]
#[model(frozen, deserialize)]
#[serde(deny_unknown_fields)]
struct Database {
    #[model(min_len = 1)]
    url: String,
    #[model(default = 8, ge = 1, le = 64)]
    pool: u8,
    #[model(secret, min_len = 12)]
    password: String,
}

fn main() -> ExitCode {
    let file = match std::env::args_os().nth(1) {
        Some(path) => Sources::new().toml(path),
        None => Sources::new().optional_toml("settings.toml"),
    };
    match file.dotenv(".env").variables("APP_").load::<Settings>() {
        Ok(settings) => {
            println!("{settings:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("The settings are not valid:\n{error}");
            ExitCode::FAILURE
        }
    }
}
