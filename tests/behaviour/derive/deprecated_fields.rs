//! `#[deprecated]` on a field warns the callers of its methods, and nothing else.

#![deny(deprecated, unfulfilled_lint_expectations)]

use model_core::{Model, json, remake};

#[derive(Model)]
#[model(serde, schema, arbitrary, order, hash, parts, default, builder(clone, maybe))]
#[model(view(Summary: name, codes), patch(Changes: name, codes))]
#[serde(default)]
struct Account {
    #[model(default)]
    name: String,
    #[deprecated(since = "0.1.0", note = "use `name`")]
    #[model(default, edit, max_len = 9, each(trim), ensure(self.codes.len() != 7, "is unlucky"))]
    codes: Vec<String>,
    #[deprecated]
    #[model(computed = codes.len())]
    count: usize,
}

#[derive(Model)]
#[model(serde, text, deref, frozen)]
struct Legacy(#[deprecated] u8);

#[derive(Model, Clone)]
#[model(serde, open, order, hash)]
enum Contact {
    Phone {
        #[deprecated]
        #[model(trim, min_len = 1)]
        fax: String,
    },
}

/// Each expression must warn, or its expectation is an error.
macro_rules! each_warns {
    ($($call:expr),* $(,)?) => {$(
        #[expect(deprecated)]
        let _ = $call;
    )*};
}

#[test]
fn each_method_of_the_field_is_deprecated() {
    let mut account = Account::default();
    each_warns!(
        account.codes(),
        account.count(),
        account.with_codes(vec![]),
        account.map_codes(|codes| codes),
        account.set_codes(vec!["a".into()]),
        account.edit_codes(|codes| codes.push("b".into())),
        account.push_codes(" c"),
        account.replace().codes(vec![]),
        Account::builder().codes(vec![]),
        Account::builder().maybe_codes(None),
        Account::default().into_parts().codes,
        Summary::from(&account).codes(),
        Changes::builder().codes(vec![]),
        Legacy::new(1).get(),
    );
    assert_eq!(account.into_tuple().1, ["a", "b", "c"]);
}

#[test]
fn the_rest_of_the_model_gives_no_warning() {
    let account: Account = json::from_str(r#"{"name":"a","codes":["x"]}"#).unwrap();
    assert_eq!(account.with_name("b").unwrap().name(), "b");
    let contact: Contact = json::from_str(r#"{"Phone":{"fax":"1"}}"#).unwrap();
    assert_eq!(remake(contact.clone()), Ok(contact));
}
