//! Other crates' traits for models, and their types in models.

#[cfg(feature = "actix")]
pub mod actix;
#[cfg(feature = "proptest")]
#[allow(missing_docs)]
pub mod arbitrary;
#[cfg(feature = "axum")]
pub mod axum;
#[allow(missing_docs)]
pub mod bridges;
#[cfg(feature = "utoipa")]
#[allow(missing_docs)]
pub mod openapi;
#[cfg(feature = "schemars")]
#[allow(missing_docs)]
pub mod schema;
#[cfg(feature = "secrecy")]
#[allow(missing_docs)]
mod secrecy;
#[cfg(feature = "sqlx")]
#[allow(missing_docs)]
pub mod sqlx;
#[cfg(any(feature = "actix", feature = "axum"))]
mod web;
