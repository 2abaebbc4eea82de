//! Collects compile errors, so that one run shows them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    /// Reports each pair of options that are both present, on the second.
    pub fn conflicts(&mut self, pairs: &[(Option<Span>, Option<Span>, &str)]) {
        for (first, second, message) in pairs {
            if let (Some(_), Some(span)) = (first, second) {
                self.add(*span, message);
            }
        }
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn into_tokens(self) -> impl Iterator<Item = TokenStream> {
        self.0.into_iter().map(syn::Error::into_compile_error)
    }
}
