//! Plants a marker wherever a secret can be, and searches every output for it.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::sync::Arc;

use model_core::{
    Model, ValidationError, env, from_deserializer, from_pairs, json, remake, validate,
};
use proptest::prelude::*;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::support::{for_all, issues};

const MARKER: &str = "sesame";

#[derive(Model, Clone)]
#[model(frozen, order, serde, schema)]
struct Key(#[model(secret(serialize), trim, max_len = 12)] String);

fn key(text: &str) -> Key {
    Key::new(text).unwrap()
}

/// A foreign type between a model and its secret.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
struct Wrapped(Key);

impl schemars::JsonSchema for Wrapped {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Wrapped".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Key::json_schema(generator)
    }
}

#[derive(Model, Clone)]
#[model(serde, schema)]
#[serde(deny_unknown_fields)]
struct Limits<K: Ord> {
    #[model(default, each(le = 10))]
    by: BTreeMap<K, u8>,
}

fn quoting(text: &str) -> Result<(), std::io::Error> {
    if text.len() > 9 { Err(std::io::Error::other(format!("{text} is bad"))) } else { Ok(()) }
}

#[derive(Model, Clone)]
#[model(serde, schema, post_init = Self::start)]
#[model(init_var(#[model(secret, one_of = ["sesame"])] pin: String = "sesame"))]
struct Vault {
    #[model(secret(serialize), default = "sesame", one_of = ["sesame", "sesame-seeds"], validate = quoting)]
    word: String,
    #[model(default, each(le = 10))]
    by_key: HashMap<Key, u8>,
    #[model(default, each(le = 10))]
    by_wrapped: BTreeMap<Wrapped, u8>,
    #[model(secret(serialize), default, each(keys(lowercase, one_of = ["sesame"]), each(le = 10)))]
    tokens: Vec<BTreeMap<String, u8>>,
    #[model(secret(serialize))]
    inner: Option<Limits<String>>,
    generic: Option<Limits<Key>>,
    #[model(secret(serialize))]
    any: Option<Value>,
    #[model(default = key("sesame"), one_of = [key("sesame")])]
    chosen: Key,
    #[model(default = vec![Wrapped(key("sesame"))])]
    deep: Vec<Wrapped>,
    #[model(default = vec![key("sesame")])]
    keys: Vec<Key>,
    #[model(computed = if self.word.len() == 6 && self.keys.len() == 2 { quoting(&self.word.repeat(2))? })]
    #[serde(skip)]
    derived: (),
}

impl Vault {
    fn start(&mut self, _pin: String) {}
}

#[derive(Default)]
struct Outputs {
    text: String,
    issues: usize,
}

impl Outputs {
    fn add<T: Debug>(&mut self, result: Result<T, ValidationError>) {
        self.text += &format!("{result:?} {result:#?}");
        let Err(error) = result else { return };
        self.text += &format!("{error} {}", json::to_string(&error).unwrap());
        for issue in error.issues() {
            self.text += &format!("{} {:?}", issue.pointer(), issue.details());
            self.issues += 1;
        }
    }
}

/// A value with the marker in it, of any kind.
fn planted() -> impl Strategy<Value = Value> {
    let text = "(sesame|SESAME)[ a-z.-]{0,9}";
    let leaf = prop_oneof![text.prop_map(Value::from), (0..20).prop_map(Value::from)];
    leaf.prop_recursive(3, 9, 3, move |inner| {
        prop_oneof![
            proptest::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            proptest::collection::btree_map(prop_oneof![text, Just("by".to_owned())], inner, 0..3)
                .prop_map(|map| json!(map)),
        ]
    })
}

