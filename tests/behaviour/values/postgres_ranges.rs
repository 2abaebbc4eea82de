//! `DateRange` and `Period`, compared with PostgreSQL's `daterange`.

use std::cell::RefCell;

use jiff::ToSpan;
use jiff::civil::{Date, date};
use model_core::values::{DateRange, Period};
use proptest::prelude::*;
use sqlx::{Connection, PgConnection};

use crate::support::for_all;

/// `$1` to `$4` are the ends of two ranges, `$5` and `$6` those of a period, and `$7` is a day.
const QUERY: &str = "
    SELECT ARRAY[
        a::text, (upper(a) - lower(a))::text, (a @> day)::text, (a && b)::text, (a @> b)::text,
        (a < b)::text, (a * b)::text, (CASE WHEN a && b OR a -|- b THEN a + b ELSE 'empty' END)::text,
        (multirange(a) - multirange(b))::text, daterange(lower(a), $4::date + 9, '[)')::text,
        (p @> day)::text, (p && b)::text, (p && daterange(day, NULL))::text, (p < b)::text, (p * b)::text
    ]
    FROM daterange($1::date, $2::date, '[]') a, daterange($3::date, $4::date, '[]') b,
        daterange($5::date, $6::date, '[]') p, CAST($7 AS date) day";

/// As PostgreSQL prints a range.
fn text(range: impl Into<Option<DateRange>>) -> String {
    range.into().map_or("empty".into(), |range| {
        format!("[{},{})", range.start(), range.end_exclusive().unwrap())
    })
}

#[tokio::test]
#[ignore = "needs a PostgreSQL server, named in POSTGRES_URL"]
async fn postgres_agrees_on_ranges_and_periods() {
    // These are around a leap day.
    let day = || (0..9).prop_map(|days: i32| date(2028, 2, 25) + days.days());
    let range = || (day(), day()).prop_map(|(a, b)| DateRange::new(a.min(b), a.max(b)).unwrap());
    let cases = RefCell::new(Vec::new());
    for_all((range(), range(), range(), any::<bool>(), day()), |case| {
        cases.borrow_mut().push(case)
    });

    let mut server = PgConnection::connect(&std::env::var("POSTGRES_URL").unwrap()).await.unwrap();
    for (a, b, term, is_open, day) in cases.into_inner() {
        let period = Period::from(term).with_end((!is_open).then(|| term.end())).unwrap();
        let ends: [Option<Date>; _] = [
            a.start().into(),
            a.end().into(),
            b.start().into(),
            b.end().into(),
            period.start().into(),
            period.end(),
            day.into(),
        ];
        let query = ends.iter().fold(sqlx::query_scalar(QUERY), |query, day| {
            query.bind(day.map(|day| day.to_string()))
        });
        let theirs: Vec<String> = query.fetch_one(&mut server).await.unwrap();
        let ours = [
            text(a),
            a.days().to_string(),
            a.contains(day).to_string(),
            a.overlaps(b).to_string(),
            a.covers(b).to_string(),
            (a < b).to_string(),
            text(a.intersection(b)),
            text(a.union(b)),
            format!("{{{}}}", a.difference(b).into_iter().map(text).collect::<Vec<_>>().join(",")),
            text(DateRange::half_open(a.start(), b.end() + 9.days()).ok()),
            period.contains(day).to_string(),
            period.overlaps(b).to_string(),
            period.overlaps(Period::new(day).unwrap()).to_string(),
            (period < b.into()).to_string(),
            text(period.within(b)),
        ];
        assert_eq!(theirs, ours, "{a} {b} {period} {day}");
    }
}
