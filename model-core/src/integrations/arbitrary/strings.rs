//! Strings, times and value objects within their rules.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

use proptest::prelude::{Strategy, any};
use proptest::prop_oneof;

use super::{Fact, Generate, Made, Trail, lengths};
use crate::rules::TextFormat;

impl Generate for String {
    fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
        let pattern = facts.iter().find_map(|fact| {
            if let Fact::Pattern(_, pattern) = fact { Some(*pattern) } else { None }
        });
        let of_formats = facts.iter().filter_map(|fact| {
            if let Fact::Format(format) = fact { Some(examples(*format)) } else { None }
        });
        let pattern = pattern.or(of_formats.min().map(|(_, pattern)| pattern));
        let Some(pattern) = pattern else {
            // Mostly letters that no normaliser removes or lengthens.
            let letter = || prop_oneof![40 => proptest::char::range('!', '~'), 2 => proptest::char::range('à', 'ö'), 1 => any::<char>()];
            return Some(
                lengths(facts, 12)?
                    .prop_flat_map(move |length| proptest::collection::vec(letter(), length))
                    .prop_map(Self::from_iter)
                    .boxed(),
            );
        };
        Some(matching(pattern, facts)?.boxed())
    }
}

/// A pattern for some of the texts of a format. Of two formats, that with the lower number is the narrower.
fn examples(format: TextFormat) -> (u8, &'static str) {
    match format {
        #[cfg(feature = "values")]
        TextFormat::Email => (0, r"^[a-z0-9]{1,20}@[a-z]{1,20}\.[a-z]{2,3}$"),
        #[cfg(feature = "url")]
        TextFormat::Url => (0, r"^https?://[a-z]{1,12}\.[a-z]{2,3}(/[a-z0-9]*)?$"),
        TextFormat::Ip => (
            0,
            r"^((1?[1-9][0-9]?|0)(\.(1[0-9]{2}|[1-9]?[0-9])){3}|[0-9a-f]{1,4}(:[0-9a-f]{1,4}){7})$",
        ),
        TextFormat::Alphanumeric => (1, "^[A-Za-z0-9]*$"),
        TextFormat::Ascii => (2, "^[!-~]*$"),
    }
}

/// Text that a pattern finds, stretched to the length rules where the pattern leaves room.
fn matching(pattern: &str, facts: &[Fact]) -> Made<String> {
    let least = facts
        .iter()
        .find_map(|fact| if let Fact::MinLen(length) = fact { Some(*length) } else { None })
        .unwrap_or(0);
    let most = facts
        .iter()
        .find_map(|fact| if let Fact::MaxLen(length) = fact { Some(*length) } else { None });
    let longest = most.unwrap_or(usize::MAX).min(least + 32).max(1);
    // proptest makes no anchors, and repeats `*` and `+` at most 32 times.
    let source = pattern.replace(r"(?-u:\b)", "");
    let (mut plain, mut chars, mut classes) = (String::new(), source.chars(), 0_usize);
    while let Some(c) = chars.next() {
        match c {
            '\\' => match chars.next() {
                Some('A' | 'z') => {}
                escaped => plain.extend([c].into_iter().chain(escaped)),
            },
            '^' | '$' if classes == 0 => {}
            '*' | '+' if classes == 0 => {
                plain.push_str(&format!("{{{},{longest}}}", u8::from(c == '+')))
            }
            _ => {
                classes = (classes + usize::from(c == '[')).saturating_sub((c == ']').into());
                plain.push(c);
            }
        }
    }
    let (open_end, open_start) = (!pattern.ends_with('$'), !pattern.starts_with('^'));
    let padded = move |text: String| {
        let padding = "a".repeat(least.saturating_sub(text.chars().count()));
        match (open_end, open_start) {
            (true, _) => text + &padding,
            (_, true) => padding + &text,
            _ => text,
        }
    };
    Some(proptest::string::string_regex(&plain).ok()?.prop_map(padded).boxed())
}

macro_rules! through {
    ($($ty:ty: $source:ty => $convert:expr;)*) => {$(
        impl Generate for $ty {
            fn strategy(facts: &[Fact], trail: &Trail) -> Made<Self> {
                Some(<$source>::strategy(facts, trail)?.prop_map($convert).boxed())
            }
        }
    )*};
}
through! {
    Box<str>: String => Self::from;
    Cow<'static, str>: String => Self::from;
}

#[cfg(feature = "secrecy")]
through! {
    secrecy::SecretString: String => Self::from;
}

#[cfg(feature = "uuid")]
through! { uuid::Uuid: u128 => Self::from_u128; }

#[cfg(feature = "url")]
impl Generate for url::Url {
    fn strategy(_: &[Fact], _: &Trail) -> Made<Self> {
        Some(
            "https://[a-z]{1,8}\\.example(/[a-z0-9]{1,8}){0,3}"
                .prop_filter_map("a URL", |text| text.parse().ok())
                .boxed(),
        )
    }
}

/// A time is made as a count of days or seconds from 2000, within its bounds and the years 1 to 9998.
#[cfg(any(feature = "jiff", feature = "chrono"))]
mod times {
    use proptest::prelude::Strategy;

    use super::super::{Fact, Generate, Made, Trail, bounds, numbers};

    const DAY: i64 = 86_400;
    /// 2000-01-01, in seconds from 1970.
    const ORIGIN: i64 = 946_684_800;
    const CALENDAR: (i64, i64) = (-730_119 * DAY, 2_921_574 * DAY);

