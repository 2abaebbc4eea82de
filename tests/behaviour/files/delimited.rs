use std::collections::BTreeMap;

use jiff::civil::{Date, date};
use model_core::records::{self, Options};
use model_core::values::Money;
use model_core::{Limits, Model};
use rust_decimal::{Decimal, dec};

use super::{Failing, Trickle, outcomes, records};
use crate::support::for_all;

#[derive(Model, Clone)]
#[model(deserialize)]
struct Store {
    #[serde(alias = "shop")]
    store_name: String,
    zip: String,
    #[model(ge = 0)]
    sales: Decimal,
    open: bool,
    since: Option<Date>,
}

const CLEAN: &str = "store_name,zip,sales,open,since\nCafé,00501,1234.50,true,2026-12-25\n";

#[test]
fn a_file_as_people_save_it_gives_the_same_records() {
    let expected = [Ok(Store::new("Café", "00501", dec!(1234.50), true)
        .unwrap()
        .with_since(Some(date(2026, 12, 25)))
        .unwrap())];
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let texts = [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "|").replace('\n', "\r"),
        CLEAN.replace(',', ";").replace('.', ",").replace('\n', "\r\n"),
        format!("sep=:\n{}", CLEAN.replace(',', ":")),
        format!("Sales, by \"store\n\n,,,\nzip codes;2026\n{CLEAN},,,,\n \n\n"),
        CLEAN.replace(',', " , ").replace("1234.50", " \"1,234.50\" ").replace("true", "YES"),
        "Since,extra,OPEN,Sales,Zip,Store Name,,\n25/12/2026,x,TRUE,\"1.234,50\",00501,\"Café\""
            .into(),
        CLEAN.replace("store_name", "\"SHOP\n\""),
    ];
    let legacy = CLEAN.chars().map(|c| c as u8).collect();
    for bytes in texts.map(String::into_bytes).into_iter().chain([
        legacy,
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ]) {
        assert_eq!(
            records::<Store>(&Options::new(), Trickle(&bytes)),
            expected,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn an_invalid_header_is_one_error_for_the_file() {
    let read = |text: &str| outcomes::<Store>(&Options::new(), text.as_bytes());
    assert_eq!(read("title\nzip;open\n1;y\n2;n"), ["file 2 store_name required, sales required"]);
    assert_eq!(read("zip,sales,open,shop,Store Name\n"), ["file 1 store_name duplicate_field"]);
    let error = Options::new().read::<Store, _>("zip,sales,open,shop,ZIP".as_bytes()).unwrap_err();
    assert!(error.to_string().contains(r#""zip" (column 1), "ZIP" (column 5)"#), "{error}");
    assert_eq!((read(""), read(CLEAN.lines().next().unwrap())), (vec![], vec![]));
    assert_eq!(
        records::open::<Store>("no/such/file.csv").unwrap_err().issues()[0].code().as_str(),
        "io"
    );
}

#[derive(Model)]
#[model(deserialize)]
struct Pair {
    name: String,
    #[model(ge = 1)]
    count: u8,
}

#[test]
fn a_bad_record_has_its_line_and_the_rest_are_read() {
    let text = "name,count\n\"two\nlines\",1\n\n,0\na\na,1,2\na,1,\n\"a\"b,1\n\"stray,1\nb,2\n\"c\",3\n\"end,1\nd,4";
    for text in [text.into(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
        assert_eq!(
            outcomes::<Pair>(&Options::new(), text.as_bytes()),
            [
                "ok",
                "5 name required, count out_of_range",
                "6 too_short",
                "7 too_long",
                "ok",
                "9 syntax",
                "10 syntax",
                "ok",
                "ok",
                "13 syntax",
                "ok"
            ]
        );
    }
}

#[test]
fn lines_are_counted_across_buffers() {
    let text = format!("name,count\r\n{}z,0", "\"a\r\nb\",1\r\n".repeat(9000));
    let found = outcomes::<Pair>(&Options::new(), Trickle(text.as_bytes()));
    assert_eq!((found.len(), found[9000].as_str()), (9001, "18002 count out_of_range"));
}

#[test]
fn an_io_error_is_reported_and_a_cut_record_is_not_read() {
    assert_eq!(outcomes::<Pair>(&Options::new(), Failing(b"name,count\na,1\nb,1")), ["ok", "3 io"]);
}

#[test]
fn a_record_past_the_limit_is_refused() {
    let text = format!("name,count\n{0},1\n\"{0}\n{0}\",1\nb,0", "x".repeat(200_000));
    let options = Options::new().limits(Limits::new().max_record_bytes(100));
    assert_eq!(
        outcomes::<Pair>(&options, text.as_bytes()),
        ["2 limit_exceeded", "3 limit_exceeded", "5 count out_of_range"]
    );
}

#[test]
fn a_record_in_another_encoding_is_rejected_and_an_option_names_one() {
    assert_eq!(
        outcomes::<Pair>(&Options::new(), &b"name,count\n\xe9,1\n\xc3\xa9,1"[..]),
        ["2 syntax", "ok"]
    );
    assert_eq!(
        records(&Options::new().encoding("windows-1251"), &b"name,count\n\xdf,1"[..]),
        [Ok(Pair::new("Я", 1).unwrap())]
    );
    assert_eq!(
        outcomes::<Pair>(&Options::new().encoding("klingon"), &b""[..]),
        ["file 0 not_allowed"]
    );
}

#[test]
fn nested_models_lists_and_leftover_columns() {
    #[derive(Model)]
    #[model(deserialize)]
    struct Sale {
        price: Money,
        refund: Option<Money>,
        #[model(default)]
        tags: Vec<u8>,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let text = "Price.Amount,price.currency,refund.amount,refund.currency,tags,Note\n1.5,usd,,,\"1, 2\",007\n1,usd,2,,,";
    let sale = Sale::new("1.50 USD".parse().unwrap(), [("Note".into(), "007".into())].into())
        .with_tags(vec![1, 2]);
    assert_eq!(
        records(&Options::new(), text.as_bytes()),
        [Ok(sale), Err("3 refund.currency required".into())]
    );
    assert_eq!(
        outcomes::<Sale>(&Options::new(), &b"tags"[..]),
        ["file 1 price.amount required, price.currency required"]
    );
}

#[test]
fn what_the_csv_crate_writes_is_read_back() {
    for_all(proptest::collection::vec("x[a,;\"\n\r é]{0,6}x", 1..5), |names| {
        let mut writer = csv::Writer::from_writer(b"name,count\n".to_vec());
        names.iter().for_each(|name| writer.write_record([name, "1"]).unwrap());
        let expected: Vec<_> = names.iter().map(|name| Ok(Pair::new(name, 1).unwrap())).collect();
        assert_eq!(records(&Options::new(), &writer.into_inner().unwrap()[..]), expected);
    });
}

#[test]
fn any_bytes_end_and_are_read_with_no_panic() {
    for_all(
        proptest::collection::vec(
            proptest::sample::select(&b"a1,;\"\n\r [{}]\xff\xc3\0"[..]),
            0..40,
        ),
        |bytes| {
            for start in [&b""[..], b"name,count\n", b"[{"] {
                assert!(
                    outcomes::<Pair>(&Options::new(), &[start, &bytes].concat()[..]).len()
                        <= bytes.len() + 2
                );
            }
        },
    );
}
