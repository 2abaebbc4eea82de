//! With no features, each of these options is one error, which names its feature.

#[derive(model_core::Model)]
#[model(serde, schema, openapi, sqlx, arbitrary)]
#[serde(transparent)]
struct Code(#[model(pattern = "a")] String);

fn main() {
    Code::new("a").unwrap();
}
