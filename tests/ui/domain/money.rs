use model_core::values::money;

fn main() {
    let _ = money!(1 ZZZ);
    let _ = money!(19.999 USD);
    let _ = money!(1e3 USD);
}
