use model_core::Model;

#[derive(Model)]
#[model(serde, order)]
#[repr(C, packed)]
struct Header {
    kind: u8,
    #[model(ge = 1)]
    length: u32,
}

type Length = u32;

#[derive(Model)]
#[repr(packed(2))]
struct Aliased(Length);

#[derive(Model)]
#[repr(C, packed)]
struct Generic<T> {
    value: T,
}

fn main() {
    let _ = Header::new(1, 2).map(|header| header.length());
}
