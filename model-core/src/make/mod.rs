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
pub use run::{certain, check_alone, checked, default, unchecked, unchecked_alone};
pub use slot::Slot;
pub use state::{Complete, Draft, Given, Here, Left, Position, Right, State, Unset};
pub use traits::*;
