//! The options of `#[model(..)]` other than rules, each with how to write it. Every place looks at the
//! others' lists, to say where a misplaced option belongs.

use super::ensure;
use super::options::Known;

pub const ON_TYPE: &[Known] = &[
    ("frozen", "`frozen`"),
    ("open", "`open`"),
    ("parts", "`parts`"),
    ("without", "`without(new, builder, getters, copies, setters, into_tuple)`, with any of these"),
    ("order", "`order`"),
    ("hash", "`hash` or `hash = false`"),
    ("eq", "`eq = false`"),
    ("repr", "`repr = false`"),
    ("kw_only", "`kw_only`"),
    ("post_init", "`post_init = Self::function`"),
    ("check", "`check = Self::function`"),
    ensure::KNOWN,
    ("init_var", "`init_var(name: Type)` or `init_var(name: Type = default)`"),
    ("default", "`default`"),
    ("manual", "`manual(Default, Hash)`, with the traits that you implement or derive yourself"),
    ("fallible", "`fallible`"),
    ("serde", "`serde`; put wire names in a `#[serde(..)]` of their own"),
    ("serialize", "`serialize`"),
    ("deserialize", "`deserialize`"),
    ("lax", "`lax`"),
    ("version", "`version = 2`, with a number from 1"),
    ("previous", "`previous = OlderType`"),
    ("schema", "`schema`"),
    ("openapi", "`openapi`"),
    ("sqlx", "`sqlx`; put column names in a `#[sqlx(..)]` of their own"),
    ("arbitrary", "`arbitrary`"),
    ("crate", "`crate = path::to::model_core`"),
    ("bound", "`bound = \"T: Trait\"`"),
    // For the value objects of `model-core`.
    ("__text_form", "`__text_form = function`"),
];

pub const ON_FIELD: &[Known] = &[
    ("default", "`default` or `default = expression`"),
    ("default_factory", "`default_factory = Vec::new`"),
    ("required", "`required`"),
    ("compare", "`compare = false`"),
    ("hash", "`hash = false`"),
    ("repr", "`repr = false`"),
    ("secret", "`secret` or `secret(serialize)`"),
    ("computed", "`computed = expression`"),
    ensure::KNOWN,
    ("init", "`init = false`"),
    ("initial", "`initial = expression`"),
    ("readonly", "`readonly`, or with a visibility: `readonly(pub(super))`"),
    ("edit", "`edit`"),
    ("into", "`into`"),
    ("try_into", "`try_into`"),
    ("copy", "`copy`"),
    ("getter", "`getter = false`"),
    ("method", "`method = name`"),
    ("metadata", "`metadata(key = \"value\")`"),
    ("lax", "`lax`"),
    ("blank", "`blank = absent`"),
    ("null", "`null = default` or `null = keep`"),
];
