mod as_text;
mod attributes;
mod bad_input;
mod blank;
mod conversions;
mod defaults;
mod envelopes;
mod foreign;
mod formats;
mod initial_options;
mod keys;
mod messages;
mod nesting;
pub mod orders;
mod overflow;
mod pairs;
#[cfg(feature = "long")]
mod patch_oracle;
mod patch_resets;
mod patches;
mod patches_guarded;
mod patches_indirect;
mod reports;
mod scanner;
mod sharing;
mod twins;
mod writer;

use std::fmt::Debug;

use model_core::{Parse, from_deserializer, json};

use crate::support::issues;

/// The issues of a JSON document, on which every reader must agree.
#[track_caller]
fn report<T: for<'de> Parse<'de> + Debug>(text: &str) -> Vec<String> {
    let found = issues(json::from_str::<T>(text));
    assert_eq!(
        found,
        issues(from_deserializer::<T>(&mut serde_json::Deserializer::from_str(text)))
    );
    assert!(serde_json::from_str::<T>(text).is_err());
    found
}

/// The value of a JSON document, on which every reader must agree.
#[track_caller]
fn read<T: for<'de> Parse<'de> + Debug + PartialEq>(text: &str) -> T {
    let value = json::from_str::<T>(text).unwrap();
    assert_eq!(
        value,
        from_deserializer(serde_json::from_str::<serde_json::Value>(text).unwrap()).unwrap()
    );
    assert_eq!(value, serde_json::from_str(text).unwrap());
    value
}
