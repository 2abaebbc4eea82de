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

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use crate::error::{Code, Issue, ValidationError};
use crate::read::{self, Limits, Parse};

/// A JSON body: `application/json`, or any `application/..+json`. Also a response.
///
/// It takes any type with `Deserialize`, and a model anywhere in it reports all of its issues. As an
/// `Option` it is `None` for a request with no content type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Json<T>(pub T);

/// The query string, as [`from_pairs`](crate::from_pairs) reads it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query<T>(pub T);

/// An `application/x-www-form-urlencoded` body, or the query string of a `GET` or a `HEAD`. Also
/// a response.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

impl<T> From<T> for Json<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T: DeserializeOwned> Json<T> {
    /// Reads a body that was received some other way.
    ///
    /// # Errors
    ///
    /// What the extractor would answer.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Problem> {
        Ok(Self(crate::json::any_from_slice(bytes)?))
    }
}

impl<T: for<'de> Parse<'de>> Query<T> {
    /// Reads the query string of an address.
    ///
    /// # Errors
    ///
    /// What the extractor would answer.
    pub fn try_from_uri(uri: &Uri) -> Result<Self, Problem> {
        pairs(uri.query().unwrap_or_default().as_bytes()).map(Self)
    }
}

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

#[cfg(feature = "schemars")]
impl schemars::JsonSchema for Problem {
    fn schema_name() -> Cow<'static, str> {
        "Problem".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "type": "object",
            "description": "An RFC 9457 problem document, with every issue of the request.",
            "required": ["type", "title", "status", "detail", "issues"],
            "properties": {
                "type": {"type": "string"},
                "title": {"type": "string"},
                "status": {"type": "integer"},
                "detail": {"type": "string"},
                "truncated": {"type": "boolean", "description": "Whether some issues are left out."},
                "issues": {"type": "array", "minItems": 1, "items": {
                    "type": "object",
                    "required": ["code", "path", "message", "details"],
                    "properties": {
                        "code": {"type": "string"},
                        "path": {"type": "array", "items": {"type": ["string", "integer"]}},
                        "message": {"type": "string"},
                        "details": {"type": "object"},
                    },
                }},
            },
        })
    }
}

impl IntoResponse for ValidationError {
    fn into_response(self) -> Response {
        Problem::from(self).into_response()
    }
}

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";

/// A value that the format cannot hold is the server's fault: 500.
fn respond(content_type: &'static str, body: Option<String>) -> Response {
    let Some(body) = body else {
        let issue = Issue::built_in(
            "invalid_state.response",
            format!("the response cannot be written as {content_type}"),
        )
        .with_detail("expected", content_type);
        return Problem::new(StatusCode::INTERNAL_SERVER_ERROR, issue).into_response();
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

/// The body, if it is of the expected type and in UTF-8. Text that is all ASCII is, whatever its label.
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
    let unsupported = || {
        let issue = Issue::built_in(
            "not_allowed.content_type",
            format!("the content type must be {expected}, in UTF-8"),
        );
        Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, issue.with_detail("expected", expected))
    };
    if !is_accepted {
        return Err(unsupported());
    }
    let bytes =
        Bytes::from_request(request, &()).await.map_err(|rejection| match rejection.status() {
            status @ StatusCode::PAYLOAD_TOO_LARGE => Problem::new(
                status,
                Issue::built_in("limit_exceeded.body", "the body is too large"),
            ),
            status => {
                Problem::new(status, Issue::built_in("io.body", "the body could not be received"))
            }
        })?;
    let is_utf8 = matches!(charset, None | Some("utf-8" | "utf8" | "us-ascii"));
    if is_utf8 || bytes.is_ascii() { Ok(bytes) } else { Err(unsupported()) }
}

fn pairs<T: for<'de> Parse<'de>>(encoded: &[u8]) -> Result<T, Problem> {
    let decode = |part: Option<&[u8]>| -> Vec<u8> {
        let spaced = |byte: &u8| if *byte == b'+' { b' ' } else { *byte };
        let spaced: Vec<u8> = part.unwrap_or_default().iter().map(spaced).collect();
        percent_encoding::percent_decode(&spaced).collect()
    };
    let pairs = encoded.split(|byte| *byte == b'&').filter(|pair| !pair.is_empty()).map(|pair| {
        let mut parts = pair.splitn(2, |byte| *byte == b'=');
        let (key, text) = (decode(parts.next()), decode(parts.next()));
        let key = String::from_utf8_lossy(&key);
        let text = String::from_utf8(text).ok().filter(|_| matches!(key, Cow::Borrowed(_)));
        (key.into_owned(), text)
    });
    Ok(read::read_pairs(pairs, Limits::new())?)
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
        pairs(&body(request, FORM, |name| name == FORM).await?).map(Self)
    }
}
