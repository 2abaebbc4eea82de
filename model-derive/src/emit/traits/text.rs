//! `Display` and `FromStr`: for `#[model(text)]`, and for every newtype over a `String`.
//!
//! ```text
//! impl FromStr for Id { fn from_str(text: &str) -> .. { make(Slots(Slot::given(parse(text)?)), ..) } }
//! impl Status { pub const fn as_str(&self) -> &'static str { match self { Self::Draft => "draft" } } }
//! ```

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::description::{Field, Model};
use crate::emit::checks::assemble;
use crate::emit::support::bounds::{self, Predicates};
use crate::emit::support::{body_path, codec, slots};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    match (model.newtype(), model.options.text) {
        (Some(field), _) if matches!(types::kind(&field.ty), Kind::String) => {
            of_string(model, field)
        }
        (Some(field), Some(_)) => of_newtype(model, field),
        (None, Some(_)) => of_enum(model),
        (_, None) => TokenStream::new(),
    }
}

/// `body` writes `self` to `__f`. A secret is never displayed.
fn display(model: &Model, predicates: &Predicates, body: TokenStream) -> Option<TokenStream> {
    if model.options.manual("Display").is_some()
        || model.bodies.iter().any(|body| body.has_secret())
    {
        return None;
    }
    let header = bounds::trait_impl(model, quote!(::core::fmt::Display), predicates);
    Some(quote!(#header {
        #[inline]
        fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #body }
    }))
}

/// `body` reads `__text`.
fn from_str(
    model: &Model,
    predicates: &Predicates,
    error: TokenStream,
    body: TokenStream,
) -> TokenStream {
    let header = bounds::trait_impl(model, quote!(::core::str::FromStr), predicates);
    quote!(#header {
        type Err = #error;
        #[inline]
        fn from_str(__text: &__m::str) -> __m::Result<Self, #error> { #body }
    })
}

fn of_string(model: &Model, field: &Field) -> TokenStream {
    let display = display(model, &Vec::new(), quote!(::core::fmt::Display::fmt(&self.0, __f)));
    let is_given = field.is_init() && !field.is_initial() && !model.has_init_vars();
    let from_str = (is_given || model.options.text.is_some()).then(|| {
        let slots =
            slots::value(model, |_| Some(quote!(__m::Slot::given(__m::Into::into(__text)))));
        let made = assemble::call(model, &slots);
        let predicates = bounds::for_making(model);
        match model.is_fallible() {
            true => from_str(model, &predicates, quote!(__m::ValidationError), made),
            false => from_str(
                model,
                &predicates,
                quote!(::core::convert::Infallible),
                quote!(__m::Ok(#made)),
            ),
        }
    });
    quote!(#display #from_str)
}

fn of_newtype(model: &Model, field: &Field) -> TokenStream {
    let ty = &field.ty;
    let span = codec::span_of(ty);
    let if_generic =
        |bound: TokenStream| bounds::is_generic(model, ty).then(|| quote!(#ty: #bound));
    let displays = if_generic(quote!(::core::fmt::Display)).into_iter().collect();
    let inner = quote!(&self.0);
    let display =
        display(model, &displays, quote_spanned!(span=> __m::display_inner::<#ty>(#inner, __f)));

    let mut parses = bounds::for_making(model);
    parses.extend(if_generic(quote!(::core::str::FromStr<Err: 'static>)));
    let parsed = quote_spanned!(span=> __m::pick::<#ty>().__parse(__text));
    let slots = slots::value(model, |_| Some(quote!(__m::Slot::given(#parsed?))));
    let from_str =
        from_str(model, &parses, quote!(__m::ValidationError), assemble::result(model, &slots));
    quote!(#display #from_str)
}

fn of_enum(model: &Model) -> TokenStream {
    let vis = &model.vis;
    let header = bounds::inherent_impl(model, &[]);
    let variants: Vec<_> = model.bodies.iter().map(body_path).collect();
    let names = model.bodies.iter().map(|body| &body.wire.names.written);
    let display =
        display(model, &Vec::new(), quote!(::core::fmt::Formatter::pad(__f, Self::as_str(self))));
    let from_str =
        from_str(model, &Vec::new(), quote!(__m::ValidationError), variant_of_text(model));
    quote! {
        #header {
            /// Every variant, in declaration order.
            #vis const ALL: &'static [Self] = &[#(#variants),*];

            /// The variant's name, as it is written and displayed.
            #[must_use]
            #[inline]
            #vis const fn as_str(&self) -> &'static __m::str {
                match *self { #(#variants => #names,)* }
            }
        }
        #display
        #from_str
    }
}

/// Written names come first, so that whatever is displayed parses to the same variant.
fn variant_of_text(model: &Model) -> TokenStream {
    let readable = || model.bodies.iter().filter(|body| body.wire.unread.is_none());
    let written = readable().map(|body| (&body.wire.names.written, body));
    let read = readable().flat_map(|body| body.wire.names.accepted().map(move |name| (name, body)));
    let mut taken = HashSet::new();
    let arms = written.chain(read).filter(|(name, _)| taken.insert(*name)).map(|(name, body)| {
        let variant = body_path(body);
        quote!(#name => __m::Ok(#variant),)
    });
    let otherwise = match readable().find(|body| body.wire.other.is_some()).map(body_path) {
        Some(other) => quote!(__m::Ok(#other)),
        None => {
            let names = readable().map(|body| &body.wire.names.read);
            quote!(__m::Err(__m::unknown_name(&[#(#names),*])))
        }
    };
    let found = quote!(match __text { #(#arms)* _ => #otherwise });
    if model.is_fallible() { quote!(__m::Result::and_then(#found, __m::remake)) } else { found }
}
