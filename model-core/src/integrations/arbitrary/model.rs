//! Passes generated fields through a model's one function, and keeps only what it accepts.

use alloc::format;
use alloc::sync::Arc;
use core::fmt::{self, Debug};

use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::Made;
use crate::error::ValidationError;

/// A hook that lets one value in a hundred through is served; one that lets none through is told.
const TRIES: usize = 2000;

type Assemble<F, T> = Arc<dyn Fn(F) -> Result<T, ValidationError>>;

pub fn valid<S: Strategy + 'static, T: Debug + 'static>(
    name: &'static str,
    fields: S,
    assemble: impl Fn(S::Value) -> Result<T, ValidationError> + 'static,
) -> Made<T> {
    Some(Valid { name, fields, assemble: Arc::new(assemble) }.boxed())
}

/// The strategy for `Arbitrary`. If there is none, it says so when it is run.
pub fn finished<T: Debug + 'static>(name: &'static str, made: Made<T>) -> BoxedStrategy<T> {
    let impossible = |()| {
        Err(crate::Issue::invalid_state("no value meets its rules, or it always holds itself")
            .into())
    };
    made.unwrap_or_else(|| {
        Valid { name, fields: proptest::strategy::Just(()), assemble: Arc::new(impossible) }.boxed()
    })
}

struct Valid<S: Strategy, T> {
    name: &'static str,
    fields: S,
    assemble: Assemble<S::Value, T>,
}

impl<S: Strategy, T> Debug for Valid<S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "any::<{}>()", self.name)
    }
}

impl<S: Strategy, T: Debug> Strategy for Valid<S, T> {
    type Tree = ValidTree<S::Tree, T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut tries = 0;
        loop {
            let fields = self.fields.new_tree(runner)?;
            tries += 1;
            match (self.assemble)(fields.current()) {
                Ok(_) => return Ok(ValidTree { fields, assemble: self.assemble.clone() }),
                Err(error) if tries == TRIES => {
                    let (name, issue) = (self.name, &error.issues()[0]);
                    return Err(format!(
                        "no valid `{name}` in {TRIES} tries; the last was refused with `{issue}`. Values are built from rules, \
                         but a hook or an `ensure` can only be tried: remove `arbitrary`, and write a strategy that builds what it accepts"
                    )
                    .into());
                }
                Err(_) => {}
            }
        }
    }
}

struct ValidTree<V: ValueTree, T> {
    fields: V,
    assemble: Assemble<V::Value, T>,
}

impl<V: ValueTree, T> ValidTree<V, T> {
    /// Steps back toward the last valid value until it is valid again.
    fn settle(&mut self) -> bool {
        while (self.assemble)(self.fields.current()).is_err() && self.fields.complicate() {}
        true
    }
}

impl<V: ValueTree, T: Debug> ValueTree for ValidTree<V, T> {
    type Value = T;

    fn current(&self) -> T {
        match (self.assemble)(self.fields.current()) {
            Ok(value) => value,
            Err(error) => panic!(
                "a hook now refuses a value that it accepted, so it cannot be shrunk: {error}"
            ),
        }
    }

    fn simplify(&mut self) -> bool {
        self.fields.simplify() && self.settle()
    }

    fn complicate(&mut self) -> bool {
        self.fields.complicate() && self.settle()
    }
}
