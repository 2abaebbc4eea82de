//! What `FIELDS` tells.

use std::collections::BTreeMap;
use std::time::Duration;

use model_core::{Detail, FieldDefault, Model, Rule};

const LONGEST: usize = 25;

fn free(_: &str) -> Result<(), &'static str> {
    Ok(())
}

#[derive(Model)]
struct Password(#[model(secret)] String);

#[derive(Model)]
struct Account {
    /// What to call it.
    #[model(trim, min_len = 3, max_len = LONGEST, pattern = r"^\w+$", validate = free, readonly)]
    #[model(metadata(column = "user_name", unit = "none"))]
    name: String,
    #[model(default = Duration::from_secs(2 * 60), le = Duration::from_secs(600), compare = false)]
    idle: Duration,
    #[model(
        default_factory = BTreeMap::<String, Vec<f32>>::new,
        keys(one_of = ["a", "b"]),
        each(unique, each(gt = -0.50))
    )]
    #[model(ensure(self.limits.len() < 3, "has too many"))]
    limits: BTreeMap<String, Vec<f32>>,
    #[model(secret, default = "sesame", one_of = ["sesame"], min_len = 6)]
    token: String,
    #[model(default = Password::new("sesame"))]
    password: Password,
    #[model(computed = self.name.len())]
    width: usize,
}

#[test]
fn debug_shows_each_field_in_the_words_of_its_attributes() {
    assert_eq!(
        Account::FIELDS.iter().map(|field| format!("{field:?}")).collect::<Vec<_>>(),
        [
            r#"Field { name: "name", type: String, options: [required, readonly], rules: [trim, min_len = 3, max_len = LONGEST, pattern = "^\\w+$", validate = free], metadata: {"column": "user_name", "unit": "none"}, doc: "What to call it." }"#,
            r#"Field { name: "idle", type: Duration, options: [compare = false, default = Duration::from_secs(2 * 60)], rules: [le = Duration::from_secs(600)] }"#,
            r#"Field { name: "limits", type: BTreeMap<String, Vec<f32>>, options: [default_factory = BTreeMap::<String, Vec<f32>>::new], rules: [each(unique, each(gt = -0.50)), keys(one_of = ["a", "b"]), ensure(.., "has too many")] }"#,
            r#"Field { name: "token", type: String, options: [secret, default = <redacted>], rules: [one_of = <redacted>, min_len = 6] }"#,
            r#"Field { name: "password", type: Password, options: [default = <redacted>], rules: [] }"#,
            r#"Field { name: "width", type: usize, options: [computed], rules: [] }"#,
        ]
    );
}

#[test]
fn rules_have_their_values_but_for_a_secrets() {
    let [name, idle, limits, token, ..] = Account::FIELDS else { unreachable!() };
    let values =
        |rules: &[Rule]| rules.iter().map(|rule| rule.operand()?.value()).collect::<Vec<_>>();
    assert_eq!(
        values(name.rules()),
        [None, Some(3.into()), Some(25.into()), Some(r"^\w+$".into()), None]
    );
    assert_eq!(values(token.rules()), [None, Some(6.into())]);
    let Rule::Keys(of_keys) = limits.rules()[1] else { unreachable!() };
    assert_eq!(values(of_keys), [Some(Detail::from_iter(["a", "b"]))]);
    assert_eq!(name.all_metadata(), [("column", "user_name"), ("unit", "none")]);
    assert_eq!(
        [name, idle, token].map(|field| field.default_value()),
        [
            None,
            Some(FieldDefault::Value("Duration::from_secs(2 * 60)")),
            Some(FieldDefault::Hidden)
        ]
    );
}

#[test]
fn characters_and_vast_floats_have_their_values() {
    #[derive(Model)]
    struct Odd {
        #[model(ge = 'a')]
        letter: char,
        #[model(gt = -1e300)]
        size: f64,
        #[model(ge = b'a' as u32)]
        code: u32,
    }

    let operand = |at: usize| Odd::FIELDS[at].rules()[0].operand().unwrap();
    assert_eq!(operand(0).value(), Some("a".into()));
    assert_eq!(operand(1).value().unwrap().to_string().parse(), Ok(-1e300));
    assert_eq!(operand(2).written(), "b'a' as u32");
}
