//! Files of records: CSV, TSV, JSON Lines and one large JSON array, in constant memory.
//! [`open`](open()) reads one, and a [`Writer`] writes one.
//!
//! The format, the encoding, the delimiter and the header are detected. Detection goes by the
//! content and can be wrong, so [`Options`] can set each of them. A number or a date that could
//! mean two things is an issue, which names the option that decides it. The exception is `2.500` in
//! a file that shows no sign of decimal commas: it is read as 2.5.
//!
//! ```
//! use model_core::{Model, records};
//!
//! #[derive(Model)]
//! #[model(deserialize)]
//! struct Store {
//!     store_name: String,
//!     #[model(gt = 0)]
//!     sales: f64,
//! }
//!
//! let file = "Weekly report\nStore Name;Sales\nOslo;1234,50\nBergen;0\n";
//! let mut stores = records::Options::new().read::<Store, _>(file.as_bytes())?;
//! assert_eq!(stores.next().unwrap()?.sales(), 1234.5);
//! assert_eq!(stores.next().unwrap().unwrap_err().line(), 4);
//! # Ok::<(), records::RecordError>(())
//! ```

mod code_page;
mod columns;
mod encoding;
mod error;
mod formula;
mod option_values;
mod options;
mod read;
mod times;
pub(crate) mod write;

pub use self::error::RecordError;
pub use self::option_values::{DateOrder, DecimalMark, Format, Unit};
pub use self::options::Options;
pub use self::read::{Records, open};
pub use self::write::{Record, Writer};
pub use jiff::tz::TimeZone;
