use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::Debug;
use std::marker::PhantomData;

use model_core::Model;

use crate::support::issues;

#[test]
fn unit_tuple_and_empty_types() {
    #[derive(Model)]
    #[model(frozen, order, default)]
    struct Unit;
    #[derive(Model)]
    #[model(frozen, order, serde)]
    enum Never {}
    #[derive(Model)]
    struct Pair(
        #[model(ge = 0)] i8,
        #[model(method = label)] String,
        #[model(computed = _0 + 1)] i8,
    );
    assert_eq!((format!("{:?}", Unit::new()), Never::NAME), ("Unit".into(), "Never"));
    let pair = Pair::builder().label("a")._0(1).build().unwrap().with_0(2).unwrap();
    assert_eq!((pair._0(), pair.label(), pair._2()), (2, "a", 3));
    assert_eq!(issues(Pair::new(-1, "")), ["[0] out_of_range"]);
}

#[test]
fn a_newtype_converts_through_its_checks() {
    #[derive(Model)]
    struct Code(#[model(trim, min_len = 2)] String);
    #[derive(Model)]
    struct Id(u64);
    let code: Code = " ab ".parse().unwrap();
    assert_eq!(
        (code.get(), AsRef::<str>::as_ref(&code), format!("{code:>3}")),
        ("ab", "ab", " ab".into())
    );
    assert_eq!(code.into_inner(), "ab");
    assert_eq!(issues(Code::try_from("a")), ["too_short"]);
    assert_eq!(issues(Code::try_from(String::new())), ["too_short"]);
    assert_eq!(*Id::from(7).as_ref(), 7);
}

#[test]
fn generics_of_every_kind() {
    #[derive(Model)]
    #[model(frozen)]
    struct Batch<'a, 'b, T: Clone = u8, const N: usize = 2>
    where
        T: Debug,
    {
        #[model(each(ge = 1))]
        items: [T; N],
        name: &'a str,
        other: &'b str,
        first: Cow<'a, str>,
        second: Cow<'b, str>,
        #[model(default = N, le = N)]
        size: usize,
    }
    let batch: Batch<'_, '_> = Batch::new([1, 2], "a", "b", "c".into(), "d".into()).unwrap();
    assert_eq!(issues(batch.with_items([1, 0])), ["items[1] out_of_range"]);
    assert_eq!((batch.name(), batch.size()), ("a", 2));
    assert_eq!(HashSet::from([batch]).len(), 1);
}

#[test]
fn phantom_data_puts_no_bound_on_its_parameter() {
    struct Opaque;
    #[derive(Model)]
    #[model(frozen, order, serde)]
    struct Id<T> {
        number: u32,
        #[model(default)]
        #[serde(skip)]
        of: PhantomData<T>,
    }
    let id = Id::<Opaque>::new(1);
    assert!(id < id.with_number(2));
    assert_eq!(HashSet::from([id]).len(), 1);
}

#[test]
fn unsized_parameters() {
    #[derive(Model)]
    struct View<'a, T: ?Sized> {
        borrowed: &'a T,
        owned: Box<T>,
    }
    #[derive(Model)]
    #[model(frozen)]
    struct Tail<T: ?Sized> {
        head: u8,
        tail: T,
    }
    assert_eq!(View::<str>::new("a", "b".into()).with_borrowed("c").borrowed(), "c");
    let tail: &Tail<[u8]> = &Tail::new(1, [2, 3]);
    assert_eq!(
        (format!("{tail:?}"), tail.tail().len()),
        ("Tail { head: 1, tail: [2, 3] }".into(), 2)
    );
}

#[test]
fn recursive_generic_types_keep_their_traits() {
    #[derive(Model, Clone)]
    #[model(frozen, order)]
    struct Tree<T> {
        value: T,
        #[model(default, max_len = 2)]
        children: Vec<Self>,
        next: Option<Box<Tree<T>>>,
    }
    let leaf = Tree::new(1).unwrap();
    let tree = leaf.with_children(vec![leaf.clone()]).unwrap();
    assert_eq!(tree.cmp(&leaf), std::cmp::Ordering::Greater);
    assert_eq!(HashSet::from([tree, leaf]).len(), 2);
}

#[test]
fn bounds_are_inferred_for_associated_types_and_keys_or_given() {
    trait Kind {
        type Id;
    }
    struct User;
    impl Kind for User {
        type Id = u8;
    }
    #[derive(Model)]
    struct Index<K: Kind, V> {
        by_id: HashMap<K::Id, V>,
    }
    #[derive(Model)]
    #[model(bound = "Index<K, u8>: Debug + PartialEq")]
    struct Outer<K: Kind>(Index<K, u8>);
    let outer = || Outer::<User>::new(Index::new([(1, 2)].into()));
    assert_eq!(outer(), outer());
}
