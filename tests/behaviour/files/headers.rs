//! Which row is the header, and which rows are data.

use model_core::Limits;
use model_core::records::Options;

use super::{first_error, models, outcomes, shown};

models! {
    struct Person { name: String, city: String }
    struct Position { symbol: String, quantity: f64, price: f64 }
    struct Part { name: String, fee: Option<f64> }
}

#[test]
fn the_row_that_fits_best_is_the_header() {
    for title in ["Name,Ann Lee\n\n", "Name,Ann Lee\nAccount,7\n", "Name\n"] {
        assert_eq!(
            shown::<Part>(&Options::new(), &format!("{title}name,fee\nbolt,1.5")),
            ["{name:bolt,fee:1.5}"]
        );
    }
    assert_eq!(shown::<Part>(&Options::new(), "name,x\nname,1"), ["{name:name,fee:null}"]);
}

#[test]
fn a_repeated_header_is_skipped() {
    for header in ["name,city", "\u{feff}name,city", "\u{feff}\"Name\",\"City\""] {
        let text = format!("name,city\nAnn,Oslo\n{header}\nname,Rome");
        assert_eq!(
            shown::<Person>(&Options::new(), &text),
            ["{name:Ann,city:Oslo}", "{name:name,city:Rome}"]
        );
    }
}

#[test]
fn rows_are_read_by_a_changed_header_or_refused() {
    let read = |second: &str| {
        shown::<Position>(
            &Options::new(),
            &format!("symbol,quantity,price\nA,10,99.5\n\n{second}\nB,42.5,7"),
        )
    };
    assert_eq!(read("symbol,price,quantity")[1], "{symbol:B,quantity:7.0,price:42.5}");
    assert_eq!(read("symbol,price,fee")[1..], ["4 quantity required", "5 invalid_format"]);
    assert_eq!(read("symbol,cost,fee")[2], "5 invalid_format");
}

#[test]
fn a_header_in_decomposed_letters_is_matched() {
    models!(
        struct Shirt {
            name: String,
            größe: Option<u8>,
        }
    );
    assert_eq!(shown::<Shirt>(&Options::new(), "name,Gro\u{308}ße\na,38"), ["{name:a,größe:38}"]);
}

#[test]
fn a_missing_column_shows_what_was_found() {
    assert_eq!(
        first_error::<Person>(&Options::new(), "name,town\nAnn,Oslo"),
        "line 1: city: is a required column, which the header lacks: it has \"name\", \"town\"; \
         if the file has no header, say so with `Options::no_header` (required)"
    );
}

#[test]
fn columns_may_be_named_by_position() {
    let options = Options::new().columns(["city", "", "name"]);
    let ann = ["{name:Ann,city:Oslo}"];
    assert_eq!(shown::<Person>(&options, "People\nx;x;;more\nOslo;1,5;Ann;2\nx;x;;more"), ann);
    assert_eq!(shown::<Person>(&options.clone().no_header(), "Oslo\t1\tAnn"), ann);
    assert_eq!(shown::<Person>(&options, "a,b\n1,2"), ["file 1 too_short"]);
    assert_eq!(shown::<Person>(&Options::new().columns(["name"]), "a,b"), ["file 1 city required"]);
    assert_eq!(
        shown::<Part>(&Options::new().no_header(), "a,1.5\nb,1,234.50\nc"),
        ["{name:a,fee:1.5}", "2 too_long", "3 too_short"]
    );
    assert_eq!(outcomes::<Part>(&options, &br#"{"name":"a"}"#[..]), ["file 0 not_allowed"]);
}

#[test]
fn comments_and_a_footer_are_not_data() {
    let options = Options::new().comment('#').footer(2);
    let text = "# it's \"open\nname,fee\na,1\n#b,2\nc,x\nTotal,3\n,\n\"Printed\n\n";
    assert_eq!(shown::<Part>(&options, text), ["{name:a,fee:1.0}", "5 fee invalid_format"]);
    let mut records = options.read::<Part, _>(text.as_bytes()).unwrap();
    assert_eq!((records.next().is_some(), records.record_line()), (true, 3));
}

#[test]
fn quotes_may_be_plain_text() {
    let text = "name\tcity\n\"big pipe\ta\npipe 12\"\tb";
    let found = super::records::<Person>(&Options::new().quoting(false), text.as_bytes());
    assert_eq!(found, [Ok(Person::new("\"big pipe", "a")), Ok(Person::new("pipe 12\"", "b"))]);
}

#[test]
fn a_quote_that_never_closes_costs_one_row_however_long_the_file() {
    let text = format!("name,city\n\"a,b\n{}", "Ann,Oslo\n".repeat(30_000));
    let options = Options::new().limits(Limits::new().max_record_bytes(1000));
    let found = outcomes::<Person>(&options, text.as_bytes());
    assert_eq!(
        (found[0].as_str(), found.iter().filter(|found| *found == "ok").count()),
        ("2 syntax", 30_000)
    );
}

#[test]
fn a_title_in_brackets_is_not_json() {
    for title in ["[2026 report]", "[2026]"] {
        assert_eq!(
            outcomes::<Part>(&Options::new(), format!("{title}\nname\na").as_bytes()),
            ["ok"]
        );
    }
}

#[test]
fn a_record_that_holds_the_names_of_fields_is_not_a_header() {
    models!(
        struct Entry {
            kind: String,
            text: String,
            fee: Option<f64>,
        }
    );
    assert_eq!(
        outcomes::<Entry>(&Options::new(), &b"kind,text,fee\nFee,Fee,\nFee,Text,-5\na,b,1"[..]),
        ["ok"; 3]
    );
}

#[test]
fn one_name_where_a_figure_belongs_starts_a_new_header() {
    models!(
        struct Rates {
            day: u8,
            #[serde(flatten)]
            rates: std::collections::BTreeMap<String, u8>,
        }
    );
    assert_eq!(
        shown::<Rates>(&Options::new(), "day,USD\n1,2\nday,GBP\n3,4"),
        ["{day:1,USD:2}", "{day:3,GBP:4}"]
    );
}
