use std::sync::OnceLock;

use model_core::{Issue, Model, ValidationError};

use crate::support::issues;

#[derive(Model, Clone)]
#[model(post_init = Self::sort, check = Self::short, check = Self::even)]
struct Interval {
    #[model(ge = 0)]
    start: i32,
    #[model(ge = 0)]
    end: i32,
    #[model(computed = end - start)]
    width: i32,
    #[model(computed = format!("{width} wide"))]
    label: String,
}

impl Interval {
    fn sort(&mut self) -> Result<(), String> {
        if self.width == 0 {
            return Err("is empty".into());
        }
        (self.start, self.end) = (self.start.min(self.end), self.start.max(self.end));
        Ok(())
    }

    fn short(&self) -> Result<(), Issue> {
        if self.width > 10 { Err(Issue::invalid_state("is too far").at("end")) } else { Ok(()) }
    }

    fn even(&self) -> Result<(), ValidationError> {
        if self.start % 2 == 1 {
            Err(Issue::invalid_state("must be even").at("start").into())
        } else {
            Ok(())
        }
    }
}

#[test]
fn hooks_wait_until_every_field_has_passed() {
    assert_eq!(issues(Interval::new(-1, -1)), ["start out_of_range", "end out_of_range"]);
}

#[test]
fn post_init_sees_computed_fields_and_its_failure_stops_the_checks() {
    assert_eq!(issues(Interval::new(1, 1)), ["invalid_state"]);
}

#[test]
fn all_checks_run_and_their_issues_add_up() {
    assert_eq!(issues(Interval::new(1, 20)), ["end invalid_state", "start invalid_state"]);
}

#[test]
fn a_computed_field_follows_what_post_init_changed() {
    assert_eq!(Interval::new(6, 2).unwrap().into_tuple(), (2, 6, 4, "4 wide".into()));
}

#[test]
fn a_failed_setter_undoes_post_init_too() {
    let mut interval = Interval::new(2, 6).unwrap();
    assert_eq!(issues(interval.set_end(1)), ["start invalid_state"]);
    assert_eq!(interval, Interval::new(2, 6).unwrap());
    interval.set_end(0).unwrap();
    assert_eq!(interval.label(), "2 wide");
}

#[test]
fn an_init_var_reaches_post_init_and_is_not_stored() {
    #[derive(Model)]
    #[model(init_var(password: String, rounds: usize), post_init = Self::digest)]
    struct Login {
        user: String,
        #[model(init = false, default)]
        strength: usize,
    }
    impl Login {
        fn digest(&mut self, password: String, rounds: usize) -> Result<(), &'static str> {
            self.strength += password.len() * rounds;
            Ok(())
        }
    }
    let login = Login::new("ann", "abc", 2).unwrap();
    assert_eq!(login, Login::builder().rounds(2).password("abc").user("ann").build().unwrap());
    assert_eq!(login.replace("a", 1).user("bo").build().unwrap().into_tuple(), ("bo".into(), 7));
    assert_eq!(Login::FIELDS.len(), 2);
}

#[test]
fn a_lazy_cache_is_emptied_by_a_change_and_never_compared() {
    #[derive(Model, Clone)]
    struct Square {
        side: u32,
        #[model(computed = OnceLock::new(), getter = false)]
        area: OnceLock<u32>,
    }
    impl Square {
        fn area(&self) -> u32 {
            *self.area.get_or_init(|| self.side * self.side)
        }
    }
    let mut square = Square::new(2);
    assert_eq!((square.area(), square.with_side(3).area()), (4, 9));
    assert_eq!(square, Square::new(2));
    square.set_side(5);
    assert_eq!(square.area(), 25);
}

#[test]
fn a_hook_may_take_whatever_a_reference_becomes() {
    fn generic(text: impl AsRef<str>) -> Result<(), &'static str> {
        if text.as_ref() == "a" { Err("is a") } else { Ok(()) }
    }
    fn shown(value: &dyn std::fmt::Display) -> Result<(), &'static str> {
        if value.to_string() == "b" { Err("is b") } else { Ok(()) }
    }
    #[derive(Model)]
    #[model(init_var(size: Box<[u8; 1]>), post_init = Self::looks)]
    struct Word(
        #[model(validate = generic, validate = shown, validate = |text: &str| text.parse::<char>().map(drop))]
         String,
    );
    impl Word {
        fn looks(&self, _: Box<[u8]>) {}
    }
    assert_eq!(
        ["a", "b", "cd", "e"].map(|text| Word::new(text, Box::new([0])).is_ok()),
        [false, false, false, true]
    );
}
