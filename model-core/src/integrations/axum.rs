//! Extractors for axum that give a valid model, or answer with every issue.
//!
//! A rejection is an RFC 9457 problem document, `application/problem+json`, with an `issues` array.
//!
//! | Status | When |
//! |---|---|
//! | 400 | The body is not JSON or not UTF-8, is nested too deeply, or could not be received. |
//! | 413 | The body is larger than axum's `DefaultBodyLimit`, or than 64 MiB. |
//! | 415 | The content type is missing, or is another one. |
//! | 422 | The request is well formed, and the value has issues. |
//!
//! ```
//! use model_core::axum::Json;
//! use model_core::{Model, ValidationError};
//!
//! #[derive(Model)]
//! #[model(serde)]
//! struct Line {
//!     #[model(le = 1000)]
//!     quantity: u32,
//! }
//!
//! async fn double(Json(line): Json<Line>) -> Result<Json<Line>, ValidationError> {
//!     Ok(Json(line.with_quantity(line.quantity() * 2)?))
//! }
//!
//! let app: axum::Router = axum::Router::new().route("/double", axum::routing::post(double));
//! ```

use alloc::string::String;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::web::{self, ContentType, FORM, JSON, Rejection};
use crate::error::ValidationError;
use crate::read::Parse;

/// A JSON body: `application/json`, or any `application/..+json`. Also a response.
///
/// It takes any type with `Deserialize`, and a model anywhere in it reports all of its issues. As
/// an `Option` it is `None` for a request with no content type.
///
/// ```
/// use model_core::Model;
/// use model_core::axum::Json;
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Line {
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// async fn add(Json(line): Json<Line>) -> String {
///     format!("added {}", line.quantity())
/// }
///
/// let app: axum::Router = axum::Router::new().route("/lines", axum::routing::post(add));
/// assert!(Json::<Line>::from_bytes(br#"{"quantity": 0}"#).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Json<T>(pub T);

/// The query string, as [`from_pairs`](crate::from_pairs) reads it.
///
/// ```
/// use model_core::Model;
/// use model_core::axum::Query;
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Search {
///     #[model(min_len = 2)]
///     text: String,
/// }
///
/// let Query(search) = Query::<Search>::try_from_uri(&"/find?text=tea".parse()?).unwrap();
/// assert_eq!(search.text(), "tea");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query<T>(pub T);

/// An `application/x-www-form-urlencoded` body, or the query string of a `GET` or a `HEAD`. Also
/// a response.
///
/// ```
/// use model_core::Model;
/// use model_core::axum::Form;
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Search {
///     #[model(min_len = 2)]
///     text: String,
/// }
///
/// async fn find(Form(search): Form<Search>) -> String {
///     format!("looking for {}", search.text())
/// }
///
/// let app: axum::Router = axum::Router::new().route("/find", axum::routing::post(find));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form<T>(pub T);

impl<T: DeserializeOwned> Json<T> {
    /// Reads a body that was received some other way.
    ///
    /// # Errors
    ///
    /// Returns the problem that the extractor would respond with.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Problem> {
        Ok(Self(crate::json::any_from_slice(bytes)?))
    }
}

impl<T: for<'de> Parse<'de>> Query<T> {
    /// Reads the query string of an address.
    ///
    /// # Errors
    ///
    /// Returns the problem that the extractor would respond with.
    pub fn try_from_uri(uri: &Uri) -> Result<Self, Problem> {
        Ok(Self(web::read_form(uri.query().unwrap_or_default().as_bytes())?))
    }
}

/// Issues with an HTTP status. As a response, it is a problem document. The extractors use it as
/// their rejection.
///
/// ```
/// use axum::http::StatusCode;
/// use model_core::{Code, Issue, axum::Problem};
///
/// let stale = Problem::new(StatusCode::CONFLICT, Issue::new(Code::Conflict, "is stale").at("version"));
/// assert_eq!(stale.error().issues().len(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    status: StatusCode,
    error: ValidationError,
}

web::shared_impls!();

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let content_type = [(CONTENT_TYPE, HeaderValue::from_static(web::PROBLEM))];
        (self.status, content_type, self.document()).into_response()
    }
}

impl IntoResponse for ValidationError {
    fn into_response(self) -> Response {
        Problem::from(self).into_response()
    }
}

fn respond(content_type: &'static str, body: Option<String>) -> Response {
    let Some(body) = body else {
        return Problem::from(Rejection::unwritable(content_type)).into_response();
    };
    ([(CONTENT_TYPE, HeaderValue::from_static(content_type))], body).into_response()
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        respond(JSON, crate::json::to_string(&self.0).ok())
    }
}

impl<T: Serialize> IntoResponse for Form<T> {
    fn into_response(self) -> Response {
        respond(FORM, serde_urlencoded::to_string(&self.0).ok())
    }
}

async fn body(
    request: Request,
    expected: &'static str,
    accepts: fn(&str) -> bool,
) -> Result<Bytes, Rejection> {
    let content_type =
        ContentType::new(request.headers().get(CONTENT_TYPE).map(HeaderValue::as_bytes));
    if !accepts(content_type.name()) {
        return Err(Rejection::unsupported(expected));
    }
    let bytes =
        Bytes::from_request(request, &()).await.map_err(|rejection| match rejection.status() {
            StatusCode::PAYLOAD_TOO_LARGE => Rejection::too_large(),
            _ => Rejection::not_received(),
        })?;
    content_type.check_charset(&bytes, expected)?;
    Ok(bytes)
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let is_json = |name: &str| {
            name.strip_prefix("application/")
                .is_some_and(|name| name == "json" || name.ends_with("+json"))
        };
        Self::from_bytes(&body(request, JSON, is_json).await?)
    }
}

impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Problem> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Self::try_from_uri(&parts.uri)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        if matches!(*request.method(), Method::GET | Method::HEAD) {
            return Query::try_from_uri(request.uri()).map(|query| Self(query.0));
        }
        Ok(Self(web::read_form(&body(request, FORM, |name| name == FORM).await?)?))
    }
}
