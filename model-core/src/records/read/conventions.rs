//! How each column writes its numbers and dates: the decimal mark, the currency sign and the order
//! of day and month. Its own cells decide, first in a look-ahead and then as they are read.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::numbers::{self, Evidence, NumberText};
use super::tally::{Ambiguity, Consensus, Tally};
use crate::error::{Issue, messages};
use crate::read::{CellParser, Profile, TimeKind, split_decimal_comma_list};
use crate::records::columns::Role;
use crate::records::{DateOrder, DecimalMark, Options, times};
#[cfg(feature = "values")]
use crate::wire::TextKind;

/// Date order is inferred separately for each separator.
const SEPARATORS: [char; 3] = ['/', '.', '-'];

fn style(separator: char) -> usize {
    SEPARATORS.iter().position(|known| *known == separator).unwrap_or(0)
}

#[derive(Clone, Default)]
struct Column {
    mark: Tally<DecimalMark>,
    currency: Tally<String>,
    orders: [Tally<DateOrder>; 3],
}

struct Observed {
    columns: Vec<Column>,
    marks: Consensus<DecimalMark>,
    orders: [Consensus<DateOrder>; 3],
}

pub(super) struct Conventions {
    options: Options,
    delimiter: u8,
    roles: Vec<Role>,
    observed: Mutex<Observed>,
    /// Whether each column is known to have decimal points, so that its usual cell needs no lock.
    points: Vec<AtomicBool>,
}

impl Conventions {
    pub fn new(options: &Options, delimiter: u8, roles: Vec<Role>) -> Self {
        let columns = alloc::vec![Column::default(); roles.len()];
        let is_point = options.decimal_mark == Some(DecimalMark::Point);
        Self {
            options: options.clone(),
            delimiter,
            points: roles.iter().map(|_| is_point.into()).collect(),
            roles,
            observed: Mutex::new(Observed {
                columns,
                marks: Consensus::NoEvidence,
                orders: [Consensus::NoEvidence; 3],
            }),
        }
    }

    fn observed(&self) -> MutexGuard<'_, Observed> {
        self.observed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts a cell of the look-ahead.
    pub fn count(&mut self, column: usize, cell: &str) {
        let role = self.roles[column];
        let mut shown = self.observed();
        let own = &mut shown.columns[column];
        if (role == Role::Time || role == Role::Unknown)
            && !cell.get(..4).is_some_and(|year| year.bytes().all(|byte| byte.is_ascii_digit()))
        {
            if let Some(format) = times::format_that_fits(cell, &self.options) {
                for (tally, separator) in own.orders.iter_mut().zip(SEPARATORS) {
                    tally.answer = tally.answer.or(times::order_in(format, separator));
                }
            }
            times::standard(cell, TimeKind::DateTime, &self.options, &mut |separator, order| {
                own.orders[style(separator)].count(order);
                Ok(DateOrder::DayFirst)
            });
        }
        if role == Role::Fractions && cell.contains(',') {
            if !may_have_decimal_commas(cell) && !cell.starts_with('[') {
                own.mark.count(Some(DecimalMark::Point));
            }
        } else if (role.is_number() || role == Role::Unknown)
            && let Some(number) = NumberText::of(without_unit(cell))
        {
            if let Evidence::Shows(mark) = number.evidence() {
                own.mark.count(mark);
            }
            if let Some(currency) = number.currency {
                own.currency.count(Some(currency.into()));
            }
        }
    }

    /// Whether a column has an ambiguous cell, and no cell yet that decides it.
    pub fn is_undecided(&self) -> bool {
        self.observed().columns.iter().any(|column| {
            (self.options.decimal_mark.is_none() && column.mark.is_undecided())
                || (self.options.date_order.is_none()
                    && column.orders.iter().any(Tally::is_undecided))
        })
    }

    /// Ends the look-ahead.
    pub fn finish(self) -> Arc<Self> {
        let mut guard = self.observed();
        let Observed { columns, marks, orders } = &mut *guard;
        for (column, role) in columns.iter_mut().zip(&self.roles) {
            column.currency.finish();
            column
                .mark
                .finish()
                .into_iter()
                .filter(|_| role.is_number())
                .for_each(|mark| marks.add(mark));
            for (own, all) in column.orders.iter_mut().zip(&mut *orders) {
                own.finish()
                    .into_iter()
                    .filter(|_| *role == Role::Time)
                    .for_each(|order| all.add(order));
            }
        }
        drop(guard);
        Arc::new(self)
    }

