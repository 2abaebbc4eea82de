//! What conversions, `other`, `expecting`, `null` and `serialize` do beyond what serde's derive
//! does.

use model_core::{Model, from_pairs, json};
use serde_json::json;

use super::{read, report};
use crate::formats::Format;
use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde, schema)]
#[serde(try_from = "String", into = "String")]
struct Address {
    #[model(lowercase, min_len = 1)]
    host: String,
    #[model(ge = 1)]
    port: u16,
    #[model(computed = self.port == 443)]
    is_secure: bool,
}

/// Not an `Error`.
struct NoPort;

impl std::fmt::Display for NoPort {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("must end in a port")
    }
}

impl TryFrom<String> for Address {
    type Error = NoPort;

    fn try_from(text: String) -> Result<Self, NoPort> {
        let (host, port) = text.split_once(':').ok_or(NoPort)?;
        Ok(Self { host: host.into(), port: port.parse().map_err(|_| NoPort)?, is_secure: false })
    }
}

impl From<Address> for String {
    fn from(address: Address) -> Self {
        format!("{}:{}", address.host, address.port)
    }
}

#[derive(Model)]
#[model(serde)]
struct Holder<T> {
    a: T,
}

#[test]
fn no_conversion_gets_round_the_rules() {
    let address = Address::new("shop", 443).unwrap();
    assert_eq!(read::<Address>(r#""SHOP:443""#), address);
    assert_eq!(json::to_string(&address).unwrap(), r#""shop:443""#);
    assert_eq!(Format::Postcard.read(&Format::Postcard.write(&address).unwrap()), Ok(address));
    assert!(Format::Postcard.read::<Address>(&Format::Postcard.write(&":0").unwrap()).is_err());
    assert_eq!(report::<Address>(r#"":0""#), ["host too_short", "port out_of_range"]);
    assert_eq!(
        report::<Holder<Address>>(r#"{"a":":0"}"#),
        ["a.host too_short", "a.port out_of_range"]
    );
    assert_eq!(
        json::from_str::<Vec<Address>>(r#"["x",1]"#).unwrap_err().to_string(),
        "[0]: must end in a port (invalid_state)\n[1]: must be a string, not a number (type_mismatch)"
    );
    assert_eq!(schemars::schema_for!(Address).get("type"), Some(&json!("string")));
}

#[test]
fn a_source_that_is_a_model_gives_all_of_its_issues() {
    #[derive(Model)]
    #[model(deserialize)]
    struct Raw {
        low: u8,
        high: u8,
    }
    #[derive(Model)]
    #[model(deserialize)]
    #[serde(try_from = "Raw")]
    pub struct Width(#[model(le = 9)] u8);
    impl TryFrom<Raw> for Width {
        type Error = model_core::Issue;

        fn try_from(raw: Raw) -> Result<Self, Self::Error> {
            let issue =
                || model_core::Issue::new(model_core::Code::OutOfRange, "is low").at("high");
            raw.high.checked_sub(raw.low).map(Self).ok_or_else(issue)
        }
    }
    assert_eq!(from_pairs([("low", "1"), ("high", "3")]), Width::new(2));
    assert_eq!(report::<Width>(r#"{"low":"x"}"#), ["low type_mismatch", "high required"]);
    assert_eq!(report::<Width>(r#"{"low":2,"high":1}"#), ["high out_of_range"]);
    assert_eq!(report::<Width>(r#"{"low":2,"high":12}"#), ["out_of_range"]);
}

#[test]
fn a_known_tag_with_invalid_content_is_never_other() {
    #[derive(Model)]
    #[model(serde, schema)]
    #[serde(tag = "t")]
    enum Event {
        Paid {
            cents: u8,
        },
        #[serde(other)]
        Unknown,
    }
    assert_eq!(report::<Event>(r#"{"t":"Paid","cents":"x"}"#), ["cents type_mismatch"]);
    assert_eq!(report::<Event>("{}"), ["t required"]);
    let schema = schemars::schema_for!(Event).to_value();
    assert!(jsonschema::is_valid(&schema, &json!({"t": "New", "x": 1})));
    assert!(!jsonschema::is_valid(&schema, &json!({"t": "Paid"})));
}

#[test]
fn a_field_that_is_not_read_is_unknown_and_is_skipped_by_position() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(deny_unknown_fields)]
    struct Row {
        #[serde(skip_deserializing)]
        id: u8,
        size: u8,
    }
    assert_eq!(report::<Row>(r#"{"id":1,"size":2}"#), ["id unknown_field"]);
    for format in [Format::Postcard, Format::MessagePack] {
        assert_eq!(format.read(&format.write(&Row::new(1, 2)).unwrap()), Ok(Row::new(0, 2)));
    }
}

#[test]
fn expecting_words_a_value_of_another_kind() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(expecting = "a point")]
    struct Point {
        x: u8,
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged, expecting = "give a number or a flag")]
    enum Either {
        Number(u8),
        Flag(bool),
    }
    let message = |error: model_core::ValidationError| error.issues()[0].message().to_owned();
    assert_eq!(message(json::from_str::<Point>("1").unwrap_err()), "must be a point");
    assert_eq!(message(json::from_str::<Either>("[]").unwrap_err()), "give a number or a flag");
    assert!(
        serde_json::from_str::<Point>("1").unwrap_err().to_string().contains("expected a point")
    );
}

#[test]
fn a_transparent_option_may_be_absent() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(transparent)]
    struct Note(Option<String>);
    #[derive(Model)]
    #[model(serde)]
    struct Line {
        note: Note,
    }
    assert_eq!(read::<Line>("{}").note.0, None);
}

#[derive(Model, Clone)]
#[model(serde, schema)]
struct Update {
    #[model(default = 3, null = default, ge = 1)]
    retries: u8,
    #[model(default = "none", null = default)]
    label: Option<String>,
    #[model(null = keep, min_len = 1)]
    note: Option<Option<String>>,
}

#[test]
fn null_may_mean_the_default() {
    let nulls = json!({"retries": null, "label": null});
    assert_eq!(read::<Update>(&nulls.to_string()), Update::new().unwrap());
    for format in [Format::Yaml, Format::Cbor, Format::NamedMessagePack] {
        assert_eq!(format.read(&format.write(&nulls).unwrap()), Ok(Update::new().unwrap()));
    }
    assert_eq!(report::<Update>(r#"{"retries":0}"#), ["retries out_of_range"]);
    assert!(jsonschema::is_valid(&schemars::schema_for!(Update).to_value(), &nulls));
}

#[test]
fn null_may_be_kept_apart_from_absent() {
    let cases =
        [("", None), (r#","note":null"#, Some(None)), (r#","note":"a""#, Some(Some("a".into())))];
    for (entry, note) in cases {
        let text = format!(r#"{{"retries":3,"label":"none"{entry}}}"#);
        let update = read::<Update>(&text);
        assert_eq!((&update.note, json::to_string(&update).unwrap()), (&note, text));
        use Format::{Cbor, MessagePack, NamedMessagePack, Postcard, Ron, Yaml};
        for format in [Cbor, MessagePack, NamedMessagePack, Postcard, Ron, Yaml] {
            assert_eq!(
                format.read(&format.write(&update).unwrap()).as_ref(),
                Ok(&update),
                "{format:?}"
            );
        }
    }
    assert_eq!(report::<Update>(r#"{"note":""}"#), ["note too_short"]);
}

#[test]
fn serialize_alone_needs_no_field_to_be_readable() {
    #[derive(Debug, PartialEq, serde::Serialize)]
    struct OnlyWritten(u8);
    #[derive(Model)]
    #[model(serialize)]
    #[serde(rename_all = "camelCase")]
    struct View<'a> {
        the_items: &'a [OnlyWritten],
        share: f64,
    }
    let view = |share| json::to_string(&View::new(&[OnlyWritten(1)], share));
    assert_eq!(view(0.5).unwrap(), r#"{"theItems":[1],"share":0.5}"#);
    assert_eq!(issues(view(f64::NAN)), ["not_allowed"]);
}
