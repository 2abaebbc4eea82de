//! Inputs on which other derives have failed.

use model_core::Model;

use crate::support::issues;

macro_rules! declare {
    ($name:ident, $field:ident: $ty:ty, $min:expr, $check:path, $twice:expr) => {
        #[derive(Model)]
        #[model(serde)]
        struct $name {
            #[model(ge = $min, validate = $check)]
            $field: $ty,
            #[model(computed = $twice)]
            twice: $ty,
        }
    };
}

fn even(number: &u8) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("must be even") }
}

declare!(Declared, count: Option<u8>, 2, even, count.map(|count| count * 2));

#[test]
fn a_struct_written_by_macro_rules() {
    let declared = Declared::new().unwrap();
    assert_eq!(declared.with_count(Some(4)).unwrap().twice(), Some(8));
    assert_eq!(issues(declared.with_count(Some(0))), ["count out_of_range"]);
    assert_eq!(issues(declared.with_count(Some(3))), ["count invalid_state"]);
}

#[test]
fn fields_with_awkward_names() {
    #[derive(Model)]
    #[model(order, hash, serde)]
    struct Awkward {
        #[model(ge = 1)]
        r#type: u8,
        self_: u8,
        f: u8,
        other: u8,
        state: u8,
        value: u8,
        _x: u8,
        #[model(computed = r#type + value + _x)]
        clone: u8,
    }
    let awkward =
        Awkward::new(1, 2, 3, 4, 5, 6, 7).unwrap().with_type(2).unwrap().with__x(0).unwrap();
    assert_eq!((awkward.r#type(), awkward.clone()), (2, 8));
    assert!(format!("{awkward:?}").starts_with("Awkward { type: 2, self_: 2"));
    assert_eq!(issues(awkward.with_type(0)), ["type out_of_range"]);
}

#[test]
fn self_in_a_default_and_cfg_on_fields() {
    #[derive(Model)]
    struct Conditional {
        #[model(default = Self::START)]
        bytes: [u8; Self::SIZE],
        #[cfg(any())]
        absent: NoSuchType,
        #[cfg_attr(test, model(le = Self::SIZE))]
        present: usize,
    }
    impl Conditional {
        const SIZE: usize = 2;
        const START: [u8; 2] = [1, 2];
    }
    assert_eq!(Conditional::new(2).unwrap().bytes(), &[1, 2]);
    assert_eq!(issues(Conditional::new(3)), ["present out_of_range"]);
}

mod facade {
    pub use model_core as inner;
}

#[test]
fn a_re_exported_crate() {
    #[derive(facade::inner::Model)]
    #[model(crate = facade::inner, serde)]
    struct Through(#[model(ge = 1)] u8);
    assert_eq!(issues(Through::new(0)), ["out_of_range"]);
}

#[test]
fn a_call_may_return_the_function_that_validates() {
    type Outcome = Result<(), &'static str>;

    fn zip(text: &str) -> Outcome {
        if text.len() == 5 { Ok(()) } else { Err("must be a ZIP code") }
    }

    fn unless_empty(check: fn(&str) -> Result<(), &'static str>) -> impl Fn(&str) -> Outcome {
        move |text| if text.is_empty() { Ok(()) } else { check(text) }
    }

    fn unless_zero(check: fn(&u8) -> Outcome) -> Box<dyn Fn(&u8) -> Outcome> {
        Box::new(move |number| if *number == 0 { Ok(()) } else { check(number) })
    }

    fn anything() -> impl Fn(&Address) -> Outcome {
        |_| Ok(())
    }

    #[derive(Model)]
    #[model(check = anything())]
    struct Address {
        #[model(validate = unless_empty(zip))]
        zip: String,
        #[model(validate = unless_zero(self::even))]
        floor: u8,
    }
    assert!(Address::new("", 0).is_ok());
    assert_eq!(issues(Address::new("1", 1)), ["zip invalid_state", "floor invalid_state"]);
}

mod imported_below {
    #[derive(model_core::Model)]
    #[model(check = fits)]
    pub struct Label(String);

    use checks::*;

    impl Label {
        pub fn fits(&self) -> bool {
            self.0.len() < 3
        }
    }

    mod checks {
        pub use super::super::label_fits as fits;
    }
}

pub fn label_fits(label: &imported_below::Label) -> Result<(), &'static str> {
    if label.fits() { Ok(()) } else { Err("is too long") }
}

#[test]
fn a_check_may_come_from_a_glob_import_and_share_its_name_with_a_method() {
    assert!(imported_below::Label::new("ab").is_ok());
    assert_eq!(issues(imported_below::Label::new("abc")), ["invalid_state"]);
}

#[test]
fn an_open_model_keeps_a_derive_that_follows_a_comment() {
    #[rustfmt::skip]
    #[derive(/* (first) */ Model, // see (above)
        Debug, /* ) */ PartialEq)]
    #[model(open)]
    struct Point {
        x: u8,
    }
    assert_eq!(Point::new(1), Point { x: 1 });
}

#[test]
fn a_hook_may_be_returned_by_anything_that_can_be_called() {
    type Hook = fn(&u8) -> Result<(), &'static str>;
    static MAKE: std::sync::LazyLock<fn() -> Hook> = std::sync::LazyLock::new(|| || even);

    #[derive(Model)]
    struct Count(#[model(validate = MAKE())] u8);
    assert_eq!(issues(Count::new(1)), ["invalid_state"]);
}

#[test]
#[deny(deprecated)]
fn derives_that_a_macro_fills_in_are_not_guessed() {
    macro_rules! declare {
        ($extra:path $(, $krate:ident)?) => {
            #[derive(Model, $extra $(, $krate::fmt::Debug)?)]
            #[serde(rename_all = "UPPERCASE")]
            struct Point {
                x: u8,
            }
        };
    }
    declare!(serde::Serialize);
    assert_eq!(format!("{:?}", Point::new(1)), "Point { x: 1 }");
    assert_eq!(serde_json::to_string(&Point::new(1)).unwrap(), r#"{"X":1}"#);
}
