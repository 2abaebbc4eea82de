//! Runs a compiled model on seeded values, and compares it with the oracle and with its twin.

mod making;
mod reading;
mod traits;
mod views;

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::kit::{self, Outcome};
use crate::oracle::{Draw, Expected, Oracle, SECRET};
use crate::plan::{Case, Model};
use crate::twin::{Part, Twin};
use crate::value::Value;

/// How many times each kind of operation runs on each model.
const ROUNDS: usize = 30;

/// What the generated source has for each model.
pub struct Compiled {
    pub call: fn(&str, &[Value]) -> Outcome,
    /// Makes the twin's variant from its fields.
    pub twin: fn(usize, &mut dyn FnMut() -> Part) -> Box<dyn Twin>,
}

/// Prints a line of JSON with the case's number, and the first breach of each law.
pub fn check_case(number: usize, plan: &str, compiled: &[Compiled]) {
    let case: Case = serde_json::from_str(plan).expect("the runner wrote the plan");
    std::panic::set_hook(Box::new(|_| {}));
    let mut breaches = BTreeMap::new();
    for (index, model) in case.models.iter().enumerate() {
        let rng = &mut Rng::with_seed(case.seed);
        let oracle = Oracle(&case.models);
        let draw = Draw { oracle, rng };
        let mut run =
            Run { case: &case, compiled, index, model, oracle, draw, breaches: &mut breaches };
        let finished = kit::catching(&mut || {
            run.all();
            Outcome::Unavailable
        });
        if let Outcome::Panic(message) = finished {
            breaches.insert("The oracle runs".into(), message);
        }
    }
    println!("{}", serde_json::json!([number, breaches]));
}

struct Run<'a> {
    case: &'a Case,
    compiled: &'a [Compiled],
    index: usize,
    model: &'a Model,
    oracle: Oracle<'a>,
    draw: Draw<'a>,
    /// By law and operation.
    breaches: &'a mut BTreeMap<String, String>,
}

/// An operation that has run.
struct Call<'a> {
    name: &'a str,
    arguments: &'a [Value],
    outcome: Outcome,
}

/// How much of a refusal must be as the oracle says.
#[derive(Clone, Copy, PartialEq)]
enum Issues {
    All,
    /// Some of them, because a view refuses its input before the parent has seen it.
    Some,
    Any,
}

impl Run<'_> {
    fn all(&mut self) {
        let mut current = self.model.samples[0].clone();
        for round in 0..ROUNDS {
            let careful = round % 2 == 0;
            // Each value comes from the operation before it.
            for made in [self.construct(careful), self.remake(careful), self.read(careful)] {
                current = made.unwrap_or(current);
            }
            let earlier = current.clone();
            for change in [Self::change, Self::replace, Self::merge_patch, Self::typed_patch] {
                current = change(&mut *self, &current, careful).unwrap_or(current);
            }
            self.request(careful);
            let other = if careful { earlier } else { self.sample() };
            self.accessors(&current);
            self.traits(&current, &other);
            self.between(&current, &other);
            self.round_trips(&current);
        }
        self.schemas();
        self.test_data();
    }

    fn sample(&mut self) -> Value {
        self.draw.rng.choice(&self.model.samples).expect("each model has samples").clone()
    }

    /// `None` if the model has no such operation. No outcome may show a secret.
    fn call<'c>(&mut self, name: &'c str, arguments: &'c [Value]) -> Option<Call<'c>> {
        let outcome = kit::catching(&mut || (self.compiled[self.index].call)(name, arguments));
        let call = Call { name, arguments, outcome };
        match &call.outcome {
            Outcome::Unavailable => return None,
            Outcome::Issues(error) => self.no_secret(&call, &format!("{error:#?}")),
            Outcome::Damaged(_) => self.breach("Stays valid", &call, "the model as it was"),
            _ => {}
        }
        Some(call)
    }

    fn no_secret(&mut self, call: &Call<'_>, text: &str) {
        if text.to_lowercase().contains(SECRET) {
            self.breach("Secrets", call, "no secret");
        }
    }

    fn breach(&mut self, law: &str, call: &Call<'_>, expected: &str) {
        let Call { name, arguments, outcome } = call;
        let operation = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let index = self.index;
        self.breaches.entry(format!("{law} ({operation})")).or_insert_with(|| {
            format!("Model{index}, `{name}` of {arguments:?}\nexpected: {expected}\nfound:    {outcome:?}")
        });
    }

    fn holds(&mut self, law: &str, call: &Call<'_>, expected: &Value) {
        if !matches!(&call.outcome, Outcome::Value(found) if found == expected) {
            self.breach(law, call, &format!("{expected:?}"));
        }
    }

    /// Compares the outcome with the oracle's, and returns the value that both have made.
    fn agrees(
        &mut self,
        law: &str,
        call: &Call<'_>,
        expected: Expected,
        issues: Issues,
    ) -> Option<Value> {
        let is_right = match (&expected, &call.outcome) {
            (Ok(expected), Outcome::Value(found)) => expected == found,
            (Err(refusal), Outcome::Panic(message)) => {
                let is_default = call.name == "default" && message.contains("break its rules");
                is_default || (refusal.panics && message == kit::PLANNED_PANIC)
            }
            (Err(_), Outcome::Unreadable(_)) => true,
            (Err(refusal), Outcome::Issues(error)) if !refusal.panics => {
                let found =
                    error.issues().iter().map(|issue| (self.pointer(issue), issue.code().as_str()));
                let mut found: Vec<_> = found.collect();
                let mut expected = refusal.issues.clone();
                found.sort();
                expected.sort();
                match (issues, refusal.is_partial) {
                    (Issues::All, false) => found == expected,
                    (Issues::All, true) => expected.iter().all(|issue| found.contains(issue)),
                    (Issues::Some, false) => found.iter().all(|issue| expected.contains(issue)),
                    _ => true,
                }
            }
            _ => false,
        };
        if !is_right {
            self.breach(law, call, &format!("{expected:?}"));
        }
        expected.ok().filter(|value| is_right && value.is_finite())
    }

    /// An issue's pointer, with a field's own key in place of its alias.
    fn pointer(&self, issue: &model_core::Issue) -> String {
        let body = &self.model.bodies[0];
        body.fields.iter().fold(issue.pointer(), |pointer, field| {
            let key = crate::oracle::key(self.model, body, field);
            pointer.replacen(&format!("/{}-alias", field.name), &format!("/{key}"), 1)
        })
    }

    /// For a result that the oracle does not predict.
    fn stays_valid(&mut self, call: &Call<'_>, value: &Value) {
        if !self.oracle.is_valid(self.model, value) {
            self.breach("Stays valid", call, "a valid value");
        }
    }
}
