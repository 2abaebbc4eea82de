use model_core::Model;
use serde::Serialize;

#[derive(Model, Debug, PartialEq)]
struct Plain(u8);

#[derive(Model, Serialize, serde::Deserialize, Eq, Hash)]
#[model(frozen, serde)]
struct Wired(u8);

#[derive(Model, Debug)]
#[model(open)]
struct Login(#[model(secret)] pub String);

fn main() {}
