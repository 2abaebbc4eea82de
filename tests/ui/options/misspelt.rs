use model_core::Model;

#[derive(Model)]
#[model(frozzen)]
struct User {
    #[model(min_lenght = 1)]
    name: String,
    #[model(max = 150)]
    age: u8,
    #[model(order)]
    rank: u8,
}

// The rest of the crate still type-checks.
fn main() {
    let user = User::new("ann", 30, 1).unwrap();
    let _ = std::collections::HashSet::from([user.with_age(31).unwrap()]);
}
