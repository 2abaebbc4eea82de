//! Views and typed patches that something other than their own constructors has made.

use clap::Parser;
use model_core::{Model, remake};

use crate::support::issues;

fn escape(text: String) -> String {
    text.replace('&', "&amp;")
}

#[derive(Model, Clone)]
#[model(view(#[derive(Parser)] #[model(manual(Parser))] Args: name))]
#[model(view(#[derive(Parser)] #[model(manual(Parser))] Details: motto, tags))]
#[model(view(#[derive(Default)] #[model(manual(Default))] Blank: name))]
#[model(view(#[derive(serde::Deserialize)] #[model(manual(Deserialize))] Sent: name))]
#[model(patch(#[derive(Parser)] #[model(manual(Parser))] Changes: name, age))]
struct User {
    #[model(trim, min_len = 1)]
    name: String,
    #[model(default = "none", trim, normalize = escape, min_len = 1)]
    motto: String,
    #[model(default, each(lowercase, normalize = escape))]
    tags: Vec<String>,
    #[model(le = 120)]
    age: Option<u8>,
}

#[test]
fn the_parent_normalizes_what_another_derive_has_made() {
    assert_eq!(issues(User::try_from(Args::parse_from(["app", " "]))), ["name too_short"]);
    assert_eq!(issues(Args::parse_from(["app", " "]).into_builder().build()), ["name too_short"]);
    assert_eq!(User::try_from(Args::parse_from(["app", " Ann "])), User::new("Ann"));
    assert_eq!(issues(User::try_from(Blank::default())), ["name too_short"]);
    let sent: Sent = serde_json::from_str(r#"{"name": " "}"#).unwrap();
    assert_eq!(issues(User::try_from(sent)), ["name too_short"]);
}

#[test]
fn only_the_built_in_normalizers_run_again() {
    let user = |details: Details| details.into_builder().name("Ann").build();
    assert_eq!(issues(user(Details::parse_from(["app", " "]))), ["motto too_short"]);
    assert_eq!(user(Details::parse_from(["app", "a", "B"])).unwrap().tags(), ["b"]);
    let remade = remake(Details::parse_from(["app", " a&b ", "C&"])).unwrap();
    let made = user(remade).unwrap();
    assert_eq!((made.motto(), made.tags()), ("a&amp;b", &["c&amp;".to_owned()][..]));
}

#[test]
fn another_derive_sees_each_field_of_a_patch_as_an_option() {
    let user = User::new("Ann").unwrap();
    assert!(Changes::parse_from(["app"]).is_empty());
    assert_eq!(
        Changes::parse_from(["app", " Bo ", "30"]).apply_to(&user),
        user.replace().name("Bo").age(30).build()
    );
    assert_eq!(
        issues(Changes::parse_from(["app", " ", "121"]).apply_to(&user)),
        ["name too_short", "age out_of_range"]
    );
}
