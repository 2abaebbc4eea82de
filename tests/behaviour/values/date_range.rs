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
        let (one, other) = (
            DateRange::new(a.min(b), a.max(b)).unwrap(),
            DateRange::new(c.min(d), c.max(d)).unwrap(),
        );
        let days = |range: DateRange| range.iter().collect::<BTreeSet<_>>();
        let (common, either) = (&days(one) & &days(other), &days(one) | &days(other));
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
