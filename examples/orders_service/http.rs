//! The routes, and the mapping of outcomes to responses.

use std::sync::Arc;

use axum::Router;
use axum::extract::{FromRequestParts, Path, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::routing::{get, post};
use model_core::axum::{Json, Problem, Query};
use model_core::values::Money;
use model_core::{Code, Issue, Model, json};
use serde_json::value::RawValue;
use utoipa::OpenApi;

use crate::domain::{Line, NewOrder, Order, OrderFields, OrderPatch};
use crate::service::Service;
use crate::store::{Failure, Outcome, Store, Stored};

#[derive(Model)]
#[model(deserialize, openapi)]
struct Expected {
    /// The version that the caller last saw.
    version: i64,
}

#[derive(Model)]
#[model(serialize, openapi)]
struct OrderView {
    id: i64,
    version: i64,
    #[serde(flatten)]
    order: OrderFields,
    total: Option<Money>,
}

/// The order's number in the path.
struct Id(i64);

impl<S: Send + Sync> FromRequestParts<S> for Id {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
        let issue = Issue::new(Code::TypeMismatch, "must be a whole number").at("id");
        let path = Path::from_request_parts(parts, state).await;
        path.map(|Path(id)| Self(id)).map_err(|_| Problem::new(StatusCode::BAD_REQUEST, issue))
    }
}

type Reply = Result<Json<OrderView>, Problem>;
type Shared<S> = State<Arc<Service<S>>>;

#[derive(OpenApi)]
#[openapi(
    info(title = "Orders", description = "Orders, from draft to submission."),
    paths(create, show, amend, add_line, submit)
)]
struct Api;

pub fn router<S: Store>(service: Service<S>) -> Router {
    Router::new()
        .route("/orders", post(create))
        .route("/orders/{id}", get(show).patch(amend))
        .route("/orders/{id}/lines", post(add_line))
        .route("/orders/{id}/submit", post(submit))
        .route("/schema", get(async || Json(schemars::schema_for!(NewOrder))))
        .route("/openapi.json", get(async || Json(Api::openapi())))
        .with_state(Arc::new(service))
}

/// Creates a draft.
#[utoipa::path(post, path = "/orders", request_body = NewOrder, responses(
    (status = 201, description = "The order.", body = OrderView),
    (status = "4XX", description = "What is wrong.", body = Problem, content_type = "application/problem+json"),
))]
async fn create<S: Store>(
    State(service): Shared<S>,
    Json(new): Json<NewOrder>,
) -> Result<(StatusCode, Json<OrderView>), Problem> {
    let draft = Order::try_from(new)?;
    Ok((StatusCode::CREATED, reply(async move { service.create(draft).await }).await?))
}

/// Gives an order, with its version.
#[utoipa::path(get, path = "/orders/{id}", params(("id" = i64, Path)), responses(
    (status = 200, description = "The order.", body = OrderView),
    (status = "4XX", description = "What is wrong.", body = Problem, content_type = "application/problem+json"),
))]
async fn show<S: Store>(State(service): Shared<S>, Id(id): Id) -> Reply {
    reply(async move { service.get(id).await }).await
}

/// Changes `customer` and `note`.
#[utoipa::path(patch, path = "/orders/{id}", params(("id" = i64, Path), Expected), request_body = OrderPatch, responses(
    (status = 200, description = "The order.", body = OrderView),
    (status = "4XX", description = "What is wrong.", body = Problem, content_type = "application/problem+json"),
))]
async fn amend<S: Store>(
    State(service): Shared<S>,
    Id(id): Id,
    Query(expected): Query<Expected>,
    // It is read once the order is loaded, so that 404 and 409 come before the body's issues.
    Json(patch): Json<Box<RawValue>>,
) -> Reply {
    let change = move |order: &mut Order| order.amend(&json::from_str(patch.get())?);
    reply(async move { service.change(id, expected.version, change).await }).await
}

/// Adds a line to a draft.
#[utoipa::path(post, path = "/orders/{id}/lines", params(("id" = i64, Path), Expected), request_body = Line, responses(
    (status = 200, description = "The order.", body = OrderView),
    (status = "4XX", description = "What is wrong.", body = Problem, content_type = "application/problem+json"),
))]
async fn add_line<S: Store>(
    State(service): Shared<S>,
    Id(id): Id,
    Query(expected): Query<Expected>,
    Json(line): Json<Line>,
) -> Reply {
    reply(async move { service.change(id, expected.version, |order| order.add_line(line)).await })
        .await
}

/// Submits a draft.
#[utoipa::path(post, path = "/orders/{id}/submit", params(("id" = i64, Path), Expected), responses(
    (status = 200, description = "The order.", body = OrderView),
    (status = "4XX", description = "What is wrong.", body = Problem, content_type = "application/problem+json"),
))]
async fn submit<S: Store>(
    State(service): Shared<S>,
    Id(id): Id,
    Query(expected): Query<Expected>,
) -> Reply {
    reply(async move { service.change(id, expected.version, Order::submit).await }).await
}

/// Runs a use case to its end, even if the caller disconnects, and turns its result into a
/// response.
async fn reply(use_case: impl Outcome<Stored> + 'static) -> Reply {
    let outcome = tokio::spawn(use_case)
        .await
        .unwrap_or_else(|error| Err(Failure::Storage(error.to_string())));
    let (id, version, order) = outcome.map_err(problem)?.into_tuple();
    let view = OrderView::builder().id(id).version(version).order(OrderFields::from(&order));
    Ok(Json(view.maybe_total(order.total()?).build()))
}

fn problem(failure: Failure) -> Problem {
    let cause = match failure {
        Failure::Invalid(error) => return error.into(),
        Failure::NotFound => {
            return Problem::new(
                StatusCode::NOT_FOUND,
                Issue::new(Code::Custom("not_found"), "there is no such order"),
            );
        }
        Failure::Stale => {
            return Problem::new(
                StatusCode::CONFLICT,
                Issue::new(Code::Conflict, "is not the order's current one").at("version"),
            );
        }
        Failure::Damaged(error) => format!("a stored order is damaged: {error}"),
        Failure::Storage(cause) => cause,
    };
    // The cause is for the operator, not for the caller.
    eprintln!("{cause}");
    Problem::new(
        StatusCode::INTERNAL_SERVER_ERROR,
        Issue::new(Code::Custom("storage"), "the order cannot be loaded or stored"),
    )
}
