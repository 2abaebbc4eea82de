#![deny(deprecated)]

use model_core::Model;
// Stands in for sqlx's derive, which often has no helper attribute.
use std::clone::Clone as FromRow;

#[derive(
    FromRow, // one row
    Model,
)]
struct Row {
    #[model(ge = 18)]
    age: i32,
}

#[derive(Model, clap::Parser)]
struct Arguments {
    #[arg(long)]
    #[model(ge = 18)]
    age: i32,
}

#[derive(Model, clap::Parser)]
#[model(manual(Parser))]
struct Meant {
    #[arg(long)]
    #[model(ge = 18)]
    age: i32,
}

#[derive(Model, clap::Parser)]
struct Unchecked {
    #[arg(long)]
    age: i32,
}

fn main() {}
