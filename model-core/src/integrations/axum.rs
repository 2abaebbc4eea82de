//! Extractors for axum that give a valid model, or answer with every issue.
//!
//! A rejection is an RFC 9457 problem document, `application/problem+json`, with an `issues` array.
//!
//! | Status | When |
//! |---|---|
//! | 400 | The body is not JSON or not UTF-8, is nested too deeply, or could not be received. |
//! | 413 | The body is past axum's `DefaultBodyLimit`, or past 64 MiB. |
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

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode};
use axum::response::{IntoResponse, Response};
use serde_core::Serialize;

use crate::error::{Code, Issue, ValidationError};
use crate::read::Parse;

/// A JSON body: `application/json`, or any `application/..+json`. Also a response.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Json<T>(pub T);

/// The query string, as [`from_pairs`](crate::from_pairs) reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Query<T>(pub T);

/// An `application/x-www-form-urlencoded` body, or the query string of a `GET` or a `HEAD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form<T>(pub T);

macro_rules! wrappers {
    ($($name:ident)*) => {$(
        impl<T> Deref for $name<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )*};
}
wrappers!(Json Query Form);

/// Issues with an HTTP status, which answer as a problem document. It is the extractors' rejection.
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

impl Problem {
    /// Issues with a status of your choice.
    pub fn new(status: StatusCode, error: impl Into<ValidationError>) -> Self {
        Self { status, error: error.into() }
    }

    /// The status of the response.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The issues.
    #[must_use]
    pub fn error(&self) -> &ValidationError {
        &self.error
    }
}

/// 422, unless the input could not be read at all.
impl From<ValidationError> for Problem {
    fn from(error: ValidationError) -> Self {
        let first = &error.issues()[0];
        let status = match first.code() {
            Code::LimitExceeded if first.details().get("max_bytes").is_some() => {
                StatusCode::PAYLOAD_TOO_LARGE
            }
            Code::Syntax | Code::LimitExceeded => StatusCode::BAD_REQUEST,
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Self { status, error }
    }
}

impl core::fmt::Display for Problem {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.error.fmt(f)
    }
}

impl core::error::Error for Problem {}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let count = self.error.issues().len();
        let mut document = serde_json::json!({
            "type": "about:blank",
            "title": self.status.canonical_reason().unwrap_or_default(),
            "status": self.status.as_u16(),
            "detail": if count == 1 { format!("{}", self.error) } else { format!("There are {count} issues.") },
            "issues": self.error.issues(),
        });
        if self.error.is_truncated() {
            document["truncated"] = true.into();
        }
        (
            self.status,
            [(CONTENT_TYPE, HeaderValue::from_static("application/problem+json"))],
            format!("{document}"),
        )
            .into_response()
    }
}

impl IntoResponse for ValidationError {
    fn into_response(self) -> Response {
        Problem::from(self).into_response()
    }
}

/// A value that JSON cannot hold is the server's fault: 500.
impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        match crate::json::to_string(&self.0) {
            Ok(text) => ([(CONTENT_TYPE, HeaderValue::from_static("application/json"))], text)
                .into_response(),
            Err(_) => Problem::new(
                StatusCode::INTERNAL_SERVER_ERROR,
                Issue::invalid_state("the response cannot be written as JSON"),
            )
            .into_response(),
        }
    }
}

/// The body, if it is of the expected type and in UTF-8.
async fn body(
    request: Request,
    expected: &'static str,
    accepts: fn(&str) -> bool,
) -> Result<Bytes, Problem> {
    let header = request
        .headers()
        .get(CONTENT_TYPE)
        .and_then(|value| value.to_str().ok())
        .unwrap_or_default()
        .to_ascii_lowercase();
    let mut parts = header.split(';').map(str::trim);
    let is_accepted = parts.next().is_some_and(accepts);
    let charset = parts
        .find_map(|parameter| parameter.strip_prefix("charset="))
        .map(|charset| charset.trim_matches('"'));
    if !is_accepted || !matches!(charset, None | Some("utf-8" | "utf8" | "us-ascii")) {
        let issue =
            Issue::new(Code::NotAllowed, format!("the content type must be {expected}, in UTF-8"));
        return Err(Problem::new(
            StatusCode::UNSUPPORTED_MEDIA_TYPE,
            issue.with_detail("expected", expected),
        ));
    }
    Bytes::from_request(request, &()).await.map_err(|rejection| match rejection.status() {
        status @ StatusCode::PAYLOAD_TOO_LARGE => {
            Problem::new(status, Issue::new(Code::LimitExceeded, "the body is too large"))
        }
        status => Problem::new(status, Issue::new(Code::Io, "the body could not be received")),
    })
}

fn pairs<T: for<'de> Parse<'de>>(encoded: &[u8]) -> Result<T, Problem> {
    let decode = |part: &[u8]| -> Result<String, ValidationError> {
        let spaced: Vec<u8> =
            part.iter().map(|byte| if *byte == b'+' { b' ' } else { *byte }).collect();
        let text = percent_encoding::percent_decode(&spaced).decode_utf8();
        text.map(String::from)
            .map_err(|_| Issue::new(Code::Syntax, "a key or a value is not UTF-8").into())
    };
    let pairs = encoded.split(|byte| *byte == b'&').filter(|pair| !pair.is_empty()).map(|pair| {
        let mut parts = pair.splitn(2, |byte| *byte == b'=');
        Ok((decode(parts.next().unwrap_or_default())?, decode(parts.next().unwrap_or_default())?))
    });
    Ok(crate::from_pairs(pairs.collect::<Result<Vec<_>, ValidationError>>()?)?)
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let is_json = |name: &str| {
            name.strip_prefix("application/")
                .is_some_and(|name| name == "json" || name.ends_with("+json"))
        };
        Ok(Self(crate::json::from_slice(&body(request, "application/json", is_json).await?)?))
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        pairs(parts.uri.query().unwrap_or_default().as_bytes()).map(Self)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        const FORM: &str = "application/x-www-form-urlencoded";
        if matches!(*request.method(), Method::GET | Method::HEAD) {
            return pairs(request.uri().query().unwrap_or_default().as_bytes()).map(Self);
        }
        pairs(&body(request, FORM, |name| name == FORM).await?).map(Self)
    }
}
