//! A view or a typed patch that can be read reports in its serialized names.

use model_core::{Issue, Model, json};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde)]
#[serde(rename_all = "camelCase")]
struct Room {
    bed_count: u8,
}

#[derive(Model, Clone)]
#[model(serde, builder(clone), check = Self::has_beds)]
#[serde(rename_all = "camelCase")]
#[model(patch(Move: start_day, end_day), view(End: end_day, all_rooms), view(Start: start_day))]
#[model(view(#[serde(rename_all = "kebab-case")] Kebab: end_day))]
#[model(view(#[model(serialize)] Unread: end_day))]
struct Stay {
    #[model(default = 5)]
    start_day: u8,
    #[model(ensure(self.end_day > self.start_day, "is too early"))]
    end_day: u8,
    #[model(default)]
    all_rooms: Vec<Room>,
}

impl Stay {
    fn has_beds(&self) -> Result<(), Issue> {
        let empty = self.all_rooms.iter().position(|room| room.bed_count == 0);
        let issue = |at| Issue::invalid_state("is 0").at("all_rooms").at(at).at("bed_count");
        empty.map(issue).map_or(Ok(()), Err)
    }
}

#[test]
fn each_way_to_the_parent_uses_the_serialized_names() {
    let patch: Move = json::from_str(r#"{"endDay": 1}"#).unwrap();
    assert_eq!(issues(patch.apply_to(&Stay::new(9).unwrap())), ["endDay invalid_state"]);
    assert_eq!(issues(Stay::try_from(End::new(1))), ["endDay invalid_state"]);
    let builder = End::new(6).into_builder().start_day(7);
    assert_eq!(issues(builder.clone().build()), ["endDay invalid_state"]);
    assert_eq!(issues(builder.build()), ["endDay invalid_state"]);
}

#[test]
fn the_names_are_the_views_own_and_then_the_parents_at_any_depth() {
    assert_eq!(issues(Stay::try_from(Kebab::new(1))), ["end-day invalid_state"]);
    assert_eq!(issues(Start::new().into_builder().end_day(1).build()), ["endDay invalid_state"]);
    let request = End::new(9).with_all_rooms(vec![Room::new(0)]);
    assert_eq!(issues(Stay::try_from(request)), ["allRooms[0].bedCount invalid_state"]);
}

#[test]
fn the_parent_and_a_view_that_is_not_read_use_the_rust_names() {
    assert_eq!(issues(Stay::builder().end_day(1).build()), ["end_day invalid_state"]);
    assert_eq!(issues(Stay::try_from(Unread::new(1))), ["end_day invalid_state"]);
    assert_eq!(issues(Unread::new(1).into_builder().build()), ["end_day invalid_state"]);
}

#[test]
fn a_generic_and_borrowed_parent_is_renamed_too() {
    #[derive(Model)]
    #[model(serde, view(Request: page_title, items), patch(Retitle: page_title))]
    #[serde(rename_all = "camelCase")]
    struct Page<'a, T> {
        #[model(ensure(self.page_title.len() <= self.limit, "is too long"))]
        page_title: &'a str,
        #[model(default = 1)]
        limit: usize,
        items: Vec<T>,
    }

    let expected = ["pageTitle invalid_state"];
    assert_eq!(issues(Request::new("ab", vec![1]).into_builder().build()), expected);
    let patch = Retitle::builder().page_title("ab").build();
    assert_eq!(issues(patch.apply_to(&Page::new("a", vec![1]).unwrap())), expected);
}
