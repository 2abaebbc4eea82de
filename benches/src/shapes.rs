//! Documents of many shapes, with no rules: reading and writing beside serde's derive.

use model_core::{Parse, json};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::documents;
use crate::timing::best_of;

/// Reading a document and writing it, with jsony. It has a derive of its own, and cannot use types
/// that have only serde's.
type Jsony<'a> = Option<[Box<dyn FnMut() + 'a>; 2]>;

fn with_jsony<T: for<'a> jsony::FromJson<'a> + jsony::ToJson + 'static>(text: &str) -> Jsony<'_> {
    let read = move || jsony::from_json::<T>(text).expect("valid");
    let value = read();
    Some([Box::new(move || drop(read())), Box::new(move || drop(jsony::to_json(&value)))])
}

/// Each contender's time over that of the first. jsony is the last.
fn ratios(times: &[f64], has_jsony: bool) -> String {
    let count = times.len() - usize::from(!has_jsony);
    let cells: String =
        times[1..count].iter().map(|time| format!(" {:.2} |", time / times[0])).collect();
    if has_jsony { cells } else { cells + " - |" }
}

fn row<Ours, Theirs>(shape: &str, text: &str, jsony: Jsony<'_>)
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
    let has_jsony = jsony.is_some();
    let [mut jsony_reads, mut jsony_writes] = jsony.unwrap_or([Box::new(|| ()), Box::new(|| ())]);
    // simd-json changes its input, so it needs a copy. It keeps its memory from round to round.
    let mut copy = Vec::new();
    let mut buffers = simd_json::Buffers::new(text.len());
    let reading = best_of([
        &mut || drop(serde_json::from_str::<Theirs>(text).expect("valid")),
        &mut || drop(json::from_str::<Ours>(text).expect("valid")),
        &mut || drop(serde_json::from_str::<Ours>(text).expect("valid")),
        &mut || drop(sonic_rs::from_str::<Theirs>(text).expect("valid")),
        &mut || {
            text.as_bytes().clone_into(&mut copy);
            let value =
                simd_json::serde::from_slice_with_buffers::<Theirs>(&mut copy, &mut buffers);
            drop(value.expect("valid"));
        },
        &mut jsony_reads,
    ]);
    let writing = best_of([
        &mut || drop(serde_json::to_string(&theirs).expect("writable")),
        &mut || drop(json::to_string(&ours).expect("writable")),
        &mut || drop(sonic_rs::to_string(&theirs).expect("writable")),
        &mut || drop(simd_json::serde::to_vec(&theirs).expect("writable")),
        &mut jsony_writes,
    ]);
    println!("| {shape} |{}{}", ratios(&reading, has_jsony), ratios(&writing, has_jsony));
}

macro_rules! rows {
    (@jsony $ty:ty, $text:expr) => {{
        use crate::twins::with_jsony::*;
        with_jsony::<$ty>($text)
    }};
    (@no_jsony $ty:ty, $text:expr) => { None };
    ($($shape:literal, $jsony:ident, $ty:ty, $text:expr;)*) => {$({
        mod our { use crate::twins::ours::*; pub type T = $ty; }
        mod their { use crate::twins::with_serde::*; pub type T = $ty; }
        match Option::<String>::from($text) {
            Some(text) => row::<our::T, their::T>($shape, &text, rows!(@$jsony $ty, &text)),
            None => println!("| {} | not measured: the file is missing |", $shape),
        }
    })*};
}

pub fn run() {
    use documents::{list, shared};
    let peers = "sonic-rs | simd-json | jsony";
    println!(
        "\n| Document | `json::from_str` | Plain `Deserialize` | {peers} | `json::to_string` | {peers} |"
    );
    println!("{}|", "|---".repeat(10));
    rows! {
        "Keys in declaration order", jsony, Vec<Item>, list(documents::item);
        "The same, indented", jsony, Vec<Item>, documents::indented(&list(documents::item));
        "Keys in alphabetical order", jsony, Vec<Item>, list(documents::sorted_item);
        "Forty keys, shuffled", jsony, Vec<Wide>, list(documents::wide);
        "Seven of nine keys unknown", jsony, Vec<Few>, list(documents::with_unknown);
        "Five optional fields absent", jsony, Vec<Sparse>, list(documents::sparse);
        "Pairs of floats", jsony, Vec<Track>, list(documents::track);
        "`Page<T>`", jsony, Page<Item>, format!(r#"{{"items":{}}}"#, list(documents::item));
        "Half of the fields flattened", jsony, Vec<Flat>, list(documents::item);
        "An internal tag that comes first", jsony, Vec<Internal>, list(documents::tag_first);
        "An internal tag that comes last", jsony, Vec<Internal>, list(documents::tag_last);
        "An adjacent tag", jsony, Vec<Adjacent>, list(documents::adjacent);
        "An external tag", jsony, Vec<External>, list(documents::external);
        "Unit variants", jsony, Vec<Color>, list(documents::color);
        "Untagged", jsony, Vec<Untagged>, list(documents::untagged);
        "Foreign fields", no_jsony, Vec<Mixed>, list(documents::foreign);
        "Social posts, mostly text", jsony, Vec<Post>, list(documents::post);
        "`citm_catalog.json`", jsony, Catalog, shared("citm_catalog.json");
        "`canada.json`", jsony, Border, shared("canada.json");
    }
}
