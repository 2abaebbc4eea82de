pub mod arbitrary;
#[cfg(feature = "long")]
mod drawn_rules;
mod garde;
mod generic_test_data;
mod leap_seconds;
mod missing_columns;
mod openapi;
mod other_collections;
mod rows;
mod schema;
#[cfg(feature = "long")]
mod schema_verdicts;
mod secrecy;
mod time_crate;
mod url_schemas;
mod validator;
mod web;
