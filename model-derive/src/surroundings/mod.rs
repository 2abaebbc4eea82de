//! What the compiler does not show a derive macro: the user's manifest and source file.
//!
//! Only the entry point reads them. The rest of the macro is a function of its tokens and of these
//! values.

mod krate;
mod source;

pub use source::Source;

pub struct Surroundings {
    /// The name under which the user's crate depends on `model-core`, if it is not that one.
    pub renamed_crate: Option<String>,
    /// `None` if there is no file to read, or no `derive(..)` at the place of the call.
    pub source: Option<Source>,
}

impl Surroundings {
    /// Works only while the compiler runs the macro.
    pub fn read() -> Self {
        let call = proc_macro::Span::call_site();
        let text = call.local_file().and_then(|path| std::fs::read_to_string(path).ok());
        Self {
            renamed_crate: krate::renamed(),
            source: text.and_then(|text| Source::at(&text, call.line(), call.column())),
        }
    }
}
