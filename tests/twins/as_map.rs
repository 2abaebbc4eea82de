//! For `#[serde(with)]` on a variant: its two fields under one key.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
struct Both {
    both: (u8, bool),
}

pub fn serialize<S: Serializer>(left: &u8, right: &bool, output: S) -> Result<S::Ok, S::Error> {
    Both { both: (*left, *right) }.serialize(output)
}

pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<(u8, bool), D::Error> {
    Both::deserialize(input).map(|read| read.both)
}
