//! The seeded JSON of `shapes`.

use fastrand::Rng;
use serde_json::{Value, json};

pub fn list(item: fn(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(4217);
    format!("[{}]", (0..2000).map(|_| item(&mut random)).collect::<Vec<_>>().join(","))
}

/// Reads a file of public data from `../shared`. `docs/architecture.md` lists the sources.
pub fn shared(name: &str) -> Option<String> {
    std::fs::read_to_string(format!("{}/../../shared/data/{name}", env!("CARGO_MANIFEST_DIR"))).ok()
}

/// For text with no punctuation in its strings. It keeps the order of the keys.
pub fn indented(text: &str) -> String {
    text.replace(",\"", ",\n    \"")
        .replace("\":", "\": ")
        .replace('{', "\n  {\n    ")
        .replace('}', "\n  }")
}

fn entries(random: &mut Rng) -> Vec<String> {
    let id = random.u32(..1_000_000);
    vec![
        format!(r#""id":{id}"#),
        format!(r#""name":"Customer {id}""#),
        format!(r#""active":{}"#, random.bool()),
        format!(r#""score":{}"#, random.u32(..10_000)),
        format!(r#""city":"{}""#, ["Oslo", "Singapore", "Kraków"][random.usize(..3)]),
        format!(r#""age":{}"#, random.u8(18..90)),
        format!(r#""email":"c{id}@example.org""#),
        format!(r#""rank":{}"#, random.i32(-500..500)),
    ]
}

fn object(entries: &[String]) -> String {
    format!("{{{}}}", entries.join(","))
}

pub fn item(random: &mut Rng) -> String {
    object(&entries(random))
}

pub fn sorted_item(random: &mut Rng) -> String {
    let mut entries = entries(random);
    entries.sort();
    object(&entries)
}

pub fn wide(random: &mut Rng) -> String {
    let mut entries: Vec<_> =
        (0..40).map(|key| format!(r#""a{key:02}":{}"#, random.u16(..))).collect();
    random.shuffle(&mut entries);
    object(&entries)
}

pub fn with_unknown(random: &mut Rng) -> String {
    object(&[entries(random), vec![r#""links":{"self":"/a/1","tags":["x","y"]}"#.into()]].concat())
}

pub fn sparse(random: &mut Rng) -> String {
    object(&entries(random)[..3])
}

pub fn track(random: &mut Rng) -> String {
    let points: Vec<_> =
        (0..4).map(|_| [random.f64() * 180.0 - 90.0, f64::from(random.u16(..)) / 100.0]).collect();
    json!({"points": points}).to_string()
}

pub fn tag_first(random: &mut Rng) -> String {
    object(&[vec![r#""kind":"Item""#.into()], entries(random)].concat())
}

pub fn tag_last(random: &mut Rng) -> String {
    object(&[entries(random), vec![r#""kind":"Item""#.into()]].concat())
}

pub fn adjacent(random: &mut Rng) -> String {
    format!(r#"{{"kind":"Item","data":{}}}"#, item(random))
}

pub fn external(random: &mut Rng) -> String {
    format!(r#"{{"Item":{}}}"#, item(random))
}

pub fn color(random: &mut Rng) -> String {
    ["\"Red\"", "\"Green\"", "\"Blue\""][random.usize(..3)].into()
}

pub fn untagged(random: &mut Rng) -> String {
    match random.u8(..3) {
        0 => random.u32(..).to_string(),
        1 => item(random),
        _ => object(&entries(random)[..2]),
    }
}

pub fn foreign(random: &mut Rng) -> String {
    let id = random.u32(..);
    let level = ["Low", "High"][random.usize(..2)];
    let extra: Value = json!({"source": "web", "tries": random.u8(..), "tags": ["a", "b"]});
    format!(
        r#"{{"id":{id},"level":"{level}","address":"192.0.2.{}","extra":{extra}}}"#,
        random.u8(..)
    )
}

pub fn post(random: &mut Rng) -> String {
    const PHRASES: [&str; 6] = [
        "今日はいい天気ですね、散歩に行きましょう。",
        "新しい本を読み終えました。",
        "Just shipped the new release, thanks to everyone who helped ",
        "see https://example.org/a/long/path for the details ",
        "Grüße aus München 🎉 ",
        "\"quoted\"\n",
    ];
    let mut text =
        |count: usize| (0..count).map(|_| PHRASES[random.usize(..6)]).collect::<String>();
    let user = json!({"name": text(1), "description": text(3), "url": null});
    let source = r#"<a href="https://example.org/app" rel="nofollow">App</a>"#;
    let post = json!({
        "created_at": "Sun Aug 31 00:29:15 +0000 2025",
        "text": text(5),
        "source": source,
        "user": user,
        "likes": 12,
        "id": 505_874_924_095_815_681_u64
    });
    post.to_string()
}
