//! Expressions that name fields.

use proc_macro2::{Ident, Span};
use syn::Expr;

pub struct Expression {
    /// As the user wrote it.
    pub written: Expr,
    /// With each `self.name` replaced by its [`local`](Self::local), dereferenced.
    pub syntax: Expr,
    /// Each name that follows `self.`, where it is written.
    pub members: Vec<(Span, String)>,
    /// The words that may be bare names of fields.
    pub words: Vec<String>,
    /// The first `?` that leaves it.
    pub question_mark: Option<Span>,
}

pub struct Ensure {
    pub span: Span,
    pub condition: Expression,
    pub message: Expression,
    pub code: Option<String>,
}

impl Expression {
    /// The local that holds a reference to the field.
    pub fn local(name: &str, span: Span) -> Ident {
        Ident::new(&format!("__self_{name}"), Span::call_site().located_at(span))
    }
}
