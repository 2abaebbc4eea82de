//! What generated constructors, builders, setters and trait impls call.

mod change;
mod convert;
mod guards;
mod run;
mod slot;
mod state;
mod traits;

pub use change::{assign, assign_checked, change};
pub use convert::{into_string, try_convert};
pub use guards::*;
pub use run::{certain, check_alone, conclude, default, discard};
pub use slot::{Slot, give, give_into, put};
pub use state::{Complete, Given, Here, Left, Of, Position, Right, State, Unset};
pub use traits::*;
