//! JSON Lines, and the items of one JSON array. This only finds where each document ends.

use alloc::vec::Vec;
use std::io::Read;

use super::conventions::Conventions;
use super::input::{Input, ReadRecord, Scanner};
use super::json_sample::{first_value, wrapper_keys};
use super::pointer::{self, Container, syntax};
use super::rows::{self, LineScanner};
use crate::error::{Code, Issue, Quoted, ValidationError, messages};
use crate::read::{Profile, Reader, Shape};
use crate::records::{Format, Options, RecordError, options};

pub(super) struct Documents {
    comment: Option<u8>,
    state: State,
    profile: Profile,
    /// What the pointer led through, which must end after the array.
    containers: Vec<Container>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Lines,
    /// Among objects that each take several lines, as jq writes them.
    Indented,
    BeforeArray,
    AfterBracket,
    AfterComma,
    AfterItem,
    AfterArray,
    End,
}

impl Documents {
    pub fn start(
        input: &mut Input<impl Read>,
        format: Format,
        options: &Options,
        shape: Shape,
    ) -> Result<Self, RecordError> {
        options.check_for_json(format).map_err(|issue| RecordError::new(0, issue))?;
        let containers = match &options.pointer {
            Some(pointer) => pointer::enter(input, pointer)?,
            None => Vec::new(),
        };
        let sample = input.sample().trim_ascii_start();
        if let Some(keys) = wrapper_keys(sample, shape) {
            return Err(RecordError::new(1, wrapped_records(&keys)));
        }
        let first = first_value(sample).unwrap_or_default();
        let is_indented =
            first.contains(&b'\n') || sample.starts_with(b"{\n") || sample.starts_with(b"{\r");
        let state = match format {
            Format::JsonLines if is_indented => State::Indented,
            Format::JsonLines => State::Lines,
            _ => State::BeforeArray,
        };
        let profile =
            Conventions::new(options, b',', alloc::vec::Vec::new()).finish().profile(false);
        Ok(Self { comment: options.comment.and_then(options::mark), state, profile, containers })
    }

    pub fn next(
        &mut self,
        input: &mut Input<impl Read>,
        read: &mut ReadRecord<'_>,
    ) -> Option<Result<(), RecordError>> {
        let length = match self.seek(input) {
            Ok(length) => length?,
            Err(error) => return Some(Err(error)),
        };
        let line = input.record_line;
        let column = input.column;
        let record = match core::str::from_utf8(&input.sample()[..length]) {
            Ok(text) => Reader::of_json(text, &self.profile)
                .map_err(Into::into)
                .and_then(|mut reader| read(&mut reader)),
            Err(_) => Err(messages::syntax::encoding_of_json().into()),
        };
        let record = record.map_err(|error| {
            RecordError::new(line, in_file(error, line, column)).with_text(input.lossy_text(length))
        });
        input.mark_record(length);
        if self.state == State::Lines {
            input.advance(length)
        } else {
            input.consume(length)
        }
        Some(record)
    }

