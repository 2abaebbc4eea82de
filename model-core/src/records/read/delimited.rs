//! Reads the rows of a CSV or TSV file, using a tape that is built once from the header.

use alloc::vec::{IntoIter, Vec};
use std::io::Read;

use super::cells::Splitter;
use super::classifier::{RowClassifier, RowKind};
use super::header::{Header, HeaderParser};
use super::input::{Input, ReadRecord};
use super::lines::Lines;
use super::rows;
use super::sections::Section;
use super::titles::Titles;
use crate::error::ValidationError;
use crate::read::{Profile, Shape};
use crate::records::{Options, RecordError};

pub(super) struct Delimited {
    lines: Lines,
    splitter: Splitter,
    classifier: RowClassifier,
    section: Section,
    profile: Profile,
    /// The rows above the header, until the first record is asked for. Then their errors.
    titles: Option<Titles>,
    errors: IntoIter<RecordError>,
    /// The line of the row that was read last.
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
        let mut classifier = RowClassifier::new(HeaderParser::new(shape, options));
        let mut titles = Titles::default();
        let Some((header, lines)) = classifier.header_parser.find(input, delimiter, &mut titles)?
        else {
            return Ok(None);
        };
        let splitter = Splitter::new(header.delimiter);
        let line = header.line;
        let (section, profile) = begin(header, &mut classifier, &lines, input);
        let errors = Vec::new().into_iter();
        Ok(Some(Self {
            lines,
            splitter,
            classifier,
            section,
            profile,
            titles: Some(titles),
            errors,
            line,
        }))
    }

    pub fn header(&self) -> &Header {
        &self.section.header
    }

    #[cold]
    fn next_above_header(&mut self, read: &mut ReadRecord<'_>) -> Option<RecordError> {
        if let Some(titles) = self.titles.take() {
            self.errors =
                titles.into_errors(&mut self.section.header, &self.classifier, read).into_iter();
        }
        self.errors.next().inspect(|error| self.line = error.line())
    }

    #[inline]
    pub fn next(
        &mut self,
        input: &mut Input<impl Read>,
        read: &mut ReadRecord<'_>,
    ) -> Option<Result<(), RecordError>> {
        if (self.titles.is_some() || self.errors.len() > 0)
            && let Some(error) = self.next_above_header(read)
        {
            return Some(Err(error));
        }
        loop {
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
                    let error = ValidationError::from_issues(header.issues.iter().cloned())
                        .map(|error| RecordError::new(line.number, error).with_text(line.text));
                    (self.section, self.profile) =
                        begin(*header, &mut self.classifier, &self.lines, input);
                    match error {
                        Some(error) => return Some(Err(error)),
                        None => continue,
                    }
                }
            }
            let section = &mut self.section;
            let mut record = || {
                section.check(&cells)?;
                if line.has_quotes && self.classifier.header_parser.options.quoting.is_none() {
                    rows::refuse_joined_rows(line.text, &section.header)?;
                }
                section.header.read_row(&cells, &self.profile, line.text.len(), read)?;
                if let Some(footnotes) = &section.footnotes {
                    footnotes.check(&section.header, &cells, line.follows_gap)?;
                }
                Ok::<_, ValidationError>(())
            };
            return Some(
                record().map_err(|error| RecordError::new(line.number, error).with_text(line.text)),
            );
        }
    }
}

#[cold]
fn begin(
    header: Header,
    classifier: &mut RowClassifier,
    lines: &Lines,
    input: &mut Input<impl Read>,
) -> (Section, Profile) {
    classifier.set_header(&header);
    let section = Section::sample(header, classifier, lines.clone(), input);
    let profile = section.conventions.profile(true);
    (section, profile)
}
