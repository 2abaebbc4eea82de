//! The service over a real loopback socket, with each adapter.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpStream};
use std::path::PathBuf;
use std::sync::{Arc, LazyLock, Mutex};

use serde_json::{Value, json};
use sqlx::{AssertSqlSafe, PgPool, SqlitePool};
use tokio::runtime::Runtime;

use crate::domain::{Event, Order};
use crate::memory::Memory;
use crate::service::Service;
use crate::sql::Sql;
use crate::store::{Failure, Store, UnitOfWork};

static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| Runtime::new().unwrap());

struct Server {
    address: SocketAddr,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Server {
    fn start(store: impl Store) -> Self {
        let events = Arc::new(Mutex::new(Vec::new()));
        let published = events.clone();
        let router = crate::http::router(Service::new(store, move |_, event| {
            published.lock().unwrap().push(event.clone())
        }));
        let listener =
            RUNTIME.block_on(tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0))).unwrap();
        let address = listener.local_addr().unwrap();
        RUNTIME.spawn(axum::serve(listener, router).into_future());
        Self { address, events }
    }

    fn send(&self, request: &str, body: &Value) -> (u16, Value) {
        self.send_as("application/json", request, body)
    }

    fn send_as(&self, content_type: &str, request: &str, body: &Value) -> (u16, Value) {
        let mut stream = TcpStream::connect(self.address).unwrap();
        let body = body.to_string();
        let mut response = String::new();
        let headers = format!(
            "host: localhost\r\nconnection: close\r\ncontent-type: {content_type}\r\ncontent-length: {}",
            body.len()
        );
        stream
            .write_all(format!("{request} HTTP/1.1\r\n{headers}\r\n\r\n{body}").as_bytes())
            .unwrap();
        stream.read_to_string(&mut response).unwrap();
        (
            response[9..12].parse().unwrap(),
            // Unlike serde_json, this reader refuses a repeated key.
            model_core::json::from_str(response.split_once("\r\n\r\n").unwrap().1).unwrap(),
        )
    }

    fn get(&self, path: &str) -> (u16, Value) {
        self.send(&format!("GET {path}"), &Value::Null)
    }
}

/// A database file that is removed when it is dropped.
struct Database(PathBuf);

impl Database {
    fn new(name: &str) -> Self {
        Self(std::env::temp_dir().join(format!("orders-{}-{name}.sqlite", std::process::id())))
    }

    fn url(&self) -> String {
        crate::sqlite_url(self.0.to_str().unwrap())
    }

    fn open(&self) -> Sql {
        RUNTIME.block_on(Sql::open(&self.url())).unwrap()
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.0);
    }
}

/// A store in a new schema of the server.
fn postgres(schema: &str) -> Sql {
    let url = std::env::var("POSTGRES_URL").expect("POSTGRES_URL");
    RUNTIME.block_on(async {
        let fresh = AssertSqlSafe(format!(
            "DROP SCHEMA IF EXISTS {schema} CASCADE; CREATE SCHEMA {schema}"
        ));
        sqlx::raw_sql(fresh).execute(&PgPool::connect(&url).await.unwrap()).await.unwrap();
        Sql::open(&format!("{url}?options[search_path]={schema}")).await.unwrap()
    })
}

fn line(currency: &str) -> Value {
    json!({"sku": "a-1", "quantity": 2, "price": {"amount": "9.50", "currency": currency}})
}

fn order() -> Value {
    json!({"customer": "ann@example.org", "note": "'); DROP TABLE orders; --", "lines": [line("EUR")]})
}

macro_rules! with_each_adapter {
    ($($name:ident),*) => {$(
        mod $name {
            #[test]
            fn in_memory() {
                super::$name(super::Memory::default());
            }

            #[test]
            fn in_sqlite() {
                super::$name(super::Database::new(stringify!($name)).open());
            }

            #[test]
            #[ignore = "needs a PostgreSQL server, named in POSTGRES_URL"]
            fn in_postgres() {
                super::$name(super::postgres(stringify!($name)));
            }
        }
    )*};
}
with_each_adapter!(
    an_order_goes_from_draft_to_submitted,
    an_invalid_order_gets_all_its_issues,
    one_of_two_racing_updates_wins,
    a_failed_use_case_leaves_nothing_behind,
    a_repository_refuses_a_stale_version
);

fn an_order_goes_from_draft_to_submitted(store: impl Store) {
    let server = Server::start(store);
    let (status, created) = server.send("POST /orders", &order());
    assert_eq!(
        (status, &created["note"], server.get("/orders/1").1),
        (201, &order()["note"], created.clone())
    );
    assert_eq!(
        server.send("PATCH /orders/1?version=1", &json!({"note": null})).1["note"],
        Value::Null
    );
    assert_eq!(
        server.send("POST /orders/1/lines?version=2", &line("EUR")).1["total"]["amount"],
        "38.00"
    );
    assert_eq!(
        server.send("POST /orders/1/submit?version=3", &Value::Null).1["status"],
        "submitted"
    );
    assert_eq!(server.send("POST /orders/1/lines?version=4", &line("EUR")).0, 422);
    assert_eq!(
        server.events.lock().unwrap().last(),
        Some(&Event::Submitted { total: "38 EUR".parse().unwrap() })
    );
    assert_eq!(server.get("/schema").1["required"], json!(["customer"]));
}

