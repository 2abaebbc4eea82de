//! Every option in the derive's tables is known to the generator. The derive lists them itself, in its
//! error for an unknown one.

use std::fs;

use super::compiler::Compiler;
use crate::options::{Place, ROWS};

/// A model with the unknown option `?`, and the attribute and the place of the table that it meets.
const PLACES: [(&str, &str, Place); 14] = [
    ("#[model(?)] struct A;", "model", Place::Type),
    ("#[model(builder(?))] struct A;", "model", Place::Type),
    ("#[model(without(?))] struct A;", "model", Place::Type),
    ("struct A(#[model(?)] u8);", "model", Place::Field),
    ("struct A(#[model(each(?))] Vec<u8>);", "model", Place::Field),
    ("#[model(serde)] #[serde(?)] struct A;", "serde", Place::Type),
    ("#[model(serde)] enum A { #[serde(?)] B }", "serde", Place::Variant),
    ("#[model(serde)] struct A { #[serde(?)] b: u8 }", "serde", Place::Field),
    ("#[model(sqlx)] #[sqlx(?)] struct A { b: u8 }", "sqlx", Place::Type),
    ("#[model(sqlx)] #[sqlx(?)] struct A(u8);", "sqlx", Place::Type),
    ("#[model(sqlx)] struct A { #[sqlx(?)] b: u8 }", "sqlx", Place::Field),
    ("#[model(openapi)] #[into_params(?)] struct A { b: u8 }", "into_params", Place::Type),
    ("#[model(schema)] #[schemars(?)] struct A;", "model", Place::Type),
    ("#[model(openapi)] struct A { #[schema(?)] b: u8 }", "model", Place::Field),
];

#[test]
fn the_generator_knows_every_option_of_the_derive() {
    let compiler = Compiler::new();
    fs::create_dir_all(&compiler.folder).unwrap();
    let mut unknown = Vec::new();
    for (model, attribute, place) in PLACES {
        let source = format!(
            "#[derive(model_core::Model)] {} fn main() {{}}",
            model.replace('?', "zzzzzzzzzz")
        );
        fs::write(compiler.folder.join("main.rs"), source).unwrap();
        let errors = compiler.compile(&compiler.folder, false);
        let (_, names) = errors[0].message.split_once("write one of: ").expect(model);

        // An init var is an option of the type, which the generator treats as a field.
        let rows = ROWS.iter().filter(|row| row.place == place || row.name == "init_var");
        let texts = rows.filter(|row| row.attribute() == attribute).map(|row| row.text);
        let known: Vec<_> = texts.flat_map(|text| text.split([' ', ',', '(', ')'])).collect();
        let missing = names.split(", ").filter(|name| !known.contains(name));
        unknown.extend(missing.map(|name| model.replace('?', name)));
    }
    fs::remove_dir_all(&compiler.folder).unwrap();
    assert!(unknown.is_empty(), "add a row to `options` for each of these: {unknown:#?}");
}
