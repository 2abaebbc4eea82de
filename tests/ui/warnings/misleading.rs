#![deny(deprecated)]

use std::sync::OnceLock;

use model_core::Model;

#[derive(Model, Debug, serde::Serialize)]
#[model(repr = false)]
struct Login<T> {
    user: T,
    #[model(secret)]
    password: String,
}

#[derive(Model, Eq, Hash, PartialOrd, Ord)]
struct Entry {
    #[model(compare = false)]
    seen: u8,
}

#[derive(Model, Default)]
struct Server {
    #[model(default = 8080)]
    port: u16,
}

#[derive(Model, serde::Deserialize)]
struct User<'a> {
    name: &'a str,
    #[model(init = false, default)]
    is_admin: bool,
}

#[derive(Model)]
struct Square {
    #[model(init = false, default)]
    area: OnceLock<u32>,
}

#[derive(Model)]
#[model(post_init = |_: &mut Self| ())]
struct Host {
    #[model(init = false, default)]
    last: u8,
    #[model(computed = [127, 0, 0, *last].into())]
    address: std::net::Ipv4Addr,
}

#[derive(Model)]
#[model(post_init = Self::fill)]
struct Average {
    sum: u32,
    #[model(init = false, default)]
    count: u32,
    #[model(computed = sum / count)]
    mean: u32,
}

impl Average {
    fn fill(&mut self) -> Result<(), &'static str> {
        self.count = 2;
        if self.mean > 100 { Err("is too high") } else { Ok(()) }
    }
}

fn main() {}