#[test]
fn no_reader_shows_a_secret() {
    let fields =
        ["word", "pin", "by_key", "by_wrapped", "tokens", "inner", "any", "chosen", "deep", "keys"];
    let vault = Vault::new().unwrap();
    let found = RefCell::new(0);
    for_all((planted(), "sesame[a-z]{0,9}", 0..300_u16), |(value, name, count)| {
        let mut outputs = Outputs::default();
        let mut documents: Vec<_> = fields.iter().map(|field| json!({*field: value})).collect();
        documents.push(json!({"by_key": {&name: count}, "by_wrapped": {&name: count}, "tokens": [{&name: count}]}));
        documents.push(
            json!({"generic": {"by": {&name: count}}, "inner": {"by": {&name: count}, &name: 1}}),
        );
        for (index, document) in documents.iter().enumerate() {
            let text = document.to_string();
            outputs.add(json::from_str::<Vault>(&text));
            outputs.add(from_deserializer::<Vault>(document));
            outputs.add(json::merge_patch(&vault, &text));
            // The format writes its own message for a wrong value in a numeric map or a foreign
            // type.
            if !matches!(fields.get(index), Some(&("by_key" | "by_wrapped" | "deep"))) {
                outputs.text += &format!("{:?}", serde_json::from_str::<Vault>(&text));
            }
        }
        let count = count.to_string();
        outputs.add(json::from_str::<Vault>(&format!(
            r#"{{"any":{{"{name}":1,"{name}":2}},"by_key":{{"{name}":1,"{name}":2}}}}"#
        )));
        outputs.add(from_pairs::<Vault>([
            (format!("by_key.{name}"), &count),
            (format!("tokens.0.{name}"), &count),
        ]));
        outputs.add(env::load_from::<Vault>(
            "A_",
            [(format!("A_BY_KEY__{name}"), &count), (format!("A_INNER__BY__{name}"), &count)],
        ));
        assert!(!outputs.text.to_lowercase().contains(MARKER), "{}", outputs.text);
        *found.borrow_mut() += outputs.issues;
    });
    assert!(found.into_inner() > 5000);
}

#[test]
fn no_constructor_shows_a_secret() {
    for_all(("sesame[a-z]{0,6}", 11..99_u8), |(name, count)| {
        let mut outputs = Outputs::default();
        let builder = Vault::builder;
        let tokens = BTreeMap::from([(name.clone(), count), (name.to_uppercase(), count)]);
        outputs.add(builder().by_key([(key(&name), count)].into()).build());
        outputs.add(builder().by_wrapped([(Wrapped(key(&name)), count)].into()).build());
        outputs.add(builder().tokens(vec![tokens.clone()]).build());
        outputs.add(builder().word("sesame-seeds").build());
        outputs.add(builder().word("x").pin("x").chosen(key("x")).build());
        outputs.add(builder().keys(vec![key(&name); 2]).build());
        outputs.add(validate(&Vault { tokens: vec![tokens], ..Vault::new().unwrap() }));
        outputs.add(remake(Limits { by: [(Arc::new(key(&name)), count)].into() }));
        assert!(outputs.issues >= 10);
        outputs.add(
            builder().any(json!(name)).generic(Limits { by: [(key(&name), 1)].into() }).build(),
        );
        assert!(!outputs.text.to_lowercase().contains(MARKER), "{}", outputs.text);
    });
}

#[test]
fn no_schema_shows_a_secret() {
    for settings in
        [SchemaSettings::default().for_deserialize(), SchemaSettings::default().for_serialize()]
    {
        let schema = settings.into_generator().into_root_schema_for::<Vault>().to_value();
        assert!(!schema.to_string().contains(MARKER), "{schema}");
        assert_eq!(schema["properties"]["by_key"]["default"], json!({}));
    }
    assert!(!format!("{:?}", Vault::FIELDS).contains(MARKER));
}

