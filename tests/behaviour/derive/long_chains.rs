//! Computed fields that share their inputs. If the derive followed every path from a field to its
//! inputs, this file would take days to compile.

use std::io::Error;

use model_core::Model;

/// Declares a model in which each listed field is the greater of the two before it.
macro_rules! chain {
    ($name:ident $options:tt $first:tt $second:tt $($rest:ident)*) => {
        chain!(@next $name $options $first $second [] a b $($rest)*);
    };
    (@next $name:ident $options:tt $first:tt $second:tt [$($fields:tt)*]
     $a:ident $b:ident $c:ident $($rest:ident)*) => {
        chain!(
            @next $name $options $first $second
            [$($fields)* #[model(computed = self.$a.max(self.$b))] $c: u8,] $b $c $($rest)*
        );
    };
    (@next $name:ident $options:tt $first:tt $second:tt [$($fields:tt)*] $a:ident $b:ident) => {
        #[derive(Model)]
        #[model $options]
        struct $name {
            #[model $first]
            a: u8,
            #[model $second]
            b: u8,
            $($fields)*
            #[model(computed = self.$b.checked_mul(2).ok_or_else(|| Error::other(self.$b.to_string()))?)]
            double: u8,
        }
    };
}

macro_rules! long_chain {
    ($($start:tt)*) => {
        chain!(
            $($start)* c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5
            e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 g0 g1 g2 g3 g4 g5 g6 g7 g8 g9
        );
    };
}

long_chain!(Filled(post_init = |model: &mut Self| model.b = 7)(le = 200)(init = false, default));
long_chain!(Secret(frozen)(secret)(default));

#[test]
fn a_value_from_post_init_reaches_the_end_of_a_long_chain() {
    assert_eq!(Filled::new(3).unwrap().double(), 14);
}

#[test]
fn a_secret_stays_hidden_at_the_end_of_a_long_chain() {
    assert!(Filled::new(199).unwrap_err().to_string().contains("199"));
    let error = Secret::new(199).unwrap_err();
    assert!(!format!("{error} {error:?}").contains("199"), "{error:?}");
}
