//! What a map's keys must be. They are strings when serialized, so an integer's rules become a pattern.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schemars::SchemaGenerator;
use serde_json::{Value, json};

use super::keywords::resolved;

/// Multiples are listed if the bounds allow at most this many.
const MAX_LISTED: i128 = 256;

/// The schema of a map's keys, or `None` if any string is allowed.
pub(super) fn property_names(key: Value, generator: &SchemaGenerator) -> Option<Value> {
    let own = resolved(&key, generator);
    let names: Option<Vec<&str>> = own["oneOf"]
        .as_array()
        .and_then(|all| all.iter().map(|one| one["const"].as_str()).collect());
    match own["type"].as_str() {
        Some("integer") => Some(json!({"pattern": of_integers([&key, &own])})),
        Some("string") if key != json!({"type": "string"}) => Some(key),
        _ => names.map(|names| json!({"enum": names})),
    }
}

/// A pattern for the integers that meet both schemas.
fn of_integers(schemas: [&Value; 2]) -> String {
    let integer = |value: &Value, round: fn(f64) -> f64| {
        value.as_number()?.as_i128().or_else(|| Some(round(value.as_f64()?) as i128))
    };
    let all = |keyword: &'static str, round: fn(f64) -> f64| {
        schemas.into_iter().filter_map(move |schema| integer(&schema[keyword], round))
    };
    // The limits of a wide integer type would make a long pattern with little information.
    let is_narrow = |end: &i128| {
        ![
            i32::MIN.into(),
            i32::MAX.into(),
            u32::MAX.into(),
            i64::MIN.into(),
            i64::MAX.into(),
            u64::MAX.into(),
        ]
        .contains(end)
    };
    let least = all("minimum", f64::ceil)
        .chain(all("exclusiveMinimum", f64::floor).map(|below| below.saturating_add(1)))
        .max()
        .filter(is_narrow);
    let most = all("maximum", f64::floor)
        .chain(all("exclusiveMaximum", f64::ceil).map(|above| above.saturating_sub(1)))
        .min()
        .filter(is_narrow);
    let step = schemas.iter().find_map(|schema| schema["multipleOf"].as_i64()).map(i128::from);

    let listed = schemas.iter().find_map(|schema| schema["enum"].as_array());
    let ranges: Vec<_> = match (listed, least, most, step) {
        (Some(listed), ..) => {
            listed.iter().map(|one| integer(one, f64::floor)).map(|one| (one, one)).collect()
        }
        (_, Some(least), Some(most), Some(step @ 1..))
            if most.saturating_sub(least) / step < MAX_LISTED =>
        {
            let multiples = (least / step..=most / step)
                .map(|count| count * step)
                .filter(|one| (least..=most).contains(one));
            multiples.map(|one| (Some(one), Some(one))).collect()
        }
        (_, None, None, _) => return "^[+-]?[0-9]+$".into(),
        _ => [(least, most)].into(),
    };
    let mut positive = Vec::new();
    let mut negative = Vec::new();
    for (least, most) in ranges {
        if most.is_none_or(|most| most >= 0) {
            digits(
                least.unwrap_or(0).max(0).unsigned_abs(),
                most.map(i128::unsigned_abs),
                &mut positive,
            );
        }
        if least.is_none_or(|least| least < 0) {
            digits(
                most.unwrap_or(0).min(0).unsigned_abs(),
                least.map(i128::unsigned_abs),
                &mut negative,
            );
        }
    }
    let signed =
        [(r"\+?", positive), ("-", negative)].into_iter().filter(|(_, sizes)| !sizes.is_empty());
    format!(
        "^(?:{})$",
        signed
            .map(|(sign, sizes)| format!("{sign}0*(?:{})", sizes.join("|")))
            .collect::<Vec<_>>()
            .join("|")
    )
}

/// Adds alternatives for the numbers from `from` to `to`, each for a block such as 1200 to 1799.
fn digits(mut from: u128, to: Option<u128>, found: &mut Vec<String>) {
    let width = from.to_string().len();
    let last = to.unwrap_or_else(|| 10_u128.saturating_pow(width as u32) - 1);
    while from <= last {
        let fits = |size: u128| from > 0 && from.is_multiple_of(size) && size - 1 <= last - from;
        let free = (1..39).take_while(|power| fits(10_u128.pow(*power))).count();
        let size = 10_u128.pow(free as u32);
        let start = from / size / 10;
        let first = from / size % 10;
        let count = ((last - from + 1) / size).min(10 - first);
        let start = if start > 0 { start.to_string() } else { String::new() };
        let digit =
            if count == 1 { first.to_string() } else { format!("[{first}-{}]", first + count - 1) };
        let rest = if free == 0 { String::new() } else { format!("[0-9]{{{free}}}") };
        found.push(start + &digit + &rest);
        from += count * size;
    }
    found.extend(to.is_none().then(|| format!("[1-9][0-9]{{{width},}}")));
}
