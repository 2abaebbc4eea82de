//! `edit_x`, `map_x` and `push_x`.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use model_core::{Issue, Model, ValidationError};

use crate::support::issues;

#[derive(Model, Clone)]
struct Customer {
    #[model(trim, min_len = 1)]
    name: String,
}

#[derive(Model, Clone)]
#[model(check = Self::is_lucky)]
struct Order {
    #[model(edit)]
    customer: Customer,
    #[model(default, edit, max_len = 3, unique, each(ge = 1))]
    counts: Vec<u32>,
    #[model(default, edit, each(trim, min_len = 1))]
    tags: Vec<String>,
    #[model(computed = self.counts.iter().sum(), ensure(self.total <= 100, "is too large"))]
    total: u32,
}

impl Order {
    fn is_lucky(&self) -> Result<(), &'static str> {
        assert_ne!(self.total, 13, "a hook that panics");
        Ok(())
    }
}

fn order() -> Order {
    Order::new(Customer::new("Ann").unwrap()).unwrap()
}

#[test]
fn edit_takes_closures_that_return_nothing_or_a_result() -> Result<(), ValidationError> {
    let mut order = order();
    order.edit_counts(|counts| counts.extend([1, 2]))?;
    order.edit_customer(|customer| customer.set_name(" Bo "))?;
    order.edit_tags(|tags| {
        tags.push(Customer::new("x")?.name().to_owned() + " ");
        Ok(())
    })?;
    assert_eq!(
        (order.total(), order.customer().name(), order.tags()),
        (3, "Bo", &["x".to_owned()][..])
    );
    Ok(())
}

#[test]
fn a_failed_edit_names_the_field_and_changes_nothing() {
    let mut changed = order();
    assert_eq!(
        issues(changed.edit_customer(|customer| customer.set_name(""))),
        ["customer.name too_short"]
    );
    assert_eq!(
        issues(changed.edit_counts(|counts| counts.extend([1, 0]))),
        ["counts[1] out_of_range"]
    );
    assert_eq!(issues(changed.edit_counts(|counts| counts.push(101))), ["total invalid_state"]);
    let half_done = changed.edit_counts(|counts| {
        counts.push(1);
        Err(Issue::invalid_state("no").at(0).into())
    });
    assert_eq!(issues(half_done), ["counts[0] invalid_state"]);
    assert_eq!(changed, order());
}

#[test]
fn a_panic_changes_nothing() {
    let mut changed = order();
    type Attempt = fn(&mut Order) -> Result<(), ValidationError>;
    let attempts: [Attempt; 4] = [
        |order| order.push_counts(13),
        |order| order.edit_counts(|counts| counts.push(13)),
        |order| order.map_counts(|_| panic!("in the closure")).map(drop),
        |order| {
            order.edit_counts(|counts| {
                counts.push(1);
                panic!("in the closure")
            })
        },
    ];
    for attempt in attempts {
        assert!(catch_unwind(AssertUnwindSafe(|| attempt(&mut changed))).is_err());
        assert_eq!(changed, order());
    }
}

#[test]
fn map_returns_a_checked_copy() {
    let original = order();
    assert_eq!(original.map_counts(|_| vec![4, 5]).unwrap().total(), 9);
    assert_eq!(original.map_customer(|old| old.with_name("Bo")).unwrap().customer().name(), "Bo");
    assert_eq!(issues(original.map_customer(|old| old.with_name(""))), ["customer.name too_short"]);
    assert_eq!(issues(original.map_counts(|_| Ok(vec![2, 2]))), ["counts not_unique"]);
    assert_eq!(original, order());
}

#[test]
fn push_reports_what_a_setter_would() {
    let mut order = order();
    for count in [5, 0, 5, 96, 6, 7, 8] {
        let expected = order.with_counts([order.counts(), &[count]].concat());
        let before = order.clone();
        let pushed = order.push_counts(count);
        assert_eq!(&order, expected.as_ref().unwrap_or(&before));
        assert_eq!(pushed.err(), expected.err());
    }
    assert_eq!((order.counts(), order.total()), (&[5, 6, 7][..], 18));
    order.push_tags(" a ").unwrap();
    assert_eq!(issues(order.push_tags(" ")), ["tags[1] too_short"]);
    assert_eq!(order.tags(), ["a"]);
}

