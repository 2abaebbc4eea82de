use std::cell::Cell;
use std::hash::{BuildHasher, RandomState};

use model_core::{Model, from_deserializer, from_pairs, json, remake, validate};
use proptest::collection::vec;
use proptest::prelude::*;
use rust_decimal::Decimal;
use serde_json::json;

use crate::support::for_all;

#[derive(Model, Clone)]
#[model(frozen, order)]
struct Key {
    amount: Decimal,
    #[model(hash = false)]
    flag: bool,
    #[model(compare = false)]
    noise: u8,
}

fn key() -> impl Strategy<Value = Key> {
    (0..2_i64, 0..3_u32, any::<bool>(), any::<u8>()).prop_map(|(units, scale, flag, noise)| {
        Key::new(Decimal::new(units * 10_i64.pow(scale), scale), flag, noise)
    })
}

#[test]
fn equal_values_hash_the_same_and_order_agrees_with_equality() {
    let state = RandomState::new();
    for_all((key(), key()), |(a, b)| {
        assert!(a != b || state.hash_one(&a) == state.hash_one(&b));
        assert_eq!(a == b, a.cmp(&b).is_eq());
        assert_eq!(a.partial_cmp(&b), Some(b.cmp(&a).reverse()));
    });
}

#[derive(Model, Clone)]
#[model(check = Self::ordered)]
struct Window {
    #[model(ge = 0)]
    low: i32,
    #[model(le = 10)]
    high: i32,
    #[model(computed = high - low)]
    width: i32,
}

impl Window {
    fn ordered(&self) -> Result<(), &'static str> {
        if self.width >= 0 { Ok(()) } else { Err("low is above high") }
    }
}

#[test]
fn no_sequence_of_changes_reaches_an_invalid_value() {
    for_all(vec((0..5, -3..14, -3..14), 0..30), |steps| {
        let mut window = Window::new(2, 8).unwrap();
        for (kind, a, b) in steps {
            let before = window.clone();
            let outcome = match kind {
                0 => window.set_low(a),
                1 => window.set_high(a),
                2 => window.with_low(a).map(|copy| window = copy),
                3 => window.with_high(a).map(|copy| window = copy),
                _ => window.replace().low(a).high(b).build().map(|copy| window = copy),
            };
            assert!(outcome.is_ok() || window == before);
            let (low, high, width) = window.clone().into_tuple();
            assert!(0 <= low && low <= high && high <= 10 && width == high - low);
        }
    });
}

/// Has every kind of step: normalizers, a default from another field, `post_init`, `ensure` of both
/// kinds, and a computed field that can fail.
#[derive(Model, Clone)]
#[model(serde, arbitrary, post_init = Self::count, check = Self::is_lucky)]
struct Plan {
    #[model(trim, lowercase, min_len = 1, max_len = 6)]
    name: String,
    #[model(default = self.name.clone(), max_len = 4)]
    alias: String,
    #[model(le = 9)]
    start: u8,
    #[model(le = 12, ensure(self.end >= self.start, "is too early"))]
    end: u8,
    #[model(init = false, default, ge = 1, le = 9)]
    steps: u8,
    #[model(computed = self.end.checked_mul(24)? / self.steps, ensure(self.pace != 48, "is taken"))]
    pace: u8,
}

impl Plan {
    fn count(&mut self) {
        self.end += self.end % 2;
        self.steps = self.end - self.start;
    }

    fn is_lucky(&self) -> Result<(), &'static str> {
        if self.steps == 7 { Err("is unlucky") } else { Ok(()) }
    }
}

/// Has no `post_init`, so that its setters work in place.
#[derive(Model, Clone)]
#[model(serde, arbitrary)]
struct Span {
    #[model(trim, lowercase, min_len = 1, max_len = 6)]
    name: String,
    #[model(default = self.name.clone(), max_len = 4)]
    alias: String,
    #[model(le = 9)]
    start: u8,
    #[model(le = 12, ensure(self.end >= self.start, "is too early"))]
    end: u8,
    #[model(computed = (self.end - self.start).checked_mul(30)?, ensure(self.width != 60, "is taken"))]
    width: u8,
}

macro_rules! every_entry_point {
    ($test:ident, $model:ident) => {
        #[test]
        fn $test() {
            let steps = vec((0..13, "[ aB]{0,7}", 0..14_u8, 0..14_u8), 0..20);
            let accepted = Cell::new(0_u32);
            for_all((any::<$model>(), steps), |(mut value, steps)| {
                for (way, name, start, end) in steps {
                    let before = value.clone();
                    let document = json!({"name": name, "start": start, "end": end});
                    let name = name.as_str();
                    let text = document.to_string();
                    let made = match way {
                        0 => $model::new(name, start, end).ok(),
                        1 => $model::builder().name(name).alias(name).start(start).end(end).build().ok(),
                        2 => value.with_start(start).ok(),
                        3 => value.replace().name(name).end(end).build().ok(),
                        4 => value.set_name(name).ok().map(|()| value.clone()),
                        5 => value.set_start(start).ok().map(|()| value.clone()),
                        6 => value.set_end(end).ok().map(|()| value.clone()),
                        7 => json::from_str(&text).ok(),
                        8 => serde_json::from_str(&text).ok(),
                        9 => from_deserializer(&document).ok(),
                        10 => from_pairs([
                            ("name", name),
                            ("start", &start.to_string()),
                            ("end", &end.to_string()),
                        ])
                        .ok(),
                        11 => json::merge_patch(&value, &json!({"alias": null, "end": end}).to_string()).ok(),
                        _ => remake($model { name: name.into(), start, ..value.clone() }).ok(),
                    };
                    assert!(made.is_some() || value == before);
                    accepted.set(accepted.get() | u32::from(made.is_some()) << way);
                    value = made.unwrap_or(value);
                    assert_eq!(validate(&value), Ok(()));
                    assert_eq!(json::from_str(&json::to_string(&value).unwrap()).as_ref(), Ok(&value));
                }
            });
            assert_eq!(accepted.get().count_ones(), 13);
        }
    };
}
every_entry_point!(whatever_made_a_value_with_post_init_it_validates_and_reads_back, Plan);
every_entry_point!(whatever_made_a_value_changed_in_place_it_validates_and_reads_back, Span);

