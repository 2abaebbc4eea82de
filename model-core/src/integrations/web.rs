//! What the extractors for axum and actix-web share: reading, statuses and the problem document.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Code, Issue, ValidationError, messages};
use crate::read::{self, Limits, Parse};

pub(super) const JSON: &str = "application/json";
pub(super) const FORM: &str = "application/x-www-form-urlencoded";
pub(super) const PROBLEM: &str = "application/problem+json";

/// Issues with an HTTP status. The frameworks have different types for a status.
pub(super) struct Rejection {
    pub status: u16,
    pub error: ValidationError,
}

impl Rejection {
    fn new(status: u16, issue: Issue) -> Self {
        Self { status, error: issue.into() }
    }

    pub fn unsupported(expected: &'static str) -> Self {
        Self::new(415, messages::not_allowed::content_type(expected))
    }

    pub fn too_large() -> Self {
        Self::new(413, messages::limit_exceeded::body())
    }

    pub fn not_received() -> Self {
        Self::new(400, messages::io::body())
    }

    /// For a response that its format cannot hold.
    pub fn unwritable(content_type: &'static str) -> Self {
        Self::new(500, messages::invalid_state::response(content_type))
    }
}

impl From<ValidationError> for Rejection {
    fn from(error: ValidationError) -> Self {
        let first = &error.issues()[0];
        let status = match first.code() {
            Code::LimitExceeded if first.details().get("max_bytes").is_some() => 413,
            Code::Syntax | Code::LimitExceeded => 400,
            _ => 422,
        };
        Self { status, error }
    }
}

/// The value of a `Content-Type` header, in lowercase.
pub(super) struct ContentType(String);

impl ContentType {
    pub fn new(header: Option<&[u8]>) -> Self {
        Self(String::from_utf8_lossy(header.unwrap_or_default()).to_ascii_lowercase())
    }

    #[cfg(feature = "axum")]
    pub fn name(&self) -> &str {
        self.0.split(';').next().unwrap_or_default().trim()
    }

    /// A body that is all ASCII is accepted with any `charset`.
    pub fn check_charset(&self, body: &[u8], expected: &'static str) -> Result<(), Rejection> {
        let charset = self.0.split(';').find_map(|part| part.trim().strip_prefix("charset="));
        let is_utf8 = charset
            .is_none_or(|name| matches!(name.trim_matches('"'), "utf-8" | "utf8" | "us-ascii"));
        if is_utf8 || body.is_ascii() { Ok(()) } else { Err(Rejection::unsupported(expected)) }
    }
}

/// Reads a query string or the body of a form.
pub(super) fn read_form<T: for<'de> Parse<'de>>(encoded: &[u8]) -> Result<T, ValidationError> {
    let decode = |part: Option<&[u8]>| -> Vec<u8> {
        let spaced = |byte: &u8| if *byte == b'+' { b' ' } else { *byte };
        let spaced: Vec<u8> = part.unwrap_or_default().iter().map(spaced).collect();
        percent_encoding::percent_decode(&spaced).collect()
    };
    let pairs = encoded.split(|byte| *byte == b'&').filter(|pair| !pair.is_empty()).map(|pair| {
        let mut parts = pair.splitn(2, |byte| *byte == b'=');
        let key = decode(parts.next());
        let text = decode(parts.next());
        let key = String::from_utf8_lossy(&key);
        let text = String::from_utf8(text).ok().filter(|_| matches!(key, Cow::Borrowed(_)));
        (key.into_owned(), text)
    });
    read::read_pairs(pairs, Limits::new())
}

/// An RFC 9457 problem document.
pub(super) fn document(status: u16, title: &str, error: &ValidationError) -> String {
    let count = error.issues().len();
    let detail = if count == 1 { format!("{error}") } else { format!("There are {count} issues.") };
    let mut document = serde_json::json!({
        "type": "about:blank",
        "title": title,
        "status": status,
        "detail": detail,
        "issues": error.issues(),
    });
    if error.is_truncated() {
        document["truncated"] = true.into();
    }
    format!("{document}")
}

#[cfg(feature = "schemars")]
pub(super) fn document_schema() -> schemars::Schema {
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

/// The impls of a framework's `Json`, `Query`, `Form` and `Problem` that need only its
/// `StatusCode`.
macro_rules! shared_impls {
    () => {
        $crate::integrations::web::shared_impls!(Json Query Form);

        impl<T> From<T> for Json<T> {
            fn from(value: T) -> Self {
                Self(value)
            }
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

            fn document(&self) -> String {
                let title = self.status.canonical_reason().unwrap_or_default();
                web::document(self.status.as_u16(), title, &self.error)
            }
        }

        impl From<Rejection> for Problem {
            fn from(Rejection { status, error }: Rejection) -> Self {
                Self { status: StatusCode::from_u16(status).unwrap_or(StatusCode::BAD_REQUEST), error }
            }
        }

        /// 422, unless the input could not be read at all.
        impl From<ValidationError> for Problem {
            fn from(error: ValidationError) -> Self {
                Rejection::from(error).into()
            }
        }

        impl core::fmt::Display for Problem {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.error.fmt(f)
            }
        }

        impl core::error::Error for Problem {}

        #[cfg(feature = "schemars")]
        impl schemars::JsonSchema for Problem {
            fn schema_name() -> alloc::borrow::Cow<'static, str> {
                "Problem".into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                web::document_schema()
            }
        }
    };
    ($($wrapper:ident)+) => {$(
        impl<T> core::ops::Deref for $wrapper<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> core::ops::DerefMut for $wrapper<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )+};
}
pub(super) use shared_impls;
