//! validator's errors are a tree of fields, and its rules have other codes than ours.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{issues_of, name_of};
use crate::error::{Code, Detail, HookError, Issue, Step};
use crate::make::Validate;

/// validator's key for the errors of a struct as a whole.
const WHOLE: &str = "__all__";
/// Its key for a list that is not directly in a field.
const LIST: &str = "_tmp_validator";

pub type Tree = BTreeMap<String, Node>;

pub enum Node {
    Field(Vec<Issue>),
    Struct(Tree),
    List(BTreeMap<usize, Tree>),
}

/// Every issue of the value. It is empty if the value is valid.
pub fn tree_of(value: &impl Validate) -> Tree {
    let mut tree = Tree::new();
    for issue in issues_of(value) {
        let mut steps = issue.path().0.clone();
        if issue.is_about_model() || matches!(steps[..], [] | [.., _, Step::Index(_)]) {
            steps.push(Step::Name(WHOLE));
        }
        if let [first, rest @ ..] = &steps[..] {
            insert(&mut tree, name_of(first), rest, issue);
        }
    }
    tree
}

/// A field has one kind of node. As in validator, its own errors replace those inside it.
fn insert(tree: &mut Tree, name: String, steps: &[Step], issue: Issue) {
    let node = tree.entry(name).or_insert_with(|| match steps {
        [] => Node::Field(Vec::new()),
        [Step::Index(_), ..] => Node::List(BTreeMap::new()),
        _ => Node::Struct(Tree::new()),
    });
    match (node, steps) {
        (Node::Field(issues), []) => issues.push(issue),
        (node, []) => *node = Node::Field(alloc::vec![issue]),
        (Node::Struct(inner), [first, rest @ ..]) => insert(inner, name_of(first), rest, issue),
        (Node::List(items), [Step::Index(index), rest @ ..]) => {
            let item = items.entry(*index).or_default();
            match rest {
                [] => insert(item, WHOLE.into(), rest, issue),
                [Step::Index(_), ..] => insert(item, LIST.into(), rest, issue),
                [first, rest @ ..] => insert(item, name_of(first), rest, issue),
            }
        }
        (Node::Field(_) | Node::List(_), _) => {}
    }
}

/// The code that validator gives the same rule, or else the issue's own. `original` is the code of
/// the error that the issue was made from, if there is one.
pub fn code(issue: &Issue, original: Option<&str>) -> String {
    use crate::error::messages::invalid_format::ids;

    let has = |key: &str| issue.details().get(key).is_some();
    let code = match (issue.rule_id(), original) {
        (Some(ids::email), _) => "email",
        (Some(ids::url | ids::url_schemes), _) => "url",
        (Some(ids::ip), _) => "ip",
        (Some(ids::pattern), _) => "regex",
        (Some(_), _) if has("min_len") || has("max_len") => "length",
        (Some(_), _) if ["ge", "le", "gt", "lt"].into_iter().any(has) => "range",
        (_, Some(original)) if issue.code() == Code::InvalidState => original,
        _ => issue.code().as_str(),
    };
    code.into()
}

/// `None` if the issue was made from an error that had no message, and has not been given one.
pub fn message(issue: &Issue, original_had_none: bool) -> Option<String> {
    (!original_had_none || issue.is_reworded()).then(|| issue.message().into())
}

pub enum Parameter {
    Integer(i64),
    Float(f64),
    Text(String),
}

/// The limit that was missed, under validator's name for it.
pub fn parameters(issue: &Issue) -> impl Iterator<Item = (&'static str, Parameter)> {
    use crate::error::messages::{too_long, too_short};

    const EXACT: [&str; 6] = [
        too_short::ids::exact_characters,
        too_short::ids::exact_days,
        too_short::ids::exact_items,
        too_long::ids::exact_characters,
        too_long::ids::exact_days,
        too_long::ids::exact_items,
    ];
    let is_exact = issue.rule_id().is_some_and(|id| EXACT.contains(&id));
    issue.details().iter().filter_map(move |(key, detail)| {
        let name = match key {
            "min_len" | "max_len" if is_exact => "equal",
            "min_len" | "ge" => "min",
            "max_len" | "le" => "max",
            "gt" => "exclusive_min",
            "lt" => "exclusive_max",
            _ => return None,
        };
        let number = if let Detail::Number(digits) = detail {
            let float =
                || digits.parse().ok().filter(|_| digits.contains('.')).map(Parameter::Float);
            digits.parse().ok().map(Parameter::Integer).or_else(float)
        } else {
            None
        };
        Some((name, number.unwrap_or_else(|| Parameter::Text(detail.to_string()))))
    })
}

/// The parameters in which validator's derive puts input.
pub const INPUT_PARAMETERS: [&str; 2] = ["value", "other"];

pub fn import(error: impl HookError) -> Vec<Issue> {
    error.into_issues().into_issues()
}

/// Puts issues under one of the keys of validator's errors.
pub fn under_field(name: &str, mut issues: Vec<Issue>) -> Vec<Issue> {
    for issue in &mut issues {
        match name {
            WHOLE => issue.mark_if_about_model(),
            LIST => {}
            _ => issue.path_mut().0.insert(0, Step::Key(name.into())),
        }
    }
    issues
}

pub fn under_index(index: usize, mut issues: Vec<Issue>) -> Vec<Issue> {
    issues.iter_mut().for_each(|issue| issue.path_mut().0.insert(0, Step::Index(index)));
    issues
}

/// A custom function on a number. validator passes a number by value, and we pass a reference.
#[diagnostic::on_unimplemented(
    message = "`validate` takes a function whose one argument is a `{T}` or a reference to one",
    label = "to change the value write `normalize = function`"
)]
pub trait NumberFunction<'a, T, R, const BY_VALUE: bool> {
    fn run(self, value: &'a T) -> R;
}

#[diagnostic::do_not_recommend]
impl<T: Copy, R, F: FnOnce(T) -> R> NumberFunction<'_, T, R, true> for F {
    fn run(self, value: &T) -> R {
        self(*value)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: 'a, R, F: FnOnce(&'a T) -> R> NumberFunction<'a, T, R, false> for F {
    fn run(self, value: &'a T) -> R {
        self(value)
    }
}

pub fn call_on_number<'a, T, R, const BY_VALUE: bool>(
    value: &'a T,
    function: impl NumberFunction<'a, T, R, BY_VALUE>,
) -> R {
    function.run(value)
}
