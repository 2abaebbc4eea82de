//! Numbers as people write them: grouped, with either decimal mark, and as accountants do.

use alloc::format;
use alloc::string::String;

use crate::error::{Issue, messages};
use crate::records::DecimalMark;
use crate::rules::Exact;

const GROUPERS: [char; 7] = [',', '.', ' ', '\u{a0}', '\u{202f}', '\'', '’'];
const MINUSES: [char; 2] = ['-', '−'];

/// A number's text, taken apart.
pub(super) struct NumberText<'a> {
    pub currency: Option<&'a str>,
    is_negative: bool,
    digits: &'a str,
}

/// The cent sign is not included, because it is a different unit.
pub(super) fn is_currency_sign(sign: char) -> bool {
    matches!(
        sign,
        '$' | '£' | '¤' | '¥' | '֏' | '؋' | '৳' | '฿' | '₠'..='⃀' | '＄' | '￡' | '￥' | '￦'
    )
}

/// Currency signs that are words.
const CURRENCY_WORDS: [&str; 13] =
    ["kr", "Kr", "zł", "Kč", "Ft", "лв", "руб", "грн", "Fr", "Rs", "Rp", "円", "元"];

/// A sign, with up to three capitals before it as in `US$`; or a word such as `kr`.
fn is_currency(text: &str) -> bool {
    let is_prefix =
        |text: &str| text.len() <= 3 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    text.strip_suffix(is_currency_sign).is_some_and(is_prefix)
        || CURRENCY_WORDS.contains(&text.strip_suffix('.').unwrap_or(text))
}

/// The currency sign of `$ -`, which is how a spreadsheet's accounting format shows zero.
pub(super) fn sign_of_accounting_zero(text: &str) -> Option<&str> {
    let sign = text.strip_prefix(['-', '–']).or_else(|| text.strip_suffix(['-', '–']))?.trim();
    is_currency(sign).then_some(sign)
}

/// The `CR` of `12.50 CR`. Banks do not agree on which of credit and debit is negative.
pub(super) fn credit_or_debit_suffix(text: &str) -> Option<&'static str> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let mut suffixes = ["CR", "DR", "DB", "C", "D", "S", "H"].into_iter();
    let suffix = suffixes.find(|suffix| suffix.eq_ignore_ascii_case(&text[number.len()..]))?;
    NumberText::of(number.trim_end()).map(|_| suffix)
}

/// The digits of an integer such as `1e+05`, unless the program that wrote it may have rounded it.
///
/// C's `%g` rounds to six digits. A spreadsheet writes a capital `E`, and only from twelve digits
/// on.
pub(super) fn integer_without_exponent(text: &str) -> Option<String> {
    let (mantissa, _) = text.split_once(['e', 'E'])?;
    let exact = Exact::parse(text.as_bytes()).ok()?.trimmed_to(0);
    let unit = 10_u128.checked_pow(u32::try_from(-exact.scale).ok()?)?;
    let size = exact.digits.checked_mul(unit)?;
    let may_be_rounded = mantissa.bytes().filter(u8::is_ascii_digit).count() >= 6
        || size >= 10_u128.pow(if text.contains('E') { 11 } else { 15 });
    (!may_be_rounded).then(|| format!("{}{size}", if exact.negative { "-" } else { "" }))
}

