//! The macro cannot know that these names are not in scope, so each gets one error of the compiler's.

use model_core::Model;

#[derive(Model)]
#[model(serde, schema, check = fits, ensure(end >= 1, "must be positive"))]
struct Range {
    start: i8,
    #[model(ge = start)]
    end: i8,
    #[model(default = start)]
    middle: i8,
    #[model(default_factory = list)]
    steps: Vec<i8>,
}

impl Range {
    fn fits(&self) -> Result<(), String> {
        Ok(())
    }
}

fn main() {}
