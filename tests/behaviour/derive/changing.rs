use std::panic::{AssertUnwindSafe, catch_unwind};

use model_core::Model;

use crate::support::issues;

fn exclaim(text: String) -> String {
    text + "!"
}

#[derive(Model, Clone)]
#[model(frozen, check = Self::ordered)]
struct Offer {
    #[model(ge = 0)]
    low: i32,
    high: i32,
    #[model(normalize = exclaim, default = "new")]
    slogan: String,
    note: Option<String>,
    #[model(readonly, default)]
    revision: u8,
}

impl Offer {
    fn ordered(&self) -> Result<(), &'static str> {
        if self.low <= self.high { Ok(()) } else { Err("low is above high") }
    }
}

#[test]
fn with_x_leaves_the_original_unchanged() {
    let offer = Offer::new(1, 5).unwrap();
    assert_eq!((offer.with_low(2).unwrap().low(), offer.low()), (2, 1));
    assert_eq!(issues(offer.with_low(-1)), ["low out_of_range"]);
    assert_eq!(issues(offer.with_low(6)), ["invalid_state"]);
}

#[test]
fn replace_checks_its_changes_together() {
    let offer = Offer::new(1, 5).unwrap().replace().low(10).high(20).revision(1).build().unwrap();
    assert_eq!((offer.low(), offer.high(), offer.revision()), (10, 20, 1));
}

#[test]
fn replace_keeps_its_type_so_changes_can_be_conditional() {
    let offer = Offer::new(1, 5).unwrap();
    let mut copy = offer.replace();
    for high in [6, 7] {
        copy = copy.high(high);
    }
    assert_eq!(copy.build().unwrap().high(), 7);
}

#[test]
fn a_copy_normalizes_only_what_changes() {
    let offer = Offer::new(1, 5).unwrap().with_low(2).unwrap();
    assert_eq!(offer.slogan(), "new!");
    assert_eq!(offer.with_slogan("sale").unwrap().slogan(), "sale!");
}

#[test]
fn an_optional_field_is_set_kept_and_cleared() {
    let offer = Offer::new(1, 5).unwrap().with_note(Some("n".into())).unwrap();
    assert_eq!(offer.with_low(0).unwrap().note(), Some("n"));
    assert_eq!(offer.with_note(None).unwrap().note(), None);
}

#[test]
fn a_copy_does_not_clone_the_field_that_it_replaces() {
    #[derive(Debug, PartialEq)]
    struct NeverCloned;
    impl Clone for NeverCloned {
        fn clone(&self) -> Self {
            panic!("cloned")
        }
    }
    #[derive(Model)]
    struct Holder {
        held: NeverCloned,
        count: u8,
    }
    assert_eq!(Holder::new(NeverCloned, 1).with_held(NeverCloned).count(), 1);
}

#[derive(Debug, PartialEq)]
struct Handle;

#[derive(Model)]
#[model(check = Self::fits)]
struct Buffer {
    handle: Handle,
    #[model(le = 100)]
    used: u32,
    #[model(computed = used * 8)]
    bits: u32,
}

impl Buffer {
    fn fits(&self) -> Result<(), &'static str> {
        assert_ne!(self.used, 13, "unlucky");
        if self.bits > 400 { Err("is too full") } else { Ok(()) }
    }
}

#[test]
fn setters_need_no_clone_and_leave_the_value_as_it_was() {
    let mut buffer = Buffer::new(Handle, 1).unwrap();
    buffer.set_used(2).unwrap();
    assert_eq!(issues(buffer.set_used(101)), ["used out_of_range"]);
    assert_eq!(issues(buffer.set_used(51)), ["invalid_state"]);
    assert!(catch_unwind(AssertUnwindSafe(|| buffer.set_used(13))).is_err());
    assert_eq!(buffer.into_tuple(), (Handle, 2, 16));
}

#[test]
fn a_model_without_rules_has_plain_setters_and_may_have_public_fields() {
    #[derive(Model)]
    struct Point {
        pub x: i32,
        #[model(trim)]
        name: String,
    }
    let mut point = Point::new(1, "a");
    point.x += 1;
    point.set_name(" b ");
    assert_eq!(point, Point::new(2, "b"));
}
