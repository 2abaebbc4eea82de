//! An orders service: axum on loopback, over sqlx.
//!
//!     cargo run --example orders_service [-- PORT [FILE]]
//!
//! It needs no setup: orders go to the SQLite file `orders.sqlite`. `ORDERS_PORT` and
//! `ORDERS_DATABASE_URL`, which may name a PostgreSQL server, come from the environment or `.env`.
//! The arguments override them.
//!
//! | Route | Does |
//! |---|---|
//! | `POST /orders` | Creates a draft from `{"customer": .., "note": .., "lines": [..]}`. |
//! | `GET /orders/{id}` | Gives the order, with its `version`. |
//! | `PATCH /orders/{id}?version=N` | Changes `customer` and `note`. |
//! | `POST /orders/{id}/lines?version=N` | Adds a line. |
//! | `POST /orders/{id}/submit?version=N` | Submits it. |
//! | `GET /openapi.json` | Describes these routes. |
//! | `GET /schema` | Gives the JSON Schema of a new order. |
//!
//! Imports point inward: `http` and the adapters know `service` and `store`, and all know `domain`.

mod domain;
mod http;
#[cfg(test)]
mod memory;
mod service;
mod sql;
mod store;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::net::Ipv4Addr;

use model_core::{Model, env};
use tokio::net::TcpListener;

#[derive(Model)]
#[model(deserialize)]
struct Settings {
    #[model(default = 3000)]
    port: u16,
    #[model(secret, default = sqlite_url("orders.sqlite"), pattern = "^(sqlite|postgres|postgresql):")]
    database_url: String,
}

/// The URL of a database file, which is created if it does not exist.
fn sqlite_url(file: &str) -> String {
    format!("sqlite:{}?mode=rwc", file.replace('%', "%25").replace('?', "%3F").replace('#', "%23"))
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let mut settings = env::load::<Settings>("ORDERS_")?;
    let mut arguments = std::env::args().skip(1);
    if let Some(port) = arguments.next() {
        settings.set_port(port.parse().map_err(|_| "usage: orders_service [PORT [FILE]]")?)?;
    }
    if let Some(file) = arguments.next() {
        settings.set_database_url(sqlite_url(&file))?;
    }
    let store = sql::Sql::open(settings.database_url()).await?;
    let service = service::Service::new(store, |id, event| println!("order {id}: {event:?}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, settings.port())).await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, http::router(service)).await?)
}
