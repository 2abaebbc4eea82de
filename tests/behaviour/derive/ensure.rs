use model_core::values::Money;
use model_core::{Code, Model, from_deserializer, from_pairs, json, records, remake, validate};
use proptest::prelude::any;

use crate::support::{for_all, issues};

#[derive(Model, Clone)]
#[model(serde, arbitrary)]
#[serde(rename_all = "UPPERCASE")]
struct Stay {
    #[model(min_len = 1)]
    name: String,
    #[model(le = 100)]
    start: u32,
    #[model(le = 100, ensure(self.end >= self.start, "must not be before the start"))]
    end: u32,
    #[model(computed = self.end - self.start)]
    nights: u32,
}

#[test]
fn ensure_is_reported_beside_unrelated_issues_and_before_computed() {
    #[derive(Model, Clone)]
    #[model(frozen, serde)]
    struct Booking {
        #[model(min_len = 1)]
        name: String,
        #[model(default = self.name.clone())]
        payer: String,
        start: u32,
        #[model(ensure(self.end >= self.start, "must not be before the start"))]
        end: u32,
        rate: Money,
        #[model(computed = self.rate.checked_mul(self.end - self.start)?)]
        total: Money,
    }
    assert_eq!(
        issues(json::from_str::<Booking>(r#"{"name": "", "start": 5, "end": 1, "rate": 3}"#)),
        ["name too_short", "end invalid_state", "rate type_mismatch"]
    );
    let booking = Booking::new("Ann", 1, 4, "10 EUR".parse().unwrap()).unwrap();
    assert_eq!((booking.payer(), booking.total().to_minor()), ("Ann", 3000));
}

#[test]
fn ensure_waits_for_the_fields_that_it_names() {
    assert_eq!(issues(Stay::new("a", 101, 1)), ["start out_of_range"]);
    assert_eq!(issues(json::from_str::<Stay>(r#"{"NAME":"a","END":1}"#)), ["START required"]);
}

#[test]
fn ensure_holds_on_every_entry_point() {
    let mut stay = Stay::new("a", 5, 7).unwrap();
    let expected = ["end invalid_state"];
    assert_eq!(issues(Stay::new("a", 5, 1)), expected);
    assert_eq!(issues(Stay::builder().end(1).start(5).name("a").build()), expected);
    assert_eq!(issues(stay.with_start(8)), expected);
    assert_eq!(issues(stay.replace().end(1).build()), expected);
    assert_eq!(issues(stay.set_start(8)), expected);
    assert_eq!(stay, Stay::new("a", 5, 7).unwrap());
    assert_eq!(issues(validate(&Stay { end: 1, ..stay.clone() })), expected);
    assert_eq!(issues(remake(Stay { end: 1, ..stay.clone() })), expected);

    let text = r#"{"NAME":"a","START":5,"END":1}"#;
    let expected = ["END invalid_state"];
    assert_eq!(issues(json::from_str::<Stay>(text)), expected);
    assert_eq!(issues(json::merge_patch(&stay, r#"{"START":8}"#)), expected);
    assert_eq!(
        issues(from_deserializer::<Stay>(&mut serde_json::Deserializer::from_str(text))),
        expected
    );
    assert_eq!(issues(from_pairs::<Stay>([("NAME", "a"), ("START", "5"), ("END", "1")])), expected);
    assert!(
        serde_json::from_str::<Stay>(text).unwrap_err().to_string().starts_with("END: must not")
    );
    let mut rows = records::Options::new().read::<Stay, _>(&b"name,start,end\na,5,1"[..]).unwrap();
    assert_eq!(issues(rows.next().unwrap().map_err(records::RecordError::into_error)), expected);
    for_all(any::<Stay>(), |stay| assert_eq!(stay.start + stay.nights, stay.end));
}

#[derive(Model)]
#[model(ensure(self.phone.is_some() || self.email.is_some(), "needs a phone or an email", code = "required"))]
struct Contact {
    #[model(
        ensure(
            self.age >= 18 || matches!(self.role.as_str(), "guest"),
            format!("is too low for the role {}", self.role),
            code = "too_young"
        )
    )]
    #[model(ensure(self.age != 13, "is unlucky"))]
    age: u8,
    #[model(lowercase, max_len = 5)]
    role: String,
    phone: Option<String>,
    email: Option<String>,
    pub note: Option<String>,
}

#[test]
fn each_ensure_has_its_place_its_message_and_its_code() {
    let error = Contact::new(13, "ADMIN").unwrap_err();
    assert_eq!(
        error.to_string(),
        "age: is too low for the role admin (too_young)\nage: is unlucky (invalid_state)\nneeds a \
         phone or an email (required)"
    );
    assert!(matches!(error.issues()[2].code(), Code::Required));
    assert!(Contact::builder().age(5).role("GUEST").phone("1").build().is_ok());
}

#[test]
fn an_ensure_on_a_computed_field_runs_with_the_checks() {
    #[derive(Model)]
    #[model(check = |pack: &Self| if pack.count == 9 { Err("is nine") } else { Ok(()) })]
    struct Pack {
        #[model(le = 9)]
        count: u8,
        #[model(computed = self.count * 20, ensure(self.weight <= 100, "is too heavy"))]
        weight: u8,
    }
    assert_eq!(issues(Pack::new(200)), ["count out_of_range"]);
    assert_eq!(issues(Pack::new(9)), ["weight invalid_state", "invalid_state"]);
    let mut pack = Pack::new(1).unwrap();
    assert_eq!(issues(pack.set_count(6)), ["weight invalid_state"]);
    assert_eq!(pack.into_tuple(), (1, 20));
}

#[test]
fn self_reaches_the_members_of_a_tuple_struct() {
    #[derive(Model)]
    #[model(ensure(matches!(self.0.1.cmp(&self.1), std::cmp::Ordering::Less), "is out of order"))]
    struct Nested((u8, u8), u8, #[model(computed = self.0.0 + _1)] u8);
    assert_eq!(Nested::new((1, 2), 3).unwrap()._2(), 4);
    assert_eq!(issues(Nested::new((1, 3), 3)), ["invalid_state"]);
}
