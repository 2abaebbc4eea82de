//! Documents of many shapes, with no rules: reading and writing beside serde's derive.

use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use model_core::{Parse, json};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::documents;
use crate::timing::best_of;

/// Declares the types once with our derive and once with serde's.
macro_rules! twins {
    ($($item:item)*) => {
        mod ours {
            use super::*;
            $(#[derive(model_core::Model)] #[model(serde)] $item)*
        }
        mod theirs {
            use super::*;
            $(#[derive(serde::Serialize, serde::Deserialize)] $item)*
        }
    };
}

#[derive(Debug, Clone, PartialEq, Serialize, serde::Deserialize)]
pub enum Level {
    Low,
    High,
}

twins! {
    pub struct Item { id: u64, name: String, active: bool, score: u32, city: String, age: u8, email: String, rank: i32 }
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
    pub struct Flat { id: u64, name: String, active: bool, score: u32, #[serde(flatten)] rest: Rest }
    pub struct Rest { city: String, age: u8, email: String, rank: i32 }
    #[serde(tag = "kind")]
    pub enum Internal { Few(Few), Item(Item) }
    #[serde(tag = "kind", content = "data")]
    pub enum Adjacent { Few(Few), Item(Item) }
    pub enum External { Few(Few), Item(Item) }
    pub enum Colour { Red, Green, Blue }
    #[serde(untagged)]
    pub enum Untagged { Number(u64), Item(Item), Few(Few) }
    pub struct Mixed { id: u64, level: Level, address: Ipv4Addr, extra: serde_json::Value }

    #[serde(rename_all = "camelCase")]
    pub struct Catalog {
        area_names: BTreeMap<u32, String>, audience_sub_category_names: BTreeMap<u32, String>,
        block_names: BTreeMap<u32, String>, events: BTreeMap<u32, Event>, performances: Vec<Performance>,
        seat_category_names: BTreeMap<u32, String>, sub_topic_names: BTreeMap<u32, String>,
        subject_names: BTreeMap<u32, String>, topic_names: BTreeMap<u32, String>,
        topic_sub_topics: BTreeMap<u32, Vec<u32>>, venue_names: BTreeMap<String, String>,
    }
    #[serde(rename_all = "camelCase")]
    pub struct Event {
        description: Option<String>, id: u32, logo: Option<String>, name: String, sub_topic_ids: Vec<u32>,
        subject_code: Option<String>, subtitle: Option<String>, topic_ids: Vec<u32>,
    }
    #[serde(rename_all = "camelCase")]
    pub struct Performance {
        event_id: u32, id: u32, logo: Option<String>, name: Option<String>, prices: Vec<Price>,
        seat_categories: Vec<SeatCategory>, seat_map_image: Option<String>, start: u64, venue_code: String,
    }
    #[serde(rename_all = "camelCase")]
    pub struct Price { amount: u32, audience_sub_category_id: u32, seat_category_id: u32 }
    #[serde(rename_all = "camelCase")]
    pub struct SeatCategory { areas: Vec<Area>, seat_category_id: u32 }
    #[serde(rename_all = "camelCase")]
    pub struct Area { area_id: u32, block_ids: Vec<u32> }

    pub struct Border { r#type: String, features: Vec<Feature> }
    pub struct Feature { r#type: String, properties: BTreeMap<String, String>, geometry: Geometry }
    pub struct Geometry { r#type: String, coordinates: Vec<Vec<[f64; 2]>> }

    pub struct Post { id: u64, created_at: String, text: String, source: String, user: User, likes: u32 }
    pub struct User { name: String, description: String, url: Option<String> }
}

fn row<Ours, Theirs>(shape: &str, text: &str)
where
    Ours: for<'de> Parse<'de> + Serialize,
    Theirs: DeserializeOwned + Serialize,
{
    if std::env::var("SHAPE").is_ok_and(|wanted| !shape.contains(&wanted)) {
        return;
    }
    let ours: Ours = json::from_str(text).expect("valid");
    let theirs: Theirs = serde_json::from_str(text).expect("valid");
    assert_eq!(json::to_string(&ours).ok(), serde_json::to_string(&theirs).ok());
    let reading = best_of([
        &mut || drop(serde_json::from_str::<Theirs>(text).expect("valid")),
        &mut || drop(json::from_str::<Ours>(text).expect("valid")),
        &mut || drop(serde_json::from_str::<Ours>(text).expect("valid")),
        &mut || drop(sonic_rs::from_str::<Theirs>(text).expect("valid")),
    ]);
    let writing = best_of([
        &mut || drop(serde_json::to_string(&theirs).expect("writable")),
        &mut || drop(json::to_string(&ours).expect("writable")),
        &mut || drop(sonic_rs::to_string(&theirs).expect("writable")),
    ]);
    let ratios = |times: &[f64]| {
        times[1..].iter().map(|time| format!(" {:.2} |", time / times[0])).collect::<String>()
    };
    println!("| {shape} |{}{}", ratios(&reading), ratios(&writing));
}

macro_rules! rows {
    ($($shape:literal, $ty:ty, $text:expr;)*) => {$({
        mod our { use super::ours::*; pub type T = $ty; }
        mod their { use super::theirs::*; pub type T = $ty; }
        match Option::<String>::from($text) {
            Some(text) => row::<our::T, their::T>($shape, &text),
            None => println!("| {} | not measured: the file is missing |", $shape),
        }
    })*};
}

pub fn run() {
    use documents::{list, shared};
    println!(
        "\n| Document | `json::from_str` | Plain `Deserialize` | sonic-rs reads | `json::to_string` | sonic-rs writes |\n|---|---|---|---|---|---|"
    );
    rows! {
        "Keys in declaration order", Vec<Item>, list(documents::item);
        "The same, indented", Vec<Item>, documents::indented(&list(documents::item));
        "Keys in alphabetical order", Vec<Item>, list(documents::sorted_item);
        "Forty keys, shuffled", Vec<Wide>, list(documents::wide);
        "Seven of nine keys unknown", Vec<Few>, list(documents::with_unknown);
        "Five optional fields absent", Vec<Sparse>, list(documents::sparse);
        "Pairs of floats", Vec<Track>, list(documents::track);
        "`Page<T>`", Page<Item>, format!(r#"{{"items":{}}}"#, list(documents::item));
        "Half of the fields flattened", Vec<Flat>, list(documents::item);
        "An internal tag that comes first", Vec<Internal>, list(documents::tag_first);
        "An internal tag that comes last", Vec<Internal>, list(documents::tag_last);
        "An adjacent tag", Vec<Adjacent>, list(documents::adjacent);
        "An external tag", Vec<External>, list(documents::external);
        "Unit variants", Vec<Colour>, list(documents::colour);
        "Untagged", Vec<Untagged>, list(documents::untagged);
        "Foreign fields", Vec<Mixed>, list(documents::foreign);
        "Social posts, mostly text", Vec<Post>, list(documents::post);
        "`citm_catalog.json`", Catalog, shared("citm_catalog.json");
        "`canada.json`", Border, shared("canada.json");
    }
}
