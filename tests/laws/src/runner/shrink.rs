//! Makes a failing case smaller, for as long as it breaks the same law.

use super::batch;
use super::compiler::Compiler;
use crate::generate::{self, Spot};
use crate::plan::{Case, Style, Type};

/// Takes one thing out of a case, if the case still has it.
type Step = Box<dyn Fn(&mut Case)>;

fn steps(case: &Case) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    for (index, model) in case.models.iter().enumerate().rev() {
        for spot in Spot::all(model) {
            for row in spot.options(model).0.clone() {
                steps.push(Box::new(move |case| {
                    spot.options_mut(&mut case.models[index]).0.retain(|own| *own != row)
                }));
            }
            if let Spot::Field(at, field) = spot
                && model.bodies[at].fields[field].ty != Type::I32
            {
                steps.push(Box::new(move |case| {
                    case.models[index].bodies[at].fields[field].ty = Type::I32
                }));
            }
        }
    }
    steps
}

/// The case without one of its fields, without its outermost model, or without its innermost.
fn with_fewer_parts(case: &Case) -> Vec<Case> {
    let mut smaller = Vec::new();
    let changed = |change: &dyn Fn(&mut Case)| {
        let mut case = case.clone();
        change(&mut case);
        case
    };
    if case.models.len() > 1 {
        smaller.push(changed(&|case| drop(case.models.pop())));
        if case.models.iter().all(|model| model.fields().all(|field| field.ty.model().is_none())) {
            smaller.push(changed(&|case| drop(case.models.drain(..case.models.len() - 1))));
        }
    }
    for (index, model) in case.models.iter().enumerate() {
        for (at, body) in model.bodies.iter().enumerate().filter(|(_, body)| body.fields.len() > 1)
        {
            // A tuple's fields are named by their positions.
            let first = if body.style == Style::Named { 0 } else { body.fields.len() - 1 };
            let without =
                |field| changed(&|case| drop(case.models[index].bodies[at].fields.remove(field)));
            smaller.extend((first..body.fields.len()).map(without));
        }
    }
    smaller
}

struct Shrinking<'a> {
    compiler: &'a Compiler,
    law: &'a str,
    case: Case,
    breach: String,
}

impl Shrinking<'_> {
    /// Keeps the smaller case if it still breaks the law.
    fn keeps(&mut self, mut smaller: Case) -> bool {
        let breach = generate::refresh(&mut smaller).then(|| {
            batch::check(self.compiler, std::slice::from_ref(&smaller)).remove(0).remove(self.law)
        });
        let Some(Some(breach)) = breach else { return false };
        (self.case, self.breach) = (smaller, breach);
        true
    }

    /// Takes all of these steps at once if it can, and else each half of them.
    fn take(&mut self, steps: &[Step]) -> bool {
        let mut smaller = self.case.clone();
        steps.iter().for_each(|step| step(&mut smaller));
        if steps.is_empty() || self.keeps(smaller) {
            return !steps.is_empty();
        }
        let (first, second) = steps.split_at(steps.len() / 2);
        steps.len() > 1 && (self.take(second) | self.take(first))
    }
}

/// The smallest case that was found, and its breach.
pub fn shrink(compiler: &Compiler, case: &Case, law: &str, breach: &str) -> (Case, String) {
    let mut shrinking = Shrinking { compiler, law, case: case.clone(), breach: breach.to_owned() };
    loop {
        while with_fewer_parts(&shrinking.case).into_iter().any(|smaller| shrinking.keeps(smaller))
        {
        }
        if !shrinking.take(&steps(&shrinking.case)) {
            return (shrinking.case, shrinking.breach);
        }
    }
}
