//! Moves through the objects and arrays around the array of records, in constant memory.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::io::Read;

use super::input::Input;
use super::json::ValueScanner;
use crate::error::{Issue, Quoted, messages};
use crate::records::{RecordError, options};

/// An object or an array that has been entered.
pub(super) struct Container {
    is_object: bool,
    members_seen: usize,
    /// The member that leads to the records.
    wanted: String,
}

/// Moves to the `[` of the array at `pointer`. Returns the containers around it, outermost first.
pub(super) fn enter(
    input: &mut Input<impl Read>,
    pointer: &str,
) -> Result<Vec<Container>, RecordError> {
    let not_found = |input: &Input<_>, message: fn(String) -> Issue| {
        RecordError::new(input.line, message(Quoted(pointer).to_string()))
    };
    let mut containers = Vec::new();
    for wanted in options::pointer_keys(pointer).unwrap_or_default() {
        let first = peek(input)?;
        input.consume(1);
        let mut container = Container { is_object: first == b'{', members_seen: 0, wanted };
        if !matches!(first, b'{' | b'[') || !container.seek(input)? {
            return Err(not_found(input, messages::required::pointer));
        }
        containers.push(container);
    }
    match peek(input)? {
        b'[' => Ok(containers),
        _ => Err(not_found(input, messages::type_mismatch::pointer)),
    }
}

/// Reads to the end of each container, so that a file that is cut short is an error.
pub(super) fn leave(
    input: &mut Input<impl Read>,
    containers: Vec<Container>,
) -> Result<(), RecordError> {
    for mut container in containers.into_iter().rev() {
        if container.seek(input)? {
            let issue = messages::duplicate_field::key().at(&container.wanted);
            return Err(RecordError::new(input.line, issue));
        }
    }
    Ok(())
}

impl Container {
    /// Moves to the value of the wanted member, or else past the closing bracket. Returns whether
    /// the member was found.
    fn seek(&mut self, input: &mut Input<impl Read>) -> Result<bool, RecordError> {
        let (closing, missing_comma): (_, messages::Constant) = match self.is_object {
            true => (b'}', messages::syntax::comma_in_object),
            false => (b']', messages::syntax::comma_in_list),
        };
        loop {
            match peek(input)? {
                next if next == closing => {
                    input.consume(1);
                    return Ok(false);
                }
                _ if self.members_seen == 0 => {}
                b',' => input.consume(1),
                _ => return Err(syntax(input, missing_comma())),
            }
            let key = if self.is_object { read_key(input)? } else { self.members_seen.to_string() };
            self.members_seen += 1;
            if key == self.wanted {
                return Ok(true);
            }
            peek(input)?;
            input.skip(&mut ValueScanner::until(b",]}"))?;
        }
    }
}

/// Reads a key and its colon.
fn read_key(input: &mut Input<impl Read>) -> Result<String, RecordError> {
    peek(input)?;
    let extent = input.extent(&mut ValueScanner::until(b":"))?;
    if extent.too_large {
        return Err(input.refuse(&extent));
    }
    if extent.cut_off {
        return Err(syntax(input, messages::syntax::early_end()));
    }
    let key = serde_json::from_slice(&input.sample()[..extent.length])
        .ok()
        .filter(|_| input.sample().get(extent.length) == Some(&b':'))
        .ok_or_else(|| syntax(input, messages::syntax::key()))?;
    input.consume(extent.length + 1);
    Ok(key)
}

/// Skips white space, and returns the next byte.
fn peek(input: &mut Input<impl Read>) -> Result<u8, RecordError> {
    input.next_start(true)?.ok_or_else(|| syntax(input, messages::syntax::early_end()))
}

pub(super) fn syntax<R>(input: &Input<R>, issue: Issue) -> RecordError {
    RecordError::new(input.record_line, issue)
}
