//! Compares the code that some models expand to with the files in `snapshots/`, so that the diff of a
//! change shows what it generates. `SNAPSHOTS=overwrite` updates them.

use std::{env, fs};

use syn::{DeriveInput, parse_quote};

use crate::surroundings::Surroundings;

fn compare(name: &str, input: &DeriveInput) {
    let code = crate::expand(input, &Surroundings { renamed_crate: None, source: None });
    let actual = prettyplease::unparse(&syn::parse2(code).unwrap());
    assert!(!actual.contains("compile_error"), "{actual}");

    let path = format!("{}/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    if env::var("SNAPSHOTS").is_ok_and(|mode| mode == "overwrite") {
        fs::write(&path, &actual).unwrap();
    }
    let expected = fs::read_to_string(&path).unwrap();
    assert!(
        actual.lines().eq(expected.lines()),
        "the code differs from {path}; run the test with SNAPSHOTS=overwrite, and read the diff"
    );
}

#[test]
fn a_struct_with_rules() {
    let input = parse_quote! {
        pub struct Line {
            #[model(trim, min_len = 3)]
            sku: String,
            #[model(default = 1, ge = 1)]
            quantity: u32,
            note: Option<String>,
        }
    };
    compare("rules", &input);
}

#[test]
fn checks_across_fields_and_edits() {
    let input = parse_quote! {
        #[model(check = Self::fits, without(builder, getters, into_tuple))]
        struct Shelf {
            #[model(readonly)]
            capacity: usize,
            #[model(edit, each(le = 9), ensure(self.items.len() <= self.capacity, "must fit"))]
            items: Vec<u8>,
            #[model(computed = self.capacity - self.items.len())]
            free: usize,
        }
    };
    compare("checks", &input);
}

#[test]
fn a_generic_newtype() {
    let input = parse_quote! {
        #[model(frozen, order, text, deref)]
        struct Positive<T>(#[model(gt = 0)] T);
    };
    compare("newtype", &input);
}

#[test]
fn a_struct_that_is_read_and_written() {
    let input = parse_quote! {
        #[model(serde, schema, without(new, builder, getters, copies, setters))]
        #[serde(rename_all = "camelCase")]
        struct Login {
            #[model(max_len = 20)]
            user_name: String,
            #[model(secret)]
            #[serde(skip_serializing)]
            password: Option<String>,
            #[serde(flatten)]
            device: Device,
        }
    };
    compare("serde", &input);
}

#[test]
fn a_tagged_enum() {
    let input = parse_quote! {
        #[model(serde, frozen)]
        #[serde(tag = "kind")]
        enum Payment {
            Cash,
            Card { last_digits: u16 },
            Transfer(Account),
        }
    };
    compare("enum", &input);
}

#[test]
fn a_view_and_a_patch() {
    let input = parse_quote! {
        #[model(view(NewUser: name), patch(UserPatch: name), without(getters, setters))]
        struct User {
            #[model(initial = 1)]
            id: u64,
            #[model(min_len = 1)]
            name: String,
        }
    };
    compare("views", &input);
}
