//! Tests against crates that are too heavy for a plain `cargo test`.

// typetag's registration code names an operating system that the compiler does not know.
#![allow(unexpected_cfgs)]

mod actix;
mod formats;
mod patches;
#[path = "../behaviour/support.rs"]
#[expect(dead_code)]
mod support;
// Here the time crate writes text, and in `behaviour` it writes lists.
#[path = "../behaviour/integrations/time_crate.rs"]
mod time_crate;
mod type_names;
