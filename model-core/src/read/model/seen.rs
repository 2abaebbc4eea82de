//! Which of a body's columns the input has given, and by which names.

use alloc::vec::Vec;

use super::wire_names;
use crate::error::{Issue, Report, Step};
use crate::read::input::faults;
use crate::read::shape::Columns;
use crate::wire::{Body, FLATTENED, INIT_VAR, REQUIRED, SECRET, Table};

/// So many columns need no allocation.
const NEAR: usize = 48;

pub(crate) struct Seen {
    pub body: &'static Body,
    variant: usize,
    columns: Columns,
    /// For each column 0, or one more than the number of the name that it had.
    near: [u8; NEAR],
    far: Vec<u8>,
    required: usize,
}

impl Seen {
    #[inline]
    pub fn new(table: &'static Table, variant: usize, columns: Columns) -> Self {
        Self {
            body: &table.bodies[variant],
            variant,
            columns,
            near: [0; NEAR],
            far: Vec::new(),
            required: 0,
        }
    }

    #[inline]
    fn get(&self, index: usize) -> u8 {
        self.near.get(index).or_else(|| self.far.get(index - NEAR)).copied().unwrap_or(0)
    }

    /// Notes a column, given by its name number `spelling`. Says whether it is new.
    #[inline]
    pub fn insert(&mut self, index: usize, spelling: usize) -> bool {
        let mark = match self.near.get_mut(index) {
            Some(mark) => mark,
            None => {
                self.far.resize(self.body.columns.len() - NEAR, 0);
                &mut self.far[index - NEAR]
            }
        };
        let is_new = *mark == 0;
        if is_new {
            *mark = spelling as u8 + 1;
            self.required +=
                usize::from(self.body.columns[index].flags & (REQUIRED | FLATTENED) == REQUIRED);
        }
        is_new
    }

    /// Takes back an `insert`.
    pub fn remove(&mut self, index: usize) {
        self.required -= usize::from(self.body.columns[index].is(REQUIRED));
        self.near.iter_mut().chain(&mut self.far).skip(index).take(1).for_each(|mark| *mark = 0);
    }

    fn spelling(&self, index: usize) -> usize {
        self.get(index).saturating_sub(1).into()
    }

    /// The step that leads to a column, by the name that the input used.
    pub fn step(&self, index: usize) -> Option<Step> {
        wire_names::step(self.body, index, self.spelling(index))
    }

    /// Files the issues since `mark` under a column.
    #[cold]
    pub fn place(&self, index: usize, mark: usize, report: &mut Report) {
        if self.body.columns[index].is(SECRET) {
            report.issues_since(mark).for_each(Issue::conceal);
        }
        report.place(mark, index, self.step(index));
    }

    #[cold]
    pub fn report_repeat(&self, index: usize, spelling: usize, report: &mut Report) {
        let mark = report.mark();
        report.push_with(faults::duplicate);
        report.place(mark, index, wire_names::step(self.body, index, spelling));
    }

    /// A patch has an old value, and so need give only the init vars.
    #[inline]
    pub fn report_missing(&self, patches: bool, report: &mut Report) {
        if self.required != self.body.required {
            self.report_each_missing(if patches { REQUIRED | INIT_VAR } else { REQUIRED }, report);
        }
    }

    #[cold]
    fn report_each_missing(&self, needed: u16, report: &mut Report) {
        for (index, column) in self.body.columns.iter().enumerate() {
            if column.flags & (needed | FLATTENED) == needed
                && self.get(index) == 0
                && !report.is_full()
            {
                let mark = report.mark();
                report.push_with(faults::required);
                self.place(index, mark, report);
            }
        }
    }

    /// Gives the issues since `assembled`, which the model's own function reported under Rust names,
    /// the names of the input. Then puts all since `mark` in the order of their fields.
    #[cold]
    pub fn put_in_order(&self, mark: usize, assembled: usize, report: &mut Report) {
        for issue in report.issues_since(assembled) {
            wire_names::to_wire_names(
                issue,
                self.body,
                &|| (self.columns)(self.variant),
                &|index| self.spelling(index),
            );
        }
        report.sort_since(mark);
    }
}
