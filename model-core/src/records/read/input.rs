//! A buffered view of a file as UTF-8, which counts lines and holds little more than one record.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use std::io::{self, Read};

use crate::error::{Issue, ValidationError, messages};
use crate::read::Reader;
use crate::records::encoding::{self, Checked, Decoder, Text};
use crate::records::{Options, RecordError};

const CHUNK: usize = 64 << 10;

/// How far the look-ahead may go past the current record.
const MAX_LOOKAHEAD: usize = 4 << 20;

pub(super) struct Input<R> {
    source: R,
    decoder: Option<Decoder>,
    text: Text,
    /// The offset up to which the encoding makes no difference, or is decided.
    ascii_until: u64,
    buffer: Vec<u8>,
    checked: Checked,
    /// A copy of the last record's text, for when it cannot be borrowed from the buffer: it had to
    /// be decoded, or later rows have been read since.
    held: String,
    /// The position of the last record in the buffer, or `None` if its text is in `held`.
    record: Option<Range<usize>>,
    chunk: Vec<u8>,
    /// Where the unread bytes start, in the buffer and in the whole stream.
    start: usize,
    pub offset: u64,
    ended: bool,
    /// An error that is held back until the bytes before it are used up.
    failure: Option<io::Error>,
    pub line: u64,
    /// The number of characters before the cursor on this line. Only JSON keeps this up to date.
    pub column: usize,
    after_return: bool,
    pub record_line: u64,
    pub limit: usize,
}

/// Reads one record and stores it. It is a trait object so that the code around it is compiled only
/// once.
pub(super) type ReadRecord<'a> = dyn FnMut(&mut Reader<'_, '_>) -> Result<(), ValidationError> + 'a;

/// Finds the end of a record in bytes that arrive in chunks.
pub(super) trait Scanner {
    /// The end's position in `bytes`, which begin `at` bytes into the record.
    fn scan(&mut self, bytes: &[u8], at: usize) -> Option<usize>;

    /// Whether the record can end at an earlier line break instead of exceeding the limit.
    fn can_fall_back(&self, _limit: usize) -> bool {
        false
    }
}

pub(super) struct Extent {
    /// How many of the unread bytes belong to the record.
    pub length: usize,
    /// The record exceeds the limit, and its start may have been discarded.
    pub too_large: bool,
    /// The file ended before the scanner found an end.
    pub cut_off: bool,
}

impl<R: Read> Input<R> {
    fn unread(source: R, limit: usize) -> Self {
        Self {
            source,
            decoder: None,
            text: Text::Undecided,
            ascii_until: 0,
            buffer: Vec::new(),
            checked: Checked::default(),
            held: String::new(),
            record: None,
            chunk: alloc::vec![0; CHUNK],
            start: 0,
            offset: 0,
            ended: false,
            failure: None,
            line: 1,
            column: 0,
            after_return: false,
            record_line: 0,
            limit,
        }
    }

    pub fn new(source: R, options: &Options) -> Result<Self, RecordError> {
        let mut input = Self::unread(source, options.limits.record_bytes);
        input.fill_to(CHUNK);
        let (declared, mark) = encoding::declared(&input.buffer, options.encoding.as_deref())
            .map_err(|issue| RecordError::new(0, issue))?;
        input.buffer.drain(..mark);
        input.text = if declared.is_some() { Text::Utf8 } else { Text::Undecided };
        input.decoder = declared.filter(|decoder| !decoder.is_utf8());
        if let Some(decoder) = &mut input.decoder {
            decoder.transcode(&core::mem::take(&mut input.buffer), input.ended, &mut input.buffer);
        }
        Ok(input)
    }

