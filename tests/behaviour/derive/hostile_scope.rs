//! Generated code must mean the same whatever is in scope, and set off no lint.

#![forbid(unsafe_code, missing_docs, unused_qualifications, missing_debug_implementations)]
#![forbid(dead_code, unused_variables, unused_results, non_snake_case, non_camel_case_types)]
#![forbid(elided_lifetimes_in_paths, trivial_casts, unused_lifetimes, private_interfaces)]
#![deny(warnings, clippy::all, clippy::pedantic, clippy::nursery)]

#[no_implicit_prelude]
mod scope {
    macro_rules! shadow {
        ($($name:ident)*) => {
            $(
                #[derive(::core::fmt::Debug)]
                pub struct $name;
            )*
            pub fn shadows() -> impl ::core::fmt::Debug {
                [$(::std::format!("{:?}", $name)),*]
            }
        };
    }
    shadow!(Result Ok Err Option Some None Vec Box Default Clone Debug Into From Ordering Issue State);

    pub trait Grabby: ::core::marker::Sized {
        fn field(self) {}
        fn clone(self) {}
        fn into(self) {}
        fn finish(self) {}
        fn take(self) {}
        fn check(self) {}
        fn hash(self) {}
    }
    impl<T> Grabby for T {}

    #[derive(::model_core::Model)]
    #[model(serde, schema, arbitrary, order, hash, check = Self::fine)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    pub struct Wide {
        #[model(trim, min_len = 1, max_len = 9, pattern = "a")]
        a: ::std::string::String,
        #[model(ge = 1, multiple_of = 1, one_of = [1, 2])]
        b: ::core::option::Option<u8>,
        #[model(unique, each(le = u8::MAX), default)]
        c: ::std::vec::Vec<u8>,
        #[model(computed = c.len())]
        d: usize,
        e: bool,
        f: bool,
        g: bool,
        h: u8,
        i: u8,
        j: u8,
        #[model(readonly)]
        k: u8,
    }

    impl Wide {
        const fn fine(&self) -> ::core::result::Result<(), &'static str> {
            if self.e { ::core::result::Result::Ok(()) } else { ::core::result::Result::Err("no") }
        }
    }

    #[derive(::model_core::Model)]
    #[model(serde, schema, arbitrary, frozen, order)]
    #[serde(tag = "kind")]
    pub enum Choice {
        One { name: Name },
        Two,
    }

    #[derive(::model_core::Model)]
    #[model(serde, schema, arbitrary, frozen, order, default)]
    pub struct Name(#[model(lowercase, default = "x")] ::std::string::String);

    #[derive(::model_core::Model)]
    #[model(frozen)]
    pub struct Floats<'a> {
        x: f64,
        text: &'a str,
    }

    #[derive(::model_core::Model)]
    #[model(serde, hash, post_init = Self::fill, ensure(true, "never"), init_var(seed: u8 = self.low))]
    pub struct Steps {
        low: u8,
        #[model(default = self.low, ensure(self.high >= self.low, "is too low"))]
        high: u8,
        #[model(init = false, default, ge = 1)]
        count: u8,
        #[model(computed = self.high.checked_div(self.count)?)]
        each: u8,
    }

    impl Steps {
        const fn fill(&mut self, seed: u8) {
            self.count = seed;
        }
    }

    pub fn use_the_trait() {
        let _ = (0.field(), 0.clone(), 0.into(), 0.finish(), 0.take(), 0.check(), 0.hash());
    }
}

#[test]
fn the_derive_works_with_no_prelude_and_shadowed_names() {
    scope::use_the_trait();
    assert!(format!("{:?}", scope::shadows()).contains("Option"));
    assert_eq!(scope::Wide::new(" a ", true, true, true, 1, 2, 3, 4).unwrap().a(), "a");
    assert!(scope::Choice::One { name: scope::Name::default() } < scope::Choice::Two);
    assert_eq!(scope::Steps::new(2).unwrap().each(), 1);
    assert_eq!(scope::Floats::new(1.0, "t").text(), "t");
}
