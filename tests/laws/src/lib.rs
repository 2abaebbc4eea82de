//! Generates models from a seed, and holds them to laws.
//!
//! | Module | Job |
//! |---|---|
//! | `options` | One row for each option: how it is written, what it needs, and what it means. |
//! | `plan`, `generate` | A model as data, and the seeded choice of one. |
//! | `source` | A plan as Rust source: the model, its plain twin, and a function that calls it by name. |
//! | `value`, `kit`, `twin` | What that source uses. |
//! | `oracle` | What the manual says that a model does. It shares no code with the crates. |
//! | `laws` | Calls a compiled model, and compares it with the oracle and the twin. |
//! | `runner` | Compiles and runs the models, and makes a failing one smaller. |

mod generate;
pub mod kit;
mod laws;
mod options;
mod oracle;
mod plan;
pub mod runner;
mod source;
pub mod twin;
mod value;

pub use laws::{Compiled, check_case};
pub use value::{FromValue, Plain, ToValue, Value};
