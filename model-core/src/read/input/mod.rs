//! Where input comes from: JSON text, or a tape of values in memory, behind one cursor.
//!
//! This module knows nothing about fields or Rust types.

mod buffer;
mod capture;
mod containers;
mod cursor;
mod depth;
mod in_text;
pub(crate) mod issues;
mod json;
mod key;
mod known;
mod packed;
mod profile;
mod reader;
mod shared;
mod side_channel;
mod stack;
mod state;
pub(crate) mod syntax;
mod tape;
mod text;
mod token;
mod transfer;
mod trials;
mod written;

pub(crate) use buffer::{Buffer, JSON_NUMBER, JSON_RAW_VALUE, TOML_TIME};
pub(crate) use containers::{Entries, Members};
pub(crate) use cursor::{Claim, Cursor, Held, Kind};
pub(crate) use in_text::Separator;
pub(crate) use json::JsonCursor;
#[cfg(feature = "records")]
pub(crate) use packed::split_decimal_comma_list;
#[cfg(feature = "records")]
pub(crate) use profile::CellParser;
pub use profile::Limits;
pub(crate) use profile::Profile;
#[cfg(any(feature = "records", feature = "jiff", feature = "chrono", feature = "time"))]
pub(crate) use profile::TimeKind;
pub use reader::Reader;
pub(crate) use shared::{Sharing, Snapshot};
pub(crate) use side_channel::{Payload, SideChannel, refuse};
pub(crate) use stack::StackUse;
pub(crate) use tape::{Node, Row, SizedNumber, Tape, Tree};
pub(crate) use token::{Str, Token, TokenError};
pub(crate) use transfer::ReaderState;
pub(crate) use trials::{Explanation, Outcome, TrialKey};
pub(crate) use written::{ModelNote, Reread, Written, WrittenForm};
