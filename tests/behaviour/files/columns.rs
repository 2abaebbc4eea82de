//! What a cell means is decided by its column.

use jiff::Timestamp;
use jiff::civil::Date;
use model_core::records::{DecimalMark, Options, Unit};
use model_core::values::{DateRange, Money, Percentage};
use rust_decimal::Decimal;

use super::{first_error, models, outcomes, shown};

models! {
    struct Amount { amount: Decimal }
    struct Line { qty: u32, price: Decimal }
    struct Day { day: Date }
}

fn read<T: for<'de> model_core::Parse<'de> + serde::Serialize>(text: &str) -> Vec<String> {
    shown::<T>(&Options::new(), text)
}

#[test]
fn a_columns_own_cells_show_its_decimal_mark() {
    assert_eq!(
        read::<Amount>("name\tamount\nb\t2.500\na\t12,50"),
        ["{amount:2500}", "{amount:12.50}"]
    );
    assert_eq!(read::<Amount>("amount\n\"2,500\"\n1.5"), ["{amount:2500}", "{amount:1.5}"]);
    assert_eq!(
        read::<Amount>("amount;x\n1,5;\n1.5;\n2,5;"),
        ["{amount:1.5}", "3 amount invalid_format", "{amount:2.5}"]
    );
    assert_eq!(read::<Amount>("amount;x\n1,5;\n1.5;\n2.500;")[2], "4 amount invalid_format");
}

#[test]
fn a_mark_shows_far_ahead_and_one_that_was_used_stays() {
    let far = format!("amount\tx\n{}12,50\t", "2.500\t\n".repeat(30_000));
    assert_eq!(read::<Amount>(&far)[0], "{amount:2500}");
    let late = format!("amount\tx\n{}2.500\t\n12,50\t", "2\t\n".repeat(30_000));
    assert_eq!(read::<Amount>(&late)[30_000..], ["{amount:2.500}", "30003 amount invalid_format"]);
}

#[test]
fn only_the_numbers_that_the_model_reads_speak_for_another_column() {
    assert_eq!(read::<Line>("name\tqty\tprice\na\t2,000\t12,50"), ["{qty:2,price:12.50}"]);
    assert_eq!(read::<Amount>("period;name;amount\n03.2026;a;2.500"), ["2 amount invalid_format"]);
}

#[test]
fn a_parameter_is_read_by_its_column_too() {
    models!(
        struct Of<T> {
            amount: T,
        }
    );
    assert_eq!(read::<Of<Decimal>>("amount;x\n2.500;\n1,5;"), ["{amount:2500}", "{amount:1.5}"]);
}

#[test]
fn a_columns_own_cells_show_the_order_of_its_dates() {
    assert_eq!(
        read::<Day>("day\n03/04/2026\n25/01/2026"),
        ["{day:2026-04-03}", "{day:2026-01-25}"]
    );
    assert_eq!(
        read::<Day>("day\n25/01/2026\n01/26/2026"),
        ["{day:2026-01-25}", "3 day invalid_format"]
    );
    assert_eq!(read::<Day>("day,other\n03/04/2026,25/01/2026"), ["2 day invalid_format"]);
}

#[test]
fn a_second_currency_sign_is_refused() {
    assert_eq!(
        read::<Amount>("amount\n$1\n€2\n3"),
        ["{amount:1}", "3 amount invalid_format", "{amount:3}"]
    );
}

#[test]
fn words_for_no_value_stay_text_in_a_string() {
    models!(
        struct Rate {
            name: String,
            rate: Option<f64>,
            day: Option<Date>,
        }
    );
    let text = "name,rate,day\nNA,N/A,-\n--,--,#n/a";
    assert_eq!(read::<Rate>(text), ["{name:NA,rate:null,day:null}", "3 rate invalid_format"]);
    assert_eq!(
        shown::<Rate>(&Options::new().absent(["--"]), text)[1],
        "{name:--,rate:null,day:null}"
    );
}

#[test]
fn a_comma_without_quotes_never_shifts_the_columns() {
    models!(
        struct Entry {
            amount: Decimal,
            memo: Option<String>,
        }
    );
    assert_eq!(
        read::<Entry>("date,amount,memo\nx,12.00,\nx,1,234.50,\nx,3.00,lunch,"),
        ["{amount:12.00,memo:null}", "3 too_long", "{amount:3.00,memo:lunch}"]
    );
    assert_eq!(
        read::<Line>("qty,price\n5,2.50,\n1,234.50,"),
        ["{qty:5,price:2.50}", "{qty:1,price:234.50}"]
    );
}

