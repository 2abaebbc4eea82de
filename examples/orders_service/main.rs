//! An orders service: axum on loopback, over a SQLite file.
//!
//!     cargo run --example orders_service [-- PORT [DATABASE]]
//!
//! | Route | Does |
//! |---|---|
//! | `POST /orders` | Creates a draft from `{"customer": .., "note": .., "lines": [..]}`. |
//! | `GET /orders/{id}` | Gives the order, with its `version`. |
//! | `PATCH /orders/{id}?version=N` | Applies a merge patch to `customer` and `note`. |
//! | `POST /orders/{id}/lines?version=N` | Adds a line. |
//! | `POST /orders/{id}/submit?version=N` | Submits it. |
//! | `GET /schema` | Gives the JSON Schema of a new order. |
//!
//! Imports point inward: `http` and the adapters know `service` and `store`, and all know `domain`.

mod domain;
mod http;
#[cfg(test)]
mod memory;
mod service;
mod sqlite;
mod store;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::net::Ipv4Addr;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let port = arguments
        .next()
        .map_or(Ok(3000), |port| port.parse())
        .map_err(|_| "usage: orders_service [PORT [DATABASE]]")?;
    let database = arguments.next().unwrap_or_else(|| "orders.sqlite".into());
    let service = service::Service::new(sqlite::Sqlite::open(database.as_ref())?, |id, event| {
        println!("order {id}: {event:?}")
    });
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("listening on http://{}, with orders in {database}", listener.local_addr()?);
    Ok(axum::serve(listener, http::router(service)).await?)
}
