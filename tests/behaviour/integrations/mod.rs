pub mod arbitrary;
mod schema;
mod web;
