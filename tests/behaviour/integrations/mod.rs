pub mod arbitrary;
mod rows;
mod schema;
mod secrecy;
mod web;
