//! The parts of `#[model(validator)]` and `#[model(garde)]` that need none of those crates' types.
//! The macro writes the rest into the user's crate, against the user's own version.

pub mod garde;
pub mod validator;

use alloc::vec::Vec;
use core::error::Error;

use crate::error::{HookResult, Issue, Report, Segment, Step};
use crate::make::{Validate, validate};
use crate::rules::{ItemPath, Items};

/// Splits the other crate's report into issues. `None` for an error of any other type.
pub type Import = fn(&(dyn Error + 'static)) -> Option<Vec<Issue>>;

/// Reports what a user's function, or the other crate's `validate`, has returned.
pub fn report(result: impl HookResult, import: Import, report: &mut Report) {
    let mut own = Report::unlimited();
    result.report(&mut own);
    let Err(error) = own.finish(Some(())) else { return };
    for issue in error.into_issues() {
        let imported = issue.source().and_then(import).filter(|issues| !issues.is_empty());
        imported
            .unwrap_or_else(|| alloc::vec![issue])
            .into_iter()
            .for_each(|issue| report.push(issue));
    }
}

fn issues_of(value: &impl Validate) -> Vec<Issue> {
    validate(value).err().map(|error| error.into_issues()).unwrap_or_default()
}

/// Both crates name a field as it is written, with the `r#` of a keyword.
fn name_of(step: &Step) -> alloc::string::String {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for if impl in let loop macro match mod move mut override priv \
        pub ref return static struct trait true try type typeof unsafe unsized use virtual where \
        while yield";
    match (step, step.segment()) {
        (Step::Name(name), _) if KEYWORDS.split(' ').any(|keyword| keyword == *name) => {
            alloc::format!("r#{name}")
        }
        (_, Segment::Key(key)) => key.into(),
        (_, Segment::Index(index)) => alloc::format!("{index}"),
    }
}

/// A set or a map whose items are named by their position, as the other crate names them.
pub struct ByPosition<'a, C>(pub &'a C);

#[diagnostic::do_not_recommend]
impl<C: Items> Items for ByPosition<'_, C> {
    type Key = ();
    type Item = C::Item;
    const ITEM_PATH: ItemPath = ItemPath::Position;

    fn entries(&self) -> impl Iterator<Item = (&(), &C::Item)> {
        self.0.entries().map(|(_, item)| (&(), item))
    }
}