#[test]
fn push_clones_nothing_and_checks_only_the_new_item() {
    thread_local!(static CHECKS: Cell<usize> = const { Cell::new(0) });

    #[derive(Debug, PartialEq)]
    struct NotClone;

    fn count(_: &NotClone) -> Result<(), &'static str> {
        CHECKS.set(CHECKS.get() + 1);
        Ok(())
    }

    #[derive(Model)]
    struct Bag(#[model(edit, each(validate = count))] Vec<NotClone>);

    let mut bag = Bag::new(Vec::new()).unwrap();
    (0..50).for_each(|_| bag.push_0(NotClone).unwrap());
    assert_eq!((bag.get().len(), CHECKS.get()), (50, 50));
}

#[test]
fn push_runs_normalizers_and_post_init_once() {
    fn sorted(mut list: Vec<u8>) -> Vec<u8> {
        list.sort_unstable();
        list
    }

    #[derive(Model)]
    #[model(post_init = Self::count)]
    struct Lists {
        #[model(default, edit, each(normalize = |n: u8| n + 1), max_len = 2)]
        bumped: Vec<u8>,
        #[model(default, edit, normalize = sorted)]
        sorted: Vec<u8>,
        #[model(default, edit, each(keys(lowercase)))]
        maps: Vec<BTreeMap<String, u8>>,
        #[model(init = false, default)]
        size: usize,
    }

    impl Lists {
        fn count(&mut self) {
            self.size = self.bumped.len() + self.sorted.len();
        }
    }

    let mut lists = Lists::new().unwrap();
    for item in [7, 1] {
        lists.push_bumped(item).unwrap();
        lists.push_sorted(item).unwrap();
    }
    assert_eq!(issues(lists.push_bumped(0)), ["bumped too_long"]);
    assert_eq!(
        issues(lists.push_maps([("A".into(), 1), ("a".into(), 2)].into())),
        ["maps[0].a duplicate_field"]
    );
    assert_eq!((lists.bumped(), lists.sorted(), lists.size()), (&[8, 2][..], &[1, 7][..], 4));
}

#[test]
fn edits_work_on_generic_open_frozen_and_plain_models() {
    #[derive(Model)]
    #[model(without(setters, copies))]
    struct Page<'a, Output> {
        #[model(edit)]
        title: &'a str,
        #[model(edit, method = rows)]
        items: Vec<Output>,
    }

    #[derive(Model)]
    #[model(open)]
    struct Open {
        #[model(edit, nested)]
        pub customers: Vec<Customer>,
    }

    #[derive(Model)]
    #[model(frozen)]
    struct Frozen(#[model(edit, le = 5)] u8);

    let mut page = Page::new("a", vec![1]);
    page.push_rows(2).unwrap();
    page.edit_title(|title| *title = "b").unwrap();
    assert_eq!(page.map_rows(|rows| rows[1..].to_vec()).unwrap(), Page::new("b", vec![2]));

    let mut open = Open { customers: Vec::new() };
    assert_eq!(
        issues(open.push_customers(Customer { name: String::new() })),
        ["customers[0].name too_short"]
    );

    assert_eq!(issues(Frozen::new(5).unwrap().map_0(|n| n + 1)), ["out_of_range"]);
    assert!(Frozen::FIELDS[0].is_editable() && !Customer::FIELDS[0].is_editable());
}

#[test]
fn an_edit_of_a_secret_hides_its_keys() {
    #[derive(Model)]
    struct Vault {
        #[model(secret, default, edit)]
        keys: BTreeMap<String, u8>,
    }

    let error = Vault::new().edit_keys(|_| Err(Issue::invalid_state("no").at("hunter2").into()));
    assert_eq!(issues(error), ["keys invalid_state"]);
}
