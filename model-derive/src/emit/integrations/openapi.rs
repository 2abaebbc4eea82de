//! utoipa's traits, over the model's schema.
//!
//! ```text
//! impl ComposeSchema for Line { fn compose(_) -> ApiSchema { openapi::schema::<Self>() } }
//! impl ToSchema for Line { fn name() { .. } fn schemas(all) { openapi::referenced::<Self>(all) } }
//! impl IntoParams for Line { fn into_params(place) -> .. { openapi::parameters::<Self>(place()) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::schema::header;
use crate::description::{Model, Style};
use crate::emit::support::bounds;

pub fn emit(model: &Model) -> TokenStream {
    let compose = bounds::hidden(header(model, quote!(__m::openapi::ComposeSchema)));
    let to_schema = header(model, quote!(__m::openapi::ToSchema));
    let parameters = (!model.is_enum && model.bodies[0].style == Style::Named).then(|| {
        let header = header(model, quote!(__m::openapi::IntoParams));
        let place = match &model.options.parameter_in {
            Some(place) => quote!(__m::Some(__m::openapi::ParameterIn::#place)),
            None => quote!(__place()),
        };
        quote!(#header {
            fn into_params(
                __place: impl ::core::ops::Fn() -> __m::Option<__m::openapi::ParameterIn>
            ) -> __m::Vec<__m::openapi::Parameter> {
                __m::openapi::parameters::<Self>(#place)
            }
        })
    });
    quote! {
        #compose {
            fn compose(
                _: __m::Vec<__m::openapi::ApiSchema>
            ) -> __m::openapi::ApiSchema { __m::openapi::schema::<Self>() }
        }
        #to_schema {
            fn name() -> __m::Cow<'static, __m::str> { __m::openapi::name::<Self>() }
            fn schemas(
                __all: &mut __m::Vec<(__m::String, __m::openapi::ApiSchema)>
            ) { __m::openapi::referenced::<Self>(__all) }
        }
        #parameters
    }
}
