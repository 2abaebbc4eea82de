//! Which expressions run again when one field changes in place.

use std::cell::{OnceCell, RefCell};

use model_core::Model;
use proptest::collection::vec;

use crate::support::{for_all, issues};

thread_local!(static RUNS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

fn ran<T>(name: &'static str, value: T) -> T {
    RUNS.with_borrow_mut(|runs| runs.push(name));
    value
}

fn runs_of<T>(change: impl FnOnce() -> T) -> Vec<&'static str> {
    RUNS.take();
    change();
    RUNS.take()
}

#[derive(Model, Clone)]
#[model(check = |_: &Self| ran("check", Ok::<(), String>(())))]
#[model(ensure(ran("ordered", self.low <= self.high), "is reversed"))]
struct Range {
    low: u8,
    high: u8,
    factor: u8,
    #[model(default, edit)]
    notes: Vec<u8>,
    #[model(computed = ran("scaled", self.width.checked_mul(*factor))?)]
    #[model(ensure(ran("small", self.scaled < 200), "is too large"))]
    scaled: u8,
    #[model(computed = ran("width", self.high - self.low))]
    width: u8,
}

#[test]
fn only_what_depends_on_the_field_runs_again() {
    let mut range = Range::new(1, 5, 2).unwrap();
    assert_eq!(runs_of(|| range.push_notes(1)), ["check"]);
    assert_eq!(runs_of(|| range.set_notes(vec![])), ["check"]);
    assert_eq!(runs_of(|| range.edit_notes(Vec::clear)), ["check"]);
    assert_eq!(runs_of(|| range.set_factor(3)), ["scaled", "small", "check"]);
    assert_eq!(runs_of(|| range.set_low(2)), ["ordered", "width", "scaled", "small", "check"]);
    assert_eq!((range.width(), range.scaled()), (3, 9));
}

#[test]
fn a_setter_agrees_with_a_copy() {
    for_all(vec((0..3, 0..40_u8), 0..20), |changes| {
        let mut range = Range::new(1, 5, 2).unwrap();
        for (field, value) in changes {
            let before = range.clone();
            let (copy, result) = match field {
                0 => (range.with_low(value), range.set_low(value)),
                1 => (range.with_high(value), range.set_high(value)),
                _ => (range.with_factor(value), range.set_factor(value)),
            };
            assert_eq!(result.err(), copy.clone().err());
            assert_eq!(range, copy.unwrap_or(before));
        }
    });
}

#[test]
fn a_cache_and_an_expression_that_names_no_field_always_run() {
    #[derive(Model)]
    #[model(ensure(ran("ensure", true), "never"))]
    struct Note {
        size: u8,
        text: String,
        #[model(computed = ran("cache", if self.size == 0 { 0.into() } else { OnceCell::new() }))]
        length: OnceCell<usize>,
        #[model(computed = ran("stamp", 0))]
        stamp: u8,
    }
    let mut note = Note::new(1, "a").unwrap();
    assert_eq!(runs_of(|| note.set_text("b")), ["ensure", "stamp", "cache"]);
}

#[test]
fn an_open_model_runs_every_ensure() {
    #[derive(Model)]
    #[model(open, ensure(self.low <= self.high, "is reversed"))]
    struct Loose {
        low: u8,
        high: u8,
        note: u8,
    }
    assert_eq!(issues(Loose { low: 2, high: 1, note: 0 }.set_note(1)), ["invalid_state"]);
}
