//! sqlx's traits: `FromRow` for a struct, and `Type`, `Encode` and `Decode` for a newtype.
//!
//! ```text
//! fn from_row(row: &R) -> Result<Self, sqlx::Error> {
//!     let mut reader = RowReader::new(&[RowColumn { field: "sku", name: "SKU", .. }]);
//!     let slots = Slots(reader.slot(0, read_column(row, "SKU")));
//!     reader.finish(|report, mark| Self::__assemble(slots, report, mark))
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Member;

use crate::description::{Field, Model, RowDefault};
use crate::emit::checks::assemble;
use crate::emit::support::{bounds, codec, moved, slots, value};

pub fn emit(model: &Model) -> TokenStream {
    model.newtype().map_or_else(|| from_row(model), |field| column_traits(model, field))
}

/// `impl<lifetime, .., extra> Trait for Model<..> where ..`
fn header(
    model: &Model,
    lifetime: TokenStream,
    extra: TokenStream,
    name: TokenStream,
    predicates: &[TokenStream],
) -> TokenStream {
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let clause = bounds::where_clause(model, &[&bounds::for_making(model), predicates].concat());
    quote!(#[automatically_derived] impl<#lifetime #parameters #extra> #name for #ty #clause)
}

fn column_traits(model: &Model, field: &Field) -> TokenStream {
    let ty = &field.ty;
    let header = |lifetime: TokenStream, name: TokenStream| {
        let predicates = [quote!(#ty: #name), quote!(#ty: __m::sqlx::Type<__DB>)];
        header(model, lifetime, quote!(__DB: __m::sqlx::Database), name, &predicates)
    };
    let typed = header(quote!(), quote!(__m::sqlx::Type<__DB>));
    let encode = header(quote!('__q,), quote!(__m::sqlx::Encode<'__q, __DB>));
    let decode = header(quote!('__r,), quote!(__m::sqlx::Decode<'__r, __DB>));
    let made =
        assemble::result(model, &slots::value(model, |_| Some(quote!(__m::Slot::given(__value)))));
    let checks_null = bounds::hidden(bounds::trait_impl(model, quote!(__m::sqlx::ChecksNull), &[]));
    quote! {
        #checks_null {}
        #typed {
            fn type_info() -> __DB::TypeInfo { <#ty as __m::sqlx::Type<__DB>>::type_info() }
            fn compatible(__found: &__DB::TypeInfo) -> __m::bool {
                <#ty as __m::sqlx::Type<__DB>>::compatible(__found)
            }
        }
        #encode {
            fn encode_by_ref(
                &self, __buffer: &mut __DB::ArgumentBuffer
            ) -> __m::Result<__m::sqlx::IsNull, __m::sqlx::BoxDynError> {
                <#ty as __m::sqlx::Encode<'__q, __DB>>::encode_by_ref(&self.0, __buffer)
            }
            fn produces(&self) -> __m::Option<__DB::TypeInfo> {
                <#ty as __m::sqlx::Encode<'__q, __DB>>::produces(&self.0)
            }
            fn size_hint(&self) -> __m::usize {
                <#ty as __m::sqlx::Encode<'__q, __DB>>::size_hint(&self.0)
            }
        }
        #decode {
            fn decode(__value: __DB::ValueRef<'__r>) -> __m::Result<Self, __m::sqlx::BoxDynError> {
                let __value = __m::sqlx::decode::<__DB, #ty>(
                    __value, __m::pick::<#ty>().__holds_null()
                )?;
                __m::Ok(#made?)
            }
        }
    }
}

fn is_read(field: &Field) -> bool {
    field.is_init() && field.row.skip.is_none()
}

fn from_row(model: &Model) -> TokenStream {
    let mut predicates = Vec::new();
    let columns = model.fields().map(|field| {
        let rust = &field.name;
        let name = &field.row.name;
        let is_flattened = field.row.flatten.is_some();
        let is_secret = field.options.secret.is_some();
        let has_default =
            field.row.default.is_some() || (field.options.default.is_some() && !field.is_initial());
        quote! {
            __m::sqlx::RowColumn {
                field: #rust,
                name: #name,
                is_flattened: #is_flattened,
                is_secret: #is_secret,
                has_default: #has_default
            }
        }
    });
    let slots = slots::value(model, |field| {
        let index = field.index;
        let read = is_read(field).then(|| read(model, field, &mut predicates))?;
        Some(quote!(__m::sqlx::RowReader::slot(&mut __reader, #index, #read)))
    });
    let defaults: TokenStream =
        model.fields().filter_map(|field| default(model, field, &mut predicates)).collect();
    let header = header(
        model,
        quote!('__r,),
        quote!(__R: __m::sqlx::Row),
        quote!(__m::sqlx::FromRow<'__r, __R>),
        &predicates,
    );
    let ty = slots::ty(model);
    quote!(#header {
        fn from_row(__row: &'__r __R) -> __m::Result<Self, __m::sqlx::Error> {
            let mut __reader = __m::sqlx::RowReader::new(&[#(#columns),*]);
            let mut __slots: #ty = #slots;
            __m::sqlx::RowReader::finish(
                __reader,
                |__report, __mark| { #defaults Self::__assemble(__slots, __report, __mark) }
            )
        }
    })
}

/// An expression that reads a field. The bounds that it needs are added to `predicates`.
fn read(model: &Model, field: &Field, predicates: &mut Vec<TokenStream>) -> TokenStream {
    let row = &field.row;
    let ty = &field.ty;
    let source = row.try_from.as_ref().unwrap_or(ty);
    let span = codec::span_of(source);
    let (index, index_type) = match field.member {
        Member::Named(_) => {
            let name = &row.name;
            (quote!(#name), quote!(&'static __m::str))
        }
        Member::Unnamed(_) => {
            let position = model.fields().take(field.index).filter(|field| is_read(field)).count();
            (quote!(#position), quote!(__m::usize))
        }
    };
    let mut require_column = |ty: TokenStream| {
        predicates.push(quote!(#index_type: __m::sqlx::ColumnIndex<__R>));
        predicates.push(
            quote!(#ty: __m::sqlx::Decode<'__r, __R::Database> + __m::sqlx::Type<__R::Database>),
        );
    };
    let read = if row.flatten.is_some() {
        predicates.push(quote!(#source: __m::sqlx::FromRow<'__r, __R>));
        quote_spanned!(span=> __m::sqlx::read_flattened::<__R, #source>(__row))
    } else if row.json.is_some() {
        require_column(quote!(__m::sqlx::JsonText));
        predicates.extend(
            bounds::is_generic(model, source).then(|| quote!(#source: __m::DeserializeOwned)),
        );
        let is_nullable = row.is_nullable_json;
        quote_spanned!(span=> __m::sqlx::read_json::<__R, #source>(__row, #index, #is_nullable))
    } else {
        require_column(quote!(#source));
        quote_spanned! {span=>
            __m::sqlx::read_column::<__R, #source>(
                __row, #index, __m::pick::<#source>().__holds_null()
            )
        }
    };
    if row.try_from.is_none() {
        return read;
    }
    predicates.extend(
        bounds::is_generic(model, ty)
            .then(|| quote!(#source: ::core::convert::TryInto<#ty, Error: 'static>)),
    );
    quote_spanned!(span=> __m::sqlx::converted::<#source, #ty>(#read))
}

/// The statement that fills an empty slot, if `__assemble` would not.
fn default(model: &Model, field: &Field, predicates: &mut Vec<TokenStream>) -> Option<TokenStream> {
    let ty = &field.ty;
    let member = &field.member;
    let slot = slots::index(field);
    let default = match field.row.default.filter(|_| field.is_init())? {
        RowDefault::OfModel if model.options.default.is_none() && !field.is_init_var => {
            predicates.extend(
                (!model.generics.params.is_empty()).then(|| quote!(Self: ::core::default::Default)),
            );
            let is_cloned = model.options.may_drop() && bounds::is_generic(model, ty);
            predicates.extend(is_cloned.then(|| quote!(#ty: ::core::clone::Clone)));
            let value =
                moved(model, &quote!(<Self as ::core::default::Default>::default().#member));
            value::checked_default_slot(model, field, &value, &quote!(Given))
        }
        _ if field.is_required() => {
            predicates.extend(
                bounds::is_generic(model, ty).then(|| quote!(#ty: ::core::default::Default)),
            );
            value::trait_default_slot(model, field, field.span(), true)
        }
        _ => return None,
    };
    Some(quote!(if __m::Slot::is_empty(&__slots.#slot) { __slots.#slot = #default; }))
}
