//! Test data for generic models.

use model_core::Model;
use proptest::prelude::any;

use crate::support::for_all;

#[derive(Model)]
#[model(arbitrary)]
struct Cached<T> {
    #[model(ge = 1)]
    key: u8,
    #[model(init = false, default)]
    cache: T,
}

#[test]
fn a_parameter_may_be_only_in_a_field_that_is_not_drawn() {
    for_all(any::<Cached<String>>(), |cached| {
        assert!(cached.key() >= 1 && cached.cache().is_empty());
    });
}
