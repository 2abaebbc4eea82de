//! What format version 1 wrote, in each serde format, opens whole and is still what is written.

mod record_shapes;
mod records;
mod shapes;

use std::fmt::Debug;
use std::path::PathBuf;

use model_core::{Parse, from_deserializer, json};
use serde::Serialize;

use crate::formats::Format::{
    self, Cbor, Json, MessagePack, NamedMessagePack, Postcard, Ron, Toml,
};

fn stored(name: &str, format: Format) -> Vec<u8> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("stored/1");
    std::fs::read(folder.join(format!("{name}.{}", format.extension()))).unwrap()
}

#[track_caller]
fn opens<T>(name: &str, value: &T, formats: &[Format])
where
    T: for<'de> Parse<'de> + Serialize + PartialEq + Debug,
{
    for &format in formats {
        let bytes = stored(name, format);
        assert_eq!(format.read::<T>(&bytes).as_ref(), Ok(value), "{format:?}");
        assert_eq!(format.write(value).unwrap(), bytes, "{format:?}");
    }
    let text = stored(name, Json);
    assert_eq!(&json::from_slice::<T>(&text).unwrap(), value);
    assert_eq!(json::to_string(value).unwrap().as_bytes(), text);
    if formats.contains(&Toml) {
        let text = String::from_utf8(stored(name, Toml)).unwrap();
        let document = toml::Deserializer::parse(&text).unwrap();
        assert_eq!(&from_deserializer::<T>(document).unwrap(), value);
    }
}

#[test]
fn positional_shapes_open_in_every_format() {
    let formats = [Json, Postcard, MessagePack, NamedMessagePack, Cbor, Ron, Toml];
    opens("positional", &shapes::positional(), &formats);
}

#[test]
fn tags_and_flattened_fields_open_in_self_describing_formats() {
    let formats = [Json, MessagePack, NamedMessagePack, Cbor, Ron, Toml];
    opens("described", &shapes::described(), &formats);
}

#[test]
fn units_and_the_widest_integers_open() {
    opens("rare", &shapes::rare(), &[Json, Postcard, MessagePack, NamedMessagePack, Cbor, Ron]);
}

#[test]
fn a_char_opens() {
    let formats = [Json, Postcard, MessagePack, NamedMessagePack, Cbor, Ron, Toml];
    opens("letter", &shapes::letter(), &formats);
}
