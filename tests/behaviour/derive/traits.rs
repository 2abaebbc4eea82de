use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};

use model_core::Model;

#[derive(Model, Clone)]
#[model(frozen, order)]
struct Account {
    id: u32,
    #[model(hash = false)]
    name: String,
    #[model(secret)]
    token: String,
    #[model(compare = false, repr = false, default)]
    load: f64,
}

#[test]
fn debug_redacts_secrets_and_marks_what_it_leaves_out() {
    let account = Account::new(1, "ann", "hunter2");
    assert_eq!(format!("{account:?}"), r#"Account { id: 1, name: "ann", token: <redacted>, .. }"#);
    assert!(!format!("{account:#?}").contains("hunter2"));
}

#[test]
fn fields_are_left_out_of_equality_order_and_hash_as_asked() {
    let account = Account::new(1, "ann", "t");
    let state = RandomState::new();
    assert_eq!(HashSet::from([account.clone(), account.with_load(f64::NAN)]).len(), 1);
    assert_eq!(account.cmp(&account.with_load(1.0)), Ordering::Equal);
    assert_ne!(account, account.with_name("bo"));
    assert_eq!(state.hash_one(&account), state.hash_one(account.with_name("bo")));
    assert_ne!(state.hash_one(&account), state.hash_one(account.with_id(2)));
    assert!(account.with_name("zoe") < account.with_id(2));
}

#[test]
fn a_frozen_ordered_model_may_hold_what_has_no_eq_or_hash() {
    #[derive(Model)]
    #[model(frozen, order)]
    struct Reading(f64);
    #[derive(Model)]
    #[model(frozen)]
    struct Folder(HashMap<String, Folder>, Vec<(f64, Self)>);
    assert_eq!(Reading::new(f64::NAN).partial_cmp(&Reading::new(1.0)), None);
    assert_eq!(Folder::new(HashMap::new(), vec![]), Folder::new(HashMap::new(), vec![]));
}

#[test]
fn mutually_recursive_models_say_hash() {
    #[derive(Model, Clone)]
    #[model(frozen, hash)]
    struct Team(Vec<Member>);
    #[derive(Model, Clone)]
    #[model(hash)]
    struct Member(Option<Box<Team>>);
    let team = Team::new(vec![Member::new()]);
    assert_eq!(HashSet::from([team.clone(), team]).len(), 1);
}

#[test]
fn traits_can_be_left_to_the_user() {
    #[derive(Model, Debug, PartialEq, Eq, Hash)]
    #[model(frozen, eq = false, repr = false)]
    struct Own(u8);
    #[derive(Model)]
    #[model(manual(Default, Display))]
    struct Name(#[model(min_len = 1)] String);
    impl Default for Name {
        fn default() -> Self {
            Self::new("anon").unwrap()
        }
    }
    impl std::fmt::Display for Name {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "<{}>", self.get())
        }
    }
    assert_eq!(format!("{:?} {}", Own::new(1), Name::default()), "Own(1) <anon>");
}

#[test]
fn enums_compare_by_variant_and_then_by_field() {
    #[derive(Model, Clone)]
    #[model(frozen, order)]
    enum Event {
        Start,
        Key(#[model(secret)] char, #[model(repr = false)] u8),
        Move {
            x: i32,
            #[model(compare = false)]
            speed: f32,
        },
    }
    let events = [
        Event::Move { x: 1, speed: 0.0 },
        Event::Key('a', 0),
        Event::Move { x: 1, speed: 2.0 },
        Event::Start,
    ];
    assert_eq!(HashSet::from(events.clone()).len(), 3);
    let sorted: Vec<_> = BTreeSet::from(events).into_iter().take(2).collect();
    assert_eq!(format!("{sorted:?}"), "[Start, Key(<redacted>, ..)]");
}
