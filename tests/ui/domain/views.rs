use model_core::Model;

#[derive(Model)]
#[model(serde, view(Misspelled: nmae, start), view(Unknown: color), view(Twice: name, name))]
#[model(patch(Computed: name, length), view(Defaulted: end), view(NoColon, name))]
#[model(view(#[model(post_init = drop)] Hooked: name))]
struct Event {
    name: String,
    start: u8,
    #[model(default = self.start)]
    end: u8,
    #[model(computed = self.name.len())]
    length: usize,
}

#[derive(Model)]
#[model(view(Inner: _0))]
struct Tuple(u8);

#[derive(Model)]
#[model(view(Copied: count))]
struct Mistaken {
    #[model(min_len = 1)]
    count: u8,
}

fn main() {
    let view = Misspelled::new("a", 1);
    let _ = (view.name().len(), Event::try_from(view));
}
