//! Timestamps that the time crate's types cannot hold exactly.

use model_core::json;
use time::format_description::well_known::Rfc3339;
use time::macros::datetime;
use time::{OffsetDateTime, UtcDateTime};

fn read(text: &str) -> Option<OffsetDateTime> {
    json::from_str(&format!("{text:?}")).ok()
}

#[test]
fn a_leap_second_is_the_last_nanosecond_before_it() {
    let expected = datetime!(2016-12-31 23:59:59.999_999_999 UTC);
    assert_eq!(read("2016-12-31T23:59:60Z"), Some(expected));
    assert_eq!(json::from_str::<UtcDateTime>(r#""2016-12-31T23:59:60Z""#), Ok(expected.to_utc()));
}

#[test]
fn the_result_is_that_of_the_time_crate() {
    for text in [
        "2016-12-31T23:59:60.5Z",
        "2017-01-01T00:59:60+01:00",
        "2016-12-31T23:59:60+01:00",
        "2016-12-30T23:59:60Z",
        "2016-12-31T23:60Z",
        "2016-12-31T23:59:59:60Z",
        "2016-12-31T23:59:60.Z",
        "2016-12-31T23:59:61Z",
        "9999-12-31T23:59:60-01:00",
        "2026-01-31T14:30:00.1234567899Z",
        "2026-01-31T14:30:00.123456789012345678901234567890-03:30",
        "2026-01-31T14:30:00.123456789éZ",
    ] {
        assert_eq!(read(text), OffsetDateTime::parse(text, &Rfc3339).ok(), "{text}");
    }
}
