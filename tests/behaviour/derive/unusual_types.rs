//! Types and macro fragments that generated code must not assume anything about.

use std::cell::OnceCell;
use std::marker::PhantomData;
use std::rc::Rc;

use model_core::Model;

#[test]
fn an_excluded_field_may_have_its_traits_only_for_static_types() {
    #[derive(Clone)]
    struct Handle<T>(PhantomData<T>);

    impl<T: 'static> PartialEq for Handle<T> {
        fn eq(&self, _: &Self) -> bool {
            true
        }
    }

    #[derive(Model)]
    struct Entry<'a, T> {
        value: T,
        #[model(compare = false, repr = false)]
        owner: Handle<T>,
        #[model(compare = false, repr = false)]
        name: Option<Handle<&'a str>>,
    }
    assert_ne!(Entry::new(1, Handle(PhantomData)), Entry::new(2, Handle(PhantomData)));
}

#[test]
fn between_finishes_on_a_cycle() {
    #[derive(Model)]
    struct Node {
        #[model(default, compare = false, repr = false)]
        next: OnceCell<Rc<Node>>,
    }

    #[derive(Model, Clone)]
    #[model(patch(RingPatch: start))]
    struct Ring {
        start: Rc<Node>,
    }
    let ring = || {
        let start = Rc::new(Node::new());
        start.next().set(start.clone()).unwrap();
        Ring::new(start)
    };
    // It cannot tell, and so includes the field.
    assert!(!RingPatch::between(&ring(), &ring()).is_empty());
}

#[test]
fn a_block_from_a_macro_may_be_a_branch_or_a_generic_argument() {
    #[derive(Clone, Debug, PartialEq)]
    struct Buffer<const SIZE: usize>;

    macro_rules! declare {
        ($size:expr, $then:block, $otherwise:block) => {
            #[derive(Model)]
            struct Sample {
                buffer: Buffer<$size>,
                level: i32,
                #[model(computed = if self.level > 0 $then else $otherwise * 2)]
                scaled: i32,
            }
        };
    }
    declare!({ 2 + 3 }, { 1 }, { 2 });
    assert_eq!(Sample::new(Buffer::<5>, 0).scaled(), 4);
}

#[test]
fn a_patch_that_derives_default_may_stand_beside_another_option() {
    #[derive(Model, Clone)]
    struct Option(String);

    #[derive(Model, Clone)]
    #[model(patch(#[derive(Default)] PollPatch: first))]
    struct Poll {
        first: Option,
    }
    let poll = Poll::new(Option::new("yes"));
    assert_eq!(PollPatch::default().apply_to(&poll).unwrap(), poll);
}

#[test]
fn an_expected_lint_on_a_discriminant_stays_silent() {
    #[derive(Model)]
    #[model(order)]
    #[expect(overflowing_literals)]
    #[repr(i8)]
    enum Sign {
        Positive = 1,
        Negative = 0xFF,
    }
    assert!(Sign::Negative < Sign::Positive);
}

#[test]
fn a_generic_model_that_may_implement_drop_takes_a_missing_column_from_its_default() {
    #[derive(Model, Default)]
    #[model(sqlx, without(into_tuple))]
    #[sqlx(default)]
    struct Reading<T> {
        level: T,
    }

    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    let reading: Reading<i32> = runtime.block_on(async {
        let database = <sqlx::SqliteConnection as sqlx::Connection>::connect("sqlite::memory:");
        let mut database = database.await.unwrap();
        sqlx::query_as("SELECT 1 other").fetch_one(&mut database).await.unwrap()
    });
    assert_eq!(*reading.level(), 0);
}
