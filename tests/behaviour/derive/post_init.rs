use std::error::Error;
use std::fmt;
use std::panic::catch_unwind;
use std::sync::Mutex;

use model_core::{Issue, Model, json, remake, validate};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(serde, post_init = Self::fill)]
struct Post {
    #[model(trim)]
    title: String,
    #[model(uppercase, max_len = 5, ensure(self.slug.as_deref() != Some("new"), "is reserved"))]
    slug: Option<String>,
    #[model(init = false, default, ge = 1, le = 10)]
    letters: usize,
    #[model(computed = 100 / letters)]
    share: usize,
    #[model(computed = self.share.ilog10())]
    digits: u32,
}

impl Post {
    fn fill(&mut self) {
        self.slug = Some(self.title.replace('-', ""));
        self.letters = self.title.len();
    }
}

#[test]
fn what_post_init_writes_passes_the_rules_and_ensure_but_not_the_normalizers() {
    assert_eq!(Post::new(" abcd ").unwrap().slug(), Some("abcd"));
    assert_eq!(issues(Post::new("abcdef")), ["slug too_long"]);
    assert_eq!(issues(Post::new("new")), ["slug invalid_state"]);
}

#[test]
fn the_rules_of_a_field_that_is_never_given_are_for_its_final_value() {
    assert_eq!(issues(Post::new("a----------------")), ["letters out_of_range"]);
    assert_eq!(issues(json::from_str::<Post>(r#"{"title":""}"#)), ["letters out_of_range"]);
}

#[test]
fn nothing_is_computed_from_a_placeholder() {
    let post = Post::new("abcd").unwrap();
    assert_eq!((post.share(), post.digits(), post.with_title("a").unwrap().digits()), (25, 1, 2));
}

#[test]
fn validate_changes_nothing_and_remake_does_all_that_new_does() {
    let raw = || Post { title: " ab ".into(), slug: None, letters: 0, share: 0, digits: 0 };
    assert_eq!(issues(validate(&raw())), ["letters out_of_range"]);
    assert_eq!(remake(raw()), Post::new("ab"));
}

#[test]
fn validate_and_remake_apply_to_generic_models_and_enums() {
    #[derive(Model)]
    struct Positive<T>(#[model(gt = 0)] T);
    #[derive(Model)]
    enum Choice {
        Only,
    }
    assert_eq!(issues(remake(Positive(0.0))), ["out_of_range"]);
    assert_eq!(remake(Positive(1)), Positive::new(1));
    assert_eq!((validate(&Choice::Only), remake(Choice::Only)), (Ok(()), Ok(Choice::Only)));
}

#[derive(Model)]
#[model(serde, post_init = Self::digest)]
#[model(init_var(
    #[model(secret, trim, min_len = 4)] password: String,
    #[model(ensure(self.again == self.password, "must be the same"))] again: String = self.password.clone(),
    salt: Option<u32>,
    #[model(ge = 1)] rounds: u32 = 2,
))]
struct Login {
    #[model(min_len = 1)]
    user: String,
    #[model(init = false, default)]
    hash: u32,
}

impl Login {
    fn digest(&mut self, password: String, _: String, salt: Option<u32>, rounds: u32) {
        self.hash = password.len() as u32 * rounds + salt.unwrap_or(0);
    }
}

#[test]
fn an_init_var_has_defaults_normalizers_rules_and_ensure() {
    let login = Login::new("ann", " abcd ", Some(1)).unwrap();
    assert_eq!(
        (login.hash(), login.replace("abcde", None).rounds(3).build().unwrap().hash()),
        (9, 15)
    );
    assert_eq!(
        issues(Login::builder().user("").password("abcd").again("x").rounds(0).build()),
        ["user too_short", "again invalid_state", "rounds out_of_range"]
    );
    assert_eq!(issues(Login::new("ann", "abc", None)), ["password too_short"]);
    assert_eq!(validate(&login), Ok(()));
}

#[test]
fn an_optional_init_var_may_be_absent() {
    let login = Login::builder().user("ann").password("abcd").build().unwrap();
    assert_eq!(json::from_str(r#"{"user":"ann","password":"abcd"}"#), Ok(login));
}

#[test]
fn an_init_var_that_only_an_ensure_needs_wants_no_post_init() {
    #[derive(Model)]
    #[model(init_var(again: String), ensure(self.again == self.email, "differ"))]
    struct Signup {
        email: String,
    }
    assert_eq!(issues(Signup::new("a", "b")), ["invalid_state"]);
    assert!(Signup::new("a", "a").is_ok());
}

#[derive(Debug)]
struct Odd;

impl fmt::Display for Odd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("is odd")
    }
}

impl Error for Odd {}

#[test]
fn a_hook_may_return_any_error_or_a_box_of_one() {
    fn boxed(number: &u8) -> Result<(), Box<dyn Error + Send + Sync>> {
        Err(if *number == 1 { Odd.into() } else { Issue::invalid_state("no").at("x").into() })
    }
    #[derive(Model)]
    struct Numbers(
        #[model(validate = |_: &u8| Err(Odd))] u8,
        #[model(validate = boxed)] u8,
        #[model(validate = boxed)] u8,
        #[model(validate = |_: &u8| Err("text"))] u8,
    );
    let error = Numbers::new(0, 1, 2, 3).unwrap_err();
    let lines: Vec<_> = error
        .issues()
        .iter()
        .map(|issue| format!("{}: {}", issue.path(), issue.message()))
        .collect();
    assert_eq!(lines, ["[0]: is odd", "[1]: is odd", "[2].x: no", "[3]: text"]);
    let sources: Vec<_> =
        error.issues().iter().map(|issue| issue.source().map(<dyn Error>::is::<Odd>)).collect();
    assert_eq!(sources, [Some(true), Some(true), None, None]);
}

#[test]
fn a_builder_drops_its_values_when_a_conversion_panics() {
    struct Panics;
    impl From<Panics> for String {
        fn from(_: Panics) -> Self {
            panic!("no text")
        }
    }
    #[derive(Model)]
    #[model(eq = false)]
    struct Locked<'a> {
        guard: std::sync::MutexGuard<'a, u8>,
        name: String,
    }
    let lock = Mutex::new(0);
    assert!(
        catch_unwind(|| drop(Locked::builder().guard(lock.lock().unwrap()).name(Panics))).is_err()
    );
    assert!(matches!(lock.try_lock(), Err(std::sync::TryLockError::Poisoned(_))));
}

