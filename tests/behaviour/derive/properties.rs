use std::hash::{BuildHasher, RandomState};

use model_core::Model;
use proptest::collection::vec;
use proptest::prelude::*;
use rust_decimal::Decimal;

use crate::support::for_all;

#[derive(Model, Clone)]
#[model(frozen, order)]
struct Key {
    amount: Decimal,
    #[model(hash = false)]
    flag: bool,
    #[model(compare = false)]
    noise: u8,
}

fn key() -> impl Strategy<Value = Key> {
    (0..2_i64, 0..3_u32, any::<bool>(), any::<u8>()).prop_map(|(units, scale, flag, noise)| {
        Key::new(Decimal::new(units * 10_i64.pow(scale), scale), flag, noise)
    })
}

#[test]
fn equal_values_hash_alike_and_order_agrees_with_equality() {
    let state = RandomState::new();
    for_all((key(), key()), |(a, b)| {
        assert!(a != b || state.hash_one(&a) == state.hash_one(&b));
        assert_eq!(a == b, a.cmp(&b).is_eq());
        assert_eq!(a.partial_cmp(&b), Some(b.cmp(&a).reverse()));
    });
}

#[derive(Model, Clone)]
#[model(check = Self::ordered)]
struct Window {
    #[model(ge = 0)]
    low: i32,
    #[model(le = 10)]
    high: i32,
    #[model(computed = high - low)]
    width: i32,
}

impl Window {
    fn ordered(&self) -> Result<(), &'static str> {
        if self.width >= 0 { Ok(()) } else { Err("low is above high") }
    }
}

#[test]
fn no_sequence_of_changes_reaches_an_invalid_value() {
    for_all(vec((0..5, -3..14, -3..14), 0..30), |steps| {
        let mut window = Window::new(2, 8).unwrap();
        for (kind, a, b) in steps {
            let before = window.clone();
            let outcome = match kind {
                0 => window.set_low(a),
                1 => window.set_high(a),
                2 => window.with_low(a).map(|copy| window = copy),
                3 => window.with_high(a).map(|copy| window = copy),
                _ => window.replace().low(a).high(b).build().map(|copy| window = copy),
            };
            assert!(outcome.is_ok() || window == before);
            let (low, high, width) = window.clone().into_tuple();
            assert!(0 <= low && low <= high && high <= 10 && width == high - low);
        }
    });
}
