//! Extractors for actix-web that give a valid model, or answer with every issue.
//!
//! A rejection is an RFC 9457 problem document, `application/problem+json`, with an `issues` array.
//!
//! | Status | When |
//! |---|---|
//! | 400 | The body is not JSON or not UTF-8, is nested too deeply, or could not be received. |
//! | 413 | The body is larger than the limit of `JsonConfig` or `FormConfig`, or than 64 MiB. |
//! | 415 | The content type is missing, or is another one. |
//! | 422 | The request is well formed, and the value has issues. |
//!
//! An `error_handler` in `JsonConfig` or `FormConfig` still gets the errors of size, content type
//! and syntax. It does not get the value's issues.
//!
//! ```
//! use actix_web::{App, web};
//! use model_core::actix::Json;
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
//! let app = App::new().route("/double", web::post().to(double));
//! ```

mod body;

use alloc::boxed::Box;
use alloc::string::String;
use core::future::{Ready, ready};
use core::pin::Pin;

use actix_web::body::BoxBody;
use actix_web::dev::Payload;
use actix_web::http::StatusCode;
use actix_web::{Error, FromRequest, HttpRequest, HttpResponse, Responder, ResponseError};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::web::{self, FORM, JSON, Rejection};
use crate::error::ValidationError;
use crate::read::Parse;

/// A JSON body, with the limit and the content types of the application's `JsonConfig`. It is also
/// a response.
///
/// It takes any type with `Deserialize`, and a model anywhere in it reports all of its issues.
/// actix-web turns every error of an `Option<Json<T>>` into `None`, so prefer a `Result` there.
///
/// ```
/// use model_core::actix::Json;
///
/// async fn total(Json(counts): Json<Vec<u8>>) -> Json<u32> {
///     Json(counts.into_iter().map(u32::from).sum())
/// }
///
/// let route = actix_web::web::post().to(total);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Json<T>(pub T);

/// The query string, as [`from_pairs`](crate::from_pairs) reads it.
///
/// ```
/// use model_core::{Model, actix::Query};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Paging {
///     #[model(ge = 1)]
///     page: u32,
/// }
///
/// assert_eq!(Query::<Paging>::from_query("page=2").unwrap().page(), 2);
/// assert_eq!(Query::<Paging>::from_query("page=0").unwrap_err().status(), 422);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Query<T>(pub T);

/// An `application/x-www-form-urlencoded` body, with the limit of the application's `FormConfig`.
/// It is also a response.
///
/// ```
/// use model_core::{Model, actix::Form};
///
/// #[derive(Model)]
/// #[model(deserialize)]
/// struct Signup {
///     #[model(trim, min_len = 1)]
///     name: String,
/// }
///
/// async fn sign_up(Form(signup): Form<Signup>) -> String {
///     format!("Welcome, {}", signup.name())
/// }
///
/// let route = actix_web::web::post().to(sign_up);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form<T>(pub T);

/// Issues with an HTTP status. As an error of a handler or an extractor, it is a problem document.
///
/// ```
/// use actix_web::http::StatusCode;
/// use model_core::{Code, Issue, actix::Problem};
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

macro_rules! into_inner {
    ($($wrapper:ident)*) => {$(
        impl<T> $wrapper<T> {
            /// The value.
            pub fn into_inner(self) -> T {
                self.0
            }
        }
    )*};
}
into_inner!(Json Query Form);

impl<T: for<'de> Parse<'de>> Query<T> {
    /// Reads a query string, without its `?`.
    ///
    /// # Errors
    ///
    /// Returns the problem that the extractor would respond with.
    pub fn from_query(query: &str) -> Result<Self, Problem> {
        Ok(Self(web::read_form(query.as_bytes())?))
    }
}

impl ResponseError for Problem {
    fn status_code(&self) -> StatusCode {
        self.status
    }

    fn error_response(&self) -> HttpResponse {
        HttpResponse::build(self.status).content_type(web::PROBLEM).body(self.document())
    }
}

impl ResponseError for ValidationError {
    fn status_code(&self) -> StatusCode {
        Problem::from(self.clone()).status
    }

    fn error_response(&self) -> HttpResponse {
        Problem::from(self.clone()).error_response()
    }
}

fn respond(content_type: &'static str, body: Option<String>) -> HttpResponse {
    match body {
        Some(body) => HttpResponse::Ok().content_type(content_type).body(body),
        None => HttpResponse::from_error(Problem::from(Rejection::unwritable(content_type))),
    }
}

impl<T: Serialize> Responder for Json<T> {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        respond(JSON, crate::json::to_string(&self.0).ok())
    }
}

impl<T: Serialize> Responder for Form<T> {
    type Body = BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        respond(FORM, serde_urlencoded::to_string(&self.0).ok())
    }
}

impl<T: DeserializeOwned> FromRequest for Json<T> {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let request = request.clone();
        let payload = payload.take();
        Box::pin(async move {
            let body = body::json(&request, payload).await?;
            Ok(Self(crate::json::any_from_slice(&body).map_err(Problem::from)?))
        })
    }
}

impl<T: for<'de> Parse<'de>> FromRequest for Query<T> {
    type Error = Error;
    type Future = Ready<Result<Self, Error>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Self::from_query(request.query_string()).map_err(Error::from))
    }
}

impl<T: for<'de> Parse<'de>> FromRequest for Form<T> {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self, Error>>>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let request = request.clone();
        let payload = payload.take();
        Box::pin(async move {
            let body = body::form(&request, payload).await?;
            Ok(Self(web::read_form(&body).map_err(Problem::from)?))
        })
    }
}
