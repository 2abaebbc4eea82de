//! The schemas of the types that this crate reads by its own rules.

use serde_json::{Value, json};

use super::OwnSchema;

macro_rules! own {
    ($($ty:ty => |$writing:pat_param| $schema:expr;)*) => {$(
        impl OwnSchema for $ty {
            fn schema($writing: bool) -> Value {
                $schema
            }
        }
    )*};
}

// schemars gives the wider integers no upper bound.
own! {
    i32 => |_| json!({"type": "integer", "format": "int32", "minimum": i32::MIN, "maximum": i32::MAX});
    u32 => |_| json!({"type": "integer", "format": "uint32", "minimum": 0, "maximum": u32::MAX});
    i64 => |_| json!({"type": "integer", "format": "int64", "minimum": i64::MIN, "maximum": i64::MAX});
    u64 => |_| json!({"type": "integer", "format": "uint64", "minimum": 0, "maximum": u64::MAX});
}

/// Describes a field with `#[serde(with = "time::serde::rfc3339")]`.
pub struct Rfc3339;

own! { Rfc3339 => |_| json!({"type": "string", "format": "date-time"}); }

#[cfg(feature = "decimal")]
own! {
    rust_decimal::Decimal => |writing| if writing {
        json!({"type": "string", "format": "decimal", "pattern": r"^-?[0-9]+(\.[0-9]+)?$"})
    } else {
        json!({
            "type": ["string", "number"],
            "format": "decimal",
            "pattern": r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?$"
        })
    };
}

#[cfg(any(feature = "jiff", feature = "chrono", feature = "time"))]
mod times {
    use serde_json::{Value, json};

    use super::OwnSchema;

    const DATE: &str = "([0-9]{4}|[+-][0-9]{4,6})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";

    /// The format covers only the years 0 to 9999, so other years are allowed as an alternative.
    fn dated(format: &str, rest: &str) -> Value {
        json!({
            "type": "string",
            "pattern": alloc::format!("^{DATE}{rest}"),
            "if": {"pattern": "^[0-9]"},
            "then": {"format": format}
        })
    }

    fn date() -> Value {
        dated("date", "$")
    }

    #[cfg(any(feature = "jiff", feature = "chrono"))]
    fn instant() -> Value {
        dated("date-time", "[Tt ].*([Zz]|[+-][0-9]{2})")
    }

    fn text(format: &str) -> Value {
        json!({"type": "string", "format": format})
    }

    #[cfg(feature = "jiff")]
    own! {
        jiff::civil::Date => |_| date();
        jiff::Timestamp => |_| instant();
        jiff::civil::Time => |_| text("partial-time");
        jiff::civil::DateTime => |_| text("partial-date-time");
        jiff::ZonedDateTime => |_| text("zoned-date-time");
        jiff::Span => |_| text("span");
        jiff::SignedDuration => |_| text("signed-duration");
    }

    #[cfg(feature = "chrono")]
    own! {
        chrono::NaiveDate => |_| date();
        chrono::DateTime<chrono::Utc> => |_| instant();
        chrono::DateTime<chrono::FixedOffset> => |_| instant();
        chrono::NaiveTime => |_| text("partial-time");
        chrono::NaiveDateTime => |_| text("partial-date-time");
    }

    /// The time crate writes text only with its feature `serde-human-readable`, and else a list of
    /// this many integers.
    #[cfg(feature = "time")]
    fn text_or_list(text: Value, length: usize, writing: bool) -> Value {
        let list = json!({
            "type": "array", "items": {"type": "integer"}, "minItems": length, "maxItems": length
        });
        match serde_json::to_value(time::Date::MIN) {
            Ok(Value::String(_)) => text,
            _ if writing => list,
            _ => json!({"anyOf": [list, text]}),
        }
    }

    /// The time crate's own text is not RFC 3339, so it has no `format`.
    #[cfg(feature = "time")]
    fn own_instant() -> Value {
        json!({"type": "string", "pattern": alloc::format!("^{DATE}[Tt ]")})
    }

    #[cfg(feature = "time")]
    own! {
        time::Date => |writing| text_or_list(date(), 2, writing);
        time::Time => |writing| text_or_list(text("partial-time"), 4, writing);
        time::PrimitiveDateTime => |writing| text_or_list(text("partial-date-time"), 6, writing);
        time::OffsetDateTime => |writing| text_or_list(own_instant(), 9, writing);
        time::UtcDateTime => |writing| text_or_list(own_instant(), 6, writing);
    }
}

#[cfg(feature = "uuid")]
own! { uuid::Uuid => |_| json!({"type": "string", "format": "uuid"}); }

#[cfg(feature = "secrecy")]
own! { secrecy::SecretString => |_| json!({"type": "string", "format": "password"}); }
#[cfg(feature = "url")]
own! {
    url::Url => |writing| {
        let (keyword, value) = super::keywords::of_url(writing);
        json!({"type": "string", keyword: value})
    };
}

#[cfg(feature = "values")]
mod values {
    use alloc::borrow::Cow;
    use alloc::vec::Vec;

    use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

    use crate::values::{Currency, Email};

    impl JsonSchema for Email {
        fn schema_name() -> Cow<'static, str> {
            "Email".into()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            json_schema!(
                {
                    "type": "string",
                    "format": "idn-email",
                    "maxLength": 254,
                    "pattern": r"^[^@]+@[^@]+\.[^@]+$"
                }
            )
        }
    }

    impl JsonSchema for Currency {
        fn schema_name() -> Cow<'static, str> {
            "Currency".into()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            let mut codes: Vec<_> = Self::all().map(|currency| currency.code()).collect();
            codes.sort_unstable();
            json_schema!({"type": "string", "description": "An ISO 4217 currency code.", "enum": codes})
        }
    }
}
