//! Tests against crates that are too heavy for a plain `cargo test`.

mod formats;
mod patches;
#[path = "../behaviour/support.rs"]
#[expect(dead_code)]
mod support;
mod type_names;
