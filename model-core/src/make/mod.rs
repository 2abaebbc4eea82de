//! What generated constructors, builders, setters and trait impls call.

mod change;
mod convert;
mod guards;
mod run;
mod slot;
mod state;
mod traits;

pub use change::{assign, change};
pub use convert::{convert, try_convert};
pub use guards::*;
pub use run::{certain, check_alone, default, discard};
pub use slot::Slot;
pub use state::{Complete, Draft, Given, Here, Left, Of, Position, Right, State, Unset};
pub use traits::*;
