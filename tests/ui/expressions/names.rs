use model_core::Model;

#[derive(Model)]
#[model(init_var(pin: u8), post_init = |_: &mut Self, _| ())]
#[model(ensure(self.is_fine(), "no"), ensure(helper(self), "no"), ensure(self.pin == self.sum, "no"))]
struct Names {
    #[model(default = self.b)]
    a: u8,
    #[model(default = self.a + 1)]
    b: u8,
    #[model(default = self.sum)]
    c: u8,
    #[model(computed = self.d)]
    sum: u8,
    #[model(computed = self.pin)]
    copy: u8,
    #[model(secret, ensure(self.token > 1, format!("is {}", self.token)))]
    token: u8,
    #[model(ge = self.a)]
    e: u8,
    #[model(default = "1".parse()?)]
    f: u8,
}

#[derive(Model)]
#[model(init_var(#[model(readonly)] seed: u8 = 1))]
struct Forms {
    #[model(ensure(self.a > self.seed))]
    a: u8,
    #[model(ensure(self.b > self.seed, "is too low"))]
    pub b: u8,
}

fn main() {}
