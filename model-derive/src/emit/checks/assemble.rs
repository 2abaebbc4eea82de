//! `__assemble`, the one function that every value passes through.
//!
//! ```text
//! fn __assemble(Slots(sku, count): Slots, report: &mut Report, mark: usize) -> Option<Self> {
//!     let count = if count.is_empty() { Slot::given(1) } else { count };
//!     let count = count.check(Label(1, "count"), None, Some(Self::__rules_1), report);
//!     if report.failed_since(mark) { return None; }
//!     let mut model = Self { sku: sku.take(), count: count.take() };
//!     Self::post_init(&mut model).report(report);
//!     ..
//!     Some(model)
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Expr;
use syn::spanned::Spanned;

use super::{computed, ensure, field_checks, hooks, validate};
use crate::description::{Body, Condition, Field, Model};
use crate::emit::support::internal::{self, Function};
use crate::emit::support::{at, body_path, bounds, local, outcome, self_local, slots, value};
use crate::types;

pub fn emit(model: &Model) -> TokenStream {
    let slots = slots::ty(model);
    let fields = fields(model, &model.bodies[0]);
    let whole = whole(model);
    let assemble = Function::new(
        quote! {
            fn __assemble(
                __slots: #slots, __report: &mut __m::Report, __mark: __m::usize
            ) -> __m::Option<Self>
        },
        quote!(#fields #whole),
    );
    let empty = Function::new(quote!(fn __empty() -> #slots), slots::value(model, |_| None));
    let mut functions = vec![assemble.always_inlined(), empty];
    functions.extend(checks(model));
    functions.extend(computed::functions(model));
    internal::emit(model, "Assemble", &bounds::for_making(model), &functions)
}

/// For an open enum, which has no `__assemble` to emit its checks with.
pub fn emit_checks(model: &Model) -> TokenStream {
    internal::emit(model, "Checks", &bounds::for_making(model), &checks(model))
}

fn checks(model: &Model) -> Vec<Function> {
    let mut functions = field_checks::functions(model);
    functions.extend(ensure::functions(model));
    functions.extend(validate::checks_function(model));
    functions
}

/// A call of `__assemble` that gives a `Result`.
pub fn result(model: &Model, slots: &TokenStream) -> TokenStream {
    let ty = bounds::own_type(model);
    quote!(__m::make(#slots, <#ty>::__assemble))
}

/// Like `result`, but with the type that the model's methods return.
pub fn call(model: &Model, slots: &TokenStream) -> TokenStream {
    outcome::of(model, &result(model, slots))
}

fn stop_if_failed() -> TokenStream {
    quote!(if __m::Report::failed_since(__report, __mark) {
        return __m::None;
    })
}

/// Statements that run each field's default, normalizers and rules, then each `ensure`, and return
/// if anything failed.
fn fields(model: &Model, body: &Body) -> TokenStream {
    let mut steps = slots::destructure(model, body);
    let mut done = Vec::new();
    let mut waiting = model.conditions_of(body);
    let mut run = Vec::new();
    waiting.retain(|condition| !condition.is_late());
    for field in body.in_dependency_order() {
        // A default such as `self.end - self.start` may rely on an `ensure` about its inputs.
        let is_guard = |found: &Condition<'_>| {
            body.inputs_of(field).any(|input| !field.is_computed() && found.involves(input))
                && found.named.iter().all(|named| done.contains(&named.index))
        };
        for condition in waiting.extract_if(.., |found| is_guard(found)) {
            steps.extend(run_ensure(&condition));
            run.push(condition);
        }
        let guards: Vec<_> = run.iter().filter(|found| is_guard(found)).map(verdict).collect();
        steps.extend(default(model, body, field, &guards));
        steps.extend(field_checks::on_slot(model, field));
        done.push(field.index);
    }
    steps.extend(waiting.iter().map(run_ensure));
    steps.extend(stop_if_failed());
    steps
}

/// The equivalent of `__assemble` for one variant of an enum.
pub fn variant(model: &Model, body: &Body) -> TokenStream {
    let fields = fields(model, body);
    let checked = checked_as_whole(model, &literal(body));
    quote!(#fields #checked)
}

/// Statements that end in the value, if it passes the checks that need all of it.
fn checked_as_whole(model: &Model, literal: &TokenStream) -> TokenStream {
    if !model.checks_whole() {
        return quote!(__m::Some(#literal));
    }
    let stop = stop_if_failed();
    quote! {
        let __model = #literal;
        __m::Validate::__check_whole(&__model, __report);
        #stop
        __m::Some(__model)
    }
}

fn run_ensure(condition: &Condition<'_>) -> TokenStream {
    let verdict = verdict(condition);
    let call = ensure::call(condition, passed);
    quote!(let #verdict = #call;)
}

/// The local that shows whether an `ensure` ran and passed.
fn verdict(condition: &Condition<'_>) -> Ident {
    format_ident!("__verdict{}", condition.number)
}

/// A reference to a field's value, or `None` if it did not pass.
fn passed(field: &Field) -> TokenStream {
    let slot = slots::slot(field);
    quote!(__m::Slot::get(&#slot))
}

/// A default that uses other fields runs only if they have passed, and the `ensure`s in `guards`
/// have passed too.
fn default(model: &Model, body: &Body, field: &Field, guards: &[Ident]) -> Option<TokenStream> {
    let slot = slots::slot(field);
    if field.is_computed() || field.is_required() {
        return None;
    }
    let Some(default) = value::default_slot(model, field) else {
        // The rules apply to the inner value, so `None` skips them, unless the field has
        // `not_null`.
        let stage = if field.refuses_none() { quote!(Given) } else { quote!(Valid) };
        return Some(quote!(let #slot = __m::Slot::or_none(#slot, __m::Stage::#stage);));
    };
    let inputs: Vec<_> = body.inputs_of(field).collect();
    if inputs.is_empty() {
        return Some(
            quote!(let #slot = if __m::Slot::is_empty(&#slot) { #default } else { #slot };),
        );
    }
    let (locals, values): (Vec<_>, Vec<_>) =
        inputs.iter().map(|input| (self_local(input), passed(input))).unzip();
    Some(quote! {
        let #slot = match (#(#values,)*) {
            (#(__m::Some(#locals),)*) if __m::Slot::is_empty(&#slot) #(&& #guards)* => #default,
            _ => #slot,
        };
    })
}

fn taken(field: &Field) -> TokenStream {
    let slot = slots::slot(field);
    quote!(__m::Slot::take(#slot))
}

/// The struct or the variant, from slots that have all passed and the computed fields' locals.
fn literal(body: &Body) -> TokenStream {
    let path = body_path(body);
    let members = body.stored().map(|field| &field.member);
    let values = body.stored().map(|field| {
        let computed = local("f", field);
        if field.is_computed() { quote!(#computed) } else { taken(field) }
    });
    quote!(#path { #(#members: #values),* })
}

/// Computed fields, `post_init`, and what runs after it.
fn whole(model: &Model) -> TokenStream {
    let compute = computed::from_slots(model);
    let literal = literal(&model.bodies[0]);
    let stop = stop_if_failed();
    let Some((_, hook)) = &model.options.post_init else {
        let checked = checked_as_whole(model, &literal);
        return quote!(#compute #checked);
    };
    let init_vars = || model.fields().filter(|field| field.is_init_var);
    let (names, values): (Vec<_>, Vec<_>) =
        init_vars().map(|field| (local("f", field), taken(field))).unzip();
    let hook = post_init(model, hook);
    let refresh = computed::refresh(model, &quote!(__m::usize::MAX));
    quote! {
        #compute
        let mut __made = #literal;
        let (__model, #(#names,)*) = (&mut __made, #(#values,)*);
        let __target = &mut *__model;
        #hook
        #stop
        __m::Validate::__check_fields(__model, __report);
        #stop
        #refresh
        #stop
        __m::Some(__made)
    }
}

/// A path is first cast to a function pointer, so that a wrong number of arguments is reported
/// clearly. Types that might be coerced are left to inference.
fn post_init(model: &Model, hook: &Expr) -> TokenStream {
    let span = at(hook.span());
    let vars = || model.fields().filter(|field| field.is_init_var);
    let types = vars()
        .map(|Field { ty, .. }| if types::is_simple(ty, true) { quote!(#ty) } else { quote!(_) });
    let pointer =
        matches!(hook, Expr::Path(_)).then(|| quote_spanned!(span=> : fn(_ #(, #types)*) -> _));
    let names = vars().map(|field| local("f", field));
    // Each method has the user's own span, or its warning would not be shown.
    let waiting =
        model.fields().filter(|field| model.may_panic_early(field) && !field.allows_deprecated);
    let warnings = waiting.map(|field| Ident::new("__sees_placeholder", field.span()));
    let hook = hooks::expression(hook);
    quote_spanned! {span=>
        let __hook #pointer = #hook;
        let __outcome = __hook(__target #(, #names)*);
        #(__m::pick_of(&__outcome).#warnings();)*
        __m::PostInitResult::report(__outcome, __report);
    }
}
