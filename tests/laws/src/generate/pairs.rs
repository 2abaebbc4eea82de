//! Counts the pairs of options that stand together: on a field, on a type, or on a type and its field.

use std::collections::HashSet;

use super::facts::Spot;
use crate::options::{Place, ROWS};
use crate::plan::Model;

/// Two options, each as the first row that has its name. The lower one comes first.
pub type Pair = (usize, usize);

#[derive(Clone)]
pub struct Pairs {
    /// For each row, the first row that has its name in its place.
    first_rows: Vec<usize>,
    pub covered: HashSet<Pair>,
}

impl Pairs {
    pub fn new() -> Self {
        let first_row = |row: usize| {
            let is_alike = |other: &usize| {
                (ROWS[*other].place, ROWS[*other].name) == (ROWS[row].place, ROWS[row].name)
            };
            (0..row).find(is_alike).unwrap_or(row)
        };
        Self { first_rows: (0..ROWS.len()).map(first_row).collect(), covered: HashSet::new() }
    }

    /// Every pair, whether or not it can stand together.
    pub fn all(&self) -> Vec<Pair> {
        let is_counted =
            |row: &usize| self.first_rows[*row] == *row && ROWS[*row].place != Place::Variant;
        let rows: Vec<_> = (0..ROWS.len()).filter(is_counted).collect();
        rows.iter()
            .flat_map(|a| rows.iter().filter(move |b| a < *b).map(move |b| (*a, *b)))
            .collect()
    }

    /// The rows that have the same name as this one.
    pub fn variations(&self, first: usize) -> Vec<usize> {
        (first..ROWS.len()).filter(|row| self.first_rows[*row] == first).collect()
    }

    /// The pairs that an option makes in this spot of the model.
    fn made_by(&self, model: &Model, spot: Spot, row: usize) -> impl Iterator<Item = Pair> {
        let meets = move |other: &Spot| match (spot, *other) {
            (Spot::Variant(_), _) | (_, Spot::Variant(_)) => false,
            (Spot::Type, _) | (_, Spot::Type) => true,
            (own, other) => own == other,
        };
        let own = self.first_rows[row];
        let others = Spot::all(model).into_iter().filter(meets);
        let others =
            others.flat_map(|other| &other.options(model).0).map(|row| self.first_rows[*row]);
        others.filter(move |other| *other != own).map(move |other| (own.min(other), own.max(other)))
    }

    /// How many new pairs the option would add.
    pub fn gain(&self, model: &Model, spot: Spot, row: usize) -> usize {
        self.made_by(model, spot, row).filter(|pair| !self.covered.contains(pair)).count()
    }

    pub fn add(&mut self, model: &Model) {
        let mut pairs = Vec::new();
        for spot in Spot::all(model) {
            for row in &spot.options(model).0 {
                pairs.extend(self.made_by(model, spot, *row));
            }
        }
        self.covered.extend(pairs);
    }
}
