//! `open`, `nested`, `without` and `parts`.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Parser;
use model_core::{Model, json, remake, validate};

use crate::support::{for_all, issues};

#[derive(Model, Clone, Default)]
#[model(open, serde)]
#[serde(default, rename_all = "camelCase")]
pub struct Line {
    #[model(trim, min_len = 1)]
    pub item_name: String,
    #[model(le = 9)]
    pub count: u8,
}

fn line(name: &str) -> Line {
    Line { item_name: name.into(), ..Default::default() }
}

#[test]
fn an_open_model_may_be_invalid_until_it_is_checked() {
    let mut line = line("");
    line.count = 10;
    assert_eq!(issues(validate(&line)), ["item_name too_short", "count out_of_range"]);
    assert_eq!(remake(self::line(" a ")), Line::new("a", 0));
}

#[test]
fn every_generated_entry_point_of_an_open_model_checks_all_fields() {
    let blank = line(" ");
    assert_eq!(issues(blank.with_count(1)), ["item_name too_short"]);
    assert_eq!(
        issues(blank.replace().count(10).build()),
        ["item_name too_short", "count out_of_range"]
    );
    assert_eq!(issues(json::merge_patch(&blank, r#"{"count":1}"#)), ["itemName too_short"]);
    assert_eq!(issues(json::from_str::<Line>("{}")), ["itemName too_short"]);
    assert_eq!(issues(line("a").set_count(10)), ["count out_of_range"]);
}

#[test]
fn nested_reaches_models_through_whatever_holds_them() {
    type Shared = Option<Arc<Vec<Line>>>;
    #[derive(Model)]
    #[model(open)]
    struct Order<T> {
        #[model(nested)]
        first: Option<Box<Line>>,
        #[model(nested, max_len = 1)]
        groups: BTreeMap<String, Vec<T>>,
        #[model(nested)]
        shared: Shared,
        #[model(nested)]
        parts: Vec<Order<T>>,
        unchecked: Line,
    }
    let order = |parts| Order {
        first: Some(Box::new(line(""))),
        groups: [("a".into(), vec![line("a"), line("")])].into(),
        shared: Some(Arc::new(vec![line("")])),
        parts,
        unchecked: line(""),
    };
    let own =
        ["first", "groups.a[1]", "shared[0]"].map(|path| format!("{path}.item_name too_short"));
    let inner = own.clone().map(|issue| format!("parts[0].{issue}"));
    assert_eq!(issues(validate(&order(vec![order(vec![])]))), [own, inner].concat());
}

#[test]
fn nested_checks_what_serdes_own_derive_has_read() {
    #[derive(Model, serde::Deserialize)]
    #[model(open)]
    struct Child {
        #[model(ge = 1)]
        pub age: u8,
    }
    #[derive(Model)]
    #[model(deserialize)]
    struct Parent {
        #[model(nested)]
        #[serde(rename = "kids")]
        children: Vec<Child>,
    }
    assert_eq!(
        issues(json::from_str::<Parent>(r#"{"kids":[{"age":0}]}"#)),
        ["kids[0].age out_of_range"]
    );
}

#[test]
fn an_open_enums_fields_take_rules() {
    #[derive(Model, Clone)]
    #[model(open, serde, arbitrary)]
    enum Contact {
        Nobody,
        Mail(#[model(trim, email)] String),
        Phone {
            #[model(ge = 1)]
            country: u8,
        },
    }
    assert_eq!(issues(validate(&Contact::Phone { country: 0 })), ["country out_of_range"]);
    assert_eq!(remake(Contact::Mail(" a@b.org".into())), Ok(Contact::Mail("a@b.org".into())));
    assert_eq!(remake(Contact::Nobody), Ok(Contact::Nobody));
    assert_eq!(issues(json::from_str::<Contact>(r#"{"Mail":"a"}"#)), ["Mail invalid_format"]);
    for_all(proptest::arbitrary::any::<Contact>(), |contact| assert!(validate(&contact).is_ok()));
}

#[test]
#[deny(warnings)]
fn clap_fills_an_open_model_and_remake_checks_it() {
    #[derive(Model, Parser)]
    #[model(open)]
    struct Arguments {
        #[arg(long)]
        #[model(lowercase, ip)]
        pub host: String,
        #[arg(long, default_value_t = 8080)]
        #[model(ge = 1024)]
        pub port: u16,
    }
    let parse = |line: &str| remake(Arguments::parse_from(line.split(' ')));
    assert_eq!(parse("app --host ::A"), Ok(Arguments { host: "::a".into(), port: 8080 }));
    assert_eq!(
        issues(parse("app --host x --port 80")),
        ["host invalid_format", "port out_of_range"]
    );
}

#[test]
fn without_frees_the_names() {
    #[derive(Model, Clone)]
    #[model(without(new, builder, getters), post_init = Self::fill)]
    struct Job {
        #[model(ge = 1)]
        size: u8,
    }
    struct JobBuilder(u8);
    impl Job {
        fn new() -> Self {
            Self { size: Self::builder().0 }
        }
        fn builder() -> JobBuilder {
            JobBuilder(2)
        }
        fn size(&self) -> usize {
            self.size.into()
        }
        fn fill(&mut self) {}
    }
    assert_eq!(Job::new().replace().size(3).build().unwrap().size(), 3);

    #[derive(Model)]
    #[model(without(copies, setters, into_tuple))]
    struct Words {
        replace: u8,
        into_tuple: u8,
    }
    impl Words {
        fn with_replace(&self) -> u8 {
            self.replace()
        }
        fn set_replace(&self) -> u8 {
            self.into_tuple()
        }
    }
    let words = Words::builder().replace(1).into_tuple(2).build();
    assert_eq!((words.with_replace(), words.set_replace()), (1, 2));
}

#[test]
fn without_into_tuple_a_model_may_implement_drop() {
    static DROPS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Model, Clone, Default)]
    #[model(serde, without(into_tuple), manual(Default))]
    #[serde(default)]
    struct Lock {
        #[model(trim, max_len = 3)]
        name: String,
        owners: Vec<String>,
    }
    impl Drop for Lock {
        fn drop(&mut self) {
            DROPS.fetch_add(1, Ordering::Relaxed);
        }
    }
    drop(Lock::new("a", vec![]));
    assert_eq!(DROPS.load(Ordering::Relaxed), 1);
    let lock: Lock = json::from_str(r#"{"owners":["ann"]}"#).unwrap();
    let patched = json::merge_patch(&lock, r#"{"name":" b "}"#).and_then(remake);
    assert_eq!(patched, Lock::new("b", vec!["ann".into()]));
}

#[test]
fn parts_are_public_and_named() {
    mod domain {
        #[derive(model_core::Model)]
        #[model(parts, frozen)]
        pub struct Page<'a, T = u8> {
            #[model(min_len = 1)]
            r#type: &'a str,
            items: Vec<T>,
            #[model(computed = self.items.len())]
            count: usize,
        }
    }
    let domain::PageParts { r#type, items, count }: domain::PageParts<'_> =
        domain::Page::new("a", vec![7]).unwrap().into_parts();
    assert_eq!((r#type, items, count), ("a", vec![7], 1));
}

/// Whether the type has the trait.
macro_rules! has {
    ($ty:ty: $name:path) => {{
        struct Probe<T>(std::marker::PhantomData<T>);
        #[allow(dead_code)]
        impl<T: $name> Probe<T> {
            const HAS: bool = true;
        }
        #[allow(dead_code)]
        trait Lacks {
            const HAS: bool = false;
        }
        impl<T> Lacks for Probe<T> {}
        std::hint::black_box(Probe::<$ty>::HAS)
    }};
}

#[test]
fn an_open_model_has_debug_and_equality_only_if_its_fields_do() {
    #[derive(Debug)]
    struct Handle;

    #[derive(PartialEq)]
    struct Password;

    #[derive(Model)]
    #[model(open)]
    struct Job {
        handles: Vec<Handle>,
    }

    #[derive(Model)]
    #[model(open)]
    enum Login {
        With(Password),
    }

    #[derive(Model)]
    #[model(open)]
    struct Queue {
        jobs: Option<Box<Job>>,
    }

    assert!(!has!(Job: PartialEq) && !has!(Queue: PartialEq) && !has!(Login: std::fmt::Debug));
    assert!(Login::With(Password) == Login::With(Password));
    let queue = Queue { jobs: Some(Box::new(Job { handles: vec![Handle] })) };
    assert_eq!(format!("{queue:?}"), "Queue { jobs: Some(Job { handles: [Handle] }) }");
}

#[test]
fn open_models_that_hold_each_other_keep_debug_and_equality() {
    #[derive(Model)]
    #[model(open)]
    struct Folder {
        entries: Vec<Entry>,
    }

    #[derive(Model)]
    #[model(open)]
    enum Entry {
        Folder(Folder),
    }

    let empty = || Folder { entries: Vec::new() };
    let parent = Folder { entries: vec![Entry::Folder(empty())] };
    assert_ne!(parent, empty());
    assert_eq!(format!("{parent:?}"), "Folder { entries: [Folder(Folder { entries: [] })] }");
}
