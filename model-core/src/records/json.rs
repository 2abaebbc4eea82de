//! JSON Lines, and the items of one JSON array. This only finds where each document ends.

use std::io::Read;

use super::input::{Input, Scanner};
use super::rows::LineScanner;
use super::{Format, Options, RecordError};
use crate::error::{Code, Issue, ValidationError};
use crate::read::{Reader, Settings};

/// The JSON format that a file's first bytes show, or else the one that its name suggests.
pub(super) fn sniff(sample: &[u8], hint: Option<Format>) -> Option<Format> {
    let mut marks = sample.iter().filter(|byte| !byte.is_ascii_whitespace());
    let is_object = |line: &[u8]| line.starts_with(b"{\"") && line.trim_ascii_end().ends_with(b"}");
    match (marks.next(), marks.next()) {
        (Some(b'{'), None | Some(b'"' | b'}')) => Some(Format::JsonLines),
        (Some(b'['), None | Some(b'{' | b']')) => Some(Format::JsonArray),
        (Some(b'['), Some(b'[' | b'"' | b'-' | b'0'..=b'9')) => hint.or(Some(Format::JsonArray)),
        // JSON Lines whose first line is damaged, or is a comment.
        _ if sample.split(|byte| *byte == b'\n').take(3).any(is_object) => Some(Format::JsonLines),
        _ => hint,
    }
}

pub(super) struct Documents {
    place: Place,
    settings: Settings,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Lines,
    BeforeArray,
    AfterBracket,
    AfterComma,
    AfterItem,
    AfterArray,
    End,
}

impl Documents {
    pub fn new(format: Format, options: &Options) -> Self {
        Self {
            place: if format == Format::JsonLines { Place::Lines } else { Place::BeforeArray },
            settings: options.settings(false),
        }
    }

    pub fn next<T>(
        &mut self,
        input: &mut Input<impl Read>,
        read: impl Fn(&mut Reader<'_, '_>) -> Result<T, ValidationError>,
    ) -> Option<Result<T, RecordError>> {
        let length = match self.seek(input) {
            Ok(length) => length?,
            Err(error) => return Some(Err(error)),
        };
        let (line, column) = (input.record_line, input.column);
        let record = match core::str::from_utf8(input.record(length).0) {
            Ok(text) => Reader::of_json(text, &self.settings)
                .map_err(Into::into)
                .and_then(|mut reader| read(&mut reader)),
            Err(_) => Err(Issue::new(
                Code::Syntax,
                "is not UTF-8, as JSON must be; name another encoding with `Options::encoding`",
            )
            .into()),
        };
        if self.place == Place::Lines {
            input.advance(length)
        } else {
            input.consume(length)
        }
        Some(record.map_err(|error| RecordError::new(line, in_file(error, line, column))))
    }

    /// Goes to the next document, and gives its length.
    fn seek(&mut self, input: &mut Input<impl Read>) -> Result<Option<usize>, RecordError> {
        let extent = loop {
            let next = input.next_start(true)?;
            let (place, fault) = match (self.place, next) {
                (Place::End, _) | (Place::Lines | Place::AfterArray, None) => return Ok(None),
                (Place::Lines, Some(_)) => break input.extent(&mut LineScanner)?,
                (Place::BeforeArray, Some(b'[')) => (Place::AfterBracket, None),
                (Place::BeforeArray, _) => {
                    (Place::End, Some("the file does not start with the `[` of a JSON array"))
                }
                (Place::AfterArray, Some(_)) => (Place::End, Some("there is text after the array")),
                (_, None) => (Place::End, Some("the file ends before the array does")),
                (Place::AfterComma, Some(b']')) => {
                    (Place::AfterArray, Some("a comma has nothing after it"))
                }
                (_, Some(b']')) => (Place::AfterArray, None),
                (Place::AfterItem, Some(b',')) => (Place::AfterComma, None),
                (_, Some(b',')) => (Place::AfterComma, Some("a comma has nothing before it")),
                (Place::AfterItem, Some(_)) => {
                    self.place = Place::AfterComma;
                    return Err(syntax(input, "a `,` is missing between two items"));
                }
                (_, Some(_)) => {
                    let extent = input.extent(&mut ItemScanner::default())?;
                    self.place = if extent.cut_off { Place::End } else { Place::AfterItem };
                    if extent.cut_off && !extent.too_large {
                        return Err(syntax(
                            input,
                            "the file ends inside this item, or a bracket of it never closes",
                        ));
                    }
                    break extent;
                }
            };
            self.place = place;
            input.consume(next.is_some().into());
            if let Some(fault) = fault {
                return Err(syntax(input, fault));
            }
        };
        if extent.too_large { Err(input.refuse(&extent)) } else { Ok(Some(extent.length)) }
    }
}

fn syntax<R>(input: &Input<R>, fault: &'static str) -> RecordError {
    RecordError::new(input.record_line, Issue::new(Code::Syntax, fault))
}

/// Moves a syntax issue's line and column from its document to the file.
#[cold]
fn in_file(error: ValidationError, first_line: u64, first_column: usize) -> ValidationError {
    let issue = &error.issues()[0];
    let number = |key: &str| {
        alloc::string::ToString::to_string(issue.details().get(key)?).parse::<usize>().ok()
    };
    match (issue.code(), number("line"), number("column"), issue.message().rsplit_once(" at line "))
    {
        (Code::Syntax, Some(line), Some(column), Some((cause, _))) => {
            let column = if line == 1 { first_column + column } else { column };
            crate::read::faults::syntax(
                cause,
                usize::try_from(first_line).unwrap_or(usize::MAX).saturating_add(line) - 1,
                column,
            )
            .into()
        }
        _ => error,
    }
}

/// Counts brackets outside strings. The parser judges the rest.
#[derive(Default)]
struct ItemScanner {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Scanner for ItemScanner {
    fn scan(&mut self, bytes: &[u8], at: usize) -> Option<usize> {
        for (position, &byte) in bytes.iter().enumerate() {
            if self.in_string {
                // No string holds a line break, so one that never closes costs only its own item.
                self.in_string = byte != b'\n' && (self.escaped || byte != b'"');
                self.escaped = !self.escaped && byte == b'\\';
                continue;
            }
            match byte {
                b'"' => self.in_string = true,
                b'{' | b'[' => self.depth += 1,
                b'}' | b']' if self.depth == 1 => return Some(position + 1),
                b'}' | b']' if self.depth > 1 => self.depth -= 1,
                b',' | b']' if self.depth == 0 && at + position > 0 => return Some(position),
                _ => {}
            }
        }
        None
    }
}
