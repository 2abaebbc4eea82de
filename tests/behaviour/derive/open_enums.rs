//! `ensure` and `check` on an open enum.

use model_core::{Model, json, remake, validate};
use proptest::prelude::any;
use serde::{Deserialize, Deserializer};

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(open, serde, schema, check = Self::is_offered)]
#[model(ensure(self.start != 13, "is unlucky", code = "unlucky"))]
enum Stay {
    Open {
        start: u8,
    },
    Closed {
        #[model(ge = 1)]
        start: u8,
        #[model(ensure(self.end >= self.start, "must not be before the start"))]
        end: u8,
    },
    Named(#[model(trim, ensure(self.0 != "x", "is reserved"))] String),
    Forever,
    Unknown,
}

impl Stay {
    fn is_offered(&self) -> Result<(), &'static str> {
        if matches!(self, Self::Forever | Self::Open { start: 0 }) {
            Err("is not offered")
        } else {
            Ok(())
        }
    }
}

#[test]
fn every_entry_point_runs_the_checks() {
    let cases = [
        (Stay::Open { start: 13 }, "unlucky"),
        (Stay::Closed { start: 13, end: 14 }, "unlucky"),
        (Stay::Closed { start: 5, end: 4 }, "invalid_state"),
        (Stay::Closed { start: 0, end: 4 }, "out_of_range"),
        (Stay::Named("x".into()), "invalid_state"),
        (Stay::Open { start: 0 }, "invalid_state"),
        (Stay::Forever, "invalid_state"),
    ];
    for (stay, code) in cases {
        let text = json::to_string(&stay).unwrap();
        let results = [
            validate(&stay).map(|()| stay.clone()),
            remake(stay.clone()),
            json::from_str(&text),
            json::merge_patch(&Stay::Unknown, &text),
        ];
        for found in results.map(issues) {
            assert!(matches!(&found[..], [one] if one.ends_with(code)), "{text}: {found:?}");
        }
        assert!(serde_json::from_str::<Stay>(&text).is_err(), "{text}");
        assert!(postcard::from_bytes::<Stay>(&postcard::to_allocvec(&stay).unwrap()).is_err());
    }
}

#[test]
fn issues_have_the_path_of_the_field_or_of_the_enum() {
    assert_eq!(issues(validate(&Stay::Closed { start: 5, end: 4 })), ["end invalid_state"]);
    let read =
        json::from_str::<Vec<Stay>>(r#"["Unknown","Forever",{"Closed":{"start":5,"end":4}}]"#);
    assert_eq!(issues(read), ["[1] invalid_state", "[2].Closed.end invalid_state"]);
}

#[test]
fn generated_values_pass_the_checks() {
    #[derive(Model)]
    #[model(open, arbitrary, check = |slot: &Self| match slot {
        Self::At(0..100) => Err("is too early"),
        _ => Ok(()),
    })]
    enum Slot {
        At(u8),
        Between(u8, #[model(ensure(self.0 < self.1, "is reversed"))] u8),
    }
    for_all(any::<Slot>(), |slot| match slot {
        Slot::At(time) => assert!(time >= 100),
        Slot::Between(start, end) => assert!(start < end),
    });
}

macro_rules! refuses_a_unit_variant {
    ($test:ident, $($tagging:tt)*) => {
        #[test]
        fn $test() {
            #[derive(Model)]
            #[model(open, serde, check = |mode: &Self| if *mode == Self::Off { Err("no") } else { Ok(()) })]
            #[serde($($tagging)*)]
            enum Mode {
                Off,
                On { level: u8 },
            }
            for (mode, is_valid) in [(Mode::Off, false), (Mode::On { level: 1 }, true)] {
                let text = json::to_string(&mode).unwrap();
                assert_eq!(json::from_str::<Mode>(&text).is_ok(), is_valid);
                assert_eq!(serde_json::from_str::<Mode>(&text).is_ok(), is_valid);
                let bytes = rmp_serde::to_vec(&mode).unwrap();
                assert_eq!(rmp_serde::from_slice::<Mode>(&bytes).is_ok(), is_valid);
            }
        }
    };
}

refuses_a_unit_variant!(an_internally_tagged_unit_is_checked, tag = "t");
refuses_a_unit_variant!(an_adjacently_tagged_unit_is_checked, tag = "t", content = "c");
refuses_a_unit_variant!(an_untagged_unit_is_checked, untagged);

#[test]
fn a_variant_from_text_or_from_a_function_is_checked() {
    #[derive(Model)]
    #[model(open, text, check = |mode: &Self| if *mode == Self::Off { Err("no") } else { Ok(()) })]
    enum Mode {
        Off,
        On,
    }
    assert_eq!("On".parse(), Ok(Mode::On));
    assert_eq!(issues("Off".parse::<Mode>()), ["invalid_state"]);

    fn pair<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(u8, u8), D::Error> {
        Deserialize::deserialize(deserializer)
    }
    #[derive(Model)]
    #[model(open, deserialize, ensure(self.0 <= self.1, "is reversed"))]
    enum Span {
        #[serde(deserialize_with = "pair")]
        Between(u8, u8),
    }
    assert_eq!(json::from_str(r#"{"Between":[1,2]}"#), Ok(Span::Between(1, 2)));
    assert_eq!(issues(json::from_str::<Span>(r#"{"Between":[2,1]}"#)), ["Between invalid_state"]);
}
