pub fn emit(_: &crate::description::Model) -> proc_macro2::TokenStream {
    Default::default()
}
