//! A service's configuration, from the environment over an optional `.env`.
//!
//!     APP_DATABASE__URL=postgres://localhost/shop APP_DATABASE__PASSWORD=correct-horse cargo run --example settings

use std::net::{IpAddr, Ipv4Addr};
use std::process::ExitCode;

use model_core::{Model, env};

#[derive(Model)]
#[model(frozen, deserialize)]
struct Settings {
    #[model(default = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    #[model(default = 8080, ge = 1)]
    port: u16,
    #[model(default = "info", lowercase, one_of = ["debug", "info", "warn"])]
    log_level: String,
    #[model(default, unique, each(pattern = "^https://"))]
    origins: Vec<String>,
    database: Database,
}

#[derive(Model)]
#[model(frozen, deserialize)]
struct Database {
    #[model(min_len = 1)]
    url: String,
    #[model(secret, min_len = 12)]
    password: String,
}

fn main() -> ExitCode {
    match env::load::<Settings>("APP_") {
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
