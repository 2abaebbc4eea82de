use std::net::IpAddr;
use std::num::NonZero;

use model_core::Model;
use model_core::values::Date;

#[derive(Model)]
#[model(ensure(self.start > 0 and self.end > 0, "must be positive"))]
#[model(ensure(0 < self.start < 10, "must be small"))]
struct Conditions {
    start: u32,
    end: u32,
}

#[derive(Model)]
struct Literals {
    #[model(ge = "2020-01-01")]
    day: Date,
    #[model(default = "127.0.0.1")]
    host: IpAddr,
    #[model(default = 4)]
    threads: NonZero<u8>,
}

#[derive(Model)]
struct Assigned {
    count: u8 = 3,
}

fn main() {}
