pub mod arbitrary;
mod schema;
mod secrecy;
mod web;
