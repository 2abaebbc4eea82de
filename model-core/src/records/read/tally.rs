//! Counts what a column's cells show about one property, such as the decimal mark.

use alloc::vec::Vec;

/// Further distinct answers are not counted.
const MAX_ANSWERS: usize = 8;

#[derive(Clone)]
pub(super) struct Tally<T> {
    /// How many cells show each answer, in the order of first appearance.
    counts: Vec<(T, usize)>,
    /// The column's answer. Once a cell has been read by it, it does not change.
    pub answer: Option<T>,
    /// Fewer than two thirds of the cells agree, so ambiguous cells are rejected.
    pub is_disputed: bool,
    has_ambiguous_cell: bool,
}

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self { counts: Vec::new(), answer: None, is_disputed: false, has_ambiguous_cell: false }
    }
}

/// Why a cell cannot be read.
pub(super) enum Ambiguity {
    Ambiguous,
    Contradicts,
}

impl<T: Clone + PartialEq> Tally<T> {
    /// Counts a cell of the look-ahead. `None` is one that could be read either way.
    pub fn count(&mut self, evidence: Option<T>) {
        let Some(evidence) = evidence else { return self.has_ambiguous_cell = true };
        match self.counts.iter().position(|(answer, _)| *answer == evidence) {
            Some(at) => self.counts[at].1 += 1,
            None if self.counts.len() < MAX_ANSWERS => self.counts.push((evidence, 1)),
            None => {}
        }
    }

    #[cfg(feature = "values")]
    pub fn has_counts(&self) -> bool {
        !self.counts.is_empty()
    }

    /// Whether there is an ambiguous cell, and nothing yet that decides it.
    pub fn is_undecided(&self) -> bool {
        self.has_ambiguous_cell && self.counts.is_empty() && self.answer.is_none()
    }

    /// Ends the look-ahead. Unless an option has set the answer, it is that of most cells, or else
    /// of the first.
    pub fn finish(&mut self) -> Option<T> {
        if self.answer.is_some() {
            return None;
        }
        let all: usize = self.counts.iter().map(|(_, count)| count).sum();
        let (answer, most) = self.counts.iter().rev().max_by_key(|(_, count)| *count)?;
        (self.answer, self.is_disputed) = (Some(answer.clone()), *most < 2 * (all - most));
        self.answer.clone()
    }

    /// The answer to use for a cell. `assume` is called if neither the cell nor its column decides.
    pub fn decide(
        &mut self,
        evidence: Option<T>,
        assume: impl FnOnce() -> Option<T>,
    ) -> Result<T, Ambiguity> {
        match (evidence, &self.answer) {
            (Some(evidence), Some(answer)) if evidence != *answer => Err(Ambiguity::Contradicts),
            (None, Some(_)) if self.is_disputed => Err(Ambiguity::Ambiguous),
            (_, Some(answer)) => Ok(answer.clone()),
            (evidence, None) => {
                self.answer = evidence.or_else(assume);
                self.answer.clone().ok_or(Ambiguity::Ambiguous)
            }
        }
    }
}

/// What all the columns that the model reads have shown. This is weaker evidence than a column's
/// own cells.
#[derive(Clone, Copy)]
pub(super) enum Consensus<T> {
    NoEvidence,
    On(T),
    Divided,
}

impl<T: PartialEq> Consensus<T> {
    pub fn add(&mut self, answer: T) {
        match self {
            Self::NoEvidence => *self = Self::On(answer),
            Self::On(earlier) if *earlier != answer => *self = Self::Divided,
            _ => {}
        }
    }
}
