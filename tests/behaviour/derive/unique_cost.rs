//! `unique` and `unique_by` on long lists.

use std::cell::Cell;
use std::time::{Duration, Instant};

use model_core::Model;

use crate::support::issues;

thread_local!(static COMPARISONS: Cell<usize> = const { Cell::new(0) });

#[derive(Clone, Debug)]
struct Counted(u32);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

#[test]
fn a_list_that_is_too_long_is_not_searched_for_repeats() {
    #[derive(Model)]
    struct Few(#[model(max_len = 2, unique, unique_by = Counted::clone)] Vec<Counted>);

    assert_eq!(issues(Few::new(vec![Counted(1); 3])), ["too_long"]);
    assert_eq!(COMPARISONS.get(), 0);
    assert_eq!(issues(Few::new(vec![Counted(1); 2])), ["not_unique", "not_unique"]);
}

type Point = (f64, Option<f32>);

#[derive(Model)]
struct Points {
    #[model(unique_by = |point: &Point| &point.0)]
    #[model(unique_by = |point: &Point| point.1.as_ref())]
    all: Vec<Point>,
}

fn points(count: u32) -> Vec<Point> {
    (0..count).map(|index| (index.into(), Some(index as f32))).collect()
}

#[test]
fn float_keys_are_compared_as_floats() {
    let with = |more: [Point; 2]| Points::new([&points(20)[..], &more].concat());
    assert!(with([(f64::NAN, Some(f32::NAN)); 2]).is_ok());
    assert!(with([(0.5, None), (1.5, Some(0.5))]).is_ok());
    assert_eq!(issues(with([(-0.0, None), (1.5, Some(0.5))])), ["all not_unique"]);
    assert_eq!(issues(with([(0.5, None), (1.5, None)])), ["all not_unique"]);
}

#[test]
fn float_keys_do_not_take_quadratic_time() {
    let start = Instant::now();
    // Comparing each pair would take ten billion steps.
    assert!(Points::new(points(100_000)).is_ok());
    assert!(start.elapsed() < Duration::from_secs(20));
}