    pub fn profile(self: &Arc<Self>, is_typed_text: bool) -> Profile {
        let options = &self.options;
        // A record has its own limit, which the scanner applies.
        Profile {
            packed_text: true,
            is_typed_text,
            has_time_formats: !options.date_formats.is_empty() || options.epoch.is_some(),
            cell_parser: Some(self.clone()),
            ..Profile::new(options.limits.max_document_bytes(usize::MAX))
        }
    }

    /// Whether a column may have decimal commas, as far as is known.
    pub fn may_have_commas(&self, column: usize) -> bool {
        let own = || self.observed().columns[column].mark.answer;
        self.options.decimal_mark.or_else(own) != Some(DecimalMark::Point)
    }

    /// The decimal mark to assume for an ambiguous number, if its column does not decide.
    fn assumed_mark(
        &self,
        others: Consensus<DecimalMark>,
        text: &str,
        is_integer: bool,
    ) -> Option<DecimalMark> {
        // Spreadsheets use semicolons where the comma is the decimal mark. In other files, a comma
        // in an integer groups thousands, and a point in a decimal marks decimals.
        let is_conventional = self.delimiter != b';' && is_integer == text.contains(',');
        match others {
            Consensus::NoEvidence => is_conventional.then_some(DecimalMark::Point),
            Consensus::On(DecimalMark::Comma) if is_conventional && self.delimiter == b',' => None,
            Consensus::On(mark) => Some(mark),
            Consensus::Divided => None,
        }
    }

    fn mark_of(
        &self,
        shown: Option<DecimalMark>,
        text: &str,
        is_integer: bool,
        column: Option<usize>,
    ) -> Result<DecimalMark, Issue> {
        if let Some(mark) = self.options.decimal_mark {
            let other = messages::invalid_format::other_decimal_mark;
            return shown.is_none_or(|shown| shown == mark).then_some(mark).ok_or_else(other);
        }
        let mut guard = self.observed();
        let mut unplaced = Tally::default();
        let Observed { columns, marks, .. } = &mut *guard;
        let own = column.map_or(&mut unplaced, |column| &mut columns[column].mark);
        let decided = own.decide(shown, || self.assumed_mark(*marks, text, is_integer));
        if let (Ok(mark), Some(column)) = (&decided, column) {
            self.points[column].store(*mark == DecimalMark::Point && !own.is_disputed, Relaxed);
            shown.into_iter().for_each(|mark| marks.add(mark));
        }
        decided.map_err(|ambiguity| match ambiguity {
            Ambiguity::Ambiguous => numbers::ambiguous(text),
            Ambiguity::Contradicts => messages::invalid_format::mixed_decimal_marks(),
        })
    }

    /// Refuses a currency sign that the rest of the column does not have.
    fn check_sign(&self, sign: &str, column: usize) -> Result<(), Issue> {
        let decided = self.observed().columns[column].currency.decide(Some(sign.into()), || None);
        decided.map(drop).map_err(|_| messages::invalid_format::mixed_currency_signs())
    }

    fn order_of(
        &self,
        separator: char,
        shown: Option<DateOrder>,
        column: Option<usize>,
    ) -> Result<DateOrder, Issue> {
        if let Some(order) = self.options.date_order {
            let other = messages::invalid_format::other_date_order;
            return shown.is_none_or(|shown| shown == order).then_some(order).ok_or_else(other);
        }
        let mut guard = self.observed();
        let mut unplaced = Tally::default();
        let Observed { columns, orders, .. } = &mut *guard;
        let own =
            column.map_or(&mut unplaced, |column| &mut columns[column].orders[style(separator)]);
        let others = &mut orders[style(separator)];
        let decided = own.decide(shown, || match *others {
            Consensus::On(order) => Some(order),
            Consensus::NoEvidence => self
                .options
                .date_formats
                .iter()
                .find_map(|format| times::order_in(format, separator)),
            Consensus::Divided => None,
        });
        shown
            .into_iter()
            .filter(|_| column.is_some() && decided.is_ok())
            .for_each(|order| others.add(order));
        decided.map_err(|ambiguity| match ambiguity {
            Ambiguity::Ambiguous => messages::invalid_format::ambiguous_date(),
            Ambiguity::Contradicts => messages::invalid_format::mixed_date_orders(),
        })
    }
}

