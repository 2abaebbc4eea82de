use model_core::Model;

struct Handle;

#[derive(Model)]
#[model(serde)]
struct Holder {
    handle: Handle,
}

#[derive(Model)]
#[model(hash)]
struct Reading(f64);

fn main() {}
