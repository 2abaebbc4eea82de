use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::{Date, date};
use model_core::values::DateRange;
use proptest::prelude::*;

use crate::support::{for_all, issues};

#[test]
fn an_end_before_its_start_is_an_error() {
    let day = DateRange::new(date(2026, 1, 2), date(2026, 1, 2)).unwrap();
    assert_eq!((day.days(), day.iter().count()), (1, 1));
    assert_eq!(issues(day.with_end(date(2026, 1, 1))), ["end invalid_state"]);
    assert_eq!(issues("2026-01-02".parse::<DateRange>()), ["invalid_format"]);
}

#[test]
fn the_whole_calendar_is_a_range() {
    let all = DateRange::new(Date::MIN, Date::MAX).unwrap();
    assert_eq!((all.days(), all.split_by_month().len()), (7_304_484, 19_999 * 12));
    assert_eq!(all.to_string().parse::<DateRange>().unwrap(), all);
    for days in [1, -1, i64::MAX, i64::MIN] {
        assert_eq!(issues(all.shift(days)), ["days out_of_range"]);
    }
    assert_eq!(all.with_end(Date::MIN).unwrap().shift(all.days() - 1).unwrap().start(), Date::MAX);
}

#[test]
fn operations_agree_with_those_on_sets_of_days() {
    let origins =
        proptest::sample::select(vec![Date::MIN, date(2028, 1, 25), Date::MAX - 70.days()]);
    for_all((origins, any::<[u8; 4]>()), |(origin, offsets)| {
        let [a, b, c, d] = offsets.map(|offset| origin + i64::from(offset % 71).days());
        let one = DateRange::new(a.min(b), a.max(b)).unwrap();
        let other = DateRange::new(c.min(d), c.max(d)).unwrap();
        let days = |range: DateRange| range.iter().collect::<BTreeSet<_>>();
        let common = &days(one) & &days(other);
        let either = &days(one) | &days(other);
        assert_eq!(one.days(), days(one).len() as i64);
        assert_eq!(
            (one.contains(c), one.overlaps(other)),
            (days(one).contains(&c), !common.is_empty())
        );
        assert_eq!(one.intersection(other).map(days).unwrap_or_default(), common);
        let has_gap = either
            .iter()
            .zip(either.iter().skip(1))
            .any(|(day, next)| day.tomorrow().unwrap() != *next);
        assert_eq!(one.union(other).map(days), (!has_gap).then_some(either));
        let months = one.split_by_month();
        assert!(months.iter().flat_map(DateRange::iter).eq(one.iter()));
        assert!(months.iter().all(|month| month.start().month() == month.end().month()));
        assert!(months.iter().skip(1).all(|month| month.start().day() == 1));
    });
}

#[test]
fn a_half_open_range_is_never_empty() {
    let first = date(2026, 3, 1);
    assert_eq!(
        DateRange::half_open(first, date(2026, 3, 4))
            .unwrap()
            .into_iter()
            .rev()
            .map(|day| day.day())
            .collect::<Vec<_>>(),
        [3, 2, 1]
    );
    assert_eq!(issues(DateRange::half_open(first, first)), ["end invalid_state"]);
    assert_eq!(issues(DateRange::half_open(Date::MIN, Date::MIN)), ["end invalid_state"]);

    let all = DateRange::new(Date::MIN, Date::MAX).unwrap();
    assert_eq!(issues(all.end_exclusive()), ["end out_of_range"]);
    assert_eq!((all.difference(all), all.iter().len()), (Vec::new(), 7_304_484));
}

#[test]
fn length_rules_count_days() {
    #[derive(model_core::Model)]
    #[model(schema, arbitrary)]
    struct Stay(#[model(min_len = 27, max_len = 28)] DateRange);

    let error = Stay::new("2026-03-01/2026-03-31".parse().unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "must have at most 28 days (too_long)");
    for_all(any::<Stay>(), |stay| assert!((27..=28).contains(&stay.get().days())));
    assert!(!serde_json::to_string(&schemars::schema_for!(Stay)).unwrap().contains("28"));
}

#[test]
fn it_converts_to_and_from_the_dates_of_chrono_and_time() {
    use std::ops::RangeInclusive;

    use chrono::NaiveDate;

    for_all(any::<DateRange>(), |range| {
        let chrono = RangeInclusive::<NaiveDate>::try_from(range).unwrap();
        let time = RangeInclusive::<time::Date>::try_from(range).unwrap();
        assert_eq!((*chrono.end() - *chrono.start()).num_days() + 1, range.days());
        assert_eq!((*time.end() - *time.start()).whole_days() + 1, range.days());
        assert_eq!(
            [DateRange::try_from(chrono), DateRange::try_from(time)],
            [Ok(range), Ok(range)]
        );
    });
    let leap_day = time::macros::date!(2028 - 02 - 29);
    assert_eq!(DateRange::try_from(leap_day..=leap_day).unwrap().start(), date(2028, 2, 29));
    assert_eq!(issues(DateRange::try_from(time::Date::MAX..=leap_day)), ["end invalid_state"]);
    assert_eq!(
        issues(DateRange::try_from(NaiveDate::MIN..=NaiveDate::MAX)),
        ["start out_of_range", "end out_of_range"]
    );
}