#[test]
fn post_init_sees_a_field_that_is_computed_from_one_that_is_never_given() {
    struct Fee;
    impl Fee {
        fn hits(price: &u32) -> u32 {
            price / 2
        }
    }
    #[derive(Model, Clone)]
    #[model(serde, post_init = Self::limit)]
    struct Sale {
        price: u32,
        #[model(init = false, default = 5)]
        fee: u32,
        #[model(init = false, default)]
        hits: u32,
        #[model(computed = price + fee)]
        total: u32,
        #[model(computed = Fee::hits(price))]
        half: u32,
        #[model(computed = self.total.checked_mul(2)?)]
        double: u32,
        #[model(computed = price.checked_div(*hits)?)]
        share: u32,
    }
    impl Sale {
        fn limit(&mut self) -> Result<(), &'static str> {
            assert_eq!((self.half, self.double), (self.price / 2, self.total * 2));
            self.hits = 10;
            if self.total > 100 { Err("is too much") } else { Ok(()) }
        }
    }
    let sale = Sale::new(50).unwrap();
    assert_eq!((sale.total(), sale.share()), (55, 5));
    for result in [Sale::new(500), sale.with_price(500), json::from_str(r#"{"price":500}"#)] {
        assert_eq!(issues(result), ["invalid_state"]);
    }
}

#[test]
fn a_copy_does_not_subtract_what_the_hook_filled_for_the_old_value() {
    #[derive(Model, Clone)]
    #[model(post_init = |sale: &mut Self| sale.discount = sale.price / 2)]
    struct Sale {
        price: u32,
        #[model(init = false, default)]
        discount: u32,
        #[model(computed = price - discount)]
        total: u32,
    }
    assert_eq!(Sale::new(100).unwrap().with_price(4).unwrap().total(), 2);
}
