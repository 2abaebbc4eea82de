//! `#[repr(packed)]` on a model whose fields stay aligned.

use std::marker::PhantomData;

use model_core::{Model, json};

use crate::support::issues;

#[test]
fn a_packed_model_of_bytes_works() {
    #[derive(Model, Clone, Copy)]
    #[model(serde, frozen, order)]
    struct Kind(u8);
    #[derive(Model)]
    #[model(serde, order)]
    #[repr(C, packed)]
    struct Header<T> {
        #[model(ge = 1)]
        version: u8,
        kind: Kind,
        length: [u8; 4],
        #[model(default)]
        #[serde(skip)]
        unit: PhantomData<T>,
    }
    let header: Header<u64> =
        json::from_str(r#"{"version":1,"kind":2,"length":[0,0,0,9]}"#).unwrap();
    assert_eq!((size_of_val(&header), header.length()), (6, &[0, 0, 0, 9]));
    assert_eq!(issues(header.with_version(0)), ["version out_of_range"]);
}

#[test]
fn fields_within_the_given_alignment_work() {
    #[derive(Model)]
    #[repr(C, packed(8))]
    struct Entry<'a> {
        port: u16,
        name: &'a str,
    }
    assert_eq!(Entry::new(1, "a").with_port(2), Entry::new(2, "a"));
}