    /// A second view that starts at the same position and does not move this one. Past its limit it
    /// returns an I/O error.
    pub fn ahead(&mut self) -> Input<Ahead<'_, R>> {
        let Self { text, offset, line, after_return, limit, .. } = *self;
        Input {
            text,
            offset,
            line,
            after_return,
            ..Input::unread(Ahead { input: self, at: 0 }, limit)
        }
    }

    /// Buffers at least `length` unread bytes, if the file has them.
    fn fill_to(&mut self, length: usize) {
        while self.sample().len() < length && !self.ended {
            self.failure = self.fill().err();
        }
    }

    /// Reads one more chunk. Returns whether the file may have more.
    fn fill(&mut self) -> io::Result<bool> {
        if self.ended {
            return self.failure.take().map_or(Ok(false), Err);
        }
        self.buffer.drain(..core::mem::take(&mut self.start));
        let read = loop {
            match self.source.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.inspect_err(|_| self.ended = true)?,
            }
        };
        self.ended = read == 0;
        // Doubling the capacity could take twice the record limit.
        if self.buffer.capacity() - self.buffer.len() < 3 * CHUNK {
            self.buffer.reserve_exact(
                self.buffer.len().min(self.limit.saturating_sub(self.buffer.len())) + 4 * CHUNK,
            );
        }
        match &mut self.decoder {
            Some(decoder) => decoder.transcode(&self.chunk[..read], self.ended, &mut self.buffer),
            None => self.buffer.extend_from_slice(&self.chunk[..read]),
        }
        Ok(true)
    }

    fn more(&mut self) -> Result<bool, RecordError> {
        self.fill().map_err(|error| RecordError::io(self.line, error))
    }

    /// The unread bytes in the buffer.
    #[inline]
    pub fn sample(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The next `length` bytes as text, with U+FFFD for any that cannot be decoded.
    #[cold]
    pub fn lossy_text(&self, length: usize) -> String {
        let bytes = &self.sample()[..length];
        let mut text = self.text;
        text.decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes)).into_owned()
    }

    /// Notes that the next `length` bytes are the current record.
    #[inline]
    pub fn mark_record(&mut self, length: usize) {
        self.record = Some(self.start..self.start + length);
    }

    /// The text of the current record. It is only right until more of the file is read.
    pub fn record_text(&self) -> Option<&str> {
        let Some(range) = self.record.clone() else { return Some(&self.held) };
        str::from_utf8(self.buffer.get(range)?).ok()
    }

    /// Moves past a record, and returns its text. An error comes with the part that can be decoded.
    #[inline]
    pub fn take_text(&mut self, length: usize, has_breaks: bool) -> Result<&str, (Issue, String)> {
        if self.offset + length as u64 > self.ascii_until {
            self.decide_encoding(length);
        }
        self.mark_record(length);
        let start = self.start;
        let offset = self.offset;
        if has_breaks {
            self.consume(length)
        } else {
            self.advance(length)
        }
        if matches!(self.text, Text::Utf8 | Text::Undecided)
            && let Some(text) = self.checked.get(offset, &self.buffer[start..], length)
        {
            return Ok(text);
        }
        let bytes = &self.buffer[start..self.start];
        match self
            .text
            .decode(bytes)
            .map_err(|issue| (issue, String::from_utf8_lossy(bytes).into()))?
        {
            Cow::Borrowed(text) => Ok(text),
            Cow::Owned(text) => {
                self.record = None;
                self.held = text;
                Ok(&self.held)
            }
        }
    }

    /// Stores a record's text until the next record, so that it can be borrowed like any other.
    pub fn hold(&mut self, text: String) -> &str {
        self.record = None;
        self.held = text;
        &self.held
    }

    /// Finds how far the buffer is ASCII. If the next record is not, this decides the encoding.
    #[cold]
    fn decide_encoding(&mut self, length: usize) {
        if self.text == Text::Undecided {
            let ascii = encoding_rs::Encoding::ascii_valid_up_to(self.sample());
            if ascii >= length {
                return self.ascii_until = self.offset + ascii as u64;
            }
            self.fill_to(encoding::SAMPLE);
            let sample = self.sample();
            self.text = Text::of(&sample[..sample.len().min(encoding::SAMPLE.max(length))]);
        }
        self.ascii_until = u64::MAX;
    }

    /// Skips line breaks, and with `spaces` all white space. Returns the first byte of the next
    /// record.
    #[inline]
    pub fn next_start(&mut self, spaces: bool) -> Result<Option<u8>, RecordError> {
        loop {
            match self.buffer.get(self.start).copied() {
                Some(byte @ (b'\n' | b'\r')) => {
                    self.line += u64::from(byte == b'\r' || !self.after_return);
                    self.advance(1);
                    (self.after_return, self.column) = (byte == b'\r', 0);
                }
                Some(b' ' | b'\t') if spaces => self.consume(1),
                None if self.more()? => {}
                next => {
                    self.record_line = self.line;
                    return Ok(next);
                }
            }
        }
    }

    /// Skips bytes that hold no line break.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.start += length;
        self.offset += length as u64;
        self.after_return &= length == 0;
    }

    /// Skips any bytes. CR LF is one line break, and so is either alone.
    pub fn consume(&mut self, length: usize) {
        let bytes = &self.buffer[self.start..self.start + length];
        let mut line_start = 0;
        for at in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let follows_return =
                at.checked_sub(1).map_or(self.after_return, |before| bytes[before] == b'\r');
            self.line += u64::from(bytes[at] == b'\r' || !follows_return);
            (line_start, self.column) = (at + 1, 0);
        }
        self.column += bytes[line_start..].iter().filter(|byte| **byte & 0xC0 != 0x80).count();
        let after_return = bytes.last().map_or(self.after_return, |last| *last == b'\r');
        self.advance(length);
        self.after_return = after_return;
    }

    /// Reads until the scanner finds the end of the record. Past the limit, scanned bytes are
    /// discarded.
    #[inline]
    pub fn extent(&mut self, scanner: &mut impl Scanner) -> Result<Extent, RecordError> {
        let mut held = 0;
        let mut gone = 0_usize;
        loop {
            let found = scanner.scan(&self.sample()[held..], gone.saturating_add(held));
            held = found.map_or(self.sample().len(), |end| held + end);
            let too_large = gone > 0 || held > self.limit;
            if too_large && found.is_none() {
                if gone == 0 && scanner.can_fall_back(self.limit) {
                    return Ok(Extent { length: held, too_large: false, cut_off: true });
                }
                self.consume(held);
                gone = gone.saturating_add(core::mem::take(&mut held));
            }
            if found.is_some() || !self.more()? {
                return Ok(Extent { length: held, too_large, cut_off: found.is_none() });
            }
        }
    }

    /// Moves to the end that the scanner finds, or to the end of the file, in constant memory.
    pub fn skip(&mut self, scanner: &mut impl Scanner) -> Result<(), RecordError> {
        let mut skipped = 0_usize;
        loop {
            let end = scanner.scan(self.sample(), skipped);
            let length = end.unwrap_or(self.sample().len());
            self.consume(length);
            skipped = skipped.saturating_add(length);
            if end.is_some() || !self.more()? {
                return Ok(());
            }
        }
    }

    /// Skips the rest of a record that is too large, and returns its error.
    #[cold]
    pub fn refuse(&mut self, extent: &Extent) -> RecordError {
        self.consume(extent.length);
        let issue = match self.line > self.record_line {
            true => messages::limit_exceeded::unclosed_record(self.limit, self.line),
            false => messages::limit_exceeded::bytes(self.limit),
        };
        RecordError::new(self.record_line, issue)
    }
}

pub(super) struct Ahead<'a, R> {
    input: &'a mut Input<R>,
    at: usize,
}

impl<R: Read> Read for Ahead<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.fill_to((self.at + 1).min(MAX_LOOKAHEAD));
        let rest = &self.input.sample()[self.at..];
        if self.at >= MAX_LOOKAHEAD || (rest.is_empty() && self.input.failure.is_some()) {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        // Start with small reads, because the look-ahead is often short.
        let length = (&rest[..rest.len().min(self.at + 1024)]).read(buffer)?;
        self.at += length;
        Ok(length)
    }
}
