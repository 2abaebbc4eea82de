//! A `SecretString` is a secret text without saying so.

use model_core::{Model, env, json};
use secrecy::{ExposeSecret, SecretString};

use crate::support::{for_all, issues};

fn uncommon(password: &SecretString) -> Result<(), &'static str> {
    if password.expose_secret() == "password" { Err("is too common") } else { Ok(()) }
}

#[derive(Model, Clone)]
#[model(frozen, deserialize, schema, arbitrary)]
struct Login {
    #[model(trim, min_len = 8, ascii, validate = uncommon)]
    password: SecretString,
    #[model(default = "1234", pattern = r"^\d+$")]
    pin: Option<SecretString>,
    #[model(default, each(one_of = ["a", "b"]))]
    codes: Vec<SecretString>,
}

#[test]
fn the_rules_for_text_apply_to_it_and_never_show_it() {
    let error =
        json::from_str::<Login>(r#"{"password":"hünter","pin":"x","codes":["c"]}"#).unwrap_err();
    assert_eq!(error.issues()[3].message(), "is not an allowed value");
    assert_eq!(
        issues(Err::<(), _>(error)),
        [
            "password too_short",
            "password invalid_format",
            "pin invalid_format",
            "codes[0] not_allowed"
        ]
    );
    assert_eq!(issues(Login::new("password".into())), ["password invalid_state"]);
    for_all(proptest::arbitrary::any::<Login>(), |login| {
        assert!(login.password().expose_secret().len() >= 8)
    });
}

#[test]
fn it_is_compared_by_its_text_and_is_hidden_everywhere() {
    let login: Login = env::load_from("APP_", [("APP_PASSWORD", " 12345678 ")]).unwrap();
    assert_eq!(login, Login::new("12345678".into()).unwrap());
    assert_ne!(login, login.with_pin(None).unwrap());
    assert_eq!(
        format!("{login:?}"),
        "Login { password: <redacted>, pin: <redacted>, codes: <redacted> }"
    );
    assert!(Login::FIELDS.iter().all(model_core::Field::is_secret));
    let schema = schemars::schema_for!(Login).to_value();
    assert_eq!(schema["properties"]["password"]["minLength"], 8);
    assert!(!schema.to_string().contains("1234"));
}

#[test]
fn a_users_own_type_of_that_name_works_as_any_other() {
    #[derive(Model)]
    #[model(serde)]
    struct SecretString(String);
    #[derive(Model)]
    #[model(serde)]
    struct Holder {
        #[model(pattern = "^a")]
        key: SecretString,
    }
    let holder = Holder::new(SecretString::new("a")).unwrap();
    assert_eq!(json::from_str(&json::to_string(&holder).unwrap()), Ok(holder));
}