#[derive(Model, Clone)]
#[model(serde)]
struct Owner(#[model(trim, min_len = 1)] String);

/// `$hook` chooses between changes in place and changes through a copy.
macro_rules! every_change {
    ($module:ident, $($hook:tt)*) => {
        mod $module {
            use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

            use model_core::ValidationError;

            use super::*;

            #[derive(Model, Clone)]
            #[model(serde, check = Self::is_lucky, $($hook)*)]
            #[model(view(Request: owner, counts, tags, limit), view(Lists: counts, tags))]
            #[model(patch(Changes: owner, counts, tags, limit))]
            struct Basket {
                #[model(edit)]
                owner: Owner,
                #[model(edit, max_len = 4, unique_by = |count| count % 8, each(ge = 1))]
                counts: Vec<u8>,
                #[model(edit, unique, each(trim, lowercase, min_len = 1))]
                tags: Vec<String>,
                #[model(edit, le = 12, ensure(self.counts.iter().all(|count| *count <= self.limit), "is too low"))]
                limit: u8,
                #[model(computed = self.counts.iter().sum(), ensure(self.total != 10, "is taken"))]
                total: u8,
            }

            /// Unlike `panic!`, it prints nothing.
            fn unwind<T>() -> T {
                resume_unwind(Box::new(()))
            }

            impl Basket {
                fn is_lucky(&self) -> Result<(), &'static str> {
                    match self.total {
                        7 => Err("is unlucky"),
                        13 => unwind(),
                        _ => Ok(()),
                    }
                }

                fn change(&mut self, kind: u32, text: &str, number: u8) -> Result<(), ValidationError> {
                    *self = match kind {
                        0 => return self.push_counts(number),
                        1 => return self.push_tags(text),
                        2 => return self.edit_counts(|counts| counts.retain(|count| *count < number)),
                        3 => return self.edit_owner(|owner| owner.set_0(text)),
                        4 => return self.edit_limit(|limit| *limit = number),
                        5 => {
                            return self.edit_tags(|tags| {
                                tags.insert(0, text.into());
                                if number == 3 { unwind() }
                            });
                        }
                        6 => self.map_counts(|counts| [vec![number], counts].concat())?,
                        7 => self.map_owner(|owner| owner.with_0(text))?,
                        8 => Self::try_from(Request::from(&*self).with_limit(number)?)?,
                        9 => {
                            let builder = Lists::new(vec![number], vec![text.into()])?.into_builder();
                            builder.owner(Owner::new(text)?).limit(9).build()?
                        }
                        10 => {
                            let patch = json!({"counts": [number, 2], "tags": [text]});
                            json::from_str::<Changes>(&patch.to_string())?.apply_to(self)?
                        }
                        _ => Changes::builder().limit(number).build()?.apply_to(self)?,
                    };
                    Ok(())
                }
            }

            #[test]
            fn a_change_gives_what_new_would_make_or_leaves_the_value_unchanged() {
                let accepted = Cell::new(0_u32);
                let panics = Cell::new(0);
                for_all(vec((0..12_u32, "[ aB]{0,3}", 0..14_u8), 0..40), |steps| {
                    let mut basket = Basket::new(Owner::new("a").unwrap(), Vec::new(), Vec::new(), 12).unwrap();
                    for (kind, text, number) in steps {
                        let before = basket.clone();
                        let outcome = catch_unwind(AssertUnwindSafe(|| basket.change(kind, &text, number)));
                        panics.set(panics.get() + u32::from(outcome.is_err()));
                        if !matches!(outcome, Ok(Ok(()))) {
                            assert_eq!(basket, before);
                            continue;
                        }
                        accepted.set(accepted.get() | 1 << kind);
                        let (owner, counts, tags, limit, _) = basket.clone().into_tuple();
                        assert_eq!(Basket::new(owner, counts, tags, limit).as_ref(), Ok(&basket));
                        assert_eq!(Changes::between(&before, &basket).apply_to(&before).as_ref(), Ok(&basket));
                    }
                });
                assert_eq!((accepted.get(), panics.get() > 0), ((1 << 12) - 1, true));
            }
        }
    };
}
every_change!(in_place,);
every_change!(with_post_init, post_init = |basket: &mut Self| basket.tags.sort());