    macro_rules! times {
        ($($ty:ty, $unit:expr, $range:expr, $seconds:expr, $time:expr;)*) => {$(
            impl Generate for $ty {
                fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
                    let (seconds, time): (fn(Self) -> i64, fn(i64) -> Option<Self>) = ($seconds, $time);
                    let (mut least, mut most) = ($range.0 / $unit, $range.1 / $unit);
                    for (limit, is_lower, is_open) in bounds(facts) {
                        let Ok(limit) = limit.parse().map(|limit| seconds(limit) / $unit) else { continue };
                        if is_lower { least = limit + i64::from(is_open) } else { most = limit - i64::from(is_open) }
                    }
                    Some(numbers::within(least.into(), most.into())?.prop_filter_map("a time", move |count| time(count as i64 * $unit)).boxed())
                }
            }
        )*};
    }

    #[cfg(feature = "jiff")]
    const START: jiff::civil::DateTime = jiff::civil::date(2000, 1, 1).at(0, 0, 0, 0);

    #[cfg(feature = "jiff")]
    fn civil(seconds: i64) -> Option<jiff::civil::DateTime> {
        START.checked_add(jiff::SignedDuration::from_secs(seconds)).ok()
    }

    #[cfg(feature = "jiff")]
    times! {
        jiff::civil::Date, DAY, CALENDAR, |date| date.duration_since(START.date()).as_secs(), |seconds| Some(civil(seconds)?.date());
        jiff::civil::DateTime, 1, CALENDAR, |time| time.duration_since(START).as_secs(), civil;
        jiff::civil::Time, 1, (0, DAY - 1), |time| time.duration_since(START.time()).as_secs(), |seconds| Some(civil(seconds)?.time());
        jiff::Timestamp, 1, CALENDAR, |time| time.as_second() - ORIGIN, |seconds| Self::from_second(seconds + ORIGIN).ok();
        jiff::SignedDuration, 1, CALENDAR, |duration| duration.as_secs(), |seconds| Some(Self::from_secs(seconds));
    }

    #[cfg(feature = "chrono")]
    fn utc(seconds: i64) -> Option<chrono::DateTime<chrono::Utc>> {
        chrono::DateTime::from_timestamp(seconds + ORIGIN, 0)
    }

    #[cfg(feature = "chrono")]
    times! {
        chrono::NaiveDate, DAY, CALENDAR, |date| chrono::NaiveDateTime::from(date).and_utc().timestamp() - ORIGIN, |seconds| Some(utc(seconds)?.date_naive());
        chrono::NaiveDateTime, 1, CALENDAR, |time| time.and_utc().timestamp() - ORIGIN, |seconds| Some(utc(seconds)?.naive_utc());
        chrono::DateTime<chrono::Utc>, 1, CALENDAR, |time| time.timestamp() - ORIGIN, utc;
    }
}

#[cfg(feature = "values")]
mod values {
    use alloc::vec::Vec;

    use proptest::prelude::{Arbitrary, BoxedStrategy, Just, Strategy};

    use super::super::{Fact, Generate, Made, Trail, bounds, finished, numbers};
    use crate::values::{Currency, Email, Money};

    impl Generate for Currency {
        fn strategy(_: &[Fact], _: &Trail) -> Made<Self> {
            Some(proptest::sample::select(Self::all().collect::<Vec<_>>()).boxed())
        }
    }

    impl Generate for Money {
        fn strategy(facts: &[Fact], _: &Trail) -> Made<Self> {
            // A bound that is an amount settles the currency.
            let fixed = bounds(facts)
                .find_map(|(limit, ..)| limit.parse::<Self>().ok())
                .map(|limit| limit.currency());
            let by_decimals = (0..=4).map(|decimals: u32| {
                let fits = |currency: &Currency| {
                    currency.minor_units().unwrap_or(0) == decimals
                        && fixed.is_none_or(|fixed| fixed == *currency)
                };
                let currencies: Vec<_> = Currency::all().filter(fits).collect();
                let currency =
                    (!currencies.is_empty()).then(|| proptest::sample::select(currencies))?;
                let units = numbers::in_units(
                    facts,
                    decimals.cast_signed(),
                    -numbers::MOST_DIGITS,
                    numbers::MOST_DIGITS,
                )?;
                Some(
                    (units, currency)
                        .prop_filter_map("an amount", |(units, currency)| {
                            Self::from_minor(units, currency).ok()
                        })
                        .boxed(),
                )
            });
            let all: Vec<_> = by_decimals.flatten().collect();
            (!all.is_empty()).then(|| proptest::strategy::Union::new(all).boxed())
        }
    }

    impl Generate for Email {
        fn strategy(_: &[Fact], _: &Trail) -> Made<Self> {
            let parts = ("[a-zA-Z0-9]{1,8}([.+_-][a-z0-9]{1,8})?@[a-z]{1,8}", Just(".example"));
            Some(
                parts
                    .prop_filter_map("an address", |(start, end)| Self::new(start + end).ok())
                    .boxed(),
            )
        }
    }

    macro_rules! arbitrary {
        ($($ty:ident)*) => {$(
            impl Arbitrary for $ty {
                type Parameters = ();
                type Strategy = BoxedStrategy<Self>;

                fn arbitrary_with((): ()) -> BoxedStrategy<Self> {
                    finished(stringify!($ty), Self::strategy(&[], &Trail::default()))
                }
            }
        )*};
    }
    arbitrary!(Currency Email Money);
}
