//! What went wrong, where, and why.

mod catalog;
mod code;
mod detail;
#[cfg(all(feature = "std", feature = "serde"))]
mod from_validator;
mod hook;
mod issue;
pub(crate) mod messages;
mod path;
mod report;
#[cfg(feature = "serde")]
mod serialize;
#[cfg(feature = "records")]
pub(crate) mod unwritable;
mod validation;

pub use code::Code;
pub use detail::{Detail, Details};
pub use hook::{HookError, HookResult, PostInitResult};
pub use issue::Issue;
#[cfg(feature = "records")]
pub(crate) use path::Quoted;
pub(crate) use path::Step;
pub use path::{Path, Segment};
pub use report::{Label, Report};
pub use validation::ValidationError;
