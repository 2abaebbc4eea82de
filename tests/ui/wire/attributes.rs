use model_core::Model;

#[derive(Model)]
#[model(serde)]
#[serde(rename_all = "Title Case", remote = "u8")]
struct Account {
    #[model(secret)]
    password: String,
    #[serde(rename = "a", rename(serialize = "b"))]
    cache: u8,
    #[serde(rename = "a")]
    other: u8,
    #[model(null = default)]
    retries: u8,
    #[model(null = keep)]
    note: Option<String>,
}

#[derive(Model)]
#[model(lax)]
struct NotRead(u8);

#[derive(Model)]
#[model(serde)]
#[serde(tag = "type")]
enum Shape {
    Point(u8, u8),
    #[serde(other)]
    Unknown { name: String },
}

#[derive(Model)]
#[model(deserialize)]
#[serde(from = "u8")]
struct NoConversion {
    count: u8,
}

fn main() {}
