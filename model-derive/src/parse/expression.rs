//! The expressions of `ensure`, `computed` and `default`, in which `self.name` is a field.
//!
//! The model does not exist yet when they run, so `self.name` becomes `(*__self_name)`, a local
//! that the emitter binds. This works on tokens, in order to reach into `matches!` and `format!`.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, parse_quote_spanned};

use crate::description::Expression;
use crate::errors::Errors;

/// `None` if it uses `self` as a whole, which is reported.
pub fn parse(written: &Expr, errors: &mut Errors) -> Option<Expression> {
    let before = errors.count();
    let mut scan = Scan { members: Vec::new(), errors };
    let mut syntax = syn::parse2(scan.stream(written.to_token_stream())).ok()?;
    let mut tries = Tries(None);
    tries.visit_expr_mut(&mut syntax);
    let Scan { members, errors } = scan;
    (errors.count() == before).then_some(Expression {
        written: written.clone(),
        syntax,
        members,
        words: Expression::words_in(written),
        question_mark: tries.0,
    })
}

/// Like `parse`, but a `?` is an error.
pub fn infallible(written: &Expr, errors: &mut Errors) -> Option<Expression> {
    let expression = parse(written, errors)?;
    if let Some(span) = expression.question_mark {
        errors.add(
            span,
            "`?` works only in `computed`; for anything else that can fail, write a function and \
             name it in `check` or `post_init`",
        );
        return None;
    }
    Some(expression)
}

/// Whether it names a field or the model through `self`. The path `self::item` does neither.
pub fn uses_self(written: &Expr) -> bool {
    parse(written, &mut Errors::default()).is_none_or(|found| !found.members.is_empty())
}

/// The name after each `self.` in the tokens.
pub fn named_fields(tokens: TokenStream) -> Vec<String> {
    let mut scan = Scan { members: Vec::new(), errors: &mut Errors::default() };
    scan.stream(tokens);
    scan.members.into_iter().map(|(_, name)| name).collect()
}

/// Reports a rule's value that names a field, and returns whether it does.
pub fn refuse_fields(written: &Expr, errors: &mut Errors) -> bool {
    let named =
        parse(written, &mut Errors::default()).and_then(|found| found.members.first().cloned());
    if let Some((span, _)) = &named {
        errors
            .add(*span, "a rule cannot name another field; write `ensure(condition, \"message\")`");
    }
    named.is_some()
}

struct Scan<'a> {
    members: Vec<(Span, String)>,
    errors: &'a mut Errors,
}

fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

fn starts_path(tokens: &[TokenTree]) -> bool {
    matches!(
        tokens,
        [TokenTree::Punct(first), ..] if first.as_char() == ':' && first.spacing() == Spacing::Joint
    )
}

impl Scan<'_> {
    fn stream(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut result = TokenStream::new();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let rest = &tokens[at + 1..];
            let (replacement, used) = match token {
                // A nested function has a `self` of its own.
                TokenTree::Ident(word)
                    if word == "fn" && matches!(rest.first(), Some(TokenTree::Ident(_))) =>
                {
                    let body =
                        rest.iter().position(|token| is_group(Some(token), Delimiter::Brace));
                    let used = body.map_or(rest.len(), |body| body + 1);
                    (tokens[at..=at + used].iter().cloned().collect(), used)
                }
                TokenTree::Ident(word) if word == "self" && !starts_path(rest) => {
                    self.member(word, rest)
                }
                TokenTree::Group(group) => {
                    let mut scanned = Group::new(group.delimiter(), self.stream(group.stream()));
                    scanned.set_span(group.span());
                    (scanned.into_token_stream(), 0)
                }
                other => (other.to_token_stream(), 0),
            };
            result.extend(replacement);
            at += 1 + used;
        }
        result
    }

    /// The replacement for `self` and the tokens after it that name a field, and the number of
    /// those tokens.
    fn member(&mut self, this: &Ident, rest: &[TokenTree]) -> (TokenStream, usize) {
        const ADVICE: &str = "the model does not exist yet; write `self.field`, or move this to a \
                              function named in `#[model(check = Self::function)]`";
        let (written, span) = match rest {
            [TokenTree::Punct(dot), TokenTree::Ident(name), ..] if dot.as_char() == '.' => {
                (name.unraw().to_string(), name.span())
            }
            [TokenTree::Punct(dot), TokenTree::Literal(index), ..] if dot.as_char() == '.' => {
                (index.to_string(), index.span())
            }
            _ => {
                self.errors
                    .add(this.span(), format!("`self` cannot be used as a whole here: {ADVICE}"));
                return (this.to_token_stream(), 0);
            }
        };
        if is_group(rest.get(2), Delimiter::Parenthesis) || starts_path(&rest[2..]) {
            self.errors
                .add(span, format!("the method `{written}` cannot be called here: {ADVICE}"));
        }
        // In a macro's arguments, the `0.1` of `self.0.1` is one token.
        let (name, inner) = written.split_once('.').unwrap_or((&written, ""));
        let inner = inner.parse::<usize>().ok().map(syn::Index::from).into_iter();
        self.members.push((span, name.into()));
        let local = Expression::local(name, span);
        (quote_spanned!(local.span()=> (*#local) #(.#inner)*), 2)
    }
}

/// Turns each `x?` that would leave the expression into `into_result(x)?`, and notes the first.
struct Tries(Option<Span>);

impl VisitMut for Tries {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if matches!(expr, Expr::Closure(_) | Expr::Async(_) | Expr::TryBlock(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Try(tried) = expr {
            let inner = &tried.expr;
            let span = Span::call_site().located_at(tried.question_token.span);
            self.0.get_or_insert(span);
            *tried.expr = parse_quote_spanned!(span=> __m::IntoResult::into_result(#inner));
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    /// Looks into a macro's arguments, as far as they are expressions.
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let mut inner = Self(None);
        let arguments = |input: ParseStream<'_>| {
            let mut tokens = TokenStream::new();
            while !input.is_empty() {
                if input.fork().parse::<Expr>().is_ok() {
                    let mut argument = input.parse()?;
                    inner.visit_expr_mut(&mut argument);
                    argument.to_tokens(&mut tokens);
                } else {
                    tokens.extend([input.parse::<TokenTree>()?]);
                }
            }
            Ok(tokens)
        };
        if let (Ok(tokens), Some(span)) = (arguments.parse2(call.tokens.clone()), inner.0) {
            self.0.get_or_insert(span);
            call.tokens = tokens;
        }
    }
}
