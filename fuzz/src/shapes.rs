//! A type of every shape, once as a model and once with serde's derive.

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Foreign {
    a: u8,
    b: Option<Vec<String>>,
}

macro_rules! twins {
    ($($item:item)*) => {
        pub mod ours {
            use std::collections::BTreeMap;
            $(#[derive(model_core::Model)] #[model(serde)] $item)*
        }

        pub mod theirs {
            use std::collections::BTreeMap;
            $(#[derive(serde::Serialize, serde::Deserialize)] $item)*
        }
    };
}

twins! {
    pub struct Document {
        scalars: Option<Scalars>,
        strict: Option<Strict>,
        page: Option<Page<Point>>,
        flat: Option<Flat>,
        #[serde(default)] internal: Vec<Internal>,
        #[serde(default)] adjacent: Vec<Adjacent>,
        #[serde(default)] external: Vec<External>,
        #[serde(default)] untagged: Vec<Untagged>,
        #[serde(default)] map: BTreeMap<String, (u8, String)>,
        foreign: Option<super::Foreign>,
        next: Option<Box<Document>>,
    }

    pub struct Scalars { u: u64, i: i16, f: f64, s: String, b: bool, c: Option<char> }

    #[serde(deny_unknown_fields)]
    pub struct Strict { #[serde(alias = "b")] a: u8, #[serde(rename = "é\\\"")] odd: Option<u8> }

    pub struct Point { x: i32, y: Option<String> }

    pub struct Page<T> { items: Vec<T> }

    pub struct Flat {
        id: u8,
        #[serde(flatten)] point: Point,
        #[serde(flatten)] rest: BTreeMap<String, String>,
    }

    #[serde(tag = "t")]
    pub enum Internal { A, B { x: u8, inner: Option<Box<Internal>> }, C(Point) }

    #[serde(tag = "t", content = "c")]
    pub enum Adjacent { A, B { x: u8 }, C(u8, String), D(Vec<Adjacent>) }

    pub enum External { A, B { x: u8 }, C(u8, String), D(Point) }

    #[serde(untagged)]
    pub enum Untagged { Flag(bool), Text(String), List(Vec<Untagged>), Named { x: u8 } }
}
