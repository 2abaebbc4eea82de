//! Value trees with several parts: a list, a string, or a model's fields.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::RangeInclusive;

use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use super::traits::GenerateError;
use crate::model::Rule;

pub(super) type Tree<T> = Box<dyn ValueTree<Value = T>>;

/// Makes a strategy from a function that generates a value tree.
pub(super) fn drawn<V: ValueTree + 'static>(
    draw: impl Fn(&mut TestRunner) -> Result<V, Reason> + 'static,
) -> BoxedStrategy<V::Value> {
    struct Drawn<F>(F);

    impl<F> Debug for Drawn<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a strategy built from rules")
        }
    }

    impl<V: ValueTree, F: Fn(&mut TestRunner) -> Result<V, Reason>> Strategy for Drawn<F> {
        type Tree = V;
        type Value = V::Value;

        fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
            self.0(runner)
        }
    }

    Drawn(draw).boxed()
}

/// A random number in the range, or its start if it is empty.
pub(super) fn any_of(range: RangeInclusive<usize>, runner: &mut TestRunner) -> usize {
    let start = *range.start();
    Some(range)
        .filter(|range| !range.is_empty())
        .and_then(|range| range.new_tree(runner).ok())
        .map_or(start, |tree| tree.current())
}

/// The lengths that the rules allow.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub least: usize,
    pub most: usize,
}

impl Lengths {
    pub fn of(rules: &[Rule]) -> Result<Self, GenerateError> {
        let least = rules.iter().filter_map(|rule| {
            if let Rule::MinLen(length) = rule { length.1.count() } else { None }
        });
        let most = rules.iter().filter_map(|rule| {
            if let Rule::MaxLen(length) = rule { length.1.count() } else { None }
        });
        let all = Self { least: least.max().unwrap_or(0), most: most.min().unwrap_or(usize::MAX) };
        all.within(all).ok_or(GenerateError::Rules)
    }

    pub fn within(self, other: Self) -> Option<Self> {
        Some(Self { least: self.least.max(other.least), most: self.most.min(other.most) })
            .filter(|both| both.least <= both.most)
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            least: self.least.saturating_add(other.least),
            most: self.most.saturating_add(other.most),
        }
    }

    /// The lengths to aim for in one value. They are mostly short, and sometimes a bound, unless
    /// that is huge.
    pub fn aim(self, spread: usize, runner: &mut TestRunner) -> Self {
        const LONGEST_BOUND: usize = 1024;
        let up_to =
            |spread: usize| Self { most: self.most.min(self.least.saturating_add(spread)), ..self };
        match any_of(0..=9, runner) {
            0 if self.most <= LONGEST_BOUND => Self { least: self.most, ..self },
            1 => up_to(0),
            2 => up_to(3 * spread),
            _ => up_to(spread),
        }
    }
}

/// It shrinks like proptest's own lists: first by removing parts, and then by shrinking each one.
pub(super) struct Parts<T> {
    /// Each part, and whether it is still included.
    parts: Vec<(Tree<T>, bool)>,
    /// How many more parts may be removed.
    spare: usize,
    next: Step,
    last: Option<Step>,
}

#[derive(Clone, Copy)]
enum Step {
    LeaveOut(usize),
    Shrink(usize),
}

impl<T> Parts<T> {
    pub fn new(parts: Vec<Tree<T>>, least: usize) -> Self {
        let spare = parts.len().saturating_sub(least);
        Self {
            parts: parts.into_iter().map(|part| (part, true)).collect(),
            spare,
            next: Step::LeaveOut(0),
            last: None,
        }
    }
}

impl<T: Debug> ValueTree for Parts<T> {
    type Value = Vec<T>;

    fn current(&self) -> Vec<T> {
        self.parts
            .iter()
            .filter(|(_, is_there)| *is_there)
            .map(|(part, _)| part.current())
            .collect()
    }

    fn simplify(&mut self) -> bool {
        loop {
            self.last = Some(self.next);
            match self.next {
                Step::LeaveOut(at) if at < self.parts.len() && self.spare > 0 => {
                    (self.parts[at].1, self.spare, self.next) =
                        (false, self.spare - 1, Step::LeaveOut(at + 1));
                    return true;
                }
                Step::LeaveOut(_) => self.next = Step::Shrink(0),
                Step::Shrink(at) => {
                    let Some((part, is_there)) = self.parts.get_mut(at) else {
                        self.last = None;
                        return false;
                    };
                    if *is_there && part.simplify() {
                        return true;
                    }
                    self.next = Step::Shrink(at + 1);
                }
            }
        }
    }

    fn complicate(&mut self) -> bool {
        match self.last {
            Some(Step::LeaveOut(at)) => {
                (self.parts[at].1, self.spare, self.last) = (true, self.spare + 1, None);
                true
            }
            Some(Step::Shrink(at)) => self.parts[at].0.complicate(),
            None => false,
        }
    }
}
