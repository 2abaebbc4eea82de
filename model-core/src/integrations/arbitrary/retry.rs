//! Draws one field or item again until it passes its own normalizers and rules.

use core::cell::Cell;
use core::fmt::Debug;

use proptest::strategy::{Strategy, ValueTree};

use super::parts::drawn;
use super::traits::{Ancestors, GenerateWith, Generated};
use crate::error::Report;
use crate::model::Rule;

/// This is enough for a `validate` function that accepts one value in a hundred.
const TRIES: usize = 1000;

/// A codec, and the checks for the values that it generates.
pub struct Checked<C, T>(pub C, pub fn(T, &mut Report));

impl<T: Debug + 'static, C: GenerateWith<T>> GenerateWith<T> for Checked<C, T> {
    /// If no value passes, the last one is returned anyway. Its container may drop it, and
    /// otherwise the model reports the issue.
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<T> {
        let values = self.0.strategy(rules, ancestors)?;
        let check = self.1;
        let tries = Cell::new(TRIES);
        Ok(drawn(move |runner| {
            for _ in 1..tries.get() {
                let tree = values.new_tree(runner)?;
                let mut report = Report::with_limit(1);
                check(tree.current(), &mut report);
                if !report.failed_since(0) {
                    tries.set(TRIES);
                    return Ok(tree);
                }
            }
            // Keep this low, because the model's own attempts multiply it.
            tries.set(3);
            values.new_tree(runner)
        }))
    }
}

/// A codec, and a test for the values to leave out.
pub struct Without<C, T>(pub C, pub fn(&T) -> bool);

impl<T: Debug + 'static, C: GenerateWith<T>> GenerateWith<T> for Without<C, T> {
    fn strategy(&self, rules: &[Rule], ancestors: &Ancestors) -> Generated<T> {
        let values = self.0.strategy(rules, ancestors)?;
        let is_unwanted = self.1;
        Ok(values
            .prop_filter("a value that can be read back", move |value| !is_unwanted(value))
            .boxed())
    }
}
