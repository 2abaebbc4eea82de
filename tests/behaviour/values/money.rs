use std::collections::HashSet;

use model_core::Model;
use model_core::values::{Currency, Decimal, Money, Percentage, RoundingStrategy};
use proptest::prelude::*;
use rust_decimal::dec;

use crate::support::{for_all, issues, shared, shared_cases};

fn money(text: &str) -> Money {
    text.parse().unwrap()
}

#[test]
fn equality_hash_and_display_go_by_value() {
    let amounts = [dec!(10.5), dec!(10.500)].map(|amount| Money::new(amount, "usd").unwrap());
    assert_eq!((HashSet::from(amounts).len(), amounts[1].to_string()), (1, "10.50 USD".into()));
    assert_eq!(Money::new(-dec!(0.00), "USD").unwrap().to_string(), "0.00 USD");
    assert!(!money("-1 USD").checked_mul(0).unwrap().amount().is_sign_negative());
    assert_eq!(format!("{:>11.1}", money("-0.05 EUR")), "  -0.05 EUR");
}

#[test]
fn nothing_is_rounded_unless_asked() {
    assert_eq!(issues(Money::new(dec!(10.125), "USD")), ["amount out_of_range"]);
    assert_eq!(issues(money("1.50 USD").with_currency("JPY")), ["amount out_of_range"]);
    assert_eq!(issues(Money::new(dec!(0.5), "XAU")), ["amount out_of_range"]);
    assert_eq!(issues(money("0.05 USD").checked_mul(dec!(0.5))), ["amount out_of_range"]);
    assert_eq!(issues(money("1 USD").convert(dec!(150.5), "JPY")), ["amount out_of_range"]);
    assert_eq!(money("2 USD").convert(dec!(150.5), "jpy").unwrap(), money("301 JPY"));
    assert_eq!(
        money("1 USD")
            .convert_rounded(dec!(150.5), "JPY", RoundingStrategy::MidpointNearestEven)
            .unwrap(),
        money("150 JPY")
    );
    assert_eq!(Percentage::new(dec!(12.5)).unwrap().of(&money("8 EUR")).unwrap(), money("1 EUR"));
}

#[test]
fn decimals_own_silent_rounding_does_not_get_through() {
    let most = Money::new(Decimal::MAX, "USD").unwrap();
    assert_eq!(money(&most.to_string()), most);
    for result in [
        most.checked_add(most),
        most.checked_sub(money("0.01 USD")),
        most.checked_mul(Decimal::MAX),
        Money::from_minor(i128::MIN, "USD"),
    ] {
        assert_eq!(issues(result), ["amount out_of_range"]);
    }
    // To 28 digits this product would be exactly 1000000.01.
    assert_eq!(
        issues(money("1000000.01 USD").checked_mul(dec!(1.0000000000000000000000000001))),
        ["amount out_of_range"]
    );
    assert_eq!(Money::sum([most, most, most.checked_mul(-1).unwrap()]).unwrap(), most);
}

#[test]
fn minor_units_past_i64_are_kept() {
    let units = i128::from(i64::MAX) * 1000 + 1;
    assert_eq!(Money::from_minor(units, "KWD").unwrap().to_minor(), units);
}

#[test]
fn currencies_do_not_mix() {
    let dollar = money("1 USD");
    let euro = money("1 EUR");
    assert_eq!(issues(dollar.checked_add(euro)), ["currency conflict"]);
    assert_eq!(issues(Money::sum([dollar, euro])), ["currency conflict"]);
    assert_eq!((dollar.partial_cmp(&euro), dollar < money("2 USD")), (None, true));
    assert_eq!(issues(Money::new(dec!(1), "US")), ["currency not_allowed"]);
    assert_eq!(issues(dollar.convert(dec!(0), "EUR")), ["rate out_of_range"]);
    assert_eq!(issues(Money::sum(Vec::<Money>::new())), ["too_short"]);
}