fn an_invalid_order_gets_all_its_issues(store: impl Store) {
    let (status, problem) = Server::start(store)
        .send("POST /orders", &json!({"note": 1, "lines": [line("ZZZ")], "extra": 1}));
    let paths: Vec<_> =
        problem["issues"].as_array().unwrap().iter().map(|issue| &issue["path"]).collect();
    assert_eq!(
        (status, json!(paths)),
        (422, json!([["customer"], ["note"], ["lines", 0, "price", "currency"], ["extra"]]))
    );
}

fn one_of_two_racing_updates_wins(store: impl Store) {
    let server = &Server::start(store);
    server.send("POST /orders", &order());
    let mut outcomes = std::thread::scope(|scope| {
        let racers = ["a", "b"].map(|note| {
            scope.spawn(move || {
                (server.send("PATCH /orders/1?version=1", &json!({"note": note})).0, note)
            })
        });
        racers.map(|racer| racer.join().unwrap())
    });
    outcomes.sort_unstable();
    assert_eq!((outcomes[0].0, outcomes[1].0), (200, 409));
    assert_eq!(server.get("/orders/1").1["note"], outcomes[0].1);
}

fn a_failed_use_case_leaves_nothing_behind(store: impl Store) {
    let server = Server::start(store);
    assert_eq!(
        server
            .send(
                "POST /orders",
                &json!({"customer": "ann@example.org", "lines": [line("EUR"), line("USD")]})
            )
            .0,
        422
    );
    assert_eq!((server.get("/orders/1").0, server.events.lock().unwrap().len()), (404, 0));
}

fn a_repository_refuses_a_stale_version(store: impl Store) {
    let mut work = RUNTIME.block_on(store.begin()).unwrap();
    let draft = Order::new("a@example.org".parse().unwrap()).unwrap();
    let (id, version, order) = RUNTIME.block_on(work.insert(draft)).unwrap().into_tuple();
    let mut update = |id: i64| RUNTIME.block_on(work.update(id, version, order.clone()));
    assert!(matches!(
        [update(id), update(id), update(id + 1)],
        [Ok(_), Err(Failure::Stale), Err(Failure::NotFound)]
    ));
    RUNTIME.block_on(work.commit()).unwrap();
}

#[test]
fn a_patch_is_read_after_the_order_is_found() {
    let server = Server::start(Memory::default());
    let patch = json!({"customer": null, "note": "x".repeat(201), "status": "submitted"});
    assert_eq!(server.send("PATCH /orders/1?version=1", &patch).0, 404);
    server.send("POST /orders", &order());
    assert_eq!(server.send("PATCH /orders/1?version=2", &patch).0, 409);
    let (status, problem) = server.send("PATCH /orders/1?version=1", &patch);
    let codes: Vec<_> =
        problem["issues"].as_array().unwrap().iter().map(|issue| &issue["code"]).collect();
    assert_eq!((status, json!(codes)), (422, json!(["required", "too_long", "unknown_field"])));
}

#[test]
fn orders_survive_a_restart() {
    let database = Database::new("restart");
    let created = Server::start(database.open()).send("POST /orders", &order()).1;
    assert_eq!(Server::start(database.open()).get("/orders/1"), (200, created));
}

#[test]
fn an_old_row_is_upgraded_and_a_damaged_one_is_an_error() {
    let database = Database::new("rows");
    let server = Server::start(database.open());
    let pool = RUNTIME.block_on(SqlitePool::connect(&database.url())).unwrap();
    for lines in [json!([line("EUR")]), json!([])] {
        let body = json!({
            "type": "Order",
            "version": 1,
            "data": {"email": "ann@example.org", "lines": lines, "submitted": true}
        });
        let insert = sqlx::query("INSERT INTO orders (version, body) VALUES (1, $1)");
        RUNTIME.block_on(insert.bind(body.to_string()).execute(&pool)).unwrap();
    }
    assert_eq!(server.get("/orders/1").1["status"], "submitted");
    assert_eq!(server.get("/orders/2").0, 500);
}

#[test]
fn a_wrong_content_type_and_a_bad_id_get_problem_documents() {
    let server = Server::start(Memory::default());
    let (status, problem) = server.send_as("text/plain", "PATCH /orders/1?version=1", &json!({}));
    assert_eq!((status, &problem["status"]), (415, &json!(415)));
    let (status, problem) = server.get("/orders/x");
    assert_eq!((status, &problem["issues"][0]["code"]), (400, &json!("type_mismatch")));
}

#[test]
fn the_description_has_the_routes_and_the_rules() {
    let (_, document) = Server::start(Memory::default()).get("/openapi.json");
    let read: utoipa::openapi::OpenApi = serde_json::from_str(&document.to_string()).unwrap();
    assert!(read.components.unwrap().schemas.contains_key("Line"));
    let body =
        &document["paths"]["/orders/{id}"]["patch"]["requestBody"]["content"]["application/json"];
    assert_eq!(body["schema"]["$ref"], "#/components/schemas/OrderPatch");
    assert_eq!(
        document["components"]["schemas"]["OrderPatch"]["properties"]["note"]["maxLength"],
        200
    );
    assert_eq!(document["paths"]["/orders/{id}/lines"]["post"]["parameters"][1]["name"], "version");
    assert_eq!(
        document["components"]["schemas"]["Line"]["properties"]["quantity"]["maximum"],
        1000
    );
}
