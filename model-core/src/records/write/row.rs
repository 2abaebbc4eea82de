//! The cells of one record, with their numbers, dates and texts as the options ask for them.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use serde_core::Serialize;

use super::form::{CellKind, Time};
use super::scalar::{Error, Scalar, ScalarWriter};
use super::times;
use crate::error::unwritable;
use crate::records::{DecimalMark, Options, formula};
use crate::wire::TextKind;

pub(super) struct Row {
    pub options: Options,
    pub header: Vec<String>,
    /// The columns that the first record added for the keys of a flattened map.
    other_columns: BTreeMap<String, usize>,
    /// Once the header is written, no column can be added.
    pub is_header_fixed: bool,
    /// The cells in the order in which they were written, each followed by the delimiter.
    text: String,
    cells: Vec<Range<usize>>,
    delimiter: char,
    /// How many columns `text` has in their right order, or `None` if one came too late.
    in_order: Option<usize>,
    /// Whether any option changes a number or a date.
    has_conventions: bool,
    /// Whether a cell holds a number or a date.
    pub has_digits: bool,
    /// Whether `date_format` would misread a date in ISO 8601.
    misreads_iso: bool,
}

impl Row {
    pub fn new(header: Vec<String>, delimiter: char, options: &Options) -> Self {
        Self {
            options: options.clone(),
            cells: alloc::vec![0..0; header.len()],
            header,
            other_columns: BTreeMap::new(),
            is_header_fixed: false,
            text: String::new(),
            delimiter,
            in_order: Some(0),
            has_conventions: options.decimal_mark.is_some()
                || delimiter == ';'
                || !options.date_formats.is_empty()
                || options.epoch.is_some()
                || !options.absent.is_empty(),
            has_digits: false,
            misreads_iso: times::misreads_iso(options),
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.text.clear();
        self.cells.fill(0..0);
        self.has_digits = false;
        self.in_order = Some(0);
    }

    /// The whole row with a delimiter after each cell, unless its cells came out of order.
    #[inline]
    pub fn joined(&mut self) -> Option<&str> {
        self.pad_to(self.header.len());
        self.in_order.map(|_| self.text.as_str())
    }

    /// Adds empty cells up to `column`.
    #[inline]
    fn pad_to(&mut self, column: usize) {
        let missing = self.in_order.and_then(|count| column.checked_sub(count));
        (0..missing.unwrap_or(0)).for_each(|_| self.text.push(self.delimiter));
        self.in_order = missing.map(|_| column);
    }

    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|range| &self.text[range.clone()])
    }

    /// The column of a key that is not a field's name.
    pub fn other_column(
        &mut self,
        key: &str,
        kind: Option<CellKind>,
    ) -> Result<(usize, CellKind), Error> {
        if let Some(found) = self.other_columns.get(key).copied().zip(kind) {
            return Ok(found);
        }
        let is_usable =
            !key.is_empty() && key.trim() == key && !self.header.iter().any(|name| name == key);
        let Some(kind) = kind.filter(|_| !self.is_header_fixed && is_usable) else {
            return Err(Error::unwritable(unwritable::NO_COLUMN));
        };
        self.other_columns.insert(key.into(), self.header.len());
        self.header.push(key.into());
        self.cells.push(0..0);
        Ok((self.header.len() - 1, kind))
    }

    #[inline]
    pub fn put<T: Serialize + ?Sized>(
        &mut self,
        column: usize,
        kind: CellKind,
        value: &T,
    ) -> Result<(), Error> {
        self.pad_to(column);
        let start = self.text.len();
        let separator = match kind {
            CellKind::ValueObject(TextKind::Dates) => Some('/'),
            CellKind::ValueObject(_) => Some(' '),
            _ => None,
        };
        let scalar = match kind {
            CellKind::Time(Time { to_iso: Some(_), .. }) => Err(Error::NotScalar),
            _ => value.serialize(ScalarWriter { text: &mut self.text, separator }),
        };
        match scalar {
            Ok(Scalar::Nothing) => {}
            Ok(_) if matches!(kind, CellKind::Text) => self.guard(start),
            Ok(_)
                if matches!(kind, CellKind::Number | CellKind::Time(_))
                    && !self.has_conventions =>
            {
                self.has_digits = true;
            }
            Ok(scalar) => self.adjust(start, kind, scalar)?,
            Err(Error::NotScalar) => self.put_json(start, kind, crate::json::to_string(value))?,
            Err(error) => return Err(error),
        }
        self.cells[column] = start..self.text.len();
        self.text.push(self.delimiter);
        self.in_order = self.in_order.map(|count| count + 1);
        Ok(())
    }

    fn put_json(
        &mut self,
        start: usize,
        kind: CellKind,
        json: Result<String, crate::ValidationError>,
    ) -> Result<(), Error> {
        let json = json.map_err(|error| Error::Issue(error.issues()[0].clone()))?;
        self.text.truncate(start);
        match kind {
            _ if json == "null" => Ok(()),
            CellKind::Time(Time { to_iso: Some(to_iso), .. }) => {
                let iso = to_iso(&json).ok_or_else(|| Error::unwritable(unwritable::NOT_A_TIME))?;
                self.text.push_str(&iso);
                self.adjust(start, kind, Scalar::String)
            }
            _ => {
                self.text.push_str(&json);
                self.check_iso_dates(start)
            }
        }
    }

    /// Applies the options to the cell that starts at `start`, which is the last one.
    fn adjust(&mut self, start: usize, kind: CellKind, scalar: Scalar) -> Result<(), Error> {
        match (kind, scalar) {
            (CellKind::Time(time), _) => {
                self.has_digits = true;
                if !self.options.date_formats.is_empty() || self.options.epoch.is_some() {
                    let text = times::format(&self.text[start..], time.kind, &self.options)?;
                    self.text.replace_range(start.., &text);
                }
            }
            (CellKind::ValueObject(TextKind::Dates), _) => {
                self.has_digits = true;
                self.check_iso_dates(start)?;
            }
            (CellKind::Number | CellKind::ValueObject(_), _) | (_, Scalar::Number) => {
                self.has_digits |= !matches!(kind, CellKind::Any);
                self.set_decimal_mark(start);
                if matches!(kind, CellKind::ValueObject(TextKind::Percentage)) {
                    self.text.push('%');
                }
            }
            (CellKind::Any, Scalar::String) => self.adjust_unknown_string(start)?,
            _ => {}
        }
        let cell = &self.text[start..];
        if self.options.absent.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
            return Err(Error::unwritable(unwritable::ABSENT_WORD));
        }
        Ok(())
    }

    /// The string of a type that we do not know may be text, a decimal or a date.
    fn adjust_unknown_string(&mut self, start: usize) -> Result<(), Error> {
        let cell = &self.text[start..];
        let unsigned = cell.strip_prefix('-').unwrap_or(cell);
        let (integer, decimals) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if !(is_digits(integer) && is_digits(decimals)) {
            self.guard(start);
            return self.check_iso_dates(start);
        }
        if cell.contains('.') && self.options.decimal_mark == Some(DecimalMark::Comma) {
            return Err(Error::unwritable(unwritable::UNKNOWN_DECIMAL_MARK));
        }
        Ok(())
    }

    #[inline]
    fn guard(&mut self, start: usize) {
        if formula::needs_guard(&self.text[start..]) && self.options.formula_guard != Some(false) {
            self.text.insert(start, formula::GUARD);
        }
    }

    #[inline]
    fn set_decimal_mark(&mut self, start: usize) {
        let is_comma = self.options.decimal_mark == Some(DecimalMark::Comma);
        let is_ambiguous = self.options.decimal_mark.is_none() && self.delimiter == ';';
        if !is_comma && !is_ambiguous {
            return;
        }
        let Some((integer, rest)) = self.text[start..].split_once('.') else { return };
        let point = start + integer.len();
        let integer = integer.trim_start_matches('-');
        let decimals = rest.bytes().take_while(u8::is_ascii_digit).count();
        if is_comma {
            self.text.replace_range(point..=point, ",");
        } else if decimals == 3 && integer.len() <= 3 && integer != "0" {
            // Between semicolons `1.234` may mean 1234, but `1.2340` cannot.
            self.text.insert(point + 4, '0');
        }
    }

    /// Dates inside a range or in JSON are always ISO 8601, which a format like `%Y-%d-%m`
    /// misreads.
    fn check_iso_dates(&self, start: usize) -> Result<(), Error> {
        let is_date = |bytes: &[u8]| {
            bytes.iter().enumerate().all(|(at, byte)| {
                if at == 4 || at == 7 { *byte == b'-' } else { byte.is_ascii_digit() }
            })
        };
        if self.misreads_iso && self.text.as_bytes()[start..].windows(10).any(is_date) {
            return Err(Error::unwritable(unwritable::MISREAD_DATE));
        }
        Ok(())
    }
}