#[test]
fn rules_apply_to_a_money_field() {
    #[derive(Model)]
    struct Price(#[model(ge = 0, le = money("5 USD"))] Money);
    assert!(Price::new(money("0 USD")).is_ok());
    for text in ["-0.01 USD", "5.01 USD", "1 EUR"] {
        assert_eq!(issues(Price::new(money(text))), ["out_of_range"]);
    }
}

#[test]
fn bad_weights_and_parts_are_errors() {
    let whole = money("1 USD");
    assert_eq!(
        [issues(whole.allocate(&[])), issues(whole.allocate(&[0, 0]))],
        [["weights too_short"], ["weights out_of_range"]]
    );
    assert_eq!(
        [issues(whole.split(0)), issues(whole.split(usize::MAX))],
        [["parts out_of_range"]; 2]
    );
    assert_eq!(whole.split(3).unwrap(), ["0.34 USD", "0.33 USD", "0.33 USD"].map(money));
}

#[test]
fn shares_add_up_skip_zero_weights_and_mirror() {
    let weights = proptest::collection::vec(prop_oneof![Just(0), 0..9_u32, any::<u32>()], 0..24);
    for_all((any::<Money>(), weights), |(whole, mut weights)| {
        weights.push(1);
        let shares = whole.allocate(&weights).unwrap();
        assert_eq!(Money::sum(&shares).unwrap(), whole);
        assert!(
            shares.iter().zip(&weights).all(|(share, weight)| *weight > 0 || share.to_minor() == 0)
        );
        let mirrored = whole.checked_mul(-1).unwrap().allocate(&weights).unwrap();
        assert!(
            shares
                .iter()
                .zip(mirrored)
                .all(|(share, mirror)| share.to_minor() == -mirror.to_minor())
        );
    });
}

#[test]
fn a_rounded_product_agrees_with_decimal_where_that_is_exact() {
    use RoundingStrategy::{
        AwayFromZero, MidpointAwayFromZero, MidpointNearestEven, MidpointTowardZero,
        ToNegativeInfinity, ToZero,
    };
    for_all((-9999..9999_i128, -999..999_i64, 0..5_u32), |(units, factor, scale)| {
        let amount = Money::from_minor(units, "USD").unwrap();
        let factor = Decimal::new(factor, scale);
        for strategy in [
            AwayFromZero,
            MidpointAwayFromZero,
            MidpointNearestEven,
            MidpointTowardZero,
            ToNegativeInfinity,
            ToZero,
        ] {
            assert_eq!(
                amount.mul_rounded(factor, strategy),
                Money::rounded(amount.amount() * factor, "USD", strategy)
            );
        }
    });
}

#[test]
#[ignore = "needs public data: see docs/architecture.md"]
fn allocation_agrees_with_the_recorded_cases() {
    for case in shared_cases("cases/allocate.jsonl") {
        let of = |amount: &serde_json::Value| {
            money(&format!("{} {}", amount.as_str().unwrap(), case["currency"].as_str().unwrap()))
        };
        let weights: Vec<u32> = serde_json::from_value(case["weights"].clone()).unwrap();
        let shares: Vec<_> = case["shares"].as_array().unwrap().iter().map(of).collect();
        assert_eq!(of(&case["amount"]).allocate(&weights).unwrap(), shares, "{case}");
    }
}

#[test]
#[ignore = "needs public data: see docs/architecture.md"]
fn every_current_code_has_its_number_and_minor_units() {
    let text = shared("data/iso4217.csv");
    let mut seen = HashSet::new();
    for row in csv::Reader::from_reader(text.as_bytes())
        .records()
        .map(Result::unwrap)
        .filter(|row| !row[2].is_empty() && row[5].is_empty())
    {
        let currency = Currency::new(&row[2].to_lowercase()).unwrap();
        assert_eq!(
            (currency.code(), currency.number(), currency.minor_units()),
            (&row[2], row[3].parse().unwrap(), row[4].parse().ok())
        );
        seen.insert(currency);
    }
    assert_eq!(seen.len(), 178);
    assert!(seen.is_subset(&Currency::all().collect()));
}

#[test]
fn sums_and_differences_agree_with_those_of_minor_units() {
    for_all((any::<[i128; 2]>(), 34..127_u32), |(units, shift)| {
        let [a, b] = units.map(|units| Money::from_minor(units >> shift, "USD").unwrap());
        assert_eq!(a.checked_add(b).unwrap().to_minor(), a.to_minor() + b.to_minor());
        assert_eq!(a.checked_sub(b).unwrap().to_minor(), a.to_minor() - b.to_minor());
    });
}

#[test]
fn bad_arguments_are_issues_at_their_names() {
    let euro = money("1 EUR");
    let strategy = RoundingStrategy::ToZero;
    assert_eq!(issues(euro.div_rounded(0, strategy)), ["divisor out_of_range"]);
    assert_eq!(issues(euro.mul_ratio(1, dec!(0.00), strategy)), ["denominator out_of_range"]);
    for step in [dec!(0), dec!(-0.05), dec!(0.003)] {
        assert_eq!(issues(euro.round_to(step, strategy)), ["step out_of_range"]);
    }
    assert_eq!(money("7 JPY").round_to(dec!(0.05), strategy), Ok(money("7 JPY")));
    assert_eq!(
        issues(euro.allocate_by([dec!(-1), dec!(3), dec!(-1)])),
        ["weights[0] out_of_range", "weights[2] out_of_range"]
    );
    assert_eq!(issues(euro.allocate_by(std::iter::repeat(dec!(1)))), ["weights too_long"]);
    assert_eq!(issues(euro.allocate_by(Vec::<Decimal>::new())), ["weights too_short"]);
    assert_eq!(issues(euro.checked_cmp(money("1 USD"))), ["currency conflict"]);
    assert_eq!(issues(Money::sum_in(Currency::USD, [euro])), ["currency conflict"]);
}

#[test]
fn constants_are_the_same_as_parsed_values() {
    use model_core::values::money as constant;

    let constants = [
        (constant!(19.99 USD), "19.99 USD"),
        (constant!(-1_000.5 KWD), "-1000.500 KWD"),
        (constant!(5.00 JPY), "5 JPY"),
        (constant!(-0.0 EUR), "0.00 EUR"),
        (-Money::zero(Currency::EUR), "0.00 EUR"),
        (constant!(79228162514264337593543950335 CLF), "79228162514264337593543950335.0000 CLF"),
    ];
    for (constant, text) in constants {
        assert_eq!(format!("{constant} {constant:?}"), format!("{text} {:?}", money(text)));
    }

    #[derive(Model)]
    #[model(serde, schema)]
    struct Account {
        #[model(default = Currency::EUR, one_of = [Currency::EUR, Currency::CHF])]
        currency: Currency,
        #[model(default = constant!(5 EUR), ge = constant!(1 EUR))]
        fee: Money,
    }

    let account = Account::new().unwrap();
    assert!(matches!(*account.currency(), Currency::EUR));
    assert_eq!(
        issues(account.replace().currency(Currency::USD).fee(constant!(0.99 EUR)).build()),
        ["currency not_allowed", "fee out_of_range"]
    );
    assert_eq!(
        schemars::schema_for!(Account).as_value()["properties"]["currency"]["enum"],
        serde_json::json!(["EUR", "CHF"])
    );
}