    /// Goes to the next document, and gives its length.
    fn seek(&mut self, input: &mut Input<impl Read>) -> Result<Option<usize>, RecordError> {
        let extent = loop {
            if self.state == State::AfterArray && !self.containers.is_empty() {
                let containers = core::mem::take(&mut self.containers);
                pointer::leave(input, containers).inspect_err(|_| self.state = State::End)?;
            }
            let next = rows::next_start(input, true, self.comment)?;
            let (state, issue) = match (self.state, next) {
                (State::End, _) | (State::Lines | State::Indented | State::AfterArray, None) => {
                    return Ok(None);
                }
                (State::Indented, Some(b'{')) => {
                    break input.extent(&mut ValueScanner::until(b",]"))?;
                }
                (State::Lines | State::Indented, Some(_)) => {
                    break input.extent(&mut LineScanner)?;
                }
                (State::BeforeArray, Some(b'[')) => (State::AfterBracket, None),
                (State::BeforeArray, _) => (State::End, Some(messages::syntax::array_start())),
                (State::AfterArray, Some(_)) => {
                    (State::End, Some(messages::syntax::text_after_array()))
                }
                (_, None) => (State::End, Some(messages::syntax::unclosed_array())),
                (State::AfterComma, Some(b']')) => {
                    (State::AfterArray, Some(messages::syntax::trailing_comma()))
                }
                (_, Some(b']')) => (State::AfterArray, None),
                (State::AfterItem, Some(b',')) => (State::AfterComma, None),
                (_, Some(b',')) => (State::AfterComma, Some(messages::syntax::leading_comma())),
                (State::AfterItem, Some(_)) => {
                    self.state = State::AfterComma;
                    return Err(syntax(input, messages::syntax::comma_between_records()));
                }
                (_, Some(_)) => {
                    let extent = input.extent(&mut ValueScanner::until(b",]"))?;
                    self.state = if extent.cut_off { State::End } else { State::AfterItem };
                    if extent.cut_off && !extent.too_large {
                        return Err(syntax(input, messages::syntax::unclosed_record())
                            .with_text(input.lossy_text(extent.length)));
                    }
                    break extent;
                }
            };
            self.state = state;
            input.consume(next.is_some().into());
            if let Some(issue) = issue {
                return Err(syntax(input, issue));
            }
        };
        if extent.too_large { Err(input.refuse(&extent)) } else { Ok(Some(extent.length)) }
    }
}

fn wrapped_records(keys: &[alloc::string::String]) -> Issue {
    let pointer = keys.iter().fold(Issue::invalid_state(""), Issue::at).pointer();
    let key = alloc::format!("{}", Quoted(keys.last().map_or("", |key| key)));
    let pointer = alloc::format!("{}", Quoted(&pointer));
    messages::type_mismatch::wrapped_records(key, pointer)
}

/// Moves a syntax issue's line and column from its document to the file.
#[cold]
fn in_file(error: ValidationError, first_line: u64, first_column: usize) -> ValidationError {
    let issue = &error.issues()[0];
    let number = |key: &str| {
        alloc::string::ToString::to_string(issue.details().get(key)?).parse::<usize>().ok()
    };
    match (issue.code(), number("line"), number("column"), issue.unplaced()) {
        (Code::Syntax, Some(line), Some(column), Some(message)) => {
            let column = if line == 1 { first_column + column } else { column };
            let line = usize::try_from(first_line).unwrap_or(usize::MAX).saturating_add(line) - 1;
            Issue::at_place(message, line, column).into()
        }
        _ => error,
    }
}

/// Counts brackets outside strings. The parser checks everything else.
pub(super) struct ValueScanner {
    /// The bytes that end a value that is not in brackets.
    ends: &'static [u8],
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl ValueScanner {
    pub fn until(ends: &'static [u8]) -> Self {
        Self { ends, depth: 0, in_string: false, escaped: false }
    }
}

impl Scanner for ValueScanner {
    fn scan(&mut self, bytes: &[u8], at: usize) -> Option<usize> {
        for (position, &byte) in bytes.iter().enumerate() {
            if self.in_string {
                // A string cannot contain a line break, so an unclosed string affects only its own
                // item.
                self.in_string = byte != b'\n' && (self.escaped || byte != b'"');
                self.escaped = !self.escaped && byte == b'\\';
                continue;
            }
            match byte {
                b'"' => self.in_string = true,
                b'{' | b'[' => self.depth += 1,
                b'}' | b']' if self.depth == 1 => return Some(position + 1),
                b'}' | b']' if self.depth > 1 => self.depth -= 1,
                _ if self.depth == 0 && at + position > 0 && self.ends.contains(&byte) => {
                    return Some(position);
                }
                _ => {}
            }
        }
        None
    }
}
