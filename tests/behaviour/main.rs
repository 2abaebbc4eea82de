//! Every behaviour test, in one binary so that `cargo test` links once.

mod derive;
mod files;
mod formats;
mod integrations;
mod reading;
mod stored;
mod support;
mod values;
