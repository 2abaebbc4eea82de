//! The derive macro of `model-core`, which re-exports and documents it.
//!
//! A one-way pipeline: `parse` turns syntax into a plain description, `check` finds what is wrong
//! with it as a whole, and `emit` writes the code. Only the first sees attributes, and only the
//! last writes tokens. What is read from the user's files, in `surroundings`, is passed in.

// An emitter is compiled only with its feature, and some of the description is for it alone.
#![cfg_attr(not(all(feature = "schemars", feature = "proptest")), allow(dead_code))]

mod check;
mod description;
mod display;
mod emit;
mod errors;
mod groups;
mod literal;
mod parse;
// These features change the generated code. `cargo test` in the workspace turns them all on.
#[cfg(all(test, feature = "records", feature = "env", feature = "schemars"))]
mod snapshots;
mod surroundings;
mod tokens;
mod types;

use proc_macro2::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use crate::errors::Errors;
use crate::surroundings::Surroundings;

// Documented where `model-core` re-exports it, so that the examples there can run.
#[proc_macro_derive(Model, attributes(model, serde, sqlx, schemars, schema, into_params))]
pub fn derive_model(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let input = groups::with_parentheses(input.into()).into();
    expand(&parse_macro_input!(input as DeriveInput), &Surroundings::read()).into()
}

fn expand(input: &DeriveInput, surroundings: &Surroundings) -> TokenStream {
    let mut errors = Errors::default();
    // An invalid option is reported and left out, and the rest is still generated. So one mistake
    // gives one error, and not one at each call site.
    let code = parse::model(input, surroundings, &mut errors).map(|mut model| {
        check::model(&mut model, &mut errors);
        emit::model(&model)
    });
    errors.into_tokens().chain(code).collect()
}
