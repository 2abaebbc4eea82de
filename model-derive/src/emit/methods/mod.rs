//! The methods of a model, of its builder and of its views.

pub mod access;
pub mod builder;
pub mod construct;
pub mod copies;
pub mod edits;
pub mod parts;
pub mod setters;
pub mod views;
