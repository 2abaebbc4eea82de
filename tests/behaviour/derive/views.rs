//! `view(..)`.

use model_core::{Model, json};
use serde_json::json;

use crate::support::issues;

fn exclaimed(text: String) -> String {
    text + "!"
}

#[derive(Model, Clone)]
#[model(serde, schema, check = Self::is_short)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[model(view(#[derive(Clone)] NewBooking: guest_name, first_day, last_day, rooms, note))]
#[model(view(Dates: last_day, first_day), view(Guest: guest_name, last_day))]
#[model(view(
    /// What a client sees.
    #[model(serialize)]
    #[serde(rename_all = "snake_case")]
    BookingResponse: id, guest_name, nights
))]
struct Booking {
    #[model(initial = 7)]
    id: u32,
    /// Who stays.
    #[model(trim, max_len = Self::LONGEST_NAME)]
    #[model(min_len = 1, message = "is empty")]
    #[serde(alias = "name")]
    guest_name: String,
    #[model(readonly)]
    first_day: u32,
    #[model(ensure(self.last_day > self.first_day, "is too early"))]
    last_day: u32,
    #[model(default = 1, ge = 1)]
    rooms: u8,
    #[model(normalize = exclaimed)]
    note: Option<String>,
    #[model(computed = self.last_day - self.first_day)]
    nights: u32,
}

impl Booking {
    const LONGEST_NAME: usize = 5;

    fn is_short(&self) -> Result<(), &'static str> {
        if self.nights > 30 { Err("is too long") } else { Ok(()) }
    }
}

#[test]
fn a_view_has_its_fields_rules_names_and_defaults() {
    let text = r#"{"name": " ", "firstDay": 2, "lastDay": 1, "rooms": 0, "id": 1}"#;
    let error = json::from_str::<NewBooking>(text);
    assert_eq!(error.as_ref().unwrap_err().issues()[0].message(), "is empty");
    assert_eq!(
        issues(error),
        ["name too_short", "lastDay invalid_state", "rooms out_of_range", "id unknown_field"]
    );
    assert_eq!(issues(NewBooking::new("Joanna", 1, 2)), ["guest_name too_long"]);
    assert_eq!(NewBooking::new("Ann", 1, 2).unwrap().rooms(), 1);
    assert_eq!(NewBooking::FIELDS[0].doc(), "Who stays.");
}

#[test]
fn a_value_is_normalized_once_and_the_parent_runs_its_hooks() {
    let request = NewBooking::builder()
        .guest_name(" Ann ")
        .first_day(1)
        .last_day(4)
        .note("hi")
        .build()
        .unwrap();
    let booking = Booking::try_from(request.clone()).unwrap();
    assert_eq!(
        (booking.id(), booking.guest_name(), booking.note(), booking.nights()),
        (7, "Ann", Some("hi!"), 3)
    );
    assert_eq!(NewBooking::from(&booking), request);
    assert_eq!(issues(Booking::try_from(request.with_last_day(99).unwrap())), ["invalid_state"]);
}

#[test]
fn the_builder_takes_the_fields_that_a_view_lacks() {
    assert_eq!(issues(Dates::new(1, 2)), ["last_day invalid_state"]);
    assert_eq!(
        Dates::new(3, 1).unwrap().into_builder().guest_name("Ann").build().unwrap().nights(),
        2
    );
    let without_ensure = Guest::new("Ann", 0).unwrap();
    assert_eq!(
        issues(without_ensure.into_builder().first_day(1).build()),
        ["lastDay invalid_state"]
    );
}

#[test]
fn a_response_has_computed_and_initial_fields() {
    let response = BookingResponse::from(&Booking::new("Ann", 1, 3).unwrap());
    assert_eq!(json::to_string(&response).unwrap(), r#"{"id":7,"guest_name":"Ann","nights":2}"#);
    assert_eq!(
        schemars::schema_for!(BookingResponse).as_value()["description"],
        "What a client sees."
    );
}

#[test]
fn a_view_has_the_schema_of_its_fields() {
    let view = schemars::schema_for!(NewBooking).to_value();
    let parent = schemars::schema_for!(Booking).to_value();
    assert_eq!(view["properties"]["guestName"], parent["properties"]["guestName"]);
    assert_eq!((view.get("description"), &view["additionalProperties"]), (None, &json!(false)));
}

#[test]
fn a_view_has_only_the_parameters_that_it_uses() {
    #[derive(Model)]
    #[model(serde, view(Title: title), view(Items: items), patch(Retitle: title), patch(Refill: items))]
    struct Page<'a, T: PartialEq<U>, U = T>
    where
        U: Copy,
    {
        #[model(min_len = 1)]
        title: &'a str,
        #[model(default)]
        items: Vec<T>,
        cursor: Option<U>,
    }

    let title: Title<'_> = json::from_str(r#"{"title": "a"}"#).unwrap();
    let page: Page<'_, u8> = title.into_builder().items(vec![1]).build().unwrap();
    let items: Items<u8> = Items::from(&page);
    assert_eq!(items.into_builder().title("a").build(), Ok(page.replace().build().unwrap()));
    let changed = Retitle::builder().title("b").build().unwrap().apply_to(&page).unwrap();
    assert!(Refill::between(&page, &changed).is_empty());
    assert_eq!(Page::<u8>::try_from(Title::from(&changed)).unwrap().title(), "b");
}

#[test]
fn the_view_of_an_open_model_is_open_and_is_checked_on_the_way_back() {
    #[derive(Model)]
    #[model(open, view(Name: name))]
    struct User {
        #[model(trim, min_len = 1)]
        pub name: String,
    }

    assert_eq!(issues(User::try_from(Name { name: " ".into() })), ["name too_short"]);
    assert_eq!(Name::from(&User { name: String::new() }).name, "");
}

#[test]
fn a_view_may_have_init_vars_and_checks_of_its_own() {
    #[derive(Model)]
    #[model(serde, init_var(#[model(secret, min_len = 3)] password: String), post_init = Self::store)]
    #[model(view(Signup: user, password), view(#[model(ensure(self.user != "root", "is hidden"))] Public: user, hash))]
    struct Account {
        user: String,
        #[model(init = false, default)]
        hash: usize,
    }

    impl Account {
        fn store(&mut self, password: String) {
            self.hash = password.len();
        }
    }

    let signup: Signup = json::from_str(r#"{"user": "root", "password": "abcd"}"#).unwrap();
    assert_eq!(json::to_string(&signup).unwrap(), r#"{"user":"root"}"#);
    assert!(!format!("{signup:?}").contains("abcd"));
    let account = Account::try_from(signup).unwrap();
    assert_eq!(account.hash(), 4);
    assert_eq!(issues(Public::try_from(&account)), ["invalid_state"]);
}
