use model_core::Model;

#[derive(Model)]
struct Misplaced {
    #[model(edit, computed = 1)]
    computed: u8,
    #[model(edit, init = false, default)]
    unset: u8,
    #[model(initial = 1, default)]
    defaulted: u8,
    #[model(initial = 1, computed = 2)]
    both: u8,
    #[model(readonly(crate))]
    visibility: u8,
}

#[derive(Model)]
#[model(serde)]
struct Stored {
    #[model(initial = 1)]
    #[serde(default)]
    id: u8,
    #[model(initial = 1)]
    pub open: u8,
    #[model(blank = none)]
    name: String,
}

#[derive(Model)]
struct Collides {
    #[model(edit)]
    lines: Vec<u8>,
    push_lines: u8,
}

#[derive(Model)]
struct List(#[model(edit)] Vec<u8>);

fn main() {
    let mut list = List::new(Vec::new());
    let _ = list.edit_0(|items| items.pop());
    let _ = list.map_0(|items| items.len());
}
