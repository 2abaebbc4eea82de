//! Which computed fields can run before `post_init`, so that the hook sees their values.
//!
//! Until then an `init = false` field holds its default, or in a copy its old value. `price + fee`
//! can run on that. `sum / count` cannot, because it may panic.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{BinOp, Block, Expr, Stmt, Token};

use super::{Condition, Expression, Field, Model};
use crate::types::{self, Kind};

/// Methods that cannot panic, whatever they are given.
const SAFE_METHODS: &[&str] = &[
    "abs_diff",
    "as_deref",
    "as_ref",
    "as_str",
    "clone",
    "cloned",
    "contains",
    "contains_key",
    "copied",
    "ends_with",
    "first",
    "get",
    "into",
    "is_empty",
    "is_none",
    "is_some",
    "last",
    "len",
    "max",
    "min",
    "ok_or",
    "saturating_add",
    "saturating_mul",
    "saturating_sub",
    "starts_with",
    "to_lowercase",
    "to_owned",
    "to_string",
    "to_uppercase",
    "trim",
    "unwrap_or",
    "unwrap_or_default",
    "wrapping_add",
    "wrapping_mul",
    "wrapping_sub",
];

impl Model {
    /// Whether the field's own expression may panic on what the fields hold before `post_init`.
    pub fn may_panic_early(&self, field: &Field) -> bool {
        let Some((_, expression)) = &field.options.computed else { return false };
        let unfinished = self.bodies[0].inputs_of(field).filter(|input| self.is_placeholder(input));
        let names = unfinished.flat_map(|input| {
            let bare = syn::ext::IdentExt::unraw(&input.local);
            [bare.to_string(), Expression::local(&input.name, input.span()).to_string()]
        });
        !Unfinished(names.collect()).is_safe(&expression.syntax, types::kind(&field.ty))
    }
}

impl Condition<'_> {
    /// Whether it only compares and searches, and so can run on fields that break their rules.
    pub fn cannot_panic(&self) -> bool {
        let names = self.named.iter().map(|field| Expression::local(&field.name, field.span()));
        let fields = Unfinished(names.map(|name| name.to_string()).collect());
        [&self.ensure.condition, &self.ensure.message].into_iter().all(|part| {
            !has_arithmetic(part.written.to_token_stream())
                && fields.is_safe(&part.syntax, Kind::Other)
        })
    }
}

fn has_arithmetic(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Punct(sign) => "+-*/%".contains(sign.as_char()),
        TokenTree::Group(group) => has_arithmetic(group.stream()),
        _ => false,
    })
}

/// The variables whose values are not final yet.
struct Unfinished(Vec<String>);

impl Unfinished {
    fn is_in(&self, expr: &Expr) -> bool {
        Expression::words_in(expr).iter().any(|word| self.0.contains(word))
    }

    /// `kind` is that of the expression's type, or `Other` if that is unknown.
    fn is_safe(&self, expr: &Expr, kind: Kind<'_>) -> bool {
        let is_safe = |inner: &Expr| self.is_safe(inner, Kind::Other);
        match expr {
            _ if !self.is_in(expr) => true,
            Expr::Path(_) | Expr::Lit(_) => true,
            Expr::Paren(inner) => self.is_safe(&inner.expr, kind),
            Expr::Group(inner) => self.is_safe(&inner.expr, kind),
            Expr::Unary(inner) => self.is_safe(&inner.expr, kind),
            Expr::Field(inner) => is_safe(&inner.base),
            Expr::Reference(inner) => is_safe(&inner.expr),
            Expr::Cast(inner) => is_safe(&inner.expr),
            Expr::Try(inner) => is_safe(&inner.expr),
            Expr::Tuple(tuple) => tuple.elems.iter().all(is_safe),
            Expr::Block(inner) => self.is_safe_block(&inner.block, kind),
            Expr::Binary(binary) => {
                let operators_hold = match (&binary.op, kind) {
                    (_, Kind::Float) | (BinOp::Sub(_), Kind::Integer(..0, _) | Kind::Decimal) => {
                        true
                    }
                    (BinOp::Sub(_), _) => false,
                    (BinOp::Div(_) | BinOp::Rem(_) | BinOp::Shl(_) | BinOp::Shr(_), _) => {
                        !self.is_in(&binary.right)
                    }
                    _ => true,
                };
                operators_hold
                    && self.is_safe(&binary.left, kind)
                    && self.is_safe(&binary.right, kind)
            }
            Expr::If(choice) => {
                is_safe(&choice.cond)
                    && self.is_safe_block(&choice.then_branch, kind)
                    && choice.else_branch.iter().all(|(_, other)| self.is_safe(other, kind))
            }
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                (SAFE_METHODS.contains(&&*name) || name.starts_with("checked_"))
                    && is_safe(&call.receiver)
                    && call.args.iter().all(is_safe)
            }
            // `into_result` is what the derive puts around the operand of a `?`.
            Expr::Call(call) => {
                matches!(
                    &*call.func,
                    Expr::Path(path) if ends_in(&path.path, &["Some", "from", "into_result"])
                ) && call.args.iter().all(is_safe)
            }
            Expr::Macro(call) if ends_in(&call.mac.path, &["format"]) => {
                let arguments =
                    call.mac.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
                arguments.is_ok_and(|arguments| arguments.iter().all(is_safe))
            }
            _ => false,
        }
    }

    /// A `let` could give an unfinished value another name, so only one expression is followed.
    fn is_safe_block(&self, block: &Block, kind: Kind<'_>) -> bool {
        matches!(&block.stmts[..], [Stmt::Expr(expr, None)] if self.is_safe(expr, kind))
    }
}

fn ends_in(path: &syn::Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}
