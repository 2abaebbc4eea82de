//! Models whose rustdoc pages `.ci/rustdoc` reads. The pages must have the text of each `Shows`
//! comment, and that of no `Hides` comment.

use std::collections::BTreeMap;

use model_core::Model;
use model_core::values::Money;

/// The most tags that an account may have.
pub const MAX_TAGS: usize = 5;

// Hides: __any
// Hides: Readable
// Hides: Wire
// Hides: skips_the_checks
/// Someone who can sign in.
#[derive(Model, Clone)]
#[model(serde, ensure(self.name != self.password, "the password must differ from the name"))]
// Shows: Checks on the whole value: must pass the check with the message “the password must differ from the name”.
pub struct Account {
    // Shows: name: Required. 3 to 25 characters; trimmed.
    // Shows: What others see. Required. 3 to 25 characters; trimmed.
    /// What others see.
    #[model(trim, min_len = 3, max_len = 25)]
    name: String,
    // Shows: Default: 1. From 1 to 99.
    #[model(default = 1, ge = 1, le = 99)]
    seats: u32,
    // Shows: Optional. Greater than 0.
    #[model(gt = 0)]
    credit: Option<Money>,
    // Shows: Default: empty. At most MAX_TAGS items; no item twice; each item: matches ^[a-z]<b>`$.
    #[model(default, max_len = MAX_TAGS, unique, each(pattern = "^[a-z]<b>`$"))]
    tags: Vec<String>,
    // Shows: Default: made by BTreeMap::new. Each key: one of "en", "de", converted to lowercase.
    #[model(default_factory = BTreeMap::new, keys(lowercase, one_of = ["en", "de"]))]
    titles: BTreeMap<String, String>,
    // Shows: Has a default. One of some allowed values.
    // Hides: sesame
    #[model(secret(serialize), default = "sesame", one_of = ["sesame", "open sesame"])]
    password: String,
    // Shows: Must pass the check with the message “must be [a] *whole* <dozen>”.
    #[model(default, ensure(self.boxes.is_multiple_of(12), "must be [a] *whole* <dozen>"))]
    boxes: u32,
    // Shows: Computed from the other fields.
    #[model(computed = self.name.len())]
    width: usize,
    // Hides: internal
    #[doc(hidden)]
    #[model(default)]
    internal: u8,
}

// Shows: Required. At least 1 item.
/// A part of a longer list.
#[derive(Model, Clone)]
#[model(frozen, serde)]
pub struct Page<T> {
    #[model(min_len = 1)]
    items: Vec<T>,
    next: Option<u32>,
}

/// An order.
#[derive(Model)]
#[model(view(NewOrder: sites), patch(OrderPatch: sites))]
pub struct Order {
    // Shows: A new value starts with 7.
    #[model(initial = 7)]
    id: u8,
    // Shows: Adds an item to the end of sites.
    // Shows: No two items with the same result of String::len; each item: a URL with a host and the scheme https.
    // Shows: Changes to some of the fields of Order.
    #[model(edit, unique_by = String::len, each(url(schemes = ["https"])))]
    sites: Vec<String>,
}
