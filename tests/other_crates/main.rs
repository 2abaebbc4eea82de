//! Tests against crates that are too heavy for a plain `cargo test`.

// typetag's registration code names an operating system that the compiler does not know.
#![allow(unexpected_cfgs)]

mod formats;
mod patches;
#[path = "../behaviour/support.rs"]
#[expect(dead_code)]
mod support;
mod type_names;
