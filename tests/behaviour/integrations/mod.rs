pub mod arbitrary;
mod openapi;
mod rows;
mod schema;
mod secrecy;
mod validator;
mod web;
