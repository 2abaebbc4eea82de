//! Receives a body through actix-web's own extractors.
//!
//! The fields of `JsonConfig` and `FormConfig` are private, so only those extractors can apply the
//! application's limit and content types. They also decompress. Their result is lossy or lacks our
//! syntax errors, so the bytes that pass through them are kept, and read again.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::pin::Pin;
use core::task::{Context, Poll};

use actix_web::dev::Payload;
use actix_web::error::{JsonPayloadError, PayloadError, UrlencodedError};
use actix_web::http::header::{CONTENT_ENCODING, CONTENT_TYPE, HeaderValue};
use actix_web::web::{self, Bytes};
use actix_web::{Error, FromRequest, HttpRequest};
use futures_core::Stream;
use serde_json::value::RawValue;

use super::Problem;
use crate::error::{Issue, messages};
use crate::integrations::web::{ContentType, FORM, JSON, Rejection};

/// A payload that keeps a copy of what is read from it.
struct Recorded {
    payload: Payload,
    copy: Rc<RefCell<Vec<u8>>>,
}

impl Stream for Recorded {
    type Item = Result<Bytes, PayloadError>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let next = Pin::new(&mut self.payload).poll_next(context);
        if let Poll::Ready(Some(Ok(chunk))) = &next {
            self.copy.borrow_mut().extend_from_slice(chunk);
        }
        next
    }
}

/// The result of actix-web's extractor, and the body unless it is compressed.
async fn extract<E: FromRequest<Error = Error>>(
    request: &HttpRequest,
    mut payload: Payload,
) -> (Result<E, Error>, Option<Vec<u8>>) {
    if request.headers().get(CONTENT_ENCODING).is_some_and(|name| name != "identity") {
        return (E::from_request(request, &mut payload).await, None);
    }
    let copy = Rc::new(RefCell::new(Vec::new()));
    let mut payload: Payload =
        Payload::Stream { payload: Box::pin(Recorded { payload, copy: copy.clone() }) };
    (E::from_request(request, &mut payload).await, Some(copy.take()))
}

fn reject(rejection: Rejection) -> Error {
    Problem::from(rejection).into()
}

fn in_utf8(request: &HttpRequest, body: Vec<u8>, expected: &'static str) -> Result<Vec<u8>, Error> {
    let content_type =
        ContentType::new(request.headers().get(CONTENT_TYPE).map(HeaderValue::as_bytes));
    content_type.check_charset(&body, expected).map(|()| body).map_err(reject)
}

fn malformed(issue: Issue) -> Error {
    Problem::from(crate::ValidationError::from(issue)).into()
}

pub(super) async fn json(request: &HttpRequest, payload: Payload) -> Result<Vec<u8>, Error> {
    let body = match extract::<web::Json<Box<RawValue>>>(request, payload).await {
        (Ok(_), Some(body)) => body,
        (Ok(text), None) => text.get().into(),
        (Err(error), body) => match (error.as_error(), body) {
            (Some(JsonPayloadError::Deserialize(_)), Some(body)) => body,
            (Some(JsonPayloadError::Deserialize(_)), None) => {
                return Err(malformed(messages::syntax::other()));
            }
            (Some(JsonPayloadError::ContentType), _) => {
                return Err(reject(Rejection::unsupported(JSON)));
            }
            (
                Some(
                    JsonPayloadError::Overflow { .. }
                    | JsonPayloadError::OverflowKnownLength { .. },
                ),
                _,
            ) => {
                return Err(reject(Rejection::too_large()));
            }
            (Some(_), _) => return Err(reject(Rejection::not_received())),
            // It is from the application's own `error_handler`.
            (None, _) => return Err(error),
        },
    };
    in_utf8(request, body, JSON)
}

pub(super) async fn form(request: &HttpRequest, payload: Payload) -> Result<Vec<u8>, Error> {
    let body = match extract::<web::Form<Vec<(String, String)>>>(request, payload).await {
        (Ok(_), Some(body)) => body,
        (Ok(pairs), None) => encoded_again(&pairs)?,
        (Err(error), _) => {
            let rejection = match error.as_error::<UrlencodedError>() {
                Some(UrlencodedError::ContentType | UrlencodedError::Encoding) => {
                    Rejection::unsupported(FORM)
                }
                // Later versions of actix-web have more than one error for this.
                Some(_) if error.as_response_error().status_code() == 413 => Rejection::too_large(),
                Some(_) => Rejection::not_received(),
                None => return Err(error),
            };
            return Err(reject(rejection));
        }
    };
    in_utf8(request, body, FORM)
}

/// actix-web has replaced any bytes that were not UTF-8, so a replacement character is refused.
fn encoded_again(pairs: &[(String, String)]) -> Result<Vec<u8>, Error> {
    let encoded =
        serde_urlencoded::to_string(pairs).ok().filter(|text| !text.contains("%EF%BF%BD"));
    encoded.map(String::into_bytes).ok_or_else(|| malformed(messages::syntax::pair_encoding()))
}
