use model_core::Model;

#[derive(Model)]
#[model(open, ensure(self.low < self.high, "is empty"))]
enum NoVariantHasBoth {
    From { low: u8 },
    To { high: u8 },
}

#[derive(Model)]
#[model(open, post_init = |_: &mut Self| ())]
enum WithPostInit {
    One,
}

#[derive(Model)]
#[model(check = |_: &Self| Ok::<(), String>(()))]
enum NotOpen {
    One(#[model(ensure(self.0 > 1, "is too small"))] u8),
}

fn main() {}
