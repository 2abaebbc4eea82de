//! A model's twin has its names, its serde attributes and its discriminants, with std's and serde's
//! derives. Each of its fields is a `Part`.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Formatter};

use serde::ser::Error;
use serde::{Serialize, Serializer};

pub trait Twin: Any + Debug {
    fn json(&self) -> serde_json::Result<serde_json::Value>;
    fn compare(&self, other: &dyn Any) -> Option<Ordering>;
}

impl<T: Any + Debug + PartialOrd + Serialize> Twin for T {
    fn json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }

    fn compare(&self, other: &dyn Any) -> Option<Ordering> {
        self.partial_cmp(other.downcast_ref()?)
    }
}

impl PartialEq for dyn Twin {
    fn eq(&self, other: &Self) -> bool {
        self.compare(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for dyn Twin {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.compare(other)
    }
}

#[derive(PartialEq, PartialOrd)]
pub enum Part {
    /// A field that is not written, compared or shown.
    Excluded,
    Redacted,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    Option(Option<Box<Part>>),
    List(Vec<Part>),
    Map(Vec<(String, Part)>),
    Model(Box<dyn Twin>),
}

pub const EXCLUDED: &str = "<excluded>";

impl Part {
    pub fn is_excluded(&self) -> bool {
        *self == Self::Excluded
    }
}

impl Debug for Part {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Excluded => f.write_str(EXCLUDED),
            Self::Redacted => f.write_str("<redacted>"),
            Self::Bool(flag) => flag.fmt(f),
            Self::Int(number) => number.fmt(f),
            Self::Float(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Option(inner) => inner.fmt(f),
            Self::List(items) => items.fmt(f),
            Self::Map(entries) => {
                f.debug_map().entries(entries.iter().map(|(k, v)| (k, v))).finish()
            }
            Self::Model(twin) => twin.fmt(f),
        }
    }
}

impl Serialize for Part {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Excluded | Self::Redacted => Err(S::Error::custom("it has no form")),
            Self::Bool(flag) => flag.serialize(to),
            Self::Int(number) => number.serialize(to),
            Self::Float(number) => number.serialize(to),
            Self::Text(text) => text.serialize(to),
            Self::Option(inner) => inner.serialize(to),
            Self::List(items) => items.serialize(to),
            Self::Map(entries) => to.collect_map(entries.iter().map(|(key, item)| (key, item))),
            Self::Model(twin) => twin.json().map_err(S::Error::custom)?.serialize(to),
        }
    }
}
