//! What a model needs in order to be read: which slot each field fills, and with which codec.
//!
//! ```text
//! fn drive(driver: &mut impl Driver, variant: usize, old: Option<Self>) -> Option<Self> {
//!     let mut slots = Self::__empty();
//!     while let Some(index) = driver.next_of::<Self, 0>() {
//!         match index { 0 => driver.field(&mut slots.0, Native), .. }
//!     }
//!     driver.finish(|report, mark| Self::__assemble(slots, report, mark))
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Lifetime, Type};

use super::read_codec::{Reading, Skipping};
use super::wire_defaults::{
    field_default, is_own_default, parent_default, starting_point, uses_default_trait,
    whole_default, wire_default,
};
use super::{conversions, table};
use crate::description::{Body, Field, Model, Null, Style, WireDefault};
use crate::emit::checks::assemble;
use crate::emit::support::codec;
use crate::emit::support::{at, body_path, bounds, local, number_of, pattern, secret_note, slots};
use crate::types::{self, Kind};

pub fn emit(model: &Model) -> TokenStream {
    let header = |name: TokenStream| header(model, &name);
    let (reading, codec, function) = match &model.wire.from {
        Some(from) => {
            let converts = conversions::reading(
                model,
                from,
                &bounds::hidden(header(quote!(__m::Convert<'de>))),
            );
            (converts, quote!(Converted), quote!(deserialize_converted))
        }
        None => (read_model(model), quote!(Structure), quote!(deserialize)),
    };
    let readable = bounds::hidden(header(quote!(__m::Readable<'de>)));
    let (older, in_order) = older(model).unzip();
    let deserialize = model.options.manual("Deserialize").is_none().then(|| {
        let header = header(quote!(__m::Deserialize<'de>));
        let in_place = model.wire.from.is_none().then(|| quote! {
            fn deserialize_in_place<__D: __m::Deserializer<'de>>(
                __deserializer: __D, __place: &mut Self
            ) -> __m::Result<(), __D::Error> {
                __m::deserialize_in_place(__deserializer, __place, __m::pick::<Self>().__cloner())
            }
        });
        quote!(#header {
            #[inline]
            fn deserialize<__D: __m::Deserializer<'de>>(__deserializer: __D) -> __m::Result<Self, __D::Error> {
                __m::#function(__deserializer)
            }
            #in_place
        })
    });
    quote!(#reading #readable { type Codec = __m::#codec; #older } #in_order #deserialize)
}

fn read_model(model: &Model) -> TokenStream {
    let is_unit = |body: &Body| body.style == Style::Unit && reads_fields(body);
    let arms = model.bodies.iter().enumerate().filter_map(|(index, body)| {
        let drive = if body.wire.deserialize_with.is_some() {
            let number = model.fields().count() + index;
            let secret = secret_note(body);
            quote!(#secret __m::drive_custom_variant(__driver, __old, __m::with::<Self, #number>()))
        } else {
            (reads_fields(body) && !is_unit(body)).then(|| drive(model, body, index))?
        };
        Some(quote!(#index => { #drive }))
    });
    let drive = match &model.bodies[..] {
        [body] if !model.is_enum => drive(model, body, 0),
        _ => quote!(match __variant { #(#arms)* _ => __m::drive_unit(__driver, __variant) }),
    };
    let (indices, units): (Vec<_>, Vec<_>) = model
        .bodies
        .iter()
        .enumerate()
        .filter(|(_, body)| is_unit(body))
        .map(|(index, body)| (index, body_path(body)))
        .unzip();
    let unit = (model.is_enum && !units.is_empty()).then(|| {
        quote! {
            #[inline] fn unit(__variant: __m::usize) -> __m::Option<Self> {
                match __variant { #(#indices => __m::Some(#units),)* _ => __m::None }
            }
        }
    });
    let checked = (model.is_enum && model.is_fallible()).then(|| {
        quote! {
            #[inline] fn checked(__variant: Self, __report: &mut __m::Report) -> __m::Option<Self> {
                __m::if_valid(__variant, __report)
            }
        }
    });
    let read_model = bounds::hidden(header(model, &quote!(__m::ReadModel<'de>)));
    let functions = functions(model);
    quote! {
        #read_model {
            #[inline]
            fn drive<__D: __m::Driver<'de>>(
                __driver: &mut __D, __variant: __m::usize, __old: __m::Option<Self>
            ) -> __m::Option<Self> {
                #drive
            }
            #unit
            #checked
        }
        #functions
    }
}

fn reads_fields(body: &Body) -> bool {
    body.wire.unread.is_none() && body.wire.deserialize_with.is_none()
}

/// The user's functions. Fields are numbered through the whole model, and variants after them.
fn functions(model: &Model) -> TokenStream {
    let of_fields = model.fields().map(|field| {
        let function = field.wire.deserialize_with.as_ref()?;
        let ty = field.value_type();
        Some((quote!(#ty), quote_spanned!(at(function.span())=> #function(__deserializer))))
    });
    let of_variants = model.bodies.iter().map(|body| {
        let function = body.wire.deserialize_with.as_ref()?;
        let locals: Vec<_> = body.fields.iter().map(|field| local("f", field)).collect();
        let given = if let [one] = &locals[..] { quote!(#one) } else { quote!((#(#locals),*)) };
        let path = body_path(body);
        let members = body.fields.iter().map(|field| &field.member);
        let call = quote_spanned!(at(function.span())=> #function(__deserializer));
        Some((
            quote!(Self),
            quote!(__m::Result::map(#call, |#given| #path { #(#members: #locals),* })),
        ))
    });
    let impls = of_fields.chain(of_variants).enumerate().filter_map(|(number, found)| {
        let (ty, call) = found?;
        let header = bounds::hidden(header(model, &quote!(__m::ReadWith<'de, #ty, #number>)));
        Some(quote!(#header {
            fn deserialize<__D: __m::Deserializer<'de>>(__deserializer: __D) -> __m::Result<#ty, __D::Error> { #call }
        }))
    });
    impls.collect()
}

fn header(model: &Model, name: &TokenStream) -> TokenStream {
    let bodies = || model.bodies.iter().filter(|body| body.wire.unread.is_none());
    let fields = || bodies().flat_map(|body| &body.fields);
    let read = || fields().filter(|field| table::is_read(model, field));
    let by_serde = || {
        let fields = bodies().filter(|body| reads_fields(body)).flat_map(|body| &body.fields);
        fields.filter(|field| table::is_read(model, field) && field.wire.deserialize_with.is_none())
    };
    let mut predicates = bounds::for_making(model);
    let deserialize = quote!(__m::Deserialize<'de>);
    predicates.extend(bounds::for_wire(model, by_serde(), &deserialize, |bounds| &bounds.read));
    predicates.extend(bounds::for_keys(model, by_serde(), true));
    if model.options.may_drop() {
        predicates.extend(bounds::for_trait(model, fields(), &quote!(::core::clone::Clone)));
    }
    predicates.extend(
        model
            .options
            .bound
            .iter()
            .flatten()
            .filter(|given| bounds::is_for_reading(given))
            .map(|given| quote!(#given)),
    );
    predicates.extend(read().flat_map(borrowed).map(|lifetime| quote!('de: #lifetime)));
    let defaulted = fields()
        .filter(|field| bounds::is_generic(model, &field.ty) && uses_default_trait(model, field));
    predicates
        .extend(defaulted.map(|field| &field.ty).map(|ty| quote!(#ty: ::core::default::Default)));
    if matches!(model.wire.default, Some((_, WireDefault::Trait)))
        && !model.generics.params.is_empty()
    {
        predicates.push(quote!(Self: ::core::default::Default));
    }
    let parameters = bounds::parameters(model);
    let ty = bounds::own_type(model);
    let clause = bounds::where_clause(model, &predicates);
    // The model may have a `'de` of its own.
    let de = model.generics.lifetimes().all(|own| own.lifetime.ident != "de").then(|| quote!('de,));
    quote!(#[automatically_derived] impl<#de #parameters> #name for #ty #clause)
}

/// The lifetimes for which a field points into the input. A `Cow` does so only if asked.
fn borrowed(field: &Field) -> Vec<Lifetime> {
    fn collect(ty: &Type, asked: bool, found: &mut Vec<Lifetime>) {
        match types::kind(ty) {
            Kind::Phantom => {}
            Kind::Cow(_) if !asked => {}
            Kind::Reference(_) | Kind::Cow(_) | Kind::Other => {
                types::replace(ty, &mut |name, is_lifetime| {
                    found.extend(
                        (is_lifetime && name != "static")
                            .then(|| Lifetime::new(&format!("'{name}"), name.span())),
                    );
                    None
                });
            }
            _ => types::parts(ty).into_iter().for_each(|part| collect(part, asked, found)),
        }
    }
    let mut found = field.wire.borrow.as_ref().map(|(_, named)| named.clone()).unwrap_or_default();
    if found.is_empty() {
        collect(&field.ty, field.wire.borrow.is_some(), &mut found);
    }
    found
}

/// The method that upgrades, and the assertion that the versions rise.
fn older(model: &Model) -> Option<(TokenStream, TokenStream)> {
    let (span, previous) = model.options.previous.as_ref()?;
    let (_, version) = model.options.version?;
    let span = at(*span);
    let method = quote_spanned! {span=>
        fn read_older(
            __reader: &mut __m::Reader<'_, 'de>, __version: ::core::primitive::u32
        ) -> __m::Option<Self> {
            __m::upgrade::<#previous, Self>(__reader, __version)
        }
    };
    let assertion = model.generics.params.is_empty().then(|| {
        quote_spanned! {span=>
            const _: () = ::core::assert!(
                <#previous as __m::Wire>::TABLE.version < #version,
                "the `previous` type must have a lower `version` than this one"
            );
        }
    });
    Some((method, quote!(#assertion)))
}

fn drive(model: &Model, body: &Body, variant: usize) -> TokenStream {
    let empty = body.fields.iter().map(|_| quote!(__m::Slot::Empty));
    let old = pattern(body, "g", |field| !field.is_computed());
    let may_drop = model.is_enum || model.options.may_drop();
    let kept = |field: &Field| {
        let old = local("g", field);
        let ty = &field.ty;
        (!field.is_computed() && !field.is_init_var).then(|| match may_drop {
            true => quote! {
                __m::kept_slot(__driver, __source.__try_owned(#old, __m::pick::<#ty>().__cloner()))?
            },
            false => quote!(__m::Slot::valid(#old)),
        })
    };
    let arms = body
        .fields
        .iter()
        .filter(|field| !table::is_off_wire(model, field))
        .map(|field| arm(model, field));
    let whole_default =
        model.wire.default.as_ref().filter(|(_, default)| !is_own_default(model, default)).map(
            |(span, default)| {
                whole_default(model, body, &wire_default(default, &quote!(Self), *span))
            },
        );
    let parent_default = parent_default(model);
    let defaults = body.fields.iter().filter_map(|field| {
        let slot = slots::index(field);
        let default = field_default(model, field)?;
        Some(quote!(if __m::Slot::is_empty(&__slots.#slot) { __slots.#slot = #default; }))
    });
    let made = if model.is_enum {
        assemble::variant(model, body)
    } else {
        quote!(Self::__assemble(__slots, __report, __mark))
    };
    let (ty, kept, empty) = if model.is_enum {
        let types = body.fields.iter().map(|field| slots::slot_type(field, &quote!(__m)));
        let kept = body.fields.iter().map(|field| kept(field).unwrap_or(quote!(__m::Slot::Empty)));
        (quote!((#(#types,)*)), quote!((#(#kept,)*)), quote!((#(#empty,)*)))
    } else {
        (slots::ty(model), slots::value(model, kept), quote!(Self::__empty()))
    };
    let absent = body.fields.iter().filter(|field| table::may_be_optional(model, body, field)).map(
        |field| {
            let index = field.index;
            let slot = slots::index(field);
            let codec = codec::of(&field.ty, None, &Reading { model, borrows: false });
            quote_spanned! {codec::span_of(&field.ty)=>
                __D::absent(__driver, #index, &mut __slots.#slot, #codec);
            }
        },
    );
    let secret = secret_note(body);
    let note = table::unrecorded_note(model, body);
    let (source, matched) = match may_drop {
        true => (
            quote!(let (__source, mut __old) = (__m::pick::<Self>().__field_source(), __old);),
            quote!(__source.__matched(&mut __old)),
        ),
        false => (TokenStream::new(), quote!(__old)),
    };
    quote! {
        #secret
        #note
        #source
        let mut __slots: #ty = match #matched { __m::Some(#old) => #kept, _ => #empty };
        while let __m::Some(__index) = __D::next_of::<Self, #variant>(__driver) {
            match __index { #(#arms)* _ => {} }
        }
        #(#absent)*
        __D::finish(__driver, |__report, __mark| {
            #(#defaults)* #whole_default #parent_default #made
        })
    }
}

fn arm(model: &Model, field: &Field) -> TokenStream {
    let index = field.index;
    let slot = slots::index(field);
    let ty = &field.ty;
    let span = codec::span_of(&field.ty);
    let number = number_of(model, field);
    let custom = field.wire.deserialize_with.as_ref().map(|_| quote!(__m::with::<Self, #number>()));
    if !table::is_ignored_on_input(field) {
        let reading = Reading { model, borrows: field.wire.borrow.is_some() };
        let codec = codec::of_field(field, |ty| match custom {
            Some(custom) => quote!(__m::pick::<#ty>().__loss_checked(#custom)),
            None => codec::of(ty, Some(&field.rules), &reading),
        });
        let method = match field.null() {
            _ if field.wire.flatten.is_some() => "flattened",
            Some(Null::Default) => "nullable",
            _ => "field",
        };
        let method = proc_macro2::Ident::new(method, span);
        let arguments = quote_spanned!(span=> __driver, &mut __slots.#slot, #codec);
        let read = match starting_point(model, field) {
            Some(default) => quote_spanned!(span=> __D::start_from(#arguments, || #default)),
            None => quote_spanned!(span=> __D::#method(#arguments)),
        };
        return match field.options.blank {
            Some(_) => {
                quote_spanned!(span=> #index => if !__D::read_unless_blank(#arguments) { #read },)
            }
            None => quote_spanned!(span=> #index => #read,),
        };
    }
    // Only a format that cannot skip values gets here. The value is read and dropped.
    let string: Type = syn::parse_quote!(__m::String);
    let is_text = matches!(
        types::kind(ty), Kind::Reference(inner) if matches!(types::kind(inner), Kind::Str)
    );
    let ty = if is_text && custom.is_none() { &string } else { ty };
    let codec = match custom {
        Some(custom) => codec::of_field(field, |_| custom),
        None => codec::of(ty, None, &Skipping { model }),
    };
    quote_spanned!(span=> #index => __D::field(__driver, &mut __m::Slot::<#ty>::Empty, #codec),)
}
