//! Models that are close to a likely mistake, and must compile without its warning.

#![deny(deprecated)]

use model_core::{Model, json};

use crate::support::issues;

#[test]
fn a_required_text_that_cannot_be_blank_has_no_warning() {
    #[derive(Model)]
    #[model(serde)]
    struct Form {
        #[model(blank = absent, trim, min_len = 1)]
        name: String,
        #[model(blank = absent, email)]
        email: String,
        #[model(blank = absent, ensure(!self.city.trim().is_empty(), "is blank"))]
        city: String,
        #[model(blank = absent, default)]
        note: String,
        #[allow(deprecated)]
        #[model(blank = absent)]
        title: String,
    }

    assert_eq!(
        issues(Form::new(" ", " ", " ", " ")),
        ["name too_short", "email invalid_format", "city invalid_state"]
    );
    let form = Form::new("Ann", "ann@example.org", "Oslo", "Dr").unwrap();
    assert_eq!(json::from_str::<Form>(&json::to_string(&form).unwrap()).unwrap(), form);
}

#[test]
fn a_secret_may_allow_deref() {
    #[derive(Model)]
    #[model(deref)]
    struct Token(
        #[allow(deprecated)]
        #[model(secret)]
        String,
    );

    assert_eq!(Token::new("abc").len(), 3);
}

#[test]
fn an_open_model_that_is_checked_or_has_no_rules_has_no_warning() {
    #[derive(Model, Clone)]
    #[model(open)]
    struct Month(#[model(le = 12)] pub u8);

    #[derive(Model, Clone)]
    #[model(open)]
    struct Note(#[model(trim)] pub String);

    #[derive(Model, Clone)]
    #[model(open)]
    struct Draft(pub Month);

    #[derive(Model)]
    struct Report {
        #[model(nested)]
        first: Option<Month>,
        #[model(each(nested))]
        others: Vec<Month>,
        #[allow(deprecated)]
        unchecked: Month,
        note: Note,
    }

    let Draft(month) = Draft::new(Month(99));
    let builder = Report::builder().first(month.clone()).others(vec![month.clone()]);
    assert_eq!(
        issues(builder.unchecked(month).note(Note::new("")).build()),
        ["first out_of_range", "others[0] out_of_range"]
    );
}
