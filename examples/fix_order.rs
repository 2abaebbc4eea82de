//! Reads a FIX 4.2 New Order Single, delimited by SOH or `|`.
//!
//!     cargo run --example fix_order [-- MESSAGE]

use std::process::ExitCode;

use model_core::values::Decimal;
use model_core::{Code, Issue, Model, ValidationError};

const SOH: char = '\u{1}';

#[derive(Model)]
#[model(frozen, deserialize)]
struct NewOrderSingle {
    #[model(one_of = ["D"], repr = false)]
    #[serde(rename = "35")]
    message_type: String,
    #[model(min_len = 1)]
    #[serde(rename = "11")]
    client_order_id: String,
    #[model(trim, uppercase, min_len = 1)]
    #[serde(rename = "55")]
    symbol: String,
    #[serde(rename = "54")]
    side: Side,
    #[model(gt = 0)]
    #[serde(rename = "38")]
    quantity: Decimal,
    #[serde(rename = "40")]
    order_type: OrderType,
    #[model(gt = 0)]
    #[model(ensure(
        self.price.is_some() || self.order_type != OrderType::Limit,
        "is required for a limit order",
        code = "required"
    ))]
    #[serde(rename = "44")]
    price: Option<Decimal>,
    #[model(pattern = r"^\d{8}-\d\d:\d\d:\d\d(\.\d{3})?$")]
    #[serde(rename = "60")]
    transact_time: String,
}

#[derive(Model)]
#[model(frozen, deserialize)]
enum Side {
    #[serde(rename = "1")]
    Buy,
    #[serde(rename = "2")]
    Sell,
    #[serde(rename = "5")]
    SellShort,
}

#[derive(Model)]
#[model(frozen, deserialize)]
enum OrderType {
    #[serde(rename = "1")]
    Market,
    #[serde(rename = "2")]
    Limit,
}

/// The sum of the bytes, modulo 256, as three digits.
fn checksum(text: &str) -> String {
    format!("{:03}", text.bytes().fold(0, u8::wrapping_add))
}

/// Verifies the frame, and reads the body. The issues of both come together.
fn read(message: &str) -> Result<NewOrderSingle, ValidationError> {
    // A log shows SOH as a bar, but the length and the checksum are those of the real message.
    let message = message.trim_end_matches(['\r', '\n']);
    let message =
        if message.contains(SOH) { message.into() } else { message.replace('|', "\u{1}") };
    let malformed = |cause: &'static str| Issue::new(Code::Syntax, cause);
    let rest = message
        .strip_prefix("8=FIX.4.2\u{1}9=")
        .ok_or_else(|| malformed("must start with 8=FIX.4.2 and then tag 9"))?;
    let (length, rest) = rest.split_once(SOH).ok_or_else(|| malformed("has no body"))?;
    let (fields, sum) =
        rest.rsplit_once("\u{1}10=").ok_or_else(|| malformed("must end with tag 10"))?;
    let pairs: Option<Vec<_>> = fields.split(SOH).map(|field| field.split_once('=')).collect();
    let order = model_core::from_pairs(
        pairs.ok_or_else(|| malformed("has a field that is not tag=value"))?,
    );

    let summed = &message[..message.len() - "10=".len() - sum.len()];
    let frame = [
        (length.parse() != Ok(fields.len() + 1))
            .then(|| Issue::invalid_state("is not the length of the body").at("9")),
        (sum.strip_suffix(SOH).unwrap_or(sum) != checksum(summed))
            .then(|| Issue::invalid_state("is not the checksum of the message").at("10")),
    ];
    let of_body = order.as_ref().err().into_iter().flat_map(|error| error.issues().to_vec());
    ValidationError::from_issues(frame.into_iter().flatten().chain(of_body)).map_or(order, Err)
}

/// Puts a correct frame around a body.
fn framed(body: &str) -> String {
    let start = format!("8=FIX.4.2|9={}|{body}", body.len());
    format!("{start}10={}|", checksum(&start.replace('|', "\u{1}")))
}

const BODY: &str = "35=D|49=BUYSIDE|56=BROKER|34=2|52=20260302-14:30:00|11=A-1|21=1|55=acme|54=1|60=20260302-14:30:00|38=100|40=2|44=101.25|";

fn show(message: &str) -> ExitCode {
    let order = read(message);
    match &order {
        Ok(order) => println!("{order:#?}"),
        Err(error) => println!("Rejected:\n{error}"),
    }
    ExitCode::from(u8::from(order.is_err()))
}

fn main() -> ExitCode {
    if let Some(message) = std::env::args_os().nth(1) {
        return show(&message.to_string_lossy());
    }
    for message in [framed(BODY), framed(&BODY.replace("44=101.25|", ""))] {
        println!("{message}");
        show(&message);
    }
    ExitCode::SUCCESS
}

#[test]
fn the_frame_and_the_body_are_both_verified() {
    let paths = |message: &str| {
        read(message)
            .unwrap_err()
            .issues()
            .iter()
            .map(|issue| issue.path().to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(checksum("8=FIX.4.2\u{1}"), "031");
    assert_eq!(read(&framed(BODY)).unwrap(), read(&framed(BODY).replace('|', "\u{1}")).unwrap());
    assert_eq!(paths(&framed(&BODY.replace("44=101.25|", ""))), ["44"]);
    assert_eq!(paths(&framed(BODY).replace("38=100", "38=0")), ["9", "10", "38"]);
    assert_eq!(paths("8=FIX.4.4|9=0|10=000|"), [""]);
}