#[test]
fn a_list_keeps_its_decimal_commas() {
    models!(
        struct Lists {
            prices: Vec<Decimal>,
            sizes: Vec<u8>,
        }
    );
    let text = "prices;sizes\n1,50;1,50\n1,5, 2,5;[1, 2]";
    assert_eq!(
        read::<Lists>(text),
        ["{prices:[1.50],sizes:[1,50]}", "{prices:[1.5,2.5],sizes:[1,2]}"]
    );
    assert_eq!(read::<Lists>("prices;sizes\n1,50;[]\n1.5,2;1")[0], "{prices:[1,50],sizes:[]}");
    let points = Options::new().decimal_mark(DecimalMark::Point);
    assert_eq!(shown::<Lists>(&points, text)[0], "{prices:[1,50],sizes:[1,50]}");
}

#[test]
fn an_address_in_brackets_starts_no_json_in_a_cell() {
    models!(
        struct Server {
            bind: Vec<String>,
        }
    );
    assert_eq!(read::<Server>("bind;x\n[::]:80,0.0.0.0:80;"), ["{bind:[[::]:80,0.0.0.0:80]}"]);
}

#[test]
fn enums_and_value_objects_are_read_as_people_write_them() {
    models! {
        enum Side { Buy, #[serde(rename = "mb")] Small, #[serde(rename = "MB")] Large }
        struct Deal { side: Side, price: Money, tax: Percentage, term: Option<DateRange> }
    }
    assert_eq!(
        read::<Deal>(
            "side;price;tax;term\nBUY;1.234,50 EUR;12,5 %;2026-01-01/2026-01-31\nMb;5;101%;"
        ),
        [
            "{side:Buy,price:{amount:1234.50,currency:EUR},tax:12.5,term:{start:2026-01-01,end:2026-01-31}}",
            "3 side not_allowed, price invalid_format, tax out_of_range"
        ]
    );
    let deal: Deal =
        model_core::from_pairs([("side", "buy"), ("price", "19.99 USD"), ("tax", "1%")]).unwrap();
    assert_eq!((deal.side, deal.price.to_string()), (Side::Buy, "19.99 USD".into()));
    assert!(
        model_core::json::from_str::<std::collections::BTreeMap<String, Side>>(r#"{"a":"BUY"}"#)
            .is_err()
    );
}

#[test]
fn a_date_format_comes_first_and_sets_the_order() {
    let options = Options::new().date_format("%d.%m.%y");
    assert_eq!(
        shown::<Day>(&options, "day\n03.04.26\n2026-01-02\n03.04.2026\n01.26.2026"),
        ["{day:2026-04-03}", "{day:2026-01-02}", "{day:2026-04-03}", "5 day invalid_format"]
    );
    assert_eq!(
        shown::<Day>(&Options::new().date_format("%Y-%d-%m"), "day\n2026-01-02"),
        ["{day:2026-02-01}"]
    );
    assert_eq!(
        shown::<Day>(&Options::new().date_format("%d.%m.%Y"), "day\n03.04.26"),
        ["2 day invalid_format"]
    );
    assert_eq!(
        outcomes::<Day>(&Options::new().date_format("DD.MM.YY"), &b""[..]),
        ["file 0 not_allowed"]
    );
}

#[test]
fn times_since_the_epoch_need_their_unit() {
    models!(
        struct Tick {
            at: Timestamp,
        }
    );
    assert!(first_error::<Tick>(&Options::new(), "at\n1767225600").contains("Options::epoch"));
    let seconds = Options::new().epoch(Unit::Seconds);
    assert_eq!(
        shown::<Tick>(&seconds, "at\n1767225600.25\n1767225600000"),
        ["{at:2026-01-01T00:00:00.25Z}", "3 at out_of_range"]
    );
    let micros = Options::new().epoch(Unit::Microseconds);
    assert_eq!(shown::<Tick>(&micros, r#"{"at":-1}"#), ["{at:1969-12-31T23:59:59.999999Z}"]);
}
