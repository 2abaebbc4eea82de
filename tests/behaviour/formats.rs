//! Other crates' serde formats, behind one interface.

use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Json,
    Postcard,
    MessagePack,
    NamedMessagePack,
    Cbor,
    Ron,
    Toml,
    Yaml,
    Xml,
    UrlEncoded,
}

fn text(error: impl ToString) -> String {
    error.to_string()
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Postcard => "postcard",
            Self::MessagePack => "msgpack",
            Self::NamedMessagePack => "named.msgpack",
            Self::Cbor => "cbor",
            Self::Ron => "ron",
            Self::Toml => "toml",
            Self::Yaml => "yaml",
            Self::Xml => "xml",
            Self::UrlEncoded => "query",
        }
    }

    pub fn write(self, value: &impl Serialize) -> Result<Vec<u8>, String> {
        match self {
            Self::Json => serde_json::to_vec(value).map_err(text),
            Self::Postcard => postcard::to_allocvec(value).map_err(text),
            Self::MessagePack => rmp_serde::to_vec(value).map_err(text),
            Self::NamedMessagePack => rmp_serde::to_vec_named(value).map_err(text),
            Self::Cbor => {
                let mut bytes = Vec::new();
                ciborium::into_writer(value, &mut bytes).map_err(text)?;
                Ok(bytes)
            }
            Self::Ron => ron::to_string(value).map(Vec::from).map_err(text),
            Self::Yaml => serde_norway::to_string(value).map(Vec::from).map_err(text),
            Self::Xml => {
                quick_xml::se::to_string_with_root("root", value).map(Vec::from).map_err(text)
            }
            Self::UrlEncoded => serde_urlencoded::to_string(value).map(Vec::from).map_err(text),
            Self::Toml => toml::to_string(value).map(Vec::from).map_err(text),
        }
    }

    pub fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, String> {
        match self {
            Self::Json => serde_json::from_slice(bytes).map_err(text),
            Self::Postcard => postcard::from_bytes(bytes).map_err(text),
            Self::MessagePack | Self::NamedMessagePack => {
                rmp_serde::from_slice(bytes).map_err(text)
            }
            Self::Cbor => ciborium::from_reader(bytes).map_err(text),
            Self::Ron => ron::de::from_bytes(bytes).map_err(text),
            Self::Yaml => serde_norway::from_slice(bytes).map_err(text),
            Self::Xml => quick_xml::de::from_reader(bytes).map_err(text),
            Self::UrlEncoded => serde_urlencoded::from_bytes(bytes).map_err(text),
            Self::Toml => toml::from_slice(bytes).map_err(text),
        }
    }
}
