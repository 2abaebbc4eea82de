//! Values written in attributes, as expressions of a field's type.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Type};

use super::{at, label};
use crate::description::{DefaultValue, Field, Model};
use crate::literal::{self, Number};
use crate::types::{self, Kind};

/// The run-time form of a number literal, which works with every numeric type.
pub fn number(number: Number, written: &Expr) -> TokenStream {
    let Number { mantissa, scale, float } = number;
    quote_spanned!(at(written.span())=> __m::literal(#mantissa, #scale, #float))
}

/// The limit of `min_len` or `max_len` as a `usize`. A constant may have any integer type.
pub fn length(limit: &Expr) -> TokenStream {
    match has_type_of_constant(limit) {
        true => quote_spanned!(at(limit.span())=> __m::as_length(#limit)),
        false => quote!(#limit),
    }
}

/// Whether a constant decides the expression's type. Any other expression may need a type
/// annotation.
fn has_type_of_constant(value: &Expr) -> bool {
    match literal::bare(value) {
        Expr::Path(_) => true,
        Expr::Binary(binary) => {
            matches!(binary.op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_))
                && (has_type_of_constant(&binary.left) || has_type_of_constant(&binary.right))
        }
        _ => false,
    }
}

/// An expression of type `ty`. A string literal converts to a `String`, a number literal to a
/// `Decimal`, and both to an `Option` of these.
pub fn of_type(value: &Expr, ty: &Type) -> TokenStream {
    let span = at(value.span());
    let exact = literal::number(value);
    if let Kind::Option(inner) = types::kind(ty) {
        let wrapped = match literal::bare(value) {
            Expr::Call(call)
                if call.args.len() == 1 && call.func.to_token_stream().to_string() == "Some" =>
            {
                call.args.first()
            }
            _ => (exact.is_some() || literal::lit(value).is_some()).then_some(value),
        };
        if let Some(wrapped) = wrapped {
            let wrapped = of_type(wrapped, inner);
            return quote_spanned!(span=> __m::Some(#wrapped));
        }
    }
    let Some(exact) = exact else {
        let is_string = literal::string(value).is_some();
        return if is_string {
            quote_spanned!(span=> { let __literal: #ty = __m::from_string_literal(#value); __literal })
        } else if may_be_function(value) {
            quote_spanned! {span=>
                { let __named = #value; __m::pick_default::<_, #ty>(&__named).__value(__named) }
            }
        } else {
            quote!(#value)
        };
    };
    let literal = number(exact, value);
    match types::kind(ty) {
        Kind::Float => proc_macro2::Literal::f64_unsuffixed(exact.float).into_token_stream(),
        Kind::Decimal => quote_spanned!(span=> __m::pick::<#ty>().__number((), #literal)),
        Kind::Other => quote_spanned!(span=> __m::pick::<#ty>().__number(#value, #literal)),
        _ => quote!(#value),
    }
}

/// Whether it is a path that ends in a word in lower case.
pub fn may_be_function(value: &Expr) -> bool {
    let Expr::Path(path) = literal::bare(value) else { return false };
    path.path
        .segments
        .last()
        .is_some_and(|last| last.ident.to_string().starts_with(char::is_lowercase))
}

/// A slot that holds the field's default, if it has one.
pub fn default_slot(model: &Model, field: &Field) -> Option<TokenStream> {
    let (span, default) = field.options.default.as_ref()?;
    let value = match default {
        DefaultValue::Trait => {
            return Some(trait_default_slot(model, field, *span, model.is_fallible()));
        }
        DefaultValue::Value(value) => of_type(&value.syntax, &field.ty),
        DefaultValue::Factory(factory) => from_factory(&factory.syntax),
        DefaultValue::Placeholder => quote!(__m::placeholder()),
    };
    let ty = &field.ty;
    Some(quote!(__m::Slot::<#ty, _>::given(#value)))
}

/// A slot that holds the `Default` of the field's type. If that is a model, it may report instead.
/// With `can_report`, a model's `manual(Default)` is checked too.
pub fn trait_default_slot(
    model: &Model,
    field: &Field,
    span: Span,
    can_report: bool,
) -> TokenStream {
    let ty = &field.ty;
    let label = label(model, field);
    if matches!(types::kind(ty), Kind::Other) {
        let checked =
            can_report.then(|| quote!(.and_then(|__value| __m::pick::<#ty>().__checked(__value))));
        quote_spanned! {at(span)=>
            __m::Slot::defaulted(
                __m::pick::<#ty>().__default() #checked, __m::Stage::Given, #label, __report
            )
        }
    } else {
        quote_spanned!(at(span)=> __m::Slot::given(<#ty as ::core::default::Default>::default()))
    }
}

/// A slot that holds a default that a reader has made, at the given `Stage`.
pub fn checked_default_slot(
    model: &Model,
    field: &Field,
    value: &TokenStream,
    stage: &TokenStream,
) -> TokenStream {
    let ty = &field.ty;
    if !matches!(types::kind(ty), Kind::Other) {
        return quote!(__m::Slot::Filled(#value, __m::Stage::#stage));
    }
    let label = label(model, field);
    quote! {
        __m::Slot::defaulted(
            __m::pick::<#ty>().__checked(#value), __m::Stage::#stage, #label, __report
        )
    }
}

pub fn from_factory(factory: &Expr) -> TokenStream {
    quote_spanned!(at(factory.span())=> __m::from_factory(#factory))
}
