//! What is meant, or harmless, gives no warning.

#![deny(warnings)]

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::sync::OnceLock;

use model_core::{Model, json};

#[derive(Model)]
#[model(frozen, serde, manual(Debug, Serialize, Hash, PartialOrd))]
struct Own {
    id: u8,
    #[model(secret, compare = false)]
    token: u8,
}

impl fmt::Debug for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.id)
    }
}

impl serde::Serialize for Own {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.id.serialize(serializer)
    }
}

impl Hash for Own {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl PartialOrd for Own {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.id.partial_cmp(&other.id)
    }
}

#[test]
fn manual_leaves_each_impl_to_the_user() {
    let own = json::from_str::<Own>(r#"{"id":1,"token":2}"#).unwrap();
    let state = RandomState::new();
    assert_eq!((format!("{own:?}"), json::to_string(&own).unwrap()), ("#1".into(), "1".into()));
    assert_eq!(state.hash_one(&own), state.hash_one(Own::new(1, 3)));
    assert!(own < Own::new(2, 0));
}

#[test]
fn derives_that_cannot_mislead_are_left_alone() {
    #[derive(Model, Default, serde::Serialize, serde::Deserialize)]
    struct Harmless {
        #[model(secret, default = "")]
        #[serde(skip_serializing, default)]
        token: String,
        #[model(init = false, default = 0)]
        #[serde(skip_deserializing)]
        count: u8,
        #[model(init = false, default, compare = false)]
        #[serde(skip)]
        #[allow(deprecated)]
        parent: OnceLock<u8>,
    }
    assert_eq!(serde_json::from_str::<Harmless>(r#"{"count":1}"#).unwrap(), Harmless::default());
}
