use model_core::Model;

#[derive(Model)]
#[model(serde)]
#[serde(rename_all = "Title Case", from = "u8")]
struct Account {
    #[model(secret)]
    password: String,
    #[serde(skip_deserializing)]
    cache: u8,
    #[serde(rename = "cache")]
    other: u8,
}

#[derive(Model)]
#[model(lax)]
struct NotRead(u8);

#[derive(Model)]
#[model(serde)]
#[serde(tag = "type")]
enum Shape {
    Point(u8, u8),
}

fn main() {}
