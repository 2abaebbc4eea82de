//! Every behaviour test, in one binary so that `cargo test` links once.

mod derive;
mod files;
mod integrations;
mod reading;
mod support;
mod values;
