//! A typed patch's `between` loses no difference, even one that `==` ignores.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::{self, Debug};
use std::sync::{Arc, OnceLock};

use model_core::Model;
use model_core::values::Money;
use secrecy::SecretString;

/// Neither `==` nor `Debug` sees its `count`.
#[derive(Model, Clone)]
#[model(hash, manual(Debug))]
struct Line {
    id: u8,
    #[model(compare = false)]
    count: u8,
}

impl Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.id)
    }
}

fn line(count: u8) -> Line {
    Line::new(1, count)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Color {
    Red,
    Blue,
}

/// Asserts that a field of this type is in the patch if it was made from different numbers, and
/// evaluates to whether it is left out otherwise.
macro_rules! is_exact {
    ($ty:ty, $make:expr) => {{
        #[derive(Model, Clone)]
        #[model(patch(OrderPatch: held))]
        struct Order {
            held: $ty,
        }
        let order = |number: u8| Order { held: $make(number) };
        assert!(!OrderPatch::between(&order(1), &order(2)).is_empty());
        OrderPatch::between(&order(1), &order(1)).is_empty()
    }};
}

#[test]
fn the_patch_carries_a_field_that_is_not_compared() {
    #[derive(Model, Clone)]
    #[model(patch(OrderPatch: name, lines))]
    struct Order {
        name: String,
        lines: Vec<Line>,
    }

    let (old, new) = (Order::new("a", vec![line(1)]), Order::new("a", vec![line(2)]));
    let patch = OrderPatch::between(&old, &new);
    assert_eq!((old == new, patch.name()), (true, None));
    assert_eq!(patch.apply_to(&old).unwrap().lines()[0].count(), 2);
}

#[test]
fn a_difference_is_found_in_any_container() {
    type Lines = Vec<Line>;
    assert!(is_exact!(Lines, |n| vec![line(n)]));
    assert!(is_exact!(Option<Box<Line>>, |n| Some(Box::new(line(n)))));
    assert!(is_exact!((u8, [Arc<Line>; 1]), |n| (0, [Arc::new(line(n))])));
    assert!(is_exact!(HashSet<Line>, |n| [line(n)].into()));
    assert!(is_exact!(HashMap<Line, u8>, |n| [(line(n), 0)].into()));
    assert!(is_exact!(BTreeMap<Color, Line>, |n| [(Color::Red, line(n))].into()));
    assert!(is_exact!(Vec<u8>, |n| vec![0; usize::from(n)]));
}

#[test]
fn a_difference_is_found_in_any_kind_of_model() {
    #[derive(Model, Clone)]
    struct Page<T> {
        items: Vec<T>,
    }
    #[derive(Model, Clone)]
    enum Tree {
        Leaf(Line),
        Branch { children: Vec<Tree> },
    }
    #[derive(Model, Clone)]
    #[model(eq = false)]
    struct Entity {
        id: u8,
        #[model(secret)]
        pin: u8,
    }
    impl PartialEq for Entity {
        fn eq(&self, other: &Self) -> bool {
            self.id == other.id
        }
    }

    assert!(is_exact!(Page<Line>, |n| Page::new(vec![line(n)])));
    assert!(is_exact!(Tree, |n| Tree::Branch { children: vec![Tree::Leaf(line(n))] }));
    assert!(is_exact!(Page<Entity>, |n| Page::new(vec![Entity::new(1, n)])));
}

#[test]
fn a_foreign_type_is_compared_by_what_it_shows() {
    #[derive(Clone, Debug)]
    struct ById(u8, #[expect(dead_code)] u8);
    impl PartialEq for ById {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    #[derive(Model, Clone)]
    struct Hidden(#[model(compare = false, repr = false)] u8);
    #[derive(Clone, Debug, PartialEq)]
    struct Wrapper(Hidden);

    assert!(is_exact!(ById, |n| ById(1, n)));
    assert!(!is_exact!(Wrapper, |n| Wrapper(Hidden::new(n))));
}

#[test]
fn equal_ordinary_values_give_an_empty_patch() {
    #[derive(Model, Clone)]
    struct Item {
        color: Color,
        price: Money,
        weight: f64,
        token: SecretString,
        by_name: HashMap<String, Color>,
        #[model(computed = OnceLock::new())]
        cache: OnceLock<u8>,
    }

    assert!(is_exact!(Vec<Item>, |n: u8| {
        let by_name = (0..20).map(|key: u8| (key.to_string(), Color::Blue)).collect();
        let price = "1.50 USD".parse().unwrap();
        vec![Item::new(Color::Red, price, 0.5, n.to_string().into(), by_name)]
    }));
}

#[test]
fn a_field_that_cannot_be_compared_is_included() {
    #[derive(Clone, Debug)]
    struct Opaque;
    #[derive(Model, Clone)]
    #[model(patch(Refill: items), patch(Swap: opaque))]
    struct Page<T> {
        items: Vec<T>,
        #[model(compare = false)]
        opaque: Opaque,
    }

    let (old, new) = (Page::new(vec![line(1)], Opaque), Page::new(vec![line(2)], Opaque));
    assert_eq!(Refill::between(&old, &new).apply_to(&old).unwrap().items()[0].count(), 2);
    assert!(!Swap::between(&old, &old).is_empty());
    let plain = Page::new(vec![Some(String::from("a"))], Opaque);
    assert!(Refill::between(&plain, &plain).is_empty());
}

#[test]
#[expect(non_upper_case_globals)]
fn a_constant_may_have_the_name_of_a_parameter() {
    const old: u8 = 1;
    const new: usize = 2;
    const original: u8 = 3;
    #[derive(Model)]
    #[model(patch(Changes: cells))]
    struct Row {
        cells: [u8; new],
    }

    let patch = Changes::between(&Row::new([old; 2]), &Row::new([original; 2]));
    assert_eq!(patch.apply_to(&Row::new([0; 2])), Ok(Row::new([3; 2])));
}
