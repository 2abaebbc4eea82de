//! Deep input takes linear time, and never overflows the stack.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::Debug;

use model_core::records::Options;
use model_core::{Limits, Model, Parse, ValidationError, env, from_deserializer, from_pairs, json};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::support::issues;

fn nested(depth: usize, open: &str, innermost: &str, close: &str) -> String {
    [open.repeat(depth), innermost.into(), close.repeat(depth)].concat()
}

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// A number that counts how often it is read. Its type may be an `Option`, for all the derive
/// knows.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct Counted(u8);

impl<'de> Deserialize<'de> for Counted {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        u8::deserialize(deserializer).map(Self)
    }
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(untagged)]
enum ByKey {
    A { n: Box<ByKey>, a: u8 },
    B { n: Box<ByKey>, b: u8 },
    C { n: Box<ByKey>, c: u8 },
    Leaf(Counted),
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(untagged)]
enum ByType {
    A { n: Box<ByType>, c: bool },
    B { n: Box<ByType>, c: String },
    C { n: Box<ByType>, c: u8 },
    Leaf(Counted),
}

#[derive(Model, Clone)]
#[model(serde)]
struct Shared {
    #[serde(flatten)]
    choice: SharedChoice,
}

#[derive(Model, Clone)]
#[model(serde)]
#[serde(untagged)]
enum SharedChoice {
    A { n: Box<Shared>, c: bool },
    C { n: Box<Shared>, c: u8 },
    Leaf { leaf: Counted },
}

/// The result of reading, and how often a `Counted` was read.
fn count_reads<T: for<'de> Parse<'de>>(text: &str) -> (Result<T, ValidationError>, usize) {
    READS.set(0);
    (json::from_str(text), READS.get())
}

#[test]
fn nested_untagged_enums_are_read_without_exponential_work() {
    let text = nested(60, r#"{"n":"#, "1", r#","c":1}"#);
    let (by_key, reads) = count_reads::<ByKey>(&text);
    assert_eq!(json::to_string(&by_key.unwrap()).unwrap(), text);
    assert!(reads < 20, "{reads}");
    let (by_type, reads) = count_reads::<ByType>(&text);
    assert_eq!(json::to_string(&by_type.unwrap()).unwrap(), text);
    assert!(reads <= 4 * 60, "{reads}");
    assert!(serde_json::from_str::<ByType>(&text).is_ok());

    let text = nested(40, r#"{"n":"#, r#"{"leaf":1}"#, r#","c":1}"#);
    let (shared, reads) = count_reads::<Shared>(&text);
    assert_eq!(json::to_string(&shared.unwrap()).unwrap(), text);
    assert!(reads <= 3 * 40, "{reads}");
}

#[test]
fn nested_untagged_enums_are_refused_without_exponential_work() {
    for close in ["}", r#","c":1}"#] {
        let text = nested(30, r#"{"n":"#, r#"{"x":1}"#, close);
        let (by_key, reads) = count_reads::<ByKey>(&text);
        assert!(issues(by_key)[0].ends_with("type_mismatch"));
        assert!(reads < 5 * 30, "{reads}");
        let (by_type, reads) = count_reads::<ByType>(&text);
        assert!(issues(by_type)[0].ends_with("type_mismatch"));
        assert!(reads < 5 * 30, "{reads}");
        assert!(issues(json::from_str::<Shared>(&text))[0].ends_with("type_mismatch"));
    }
}

#[test]
fn instances_of_one_generic_enum_do_not_share_an_outcome() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged)]
    enum Tree<T> {
        Branch(Vec<Tree<T>>),
        Leaf(T),
    }
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged)]
    enum Either {
        Flags(Tree<bool>),
        Numbers(Tree<u8>),
    }
    assert!(matches!(json::from_str("[[[1]]]"), Ok(Either::Numbers(_))));
}

