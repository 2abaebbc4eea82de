//! The types of `shapes`, declared once for each derive.

use std::net::Ipv4Addr;

macro_rules! with_attributes {
    (@one { $($attribute:tt)* } $item:item) => { $($attribute)* $item };
    ($attributes:tt $($item:item)*) => { $(with_attributes!(@one $attributes $item);)* };
}

/// `$attribute` is the name under which the derive takes its options. `$flattened` is an
/// attribute that it needs on a flattened type.
macro_rules! types {
    ($attribute:ident, $derives:tt $(, $flattened:tt)?) => { use std::collections::BTreeMap; with_attributes! { $derives
        pub struct Item {
            id: u64,
            name: String,
            active: bool,
            score: u32,
            city: String,
            age: u8,
            email: String,
            rank: i32
        }
        pub struct Few { id: u64, name: String }
        pub struct Sparse {
            id: u64, note: Option<String>, name: String, parent: Option<u64>, label: Option<String>,
            score: Option<u32>, active: bool, hidden: Option<bool>,
        }
        pub struct Wide {
            a00: u32, a01: u32, a02: u32, a03: u32, a04: u32, a05: u32, a06: u32, a07: u32, a08: u32, a09: u32,
            a10: u32, a11: u32, a12: u32, a13: u32, a14: u32, a15: u32, a16: u32, a17: u32, a18: u32, a19: u32,
            a20: u32, a21: u32, a22: u32, a23: u32, a24: u32, a25: u32, a26: u32, a27: u32, a28: u32, a29: u32,
            a30: u32, a31: u32, a32: u32, a33: u32, a34: u32, a35: u32, a36: u32, a37: u32, a38: u32, a39: u32,
        }
        pub struct Track { points: Vec<(f64, f64)> }
        pub struct Page<T> { items: Vec<T> }
        pub struct Flat { id: u64, name: String, active: bool, score: u32, #[$attribute(flatten)] rest: Rest }
        $(#$flattened)? pub struct Rest { city: String, age: u8, email: String, rank: i32 }
        #[$attribute(tag = "kind")]
        pub enum Internal { Few(Few), Item(Item) }
        #[$attribute(tag = "kind", content = "data")]
        pub enum Adjacent { Few(Few), Item(Item) }
        pub enum External { Few(Few), Item(Item) }
        pub enum Color { Red, Green, Blue }
        #[$attribute(untagged)]
        pub enum Untagged { Number(u64), Item(Item), Few(Few) }

        #[$attribute(rename_all = "camelCase")]
        pub struct Catalog {
            area_names: BTreeMap<u32, String>, audience_sub_category_names: BTreeMap<u32, String>,
            block_names: BTreeMap<u32, String>, events: BTreeMap<u32, Event>, performances: Vec<Performance>,
            seat_category_names: BTreeMap<u32, String>, sub_topic_names: BTreeMap<u32, String>,
            subject_names: BTreeMap<u32, String>, topic_names: BTreeMap<u32, String>,
            topic_sub_topics: BTreeMap<u32, Vec<u32>>, venue_names: BTreeMap<String, String>,
        }
        #[$attribute(rename_all = "camelCase")]
        pub struct Event {
            description: Option<String>, id: u32, logo: Option<String>, name: String, sub_topic_ids: Vec<u32>,
            subject_code: Option<String>, subtitle: Option<String>, topic_ids: Vec<u32>,
        }
        #[$attribute(rename_all = "camelCase")]
        pub struct Performance {
            event_id: u32, id: u32, logo: Option<String>, name: Option<String>, prices: Vec<Price>,
            seat_categories: Vec<SeatCategory>, seat_map_image: Option<String>, start: u64, venue_code: String,
        }
        #[$attribute(rename_all = "camelCase")]
        pub struct Price { amount: u32, audience_sub_category_id: u32, seat_category_id: u32 }
        #[$attribute(rename_all = "camelCase")]
        pub struct SeatCategory { areas: Vec<Area>, seat_category_id: u32 }
        #[$attribute(rename_all = "camelCase")]
        pub struct Area { area_id: u32, block_ids: Vec<u32> }

        pub struct Border { #[$attribute(rename = "type")] kind: String, features: Vec<Feature> }
        pub struct Feature {
            #[$attribute(rename = "type")] kind: String,
            properties: BTreeMap<String, String>,
            geometry: Geometry
        }
        pub struct Geometry { #[$attribute(rename = "type")] kind: String, coordinates: Vec<Vec<[f64; 2]>> }

        pub struct Post { id: u64, created_at: String, text: String, source: String, user: User, likes: u32 }
        pub struct User { name: String, description: String, url: Option<String> }
    }};
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Level {
    Low,
    High,
}

pub mod ours {
    types!(serde, { #[derive(model_core::Model)] #[model(serde)] });

    #[derive(model_core::Model)]
    #[model(serde)]
    pub struct Mixed {
        id: u64,
        level: super::Level,
        address: super::Ipv4Addr,
        extra: serde_json::Value,
    }
}

pub mod with_serde {
    types!(serde, { #[derive(serde::Serialize, serde::Deserialize)] });

    #[derive(serde::Serialize, serde::Deserialize)]
    pub struct Mixed {
        id: u64,
        level: super::Level,
        address: super::Ipv4Addr,
        extra: serde_json::Value,
    }
}

pub mod with_jsony {
    types!(jsony, { #[derive(jsony::Jsony)] #[jsony(Json)] }, [jsony(Flattenable)]);
}
