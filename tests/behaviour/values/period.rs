use jiff::civil::{Date, date};
use model_core::values::{DateRange, Period};

use crate::support::issues;

fn period(text: &str) -> Period {
    text.parse().unwrap()
}

#[test]
fn an_open_period_runs_to_the_end_of_the_calendar() {
    let open = Period::new(date(2026, 1, 15)).unwrap();
    let january: DateRange = "2026-01-01/2026-01-31".parse().unwrap();
    assert!(open.contains(Date::MAX) && !open.contains(date(2026, 1, 14)));
    assert!(open.overlaps(january) && !open.overlaps(period("2026-01-01/2026-01-14")));
    assert_eq!(open.within(january), "2026-01-15/2026-01-31".parse().ok());
    assert_eq!(period("2026-02-01/..").within(january), None);
    assert!(open > open.with_end(Some(Date::MAX)).unwrap());
    assert_eq!(Period::from(january).to_string(), january.to_string());
}

#[test]
fn its_end_is_a_later_day_or_two_dots() {
    assert_eq!(issues("2026-01-02/2026-01-01".parse::<Period>()), ["end invalid_state"]);
    for text in ["2026-01-01", "2026-01-01/", "2026-01-01/ "] {
        assert_eq!(issues(text.parse::<Period>()), ["invalid_format"]);
    }
    assert_eq!(issues("../2026-01-01".parse::<Period>()), ["start invalid_format"]);
}
