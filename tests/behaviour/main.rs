//! The behavior tests, in one binary so that `cargo test` links them once.

mod architecture;
mod copies;
mod derive;
mod files;
mod formats;
mod integrations;
mod reading;
mod stored;
mod support;
mod values;
