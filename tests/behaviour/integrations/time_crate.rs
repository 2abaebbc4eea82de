//! The time crate's types. These tests hold with and without its feature `serde-human-readable`.

use model_core::records::{DateOrder, Options};
use model_core::{Model, json};
use proptest::prelude::any;
use schemars::generate::SchemaSettings;
use serde_json::json;
use time::macros::{date, datetime, time};
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(serde, schema, openapi, arbitrary)]
struct Visit {
    #[model(ge = date!(2020 - 01 - 01), lt = date!(2030 - 01 - 01))]
    day: Date,
    #[model(ge = time!(9:00))]
    opens: Time,
    local: PrimitiveDateTime,
    at: OffsetDateTime,
    utc: Option<UtcDateTime>,
    #[serde(default, with = "time::serde::rfc3339::option")]
    sent: Option<OffsetDateTime>,
}

#[test]
fn they_are_written_in_their_own_forms_which_are_read_and_fit_the_schemas() {
    let validators =
        [SchemaSettings::default().for_serialize(), SchemaSettings::default()].map(|settings| {
            let schema = settings.into_generator().into_root_schema_for::<Visit>().to_value();
            jsonschema::options().should_validate_formats(true).build(&schema).unwrap()
        });
    for_all(any::<Visit>(), |visit| {
        let text = json::to_string(&visit).unwrap();
        let written: serde_json::Value = serde_json::from_str(&text).unwrap();
        assert_eq!((&written["day"], &written["at"]), (&json!(visit.day()), &json!(visit.at())));
        assert!(validators.iter().all(|validator| validator.is_valid(&written)), "{text}");

        assert_eq!(json::from_str::<Visit>(&text).unwrap(), visit);
        assert_eq!(serde_json::from_str::<Visit>(&text).unwrap(), visit);
        assert_eq!(ron::from_str::<Visit>(&ron::to_string(&visit).unwrap()).unwrap(), visit);
        // The time crate's own RFC 3339 functions need a self-describing format.
        let visit = visit.with_sent(None).unwrap();
        assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&visit).unwrap()), Ok(visit));
    });
}

#[test]
fn an_rfc3339_field_has_its_format_in_the_schema() {
    let schema = schemars::schema_for!(Visit);
    assert_eq!(schema.pointer("/properties/sent/format").unwrap(), "date-time");
}

#[test]
fn rfc_3339_is_read_and_an_offset_is_never_assumed_or_dropped() {
    let at = |text: &str| json::from_str::<OffsetDateTime>(&format!("{text:?}")).ok();
    let expected = Some(datetime!(2026-01-31 14:30:00.25 -00:30));
    assert_eq!(at("2026-01-31T14:30:00.25-00:30"), expected);
    assert_eq!(at("2026-01-31 14:30:00.25 -00:30:00"), expected);
    assert_eq!(at("2026-01-31T15:00:00.250Z"), expected);
    for text in ["2026-01-31", "2026-01-31T14:30:00", "2026-01-31Z"] {
        assert_eq!(at(text), None, "{text}");
    }

    let text = r#"{"day": "2019-12-31", "opens": "25:00", "local": "2026-01-31T14:30Z", "at": 1}"#;
    assert_eq!(
        issues(json::from_str::<Visit>(text)),
        ["day out_of_range", "opens invalid_format", "local invalid_format", "at type_mismatch"]
    );
}

#[test]
fn a_file_may_write_them_as_people_do() {
    let file = "day,opens,local,at,utc\n03/04/2026,2:30 PM,03/04/2026 14:30,2026-04-03 14:30 +02:00,2026-04-03T12:30Z\n";
    let mut records =
        Options::new().date_order(DateOrder::DayFirst).read::<Visit, _>(file.as_bytes()).unwrap();
    let visit = records.next().unwrap().unwrap();
    assert_eq!((*visit.day(), *visit.opens()), (date!(2026 - 04 - 03), time!(14:30)));
    assert_eq!(*visit.local(), datetime!(2026-04-03 14:30));
    assert_eq!(*visit.at(), datetime!(2026-04-03 14:30 +2));
    assert_eq!(visit.utc(), Some(&visit.at().to_utc()));
}
