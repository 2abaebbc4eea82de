//! The derive in a `no_std` crate, whose one dependency is renamed.

#![no_std]

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;

use renamed::Model;

/// A sensor's readings.
#[derive(Model, Clone)]
#[model(frozen, order, check = Self::has_readings)]
pub struct Sensor {
    #[model(trim, lowercase, min_len = 1)]
    name: String,
    #[model(unique, each(ge = -40, le = 125))]
    readings: Vec<i16>,
    #[model(computed = readings.len())]
    count: usize,
}

impl Sensor {
    fn has_readings(&self) -> Result<(), &'static str> {
        if self.count == 0 { Err("needs a reading") } else { Ok(()) }
    }
}

#[test]
fn the_derive_checks_without_std() {
    assert_eq!(Sensor::new(" Oven ", alloc::vec![20]).unwrap().name(), "oven");
    assert_eq!(Sensor::new("", alloc::vec![200, 200]).unwrap_err().issues().len(), 4);
}
