//! Other crates' traits.

#[cfg(feature = "proptest")]
pub mod arbitrary;
pub mod bridges;
#[cfg(feature = "utoipa")]
pub mod openapi;
#[cfg(feature = "sqlx")]
pub mod row;
#[cfg(feature = "schemars")]
pub mod schema;