impl<'a> NumberText<'a> {
    /// `None` unless it is digits with at most one sign of each kind around them.
    pub fn of(text: &'a str) -> Option<Self> {
        let first_digit = text.find(|c: char| c.is_ascii_digit())?;
        // The point in `.5` is part of the number, and the one in `kr.5` is not.
        let start = (text[..first_digit].strip_suffix(['.', ',']))
            .filter(|before| !before.ends_with(char::is_alphabetic))
            .map_or(first_digit, str::len);
        let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
        let end = end + usize::from(text[end..].starts_with(['.', ',']));
        let is_mark = |c: char| c.is_whitespace() || "()+".contains(c) || MINUSES.contains(&c);
        let before = &text[..start];
        let after = &text[end..];
        let mut words =
            before.split(is_mark).chain(after.split(is_mark)).filter(|word| !word.is_empty());
        let currency = words.next();
        if words.next().is_some() || !currency.is_none_or(is_currency) {
            return None;
        }
        let marks = |side: &'a str| {
            let mut marks = side.chars().filter(|c| is_mark(*c) && !c.is_whitespace());
            let first = marks.next().map(|c| if c == '−' { '-' } else { c });
            marks.next().is_none().then_some(first)
        };
        let is_negative = match (marks(before)?, marks(after)?) {
            (None | Some('+'), None) => false,
            (Some('-'), None) | (None, Some('-')) | (Some('('), Some(')')) => true,
            _ => return None,
        };
        // `5,-` is five, and `5-` minus five.
        let digits = &text[start..end];
        (digits.ends_with(|c: char| c.is_ascii_digit()) || after.is_empty()).then_some(Self {
            currency,
            is_negative,
            digits,
        })
    }

    /// Whether it has a currency sign, parentheses or a trailing minus.
    pub fn is_accounting(&self, text: &str) -> bool {
        self.currency.is_some() || !text.ends_with(self.digits)
    }

    /// Whether it starts with the sign of a country in which a comma groups thousands.
    pub fn has_english_sign(&self, text: &str) -> bool {
        let is_before = |sign: &&str| text.find(sign) < text.find(self.digits);
        matches!(self.currency.filter(is_before), Some("$" | "US$" | "£" | "¥" | "₹"))
    }

    /// The number in its standard form, if it is valid with this decimal mark.
    pub fn standard_form(&self, mark: DecimalMark) -> Option<String> {
        let digits =
            standard_form(self.digits, if mark == DecimalMark::Point { '.' } else { ',' })?;
        Some(if self.is_negative { format!("-{digits}") } else { digits })
    }

    pub fn evidence(&self) -> Evidence {
        if self.digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Evidence::Irrelevant;
        }
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| self.standard_form(mark)) {
            [Some(_), None] => Evidence::Shows(Some(DecimalMark::Point)),
            [None, Some(_)] => Evidence::Shows(Some(DecimalMark::Comma)),
            [point, comma] if point == comma => Evidence::Irrelevant,
            _ => Evidence::Shows(None),
        }
    }
}

/// What a number says of the decimal mark.
#[derive(PartialEq)]
pub(super) enum Evidence {
    /// The mark makes no difference: the value is the same with both, or invalid with both.
    Irrelevant,
    /// The only mark with which it is valid, or `None` if it is ambiguous.
    Shows(Option<DecimalMark>),
}

/// Whether two cells may be the halves of a number whose comma had no quotes around it.
pub(super) fn may_be_halves(left: &str, right: &str, may_mark_decimals: bool) -> bool {
    let integer = left.trim_start_matches(|c: char| !c.is_ascii_alphanumeric());
    let following = right.bytes().take_while(u8::is_ascii_digit).count();
    let rest = &right[following..];
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let groups =
        is_digits(integer) && integer.len() <= 3 && !integer.starts_with('0') && following == 3;
    let marks = may_mark_decimals
        && is_digits(&integer.replace('.', ""))
        && following > 0
        && !rest.starts_with('.');
    (groups || marks)
        && !rest.starts_with(['-', '/', ':'])
        && !rest.starts_with(char::is_alphabetic)
}

fn standard_form(unsigned: &str, mark: char) -> Option<String> {
    let (number, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (integer, fraction) = number
        .split_once(mark)
        .map_or((number, None), |(integer, fraction)| (integer, Some(fraction)));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let grouper = integer.chars().find(|c| GROUPERS.contains(c));
    let is_valid = match grouper {
        None => is_digits(integer),
        Some(grouper) => {
            let groups: alloc::vec::Vec<&str> = integer.splitn(64, grouper).collect();
            let [first, middle @ .., last] = &groups[..] else { return None };
            // India groups by twos before the last three.
            let regular = middle.iter().all(|group| group.len() == 3)
                || (first.len() < 3
                    && grouper == ','
                    && middle.iter().all(|group| group.len() == 2));
            let ends = (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3;
            regular && ends && exponent.is_empty() && groups.iter().all(|group| is_digits(group))
        }
    };
    let digits: String = integer.chars().filter(|c| Some(*c) != grouper).collect();
    let point = if fraction.is_some() { "." } else { "" };
    (is_valid && fraction.is_none_or(is_digits))
        .then(|| format!("{digits}{point}{}{exponent}", fraction.unwrap_or_default()))
}

/// The issue of a number such as `1,200`.
pub(super) fn ambiguous(text: &str) -> Issue {
    match text.contains(',') {
        true => messages::invalid_format::ambiguous_comma(),
        false => messages::invalid_format::ambiguous_point(),
    }
}
