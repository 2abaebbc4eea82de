use std::fmt;

use model_core::Model;

#[derive(Model)]
struct Position {
    line: u32,
    column: u32,
}

impl Position {
    fn new(line: u32) -> Self {
        Self { line, column: 0 }
    }

    fn line(&self) -> u32 {
        self.line + 1
    }

    fn with_column(self, column: u32) -> Self {
        Self { column, ..self }
    }
}

impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[derive(Model)]
#[model(serde)]
struct Range {
    ends: Vec<Position>,
}

fn main() {}
