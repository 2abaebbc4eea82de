//! Which of a body's fields the input has given, and by which names.

use alloc::vec::Vec;

use super::wire_names;
use crate::error::{Issue, Report, Step, messages};
use crate::read::shape::FieldShapes;
use crate::wire::{Body, FLATTENED, Found, INIT_VAR, REQUIRED, SECRET, Table};

pub(crate) struct Seen {
    pub body: &'static Body,
    variant: usize,
    fields: FieldShapes,
    /// A bit for each of the first 64 fields.
    first_fields: u64,
    /// Those of them whose value was blank, and so counts as missing.
    blank: u64,
    /// For fields after the first 64 and for fields given by an alias: the index of the name, plus
    /// one.
    other_fields: Vec<u8>,
}

impl Seen {
    #[inline]
    pub fn new(table: &'static Table, variant: usize, fields: FieldShapes) -> Self {
        Self {
            body: &table.bodies[variant],
            variant,
            fields,
            first_fields: 0,
            blank: 0,
            other_fields: Vec::new(),
        }
    }

    #[inline]
    pub fn has(&self, index: usize) -> bool {
        if index < 64 {
            self.first_fields >> index & 1 == 1
        } else {
            self.other_fields.get(index).is_some_and(|state| *state > 0)
        }
    }

    /// Records a field that was given by its name number `alias_index`. Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, index: usize, alias_index: usize) -> bool {
        let is_new = !self.has(index);
        if index < 64 {
            self.first_fields |= 1 << index;
        }
        if is_new && (index >= 64 || alias_index > 0) {
            self.set_other_field(index, alias_index as u8 + 1);
        }
        is_new
    }

    /// The fast path of `insert`: a new field among the first 64, given by its main name. Otherwise
    /// it does nothing.
    #[inline]
    pub fn insert_fast(&mut self, Found(index): Found) -> bool {
        let is_plain = index < 64 && self.first_fields >> index & 1 == 0;
        if is_plain {
            self.first_fields |= 1 << index;
        }
        is_plain
    }

    /// Takes back an `insert`.
    pub fn remove(&mut self, index: usize) {
        if index < 64 { self.first_fields &= !(1 << index) } else { self.set_other_field(index, 0) }
    }

    /// Notes that a field which was inserted counts as missing.
    pub fn mark_blank(&mut self, index: usize) {
        if index < 64 { self.blank |= 1 << index } else { self.remove(index) }
    }

    /// Notes that a field has a value, whatever the input said.
    pub fn mark_present(&mut self, index: usize) {
        self.insert(index, 0);
        if index < 64 {
            self.blank &= !(1 << index);
        }
    }

    fn is_missing(&self, index: usize) -> bool {
        !self.has(index) || (index < 64 && self.blank >> index & 1 == 1)
    }

    #[inline(never)]
    fn set_other_field(&mut self, index: usize, state: u8) {
        self.other_fields.resize(self.body.fields.len(), 0);
        self.other_fields[index] = state;
    }

    fn alias_index(&self, index: usize) -> usize {
        self.other_fields.get(index).map_or(0, |state| state.saturating_sub(1).into())
    }

    /// The step that leads to a field, by the name that the input used.
    pub fn step(&self, index: usize) -> Option<Step> {
        wire_names::step(self.body, index, self.alias_index(index))
    }

    /// Puts the issues since `mark` under a field.
    #[cold]
    pub fn place(&self, index: usize, mark: usize, report: &mut Report) {
        if self.body.fields[index].is(SECRET) {
            report.issues_since(mark).for_each(Issue::conceal);
        }
        report.place(mark, index, self.step(index));
    }

    #[cold]
    pub fn report_repeat(&self, index: usize, alias_index: usize, report: &mut Report) {
        let mark = report.mark();
        report.push_with(messages::duplicate_field::key);
        report.place(mark, index, wire_names::step(self.body, index, alias_index));
    }

    /// `false` also if there are too many fields to tell quickly.
    #[inline(always)]
    pub fn has_all_required(&self) -> bool {
        self.body.required & (!self.first_fields | self.blank) == 0 && self.body.fields.len() <= 64
    }

    /// A patch starts from an old value, so only the init vars are required.
    #[inline]
    pub fn report_missing(&self, patches: bool, report: &mut Report) {
        if !self.has_all_required() {
            self.report_each_missing(if patches { REQUIRED | INIT_VAR } else { REQUIRED }, report);
        }
    }

    #[cold]
    fn report_each_missing(&self, needed: u32, report: &mut Report) {
        for (index, field) in self.body.fields.iter().enumerate() {
            if field.flags & (needed | FLATTENED) == needed
                && self.is_missing(index)
                && !report.is_full()
            {
                let mark = report.mark();
                report.push_with(messages::required::missing);
                self.place(index, mark, report);
            }
        }
    }

    /// Replaces the Rust names in the issues since `assembled` with the names that the input used.
    /// Then it sorts all issues since `mark` by field.
    #[cold]
    pub fn put_in_order(&self, mark: usize, assembled: usize, report: &mut Report) {
        for issue in report.issues_since(assembled) {
            wire_names::to_wire_names(
                issue,
                self.body,
                &|| (self.fields)(self.variant),
                &|index| self.alias_index(index),
            );
        }
        report.sort_since(mark);
    }
}
