//! A macro that declares open models in another crate, in the two ways that need no file to be read.

#[macro_export]
macro_rules! declare {
    ($first:ident, $second:ident) => {
        #[derive(::model_core::Model, Debug, PartialEq)]
        #[model(open, repr = false, eq = false)]
        pub struct $first(pub u8);

        #[derive(::model_core::Model)]
        #[derive(Debug, PartialEq)]
        #[model(open)]
        pub struct $second(pub u8);
    };
}
