//! `order` on an enum with explicit discriminants, compared with std's derive.

use model_core::Model;

use crate::support::issues;

const BASE: i8 = -100;

/// Declares an enum with each derive, and compares every pair of the values in both.
macro_rules! assert_ordered_as_by_std {
    ($(#[$repr:meta])* { $($variants:tt)* } $($value:expr),*) => {{
        let ours = {
            #[derive(Model)]
            #[model(order)]
            $(#[$repr])*
            enum E { $($variants)* }
            let all = [$($value),*];
            all.each_ref().map(|a| all.each_ref().map(|b| (a.cmp(b), a.partial_cmp(b))))
        };
        let theirs = {
            #[derive(PartialEq, Eq, PartialOrd, Ord)]
            $(#[$repr])*
            enum E { $($variants)* }
            let all = [$($value),*];
            all.each_ref().map(|a| all.each_ref().map(|b| (a.cmp(b), a.partial_cmp(b))))
        };
        assert_eq!(ours, theirs);
    }};
}

#[test]
fn variants_are_ordered_as_by_std() {
    assert_ordered_as_by_std!({ A = 40, B = 30, C, D = -1, F } E::A, E::B, E::C, E::D, E::F);
    assert_ordered_as_by_std!(#[repr(C)] { A = 1 << 4, B = 2 } E::A, E::B);
    assert_ordered_as_by_std!(#[repr(i8)] #[allow(overflowing_literals)] { A, B = 0xFF } E::A, E::B);
    assert_ordered_as_by_std!(#[repr(u64)] { A = u64::MAX, B = 0, C } E::A, E::B, E::C);
    assert_ordered_as_by_std!(
        #[repr(i8)] { A(u8), B { x: u8 } = BASE, C, D(u8) = BASE - 1 }
        E::A(1), E::A(2), E::B { x: 9 }, E::B { x: 0 }, E::C, E::D(3)
    );
    assert_ordered_as_by_std!(#[repr(C, u8)] { A(u8) = 2, B(u8) = 1 } E::A(0), E::B(1));
}

#[test]
fn a_bound_follows_the_discriminants() {
    #[derive(Model, Clone, Copy)]
    #[model(order)]
    enum Level {
        Error = Self::HIGHEST,
        Warn = 30,
        Info = 20,
    }
    impl Level {
        const HIGHEST: isize = 40;
    }
    #[derive(Model)]
    struct Alert {
        #[model(ge = Level::Warn)]
        level: Level,
    }
    assert!(Alert::new(Level::Error).is_ok());
    assert_eq!(issues(Alert::new(Level::Info)), ["level out_of_range"]);
}

#[test]
fn a_generic_enum_with_drop_is_ordered_by_its_discriminants() {
    #[derive(Model)]
    #[model(order)]
    #[repr(u8)]
    enum Reply<'a, T> {
        Value(T) = 2,
        Text(&'a str) = 1,
    }
    impl<T> Drop for Reply<'_, T> {
        fn drop(&mut self) {}
    }
    assert!(Reply::Text("z") < Reply::Value(0.5));
}
