//! Builds a model from generated fields, and keeps only the values that pass its checks.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::{self, Vec};
use core::any::Any;
use core::fmt::Debug;

use proptest::strategy::{BoxedStrategy, Just, Strategy, Union, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use super::parts::{Parts, Tree, drawn};
use super::traits::{GenerateError, Generated};
use crate::error::{Issue, Step, ValidationError};
use crate::model::Rule;

/// This is enough for a hook that accepts one value in a hundred. A hook that accepts none is
/// reported.
const TRIES: usize = 2000;

/// After this many attempts, all fields are drawn again, in case the cause is a field that no issue
/// names.
const ROUND: usize = 250;

pub struct FieldStrategy {
    name: &'static str,
    rules: &'static [Rule],
    /// The positions of the fields that the `ensure`s on this one name.
    ensured: &'static [usize],
    values: BoxedStrategy<Box<dyn Any>>,
}

pub fn field<T: Debug + 'static>(
    (model, name): (&str, &'static str),
    rules: &'static [Rule],
    ensured: &'static [usize],
    values: Generated<T>,
) -> Result<FieldStrategy, GenerateError> {
    match values {
        Ok(values) => Ok(FieldStrategy {
            name,
            rules,
            ensured,
            values: values.prop_map(|value| Box::new(value) as _).boxed(),
        }),
        Err(GenerateError::Rules) => Err(GenerateError::InField(format!(
            "no value satisfies the rules of {}: {rules:?}",
            place(model, name)
        ))),
        Err(other) => Err(other),
    }
}

fn place(model: &str, field: &str) -> String {
    format!("`{model}{}{field}`", if field.is_empty() { "" } else { "." })
}

/// The values of a body's fields, in order.
pub struct Values(vec::IntoIter<Box<dyn Any>>);

impl Values {
    pub fn take<T: 'static>(&mut self) -> T {
        *self
            .0
            .next()
            .and_then(|value| value.downcast().ok())
            .expect("each field has a strategy of its type")
    }
}

type Assemble<T> = fn(&mut Values) -> Result<T, ValidationError>;

struct Body<T> {
    name: &'static str,
    fields: Vec<FieldStrategy>,
    assemble: Assemble<T>,
}

pub fn valid<T: Debug + 'static, const N: usize>(
    name: &'static str,
    fields: [Result<FieldStrategy, GenerateError>; N],
    assemble: Assemble<T>,
) -> Generated<T> {
    let body = Body { name, fields: fields.into_iter().collect::<Result<_, _>>()?, assemble };
    Ok(drawn(move |runner| body.draw(runner)))
}

impl<T> Body<T> {
    fn draw(&self, runner: &mut TestRunner) -> Result<Valid<T>, Reason> {
        let trees = self.fields.iter().map(|field| field.values.new_tree(runner));
        let mut trees = trees.collect::<Result<Vec<Tree<_>>, _>>()?;
        let mut tries = 0;
        loop {
            let values: Vec<_> = trees.iter().map(ValueTree::current).collect();
            let Err(error) = (self.assemble)(&mut Values(values.into_iter())) else {
                return Ok(Valid {
                    fields: Parts::new(trees, usize::MAX),
                    assemble: self.assemble,
                });
            };
            tries += 1;
            if tries == TRIES {
                return Err(self.failure_message(&error.issues()[0]).into());
            }
            // Only the fields that a failed `ensure` names are drawn again, so the odds of several
            // do not multiply.
            let named_fields = error
                .issues()
                .iter()
                .map(|issue| Some(self.field_of(issue)?.ensured).filter(|named| !named.is_empty()));
            let named_fields = named_fields
                .collect::<Option<Vec<_>>>()
                .filter(|_| tries % ROUND != 0)
                .map(|all| all.concat());
            for (at, field) in self.fields.iter().enumerate() {
                if named_fields.as_ref().is_none_or(|named_fields| named_fields.contains(&at)) {
                    trees[at] = field.values.new_tree(runner)?;
                }
            }
        }
    }

    fn field_of(&self, issue: &Issue) -> Option<&FieldStrategy> {
        let first = issue.path().segments().next();
        self.fields
            .iter()
            .find(|field| Step::field(field.name).is_none_or(|step| Some(step.segment()) == first))
    }

