//! The serialized form of an error, which clients depend on.

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::{Code, Detail, Details, Issue, Path, Segment, ValidationError};

impl Serialize for ValidationError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let len = 1 + usize::from(self.is_truncated());
        let mut error = serializer.serialize_struct("ValidationError", len)?;
        error.serialize_field("issues", self.issues())?;
        if self.is_truncated() {
            error.serialize_field("truncated", &true)?;
        }
        error.end()
    }
}

impl Serialize for Issue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut issue = serializer.serialize_struct("Issue", 4)?;
        issue.serialize_field("code", &self.code())?;
        issue.serialize_field("path", self.path())?;
        issue.serialize_field("message", self.message())?;
        issue.serialize_field("details", self.details())?;
        issue.end()
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.segments())
    }
}

impl Serialize for Segment<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Key(key) => key.serialize(serializer),
            Self::Index(index) => index.serialize(serializer),
        }
    }
}

impl Serialize for Details {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl Serialize for Detail {
    /// A number is written as a string if neither a 64-bit integer nor a float holds it exactly.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(serializer),
            Self::Bool(flag) => flag.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
            Self::Number(digits) => {
                if let Ok(number) = digits.parse() {
                    return serializer.serialize_i64(number);
                }
                if let Ok(number) = digits.parse() {
                    return serializer.serialize_u64(number);
                }
                let significant = digits.trim_matches(['-', '0', '.']).replace('.', "").len();
                match digits.parse::<f64>() {
                    Ok(number) if significant <= 15 => serializer.serialize_f64(number),
                    _ => serializer.serialize_str(digits),
                }
            }
        }
    }
}
