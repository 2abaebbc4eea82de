//! A small service's types, with validator and with us. Only the attributes differ.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::{collection, option, sample};
use serde_json::{Value, json};
use validator::ValidationError;

use crate::support::for_all;

fn not_reserved(name: &str) -> Result<(), ValidationError> {
    if name == "root" { Err(ValidationError::new("reserved")) } else { Ok(()) }
}

/// The service's own code, which is compiled against both.
macro_rules! callers {
    () => {
        /// The paths that have issues, and the messages that the service chose.
        pub fn sign_up(body: &Value) -> (BTreeSet<String>, BTreeSet<String>) {
            let mut signup: Signup = serde_json::from_value(body.clone()).unwrap();
            signup.addresses.push(Address { zip: "12345".into(), ..Default::default() });
            let Signup { ref name, .. } = signup;
            assert_eq!((name, &signup), (&signup.name, &signup.clone()));
            let found = faults(&signup);
            (
                found.keys().cloned().collect(),
                found
                    .into_values()
                    .flatten()
                    .filter(|message| message.starts_with("Please"))
                    .collect(),
            )
        }
    };
}

mod before {
    use std::sync::LazyLock;

    use serde::Deserialize;
    use validator::{Validate, ValidationErrors, ValidationErrorsKind};

    use super::*;

    static ZIP: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new("^[0-9]{5}$").unwrap());

    #[derive(Clone, Debug, Default, PartialEq, Deserialize, Validate)]
    pub struct Address {
        #[validate(regex(path = *ZIP, message = "Please give five digits"))]
        pub zip: String,
        #[validate(length(equal = 2))]
        pub country: Option<String>,
    }

    #[derive(Clone, Debug, PartialEq, Deserialize, Validate)]
    pub struct Signup {
        #[validate(length(min = 3, max = 8, message = "Please give 3 to 8 letters"), custom(function = not_reserved), non_control_character)]
        pub name: String,
        #[validate(email(message = "Please give an address"))]
        pub email: String,
        #[validate(url)]
        pub site: Option<String>,
        #[validate(ip)]
        pub host: Option<String>,
        #[validate(required, range(min = 18, max = 120))]
        pub age: Option<u8>,
        #[validate(range(exclusive_min = 0.0, exclusive_max = 1.0))]
        pub share: f64,
        #[validate(contains(pattern = "!"), does_not_contain(pattern = " "))]
        pub password: String,
        #[validate(must_match(other = "name"))]
        pub again: String,
        #[validate(nested)]
        pub addresses: Vec<Address>,
        #[validate(length(max = 2))]
        pub tags: Vec<u8>,
    }

    fn faults(signup: &Signup) -> BTreeMap<String, Vec<String>> {
        signup.validate().map_or_else(|errors| flat("", &errors), |()| BTreeMap::new())
    }

    fn flat(within: &str, errors: &ValidationErrors) -> BTreeMap<String, Vec<String>> {
        let of_field = |(name, kind): (_, &ValidationErrorsKind)| match kind {
            ValidationErrorsKind::Field(all) => BTreeMap::from([(
                format!("{within}{name}"),
                all.iter().map(ToString::to_string).collect(),
            )]),
            ValidationErrorsKind::Struct(inner) => flat(&format!("{within}{name}."), inner),
            ValidationErrorsKind::List(items) => items
                .iter()
                .flat_map(|(index, item)| flat(&format!("{within}{name}[{index}]."), item))
                .collect(),
        };
        errors.errors().iter().flat_map(of_field).collect()
    }

    callers!();
}

mod after {
    use model_core::Model;
    use serde::Deserialize;

    use super::*;

    #[derive(Clone, Debug, Default, PartialEq, Deserialize, Model)]
    #[model(open)]
    pub struct Address {
        #[model(pattern = "^[0-9]{5}$", message = "Please give five digits")]
        pub zip: String,
        #[model(min_len = 2, max_len = 2)]
        pub country: Option<String>,
    }

    #[derive(Clone, Debug, PartialEq, Deserialize, Model)]
    #[model(open)]
    pub struct Signup {
        #[model(min_len = 3, max_len = 8, message = "Please give 3 to 8 letters")]
        #[model(validate = not_reserved, pattern = r"^\P{Cc}*$")]
        pub name: String,
        #[model(email, message = "Please give an address")]
        pub email: String,
        #[model(url)]
        pub site: Option<String>,
        #[model(ip)]
        pub host: Option<String>,
        #[model(not_null, ge = 18, le = 120)]
        pub age: Option<u8>,
        #[model(gt = 0.0, lt = 1.0)]
        pub share: f64,
        #[model(ensure(self.password.contains("!"), "must contain !"))]
        #[model(ensure(!self.password.contains(" "), "must not contain a space"))]
        pub password: String,
        #[model(ensure(self.again == self.name, "must match name"))]
        pub again: String,
        #[model(nested)]
        pub addresses: Vec<Address>,
        #[model(max_len = 2)]
        pub tags: Vec<u8>,
    }

    fn faults(signup: &Signup) -> BTreeMap<String, Vec<String>> {
        let mut found = BTreeMap::<_, Vec<_>>::new();
        for issue in model_core::validate(signup).err().iter().flat_map(|error| error.issues()) {
            found.entry(issue.path().to_string()).or_default().push(issue.message().into());
        }
        found
    }

    callers!();
}

fn bodies() -> impl Strategy<Value = Value> {
    let one_of = |texts: &'static [&'static str]| sample::select(texts);
    let address = ("[0-9]{4,5}|1234a", option::of("[A-ZÄ]{1,3}"))
        .prop_map(|(zip, country)| json!({"zip": zip, "country": country}));
    (
        ("[aé]{2,9}|root|ab\ncd", any::<bool>(), "[a! ]{0,3}"),
        "[a-z+]{0,3}@{0,2}[a-z]{1,2} ?\\.(org|ü\\.de|-x)",
        option::of(one_of(&["https://a.example/b?c", "mailto:a@b.org", "a.example", "", "http://"])),
        option::of(one_of(&["10.0.0.1", "::1", "10.0.0", "256.0.0.1", "[::1]"])),
        (option::of(sample::select(&[0, 17, 18, 120, 121][..])), sample::select(&[-1.0, 0.0, 0.5, 1.0][..])),
        (collection::vec(address, 0..3), collection::vec(any::<u8>(), 0..4)),
    )
        .prop_map(|((name, repeats, password), email, site, host, (age, share), (addresses, tags))| {
            json!({
                "again": if repeats { &name } else { "other" }, "name": name, "email": email, "site": site, "host": host,
                "age": age, "share": share, "password": password, "addresses": addresses, "tags": tags,
            })
        })
}

#[test]
fn the_same_fields_have_issues_and_the_same_messages() {
    let seen = std::cell::RefCell::new(BTreeSet::new());
    for_all(bodies(), |body| {
        let (mut theirs, ours) = (before::sign_up(&body), after::sign_up(&body));
        // An `ensure` waits until the fields that it names have passed.
        if theirs.0.contains("name") {
            theirs.0.remove("again");
        }
        assert_eq!(ours, theirs);
        seen.borrow_mut().extend(ours.0);
    });
    assert_eq!(seen.borrow().len(), 13, "each field was at fault some time: {seen:?}");
}
