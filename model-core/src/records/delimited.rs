//! CSV and TSV: each row's cells, through the tape that was made once from the header.

use std::io::Read;

use super::cells::Splitter;
use super::header::{Header, Wanted};
use super::input::{Input, ReadRecord};
use super::lines::Lines;
use super::sections::{RowClassifier, RowKind, Section};
use super::{Options, RecordError};
use crate::error::ValidationError;
use crate::read::{Reader, Settings, Shape};

pub(super) struct Delimited {
    lines: Lines,
    splitter: Splitter,
    classifier: RowClassifier,
    section: Section,
    settings: Settings,
    /// That of the row last read.
    pub line: u64,
}

impl Delimited {
    /// Reads up to and including the header. `None` for a file with nothing in it.
    pub fn start(
        input: &mut Input<impl Read>,
        delimiter: Option<char>,
        options: &Options,
        shape: Shape,
    ) -> Result<Option<Self>, RecordError> {
        let mut classifier = RowClassifier::new(Wanted::new(shape, options));
        let Some((header, lines)) = classifier.wanted.find(input, delimiter)? else {
            return Ok(None);
        };
        let (splitter, line) = (Splitter::new(header.delimiter), header.line);
        let (section, settings) = begin(header, &mut classifier, &lines, input);
        Ok(Some(Self { lines, splitter, classifier, section, settings, line }))
    }

    #[inline]
    pub fn next(
        &mut self,
        input: &mut Input<impl Read>,
        read: &mut ReadRecord<'_>,
    ) -> Option<Result<(), RecordError>> {
        let record = loop {
            let line = match self.lines.next(input) {
                Ok(line) => line?,
                Err(error) => {
                    self.line = error.line();
                    return Some(Err(error));
                }
            };
            self.line = line.number;
            let most = self.section.header.width + 1;
            let mut cells = self.splitter.split(line.text, line.has_quotes, most);
            match self.classifier.classify(&self.section.header, &line, &mut cells) {
                RowKind::Data if cells.filled > 0 => {}
                RowKind::Data | RowKind::SameHeader => continue,
                RowKind::OtherHeader(header) => {
                    let fault = ValidationError::from_issues(header.issues.iter().cloned());
                    (self.section, self.settings) =
                        begin(*header, &mut self.classifier, &self.lines, input);
                    match fault {
                        Some(error) => break Err(error),
                        None => continue,
                    }
                }
            }
            if let Err(issue) = self.section.check(&cells) {
                break Err(issue.into());
            }
            let tape = &mut self.section.header.tape;
            let nodes = tape.len();
            let mut reader = Reader::of_tape(
                core::mem::take(tape),
                cells.row(),
                &self.settings,
                line.text.len(),
            );
            let record = read(&mut reader);
            *tape = reader.tape;
            tape.truncate(nodes);
            break record;
        };
        Some(record.map_err(|error| RecordError::new(self.line, error)))
    }
}

#[cold]
fn begin(
    header: Header,
    classifier: &mut RowClassifier,
    lines: &Lines,
    input: &mut Input<impl Read>,
) -> (Section, Settings) {
    classifier.turn_to(&header);
    let section = Section::survey(header, classifier, lines.clone(), input);
    let settings = section.conventions.settings(true);
    (section, settings)
}