/// The number in the text of a `Money` or a `Percentage`.
fn without_unit(cell: &str) -> &str {
    let is_code =
        |word: &str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    match (cell.split_once(char::is_whitespace), cell.rsplit_once(char::is_whitespace)) {
        (Some((code, amount)), _) | (_, Some((amount, code))) if is_code(code) => amount,
        _ => cell.trim_end_matches('%'),
    }
}

fn may_have_decimal_commas(list: &str) -> bool {
    let mut rest = Some(list);
    let mut items = core::iter::from_fn(|| {
        let item;
        (item, rest) = split_decimal_comma_list(rest?);
        Some(item.trim())
    });
    items.all(|item| {
        NumberText::of(item)
            .is_some_and(|number| number.standard_form(DecimalMark::Comma).is_some())
    })
}

impl CellParser for Conventions {
    /// Text that is not a number in any form is returned unchanged, for the caller to refuse.
    fn number<'a>(
        &self,
        text: &'a str,
        is_integer: bool,
        column: Option<usize>,
    ) -> Result<Cow<'a, str>, Issue> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let mut marks = unsigned.bytes().filter(|byte| !byte.is_ascii_digit());
        if marks
            .next()
            .is_none_or(|mark| mark == b'.' && marks.next().is_none() && self.takes_points(column))
        {
            return Ok(text.into());
        }
        if let Some(digits) = numbers::integer_without_exponent(text).filter(|_| is_integer) {
            return Ok(digits.into());
        }
        if let (Some(sign), Some(column)) = (numbers::sign_of_accounting_zero(text), column) {
            return self.check_sign(sign, column).map(|()| "0".into());
        }
        if let Some(suffix) = numbers::credit_or_debit_suffix(text) {
            return Err(messages::invalid_format::number_suffix(suffix));
        }
        let Some(number) =
            NumberText::of(text).filter(|number| column.is_some() || !number.is_accounting(text))
        else {
            return Ok(text.into());
        };
        if let (Some(sign), Some(column)) = (number.currency, column) {
            self.check_sign(sign, column)?;
        }
        let is_integer = is_integer || (text.contains(',') && number.has_english_sign(text));
        let mark = match number.evidence() {
            Evidence::Irrelevant => DecimalMark::Point,
            Evidence::Shows(shown) => self.mark_of(shown, text, is_integer, column)?,
        };
        Ok(number.standard_form(mark).map_or(text.into(), Cow::Owned))
    }

    #[inline]
    fn takes_points(&self, column: Option<usize>) -> bool {
        column.is_some_and(|column| self.points[column].load(Relaxed))
    }

    fn has_decimal_commas(&self, text: &str, column: usize) -> bool {
        let mark = self.options.decimal_mark.or_else(|| {
            let shown = self.observed();
            shown.columns[column].mark.answer.or(match shown.marks {
                Consensus::On(mark) => Some(mark),
                _ => (self.delimiter == b';').then_some(DecimalMark::Comma),
            })
        });
        self.roles[column] == Role::Fractions
            && mark == Some(DecimalMark::Comma)
            && may_have_decimal_commas(text)
    }

    fn time(
        &self,
        text: &str,
        kind: TimeKind,
        column: Option<usize>,
    ) -> Option<Result<String, Issue>> {
        times::standard(text, kind, &self.options, &mut |separator, shown| {
            self.order_of(separator, shown, column)
        })
    }

    fn explain_time(&self, text: &str, kind: TimeKind) -> Option<Issue> {
        times::explain(text, kind, &self.options)
    }

    #[cfg(feature = "values")]
    fn money(&self, text: &str, kind: TextKind, column: usize) -> Result<Option<String>, Issue> {
        let Some((mut amount, currency)) = super::money::split(text, self.options.currency)? else {
            return Ok(None);
        };
        // A euro has no third decimal, so the custom that `1.200` is 1.2 does not apply to it.
        let is_suspect = kind == TextKind::Money
            && currency.minor_units().unwrap_or(0) < 3
            && NumberText::of(&amount)
                .is_some_and(|number| number.evidence() == Evidence::Shows(None));
        if is_suspect && self.options.decimal_mark.is_none() {
            let shown = self.observed();
            if matches!(shown.marks, Consensus::NoEvidence)
                && !shown.columns[column].mark.has_counts()
            {
                if amount.contains('.') || self.delimiter == b';' {
                    return Err(numbers::ambiguous(&amount));
                }
                amount.retain(|c| c != ',');
            }
        }
        Ok(Some(alloc::format!("{amount} {currency}")))
    }
}
