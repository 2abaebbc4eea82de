//! What went wrong, where, and why. Nothing here depends on the rest of the crate.

mod code;
mod detail;
mod hook;
mod issue;
mod path;
mod report;
#[cfg(feature = "serde")]
mod serialize;
mod validation;

pub use code::Code;
pub use detail::{Detail, Details};
pub use hook::{HookError, HookResult, PostInitResult};
pub use issue::Issue;
#[cfg(feature = "serde")]
pub(crate) use issue::Sentence;
#[cfg(feature = "records")]
pub(crate) use path::Quoted;
pub(crate) use path::Step;
pub use path::{Path, Segment};
pub use report::{Label, Report};
pub use validation::ValidationError;