#[test]
fn enums_that_nest_through_a_foreign_type_have_a_budget() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Foreign(Box<Through>);
    #[derive(Model)]
    #[model(deserialize)]
    #[serde(untagged)]
    enum Through {
        A { n: Foreign, c: bool },
        C { n: Foreign, c: u8 },
        Leaf(u8),
    }
    let text = |depth| nested(depth, r#"{"n":"#, "1", r#","c":1}"#);
    assert!(json::from_str::<Through>(&text(8)).is_ok());
    assert_eq!(issues(json::from_str::<Through>(&text(40))), ["limit_exceeded"]);
    let result = json::from_slice_with::<Through>(text(8).as_bytes(), Limits::new().max_rereads(1));
    assert_eq!(result.unwrap_err().issues()[0].details().get("max_rereads"), Some(&1.into()));
}

/// Gives `{"n": {"n": .. {}}}` to every entry point, on a thread with the default stack.
fn survives_any_depth<T>()
where
    T: for<'de> Parse<'de> + Serialize + Clone + Debug + PartialEq + 'static,
{
    #[derive(Model)]
    #[model(serde)]
    struct Stored<T>(T);

    let check = |depth: usize| {
        let text = nested(depth - 1, r#"{"n":"#, "{}", "}");
        let value = (1..depth).fold(json!({}), |inner, _| Value::from_iter([("n", inner)]));
        let envelope = format!(r#"{{"type":"Stored","version":1,"data":{text}}}"#);
        let read = json::from_str::<T>(&text);
        let line = Options::new().read::<T, _>(text.as_bytes());
        let results = [
            read.clone().err(),
            json::from_slice::<T>(text.as_bytes()).err(),
            from_deserializer::<T>(&value).err(),
            json::merge_patch(&json::from_str::<T>("{}").unwrap(), &text).err(),
            read.clone().and_then(|old| json::merge_patch(&old, &text)).err(),
            line.unwrap().next().unwrap().err().map(|error| error.into_error()),
        ];
        for error in results {
            assert!(error.is_none() || depth > 40, "{error:?}");
            assert!(error.is_some() || depth <= 128);
            assert!(
                error.is_none_or(|error| error.issues()[0].code().as_str() == "limit_exceeded")
            );
        }
        // These may refuse the input for other reasons too.
        drop(json::from_envelope::<Stored<T>>(&envelope));
        drop(from_pairs::<T>([(vec!["n"; depth].join("."), "")]));
        drop(env::load_from::<T>("APP", [(format!("APP_{}", vec!["N"; depth].join("__")), "{}")]));
        drop(env::load_from::<T>("APP", [("APP_N", &text)]));
        drop(serde_json::from_str::<T>(&text));
        if let Ok(value) = read {
            assert_eq!(json::to_string(&value).unwrap(), json::to_canonical(&value).unwrap());
        }
    };
    let work = move || [40, 80, 105, 125, 127, 128, 129].into_iter().for_each(check);
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_recursive_struct_survives_any_depth() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Plain {
        n: Option<Box<Plain>>,
    }
    survives_any_depth::<Plain>();
    survives_any_depth::<Value>();
}

#[test]
fn a_recursive_untagged_enum_survives_any_depth() {
    #[derive(Model, Clone)]
    #[model(serde)]
    #[serde(untagged)]
    enum Any {
        Number(u8),
        Text(String),
        List(Vec<Any>),
        Object(BTreeMap<String, Any>),
    }
    survives_any_depth::<Any>();
}

#[test]
fn recursive_flattening_survives_any_depth() {
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Outer {
        #[serde(flatten)]
        inner: Inner,
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Inner {
        n: Option<Box<Outer>>,
    }
    survives_any_depth::<Outer>();
}

#[test]
fn recursion_through_a_foreign_type_survives_any_depth() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Foreign(Box<Through>);
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Through {
        n: Option<Foreign>,
    }
    survives_any_depth::<Through>();
}

#[test]
fn recursion_through_a_foreign_untagged_enum_survives_any_depth() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Foreign {
        Number(u8),
        Model(Box<Through>),
    }
    #[derive(Model, Clone)]
    #[model(serde)]
    struct Through {
        n: Option<Foreign>,
    }
    survives_any_depth::<Through>();
}

#[test]
fn a_type_that_holds_itself_without_nesting_is_refused() {
    #[derive(Model)]
    #[model(serde)]
    #[serde(untagged)]
    enum Endless {
        Again(Box<Endless>),
        Number(u8),
    }
    assert_eq!(issues(json::from_str::<Endless>("1")), ["limit_exceeded"]);
}
