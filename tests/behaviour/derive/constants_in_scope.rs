//! Constants, statics and unit structs that are named like a parameter or a field.

#![allow(non_upper_case_globals, non_camel_case_types)]
#![deny(unused_imports, unused_variables, non_local_definitions)]

use model_core::{Model, json};

use crate::support::issues;

const value: u8 = 3;
const item: usize = 2;
static edit: u8 = 4;
struct change;
struct size(u8);
const count: u8 = 9;
const len: usize = 2;
const seed: u8 = 1;
const r#type: u8 = 8;

#[derive(Model, Clone)]
#[model(serde, builder(maybe), parts, view(Short: count), patch(Changes: count, tags))]
struct Order {
    /// At most [`count`].
    #[model(le = count)]
    count: u8,
    r#type: u8,
    #[model(default = value + edit + 11 + r#type)]
    size: u8,
    #[model(default, edit, max_len = item, each(le = value))]
    tags: Vec<u8>,
    #[model(computed = count + value)]
    more: u8,
    #[model(computed = more + self.size)]
    most: u8,
}

#[test]
fn methods_compile_and_expressions_see_the_constants() {
    let (change, size(five)) = (change, size(5));
    let mut order = Order::builder().count(five).r#type(0).maybe_size(None).build().unwrap();
    assert_eq!((order.size(), order.more(), order.most()), (26, 8, 34));
    assert_eq!(issues(order.set_count(10)), ["count out_of_range"]);
    assert_eq!(issues(order.push_tags(4)), ["tags[0] out_of_range"]);
    order.edit_tags(|tags| tags.extend([1, 2])).unwrap();
    assert_eq!(issues(order.push_tags(3)), ["tags too_long"]);
    let emptied = order.map_tags(|_| Vec::new()).unwrap();
    assert_eq!(Changes::between(&order, &emptied).apply_to(&order), Ok(emptied));
    assert_eq!(json::from_str(r#"{"count":5}"#), Ok(Short::from(&order)));
}

#[test]
fn types_see_the_constants() {
    #[derive(Model)]
    struct Block<const width: usize> {
        len: u8,
        len_: u8,
        width: [u8; width],
        #[model(edit)]
        rows: Vec<[u8; item]>,
        #[model(default)]
        head: [u8; value as usize],
        #[model(computed = [*len, *len_])]
        both: [u8; len],
    }
    let mut block = Block::new(7, 8, [0], Vec::new());
    block.push_rows([1, 2]).unwrap();
    assert_eq!((block.both(), block.head(), block.rows()), (&[7, 8], &[0; 3], &[[1, 2]][..]));
}

#[test]
fn newtypes_and_init_vars_compile() {
    #[derive(Model)]
    struct Small(#[model(le = value)] u8);
    #[derive(Model)]
    #[model(init_var(#[model(ge = seed)] seed: u8), post_init = |this: &mut Self, n| this.0 = n)]
    struct Seeded(u8);
    assert_eq!(issues(Small::new(4)), ["out_of_range"]);
    assert_eq!(issues(Seeded::new(0, 2).unwrap().replace(0).build()), ["seed out_of_range"]);
}

#[test]
fn a_bare_name_reaches_any_position_in_a_macro() {
    #[derive(Model)]
    struct Entry {
        key: String,
        #[model(computed = serde_json::json!({ key: 1 }).to_string())]
        text: String,
    }
    let mut entry = Entry::new("a");
    entry.set_key("b");
    assert_eq!(entry.text(), r#"{"b":1}"#);
}
