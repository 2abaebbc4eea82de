//! The options on a field.

use super::{Meaning, Row, check, normalizer, option, rule};
use crate::kit;
use crate::value::Value::{self, Text};

fn is_unique<K: PartialEq>(list: &Value, key: fn(&Value) -> K) -> bool {
    let keys: Vec<_> = list.parts().into_iter().map(key).collect();
    (0..keys.len()).all(|index| !keys[..index].contains(&keys[index]))
}

/// The samples have only one address of each kind, so a sign that it has is enough to tell it.
fn is_address(value: &Value, sign: &str) -> bool {
    value.text().contains(sign) && !value.text().contains(' ')
}

#[rustfmt::skip]
pub fn fields() -> Vec<Row> {
    vec![
        normalizer("trim", "trim", "text ; string", |v| Text(v.text().trim().into())),
        normalizer("lowercase", "lowercase", "text !uppercase ; string", |v| Text(v.text().to_lowercase())),
        normalizer("uppercase", "uppercase", "text ; string", |v| Text(v.text().to_uppercase())),
        normalizer("normalize", "normalize = kit::adjust", "; string|int|texts|ints !map|set", kit::adjusted).often(),
        normalizer("each:trim", "each(trim)", "collection ; texts", |v| Text(v.text().trim().into())),
        normalizer("each:normalize", "each(normalize = kit::adjust)", "collection ; texts|ints", kit::adjusted).often(),
        normalizer("keys:lowercase", "keys(lowercase)", "map", |v| Text(v.text().to_lowercase())),

        rule("gt", "gt = 1", "number !ge", "out_of_range", |v| v.number() > 1.0),
        rule("ge", "ge = 2", "number", "out_of_range", |v| v.number() >= 2.0).often(),
        rule("lt", "lt = 40", "number !le", "out_of_range", |v| v.number() < 40.0),
        rule("le:literal", "le = 30", "number", "out_of_range", |v| v.number() <= 30.0),
        rule("le:expression", "le = {fifteen} * 2", "; int", "out_of_range", |v| v.number() <= 30.0).often(),
        rule("multiple_of", "multiple_of = 2", "number", "out_of_range", |v| v.number() % 2.0 == 0.0),
        rule("max_decimals", "max_decimals = 1", "float", "out_of_range", |v| (v.number() * 10.0).fract() == 0.0),
        rule("finite", "finite", "float", "out_of_range", |v| v.number().is_finite()),
        rule("min_len", "min_len = 2", "text|collection", "too_short", |v| v.size() >= 2),
        rule("max_len:text", "max_len = 24", "; text", "too_long", |v| v.size() <= 24),
        rule("max_len:items", "max_len = 3", "; collection", "too_long", |v| v.size() <= 3),
        rule("pattern", r#"pattern = "^[^ &]*$""#, "text", "invalid_format", |v| !v.text().contains([' ', '&'])),
        rule("email", "email", "text", "invalid_format", |v| is_address(v, "@")),
        rule("url:any", "url", "text", "invalid_format", |v| is_address(v, "://")),
        rule("url:schemes", r#"url(schemes = ["http"])"#, "text", "invalid_format", |v| is_address(v, "://")),
        rule("ip", "ip", "text", "invalid_format", |v| is_address(v, "10.")),
        rule("ascii", "ascii", "text", "invalid_format", |v| v.text().is_ascii()),
        rule("alphanumeric", "alphanumeric", "text", "invalid_format", |v| v.text().chars().all(char::is_alphanumeric)),
        rule("one_of:numbers", "one_of = [2, 9, 24]", "; number", "not_allowed", |v| [2.0, 9.0, 24.0].contains(&v.number())),
        rule("one_of:texts", r#"one_of = ["ab", "AB", "a@b.org"]"#, "; text", "not_allowed", |v| ["ab", "AB", "a@b.org"].contains(&v.text())),
        rule("unique", "unique", "collection ; texts|ints", "not_unique", |v| is_unique(v, Value::clone)),
        rule("unique_by", "unique_by = kit::weight", "collection", "not_unique", |v| is_unique(v, Value::weight)),
        rule("validate", "validate = kit::allow::<{present}>", "", "invalid_state", |v| kit::allow(v).is_ok()),
        rule("each:min_len", "each(min_len = 2)", "collection ; texts", "too_short", |v| v.size() >= 2),
        rule("each:le", "each(le = 30)", "collection ; ints", "out_of_range", |v| v.number() <= 30.0),
        rule("keys:min_len", "keys(min_len = 2)", "map", "too_short", |v| v.size() >= 2),
        check("not_null", "not_null", "option ; !option_of_option", Meaning::ByName),
        check("nested", "nested", "; holds_model !parameter", Meaning::ByName),
        option("message", r#"message = "is wrong""#, "has_rule"),
        option("code", r#"code = "own_code""#, "has_rule").often(),

        option("default:trait", "default", "!default_factory|initial|computed|required ; has_zero"),
        option("default:value", "default = {value}", "!default_factory|initial|computed|required").often(),
        option("default:first", "default = kit::near(&self.{first}, {function})", "!default_factory|initial|computed|required ; !first ^struct ^view>^serde.default|request_has_first"),
        option("default_factory", "default_factory = {function}", "!initial|computed|required"),
        option("initial", "initial = {value}", "^struct !computed|init|init_var|required !SKIPPED|serde.default|serde.skip_serializing_if|null|sqlx.default|sqlx.skip").often(),
        option("init", "init = false", "^struct default|default_factory|option !computed|init_var ; !first"),
        option("computed:plain", "computed = kit::weight(&self.{first}) + 1", "^struct !^open !init_var ; i32 !first"),
        option("computed:fallible", "computed = kit::halve(&self.{first})?", "^struct !^open !init_var ; i32 !first"),
        option("init_var", "init_var", "^struct ; ^post_init named last !first ^outermost !borrowed|parameter !CONVERTED"),
        option("ensure", r#"ensure(kit::agree(&self.{own}, &self.{first}), "must agree")"#, "^struct|^open").often(),
        option("required", "required", "option !computed|init ; !SKIPPED|serde.default|null"),
        option("readonly:private", "readonly", "^struct !computed|init|init_var").often(),
        option("readonly:visible", "readonly(pub(self))", "^struct !computed|init|init_var"),
        option("edit", "edit", "^struct !computed|init|*init_var").often(),
        option("compare", "compare = false", "!init_var ; !^eq").often(),
        option("hash", "hash = false", "!init_var"),
        option("repr", "repr = false", "!init_var ; !^repr"),
        option("secret:unwritten", "secret", "WRITES>serde.skip|serde.skip_serializing|init_var|^serde.into ; !^repr ^serde.into>serde.skip|serde.skip_serializing|init_var"),
        option("secret:written", "secret(serialize)", "!serde.skip|serde.skip_serializing|init_var ; !^repr"),
        option("into", "into", "^struct !computed|init|try_into"),
        option("try_into", "try_into", "^struct !computed|init ; u8"),
        option("copy", "copy", "^struct !init_var|getter|rust.pub ; is_copy"),
        option("getter", "getter = false", "^struct !init_var"),
        option("method", "method = of_{own_word}", "^struct"),
        option("metadata", r#"metadata(unit = "kg")"#, "!init_var"),
        option("lax", "lax", "READS !computed|init"),
        option("blank", "blank = absent", "READS keyed !UNREAD|serde.flatten ; string"),
        option("null:default", "null = default", "!UNREAD|serde.flatten default|default_factory|serde.default|option ; READS keyed !option_of_option"),
        option("null:keep", "null = keep", "option_of_option keyed !UNREAD|WITH ; SERDE !default|default_factory|serde.default|^serde.default|blank|serde.skip_serializing_if"),

        option("title", r#"title = "A title""#, "SCHEMA"),
        option("description", r#"description = "Some words.""#, "SCHEMA"),
        option("example", "example = 2", "SCHEMA"),
        option("examples", "examples(2, 8)", "SCHEMA"),
        option("deprecated", "deprecated", "SCHEMA"),

        option("serde.rename", r#"rename = "{own_word}-renamed""#, "; SERDE keyed !serde.flatten"),
        option("serde.alias", r#"alias = "{own_word}-alias""#, "; SERDE keyed !serde.flatten"),
        option("serde.default:trait", "default", "; SERDE keyed has_zero|default|default_factory"),
        option("serde.default:function", r#"default = "{function}""#, "!default|default_factory|computed|init ; SERDE keyed"),
        option("serde.skip", "skip", "; SERDE keyed has_zero|default|default_factory|serde.default:function"),
        option("serde.skip_serializing", "skip_serializing", "; SERDE keyed !serde.skip|serde.skip_deserializing"),
        option("serde.skip_deserializing", "skip_deserializing", "; SERDE keyed has_zero|default|default_factory|serde.default:function"),
        option("serde.skip_serializing_if", r#"skip_serializing_if = "Option::is_none""#, "; SERDE keyed option !required"),
        option("serde.with", r#"with = "kit::unchanged""#, "!serde.serialize_with|serde.deserialize_with ; ^serde !parameter|borrowed"),
        option("serde.serialize_with", r#"serialize_with = "kit::unchanged::serialize""#, "; WRITES !parameter"),
        option("serde.deserialize_with", r#"deserialize_with = "kit::unchanged::deserialize""#, "; READS !parameter|borrowed"),
        option("serde.flatten", "flatten", "keyed !computed|init ; SERDE can_flatten !SKIPPED|WITH|default|default_factory|initial|serde.default|^serde.default|^serde.deny_unknown_fields|init_var"),
        option("serde.borrow", "borrow", "; READS borrowed"),
        option("serde.bound", "bound({bounds})", "; ^serde"),

        option("sqlx.rename", r#"rename = "column""#, "!sqlx.flatten ; ^sqlx named"),
        option("sqlx.default", "default", "; ^sqlx named has_zero"),
        option("sqlx.skip", "skip", "; ^sqlx named has_zero"),
        option("sqlx.flatten", "flatten", "!sqlx.json ; ^sqlx named"),
        option("sqlx.json", "json", "; ^sqlx named !holds_model|borrowed"),
        option("sqlx.try_from", r#"try_from = "i64""#, "; ^sqlx named i32|u8"),

        option("rust.pub", "pub", "; ^open ^struct !init_var|readonly|initial"),
        option("rust.deprecated", "#[deprecated]", "; !init_var"),
        option("rust.doc", "/// Some `words`.", ""),
    ]
}
