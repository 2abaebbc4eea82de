pub mod arbitrary;
mod drawn_rules;
mod openapi;
mod rows;
mod schema;
mod schema_verdicts;
mod secrecy;
mod validator;
mod web;
