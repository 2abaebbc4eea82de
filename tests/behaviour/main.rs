//! Every behaviour test, in one binary so that `cargo test` links once.

mod derive;
mod reading;
mod support;