    fn failure_message(&self, issue: &Issue) -> String {
        let name = self.name;
        let cause = match self.field_of(issue).filter(|field| !field.rules.is_empty()) {
            None => "Values cannot be generated to fit a hook or an `ensure` on the type, only \
                     filtered by it"
                .into(),
            Some(FieldStrategy { name: field, rules, .. }) => {
                let cause = match first_custom_rule(rules) {
                    Some(rule) => format!(
                        "values cannot be generated to fit `{}`, only filtered by it",
                        rule.name()
                    ),
                    None => "they may contradict each other, or be on a type whose values can \
                             only be filtered"
                        .into(),
                };
                format!("The rules of {} are {rules:?}, and {cause}", place(name, field))
            }
        };
        format!(
            "no valid `{name}` in {TRIES} tries; the last was refused with `{issue}`. {cause}. If \
             some value is valid, remove `arbitrary` and write a strategy that builds it"
        )
    }
}

/// The first rule that runs the user's own code.
fn first_custom_rule(rules: &[Rule]) -> Option<&Rule> {
    rules.iter().find_map(|rule| match rule {
        Rule::Each(inner) | Rule::Keys(inner) => first_custom_rule(inner),
        _ => {
            matches!(rule, Rule::Validate(_) | Rule::Ensure(_) | Rule::Normalize(_)).then_some(rule)
        }
    })
}

/// Generates a newtype's value with the `outer` rules of the field that holds it. Its `Numeric` or
/// `Length` may differ from its inner value's, so some values are generated without those rules.
pub fn with_outer_rules<T: Debug + 'static>(
    outer: &[Rule],
    own: &[Rule],
    values: impl Fn(&[Rule]) -> Generated<T>,
) -> Generated<T> {
    let plain = values(own)?;
    let both = (!outer.is_empty()).then(|| values(&[outer, own].concat()).ok()).flatten();
    Ok(both
        .map_or(plain.clone(), |both| Union::new_weighted([(9, both), (1, plain)].into()).boxed()))
}

/// Any variant that can be generated. It shrinks toward the first.
pub fn any_variant<T: Debug + 'static, const N: usize>(
    variants: [Generated<T>; N],
) -> Generated<T> {
    let mut cause = GenerateError::Rules;
    let variants: Vec<_> = variants
        .into_iter()
        .filter_map(|variant| variant.map_err(|found| cause = found).ok())
        .collect();
    (!variants.is_empty()).then(|| Union::new(variants).boxed()).ok_or(cause)
}

/// The strategy for `Arbitrary`. If no value is possible, it fails with the reason when it is run.
pub fn finished<T: Debug + 'static>(name: &'static str, values: Generated<T>) -> BoxedStrategy<T> {
    values.unwrap_or_else(|cause| {
        let cause = match cause {
            GenerateError::Rules => "it has no value".into(),
            GenerateError::Recursion => "it always contains itself".into(),
            GenerateError::InField(cause) => cause,
        };
        let never =
            drawn(move |_| Err::<Just<()>, _>(format!("no valid `{name}`: {cause}").into()));
        never.prop_filter_map("a value", |()| None).boxed()
    })
}

struct Valid<T> {
    fields: Parts<Box<dyn Any>>,
    assemble: Assemble<T>,
}

impl<T> Valid<T> {
    fn assembled(&self) -> Result<T, ValidationError> {
        (self.assemble)(&mut Values(self.fields.current().into_iter()))
    }

    /// Steps back toward the last valid value until it is valid again.
    fn restore_validity(&mut self) -> bool {
        while self.assembled().is_err() && self.fields.complicate() {}
        true
    }
}

impl<T: Debug> ValueTree for Valid<T> {
    type Value = T;

    fn current(&self) -> T {
        self.assembled().unwrap_or_else(|error| {
            panic!("a value that was accepted is now refused, so it cannot be shrunk: {error}")
        })
    }

    fn simplify(&mut self) -> bool {
        self.fields.simplify() && self.restore_validity()
    }

    fn complicate(&mut self) -> bool {
        self.fields.complicate() && self.restore_validity()
    }
}