#[test]
fn a_path_keeps_all_but_the_secret_keys() {
    let text =
        r#"{"by_key":{"sesame":11},"tokens":[{"sesame":11}],"inner":{"by":{"sesame":true}}}"#;
    assert_eq!(
        issues(json::from_str::<Vault>(text)),
        ["by_key out_of_range", "tokens[0] out_of_range", "inner.by type_mismatch"]
    );
    assert_eq!(
        issues(json::from_str::<Limits<String>>(r#"{"by":{"plain":true}}"#)),
        ["by.plain type_mismatch"]
    );
}

#[test]
fn a_secret_newtype_has_no_path_of_its_own_by_plain_serde() {
    let error = serde_json::from_str::<Key>("12345").unwrap_err().to_string();
    assert!(error.starts_with("must be valid for its type"), "{error}");
}

#[derive(Model, Clone)]
#[model(deserialize, frozen, order)]
#[serde(try_from = "String")]
struct Pin(#[model(secret, validate = quoting)] String);

#[derive(Model, Clone)]
#[model(serde)]
#[serde(from = "BTreeMap<String, u8>", into = "BTreeMap<String, u8>")]
struct Counts {
    #[model(secret)]
    all: BTreeMap<String, u8>,
}

impl From<BTreeMap<String, u8>> for Counts {
    fn from(all: BTreeMap<String, u8>) -> Self {
        Self { all }
    }
}

impl From<Counts> for BTreeMap<String, u8> {
    fn from(counts: Counts) -> Self {
        counts.all
    }
}

#[test]
fn no_conversion_shows_a_secret() {
    #[derive(Model)]
    #[model(deserialize)]
    struct Holder<T>(T);
    #[derive(Model)]
    #[model(deserialize)]
    enum ByFunction {
        #[serde(deserialize_with = "both")]
        Both(#[model(secret)] BTreeMap<String, u8>, u8),
    }
    fn both<'de, D: serde::Deserializer<'de>>(
        input: D,
    ) -> Result<(BTreeMap<String, u8>, u8), D::Error> {
        Ok((serde::Deserialize::deserialize(input)?, 0))
    }
    fn add_all<T: for<'de> model_core::Parse<'de> + Debug>(outputs: &mut Outputs, value: &Value) {
        let text = value.to_string();
        outputs.add(json::from_str::<T>(&text));
        outputs.add(json::from_str::<Holder<T>>(&text));
        outputs.add(from_deserializer::<T>(value));
        outputs.text += &format!("{:?}", serde_json::from_str::<T>(&text));
    }
    let old = Counts::new(BTreeMap::new());
    for_all((planted(), "sesame[a-z]{4,9}"), |(value, name)| {
        let mut outputs = Outputs::default();
        for value in [&value, &json!(987_654), &json!({&name: "x"})] {
            add_all::<Pin>(&mut outputs, value);
            add_all::<Counts>(&mut outputs, value);
            add_all::<ByFunction>(&mut outputs, &json!({"Both": value}));
            outputs.add(json::merge_patch(&old, &value.to_string()));
        }
        outputs.add(json::from_str::<BTreeMap<Pin, u8>>(&json!({name: true}).to_string()));
        assert!(outputs.issues >= 20);
        assert!(!outputs.text.to_lowercase().contains(MARKER), "{}", outputs.text);
        assert!(!outputs.text.contains("987654"), "{}", outputs.text);
    });
}

#[test]
fn no_chain_of_computed_fields_shows_a_secret() {
    #[derive(Model)]
    struct Chain {
        #[model(secret)]
        word: String,
        #[model(repr = false, computed = self.word.to_uppercase())]
        first: String,
        #[model(repr = false, computed = first.repeat(2))]
        second: String,
        #[model(computed = quoting(second)?)]
        third: (),
        #[model(repr = false, default = self.word.clone(), validate = quoting)]
        copy: String,
    }
    for_all("sesame[a-z]{0,9}", |word| {
        let mut outputs = Outputs::default();
        outputs.add(Chain::new(word));
        assert_eq!(outputs.issues, 1);
        assert!(!outputs.text.to_lowercase().contains(MARKER), "{}", outputs.text);
    });
}

#[test]
fn no_error_in_writing_shows_a_secret() {
    #[derive(Model)]
    #[model(serialize)]
    struct Two<A, B> {
        #[serde(flatten)]
        a: A,
        #[serde(flatten)]
        b: B,
    }
    #[derive(Model)]
    #[model(serialize)]
    struct Marked {
        #[serde(flatten)]
        #[model(secret(serialize))]
        a: BTreeMap<String, u8>,
        #[serde(flatten)]
        b: BTreeMap<String, u8>,
    }
    for_all("sesame[a-z]{0,6}", |name| {
        let plain = BTreeMap::from([(name.clone(), 1)]);
        let by_key = BTreeMap::from([(key(&name), 1)]);
        let mut outputs = Outputs::default();
        outputs.add(json::to_string(&Marked::new(plain.clone(), plain.clone())));
        outputs.add(json::to_string(&Two::new(&by_key, &by_key)));
        outputs.add(json::to_string(&Two::new(&plain, Counts::new(plain.clone()))));
        outputs.add(json::to_canonical(&Two::new(
            Marked::new(plain.clone(), BTreeMap::new()),
            &plain,
        )));
        assert_eq!(outputs.issues, 4);
        assert!(!outputs.text.contains(MARKER), "{}", outputs.text);
    });
}
