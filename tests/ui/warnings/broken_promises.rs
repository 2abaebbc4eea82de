#![deny(deprecated)]

use std::collections::HashMap;
use std::sync::Arc;

use model_core::Model;

#[derive(Model)]
#[model(serde)]
struct Form {
    #[model(blank = absent)]
    name: String,
    #[model(blank = absent, min_len = 1)]
    untrimmed: String,
}

#[derive(Model)]
#[model(deref)]
struct Token(#[model(secret)] String);

#[derive(Model)]
#[model(open)]
struct Month(#[model(le = 12)] pub u8);

type Months = Vec<Month>;

#[derive(Model)]
struct Report<'a, T> {
    month: Month,
    shared: Option<Arc<Month>>,
    borrowed: &'a [Month],
    #[model(min_len = 1)]
    by_name: HashMap<T, Months>,
}

#[derive(Model)]
enum Due {
    In(Month),
}

fn main() {}
