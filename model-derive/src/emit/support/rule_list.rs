//! A field's rules as a list of `model_core::Rule`, for `FIELDS`, schemas and test data.
//!
//! ```text
//! &[Rule::Trim, Rule::MinLen(Operand("3", Number(3, 0))), Rule::Le(Operand("MAX", Expression(|| ..)))]
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, Lit, Type, UnOp};

use super::at;
use crate::description::{Field, Input, Model, Normalizer, Rule, Rules, WrittenRule};
use crate::{display, literal, types};

/// Who uses the list. This decides which expressions are evaluated.
#[derive(Clone, Copy, PartialEq)]
pub enum Consumer {
    /// `FIELDS`. Its impl has no bounds, and every model pays for it in compile time.
    Fields,
    Schema,
    TestData,
}

struct List<'a> {
    model: &'a Model,
    field: &'a Field,
    consumer: Consumer,
}

/// An expression of type `&'static [Rule]`.
pub fn of(model: &Model, field: &Field, consumer: Consumer) -> TokenStream {
    if field.rules.is_empty() && field.options.ensures.is_empty() {
        return quote!(&[]);
    }
    let list = List { model, field, consumer };
    let rules = list.rules(&field.rules, Some(&field.ty));
    let ensures =
        field.options.ensures.iter().map(|ensure| list.operand(&ensure.message.written, None));
    let all = quote!(&[#(#rules,)* #(__m::Rule::Ensure(#ensures),)*]);
    if consumer == Consumer::Fields { all } else { quote!(const { #all }) }
}

impl List<'_> {
    fn rules(&self, rules: &Rules, ty: Option<&Type>) -> Vec<TokenStream> {
        let ty = ty.map(types::present);
        let normalizers = rules.normalizers.iter().filter_map(|(_, normalizer)| {
            Some(match normalizer {
                Normalizer::Trim => quote!(Trim),
                Normalizer::Lowercase => quote!(Lowercase),
                Normalizer::Uppercase => quote!(Uppercase),
                Normalizer::Custom(function) => {
                    let function = self.function(function);
                    quote!(Normalize(#function))
                }
                Normalizer::Each | Normalizer::Keys => return None,
            })
        });
        let own =
            rules.rules.iter().map(|WrittenRule { span, rule, .. }| self.rule(rule, at(*span), ty));
        let inner = [
            (&rules.each, ty.and_then(types::item), quote!(Each)),
            (&rules.keys, ty.and_then(types::key), quote!(Keys)),
        ];
        let inner = inner.into_iter().filter_map(|(inner, ty, name)| {
            let rules = self.rules(&inner.as_ref()?.1, ty);
            Some(quote!(#name(&[#(#rules),*])))
        });
        let type_details =
            ty.filter(|_| self.consumer == Consumer::Schema).map(|ty| type_details(rules, ty));
        normalizers
            .chain(own)
            .chain(inner)
            .chain(type_details.into_iter().flatten())
            .map(|rule| quote!(__m::Rule::#rule))
            .collect()
    }

    fn rule(&self, rule: &Rule, span: Span, ty: Option<&Type>) -> TokenStream {
        let operand = match rule {
            Rule::Bound(_, limit) => {
                // The rules see a `SecretString`'s text, and not the field's type.
                let ty = ty.filter(|ty| !types::holds_secret(ty));
                let evaluation = ty.map(|ty| match self.consumer {
                    Consumer::Fields => evaluated(span, &quote!(&#limit)),
                    _ => {
                        let evaluated = evaluated(span, &quote!(__limit));
                        quote_spanned!(span=> __m::as_bound::<#ty, _>(&(#limit), |__limit| #evaluated))
                    }
                });
                Some(self.operand(limit, evaluation))
            }
            Rule::MultipleOf(step) => {
                Some(self.operand(step, Some(evaluated(span, &quote!(&(#step))))))
            }
            Rule::MinLen(count) | Rule::MaxLen(count) | Rule::Simple(_, Some(count)) => {
                let (ty, value) = match rule {
                    Rule::Simple(..) => (quote!(::core::primitive::u32), quote!(#count)),
                    _ => (quote!(__m::usize), super::value::length(count)),
                };
                let evaluated = evaluated(span, &quote!(&__count));
                Some(self.operand(count, Some(quote!({ let __count: #ty = #value; #evaluated }))))
            }
            Rule::Pattern { written, translated } => {
                let shown = format!("{written:?}");
                Some(
                    quote!(__m::Operand(#shown, __m::OperandValue::Pattern(#written, #translated))),
                )
            }
            Rule::PatternFrom(source) => Some(self.operand(
                source,
                Some(quote_spanned!(span=> __m::evaluated_pattern(__m::pattern_source(&#source)))),
            )),
            Rule::UrlSchemes(schemes) => {
                let texts =
                    quote!(__m::OperandValue::List(&[#(__m::OperandValue::Text(#schemes)),*]));
                let schemes = operand(&format!("{schemes:?}"), Some(texts));
                return quote!(UrlSchemes(#schemes));
            }
            Rule::OneOf(values) => Some(self.allowed(values)),
            Rule::Validate(function) | Rule::UniqueBy(function) => Some(self.function(function)),
            Rule::Simple(_, None) | Rule::Unique | Rule::NotNull | Rule::Nested => None,
        };
        let words = rule.name().split('_').map(|word| word[..1].to_uppercase() + &word[1..]);
        let variant = format_ident!("{}", words.collect::<String>());
        let operand = operand.into_iter();
        quote!(#variant #((#operand))*)
    }

    /// `evaluation` computes the value if it is not a literal.
    fn operand(&self, value: &Expr, evaluation: Option<TokenStream>) -> TokenStream {
        let is_wanted = self.consumer != Consumer::Fields
            || (is_constant(value) && self.model.generics.type_params().next().is_none());
        let evaluation = evaluation
            .filter(|_| is_wanted)
            .map(|evaluation| quote!(__m::OperandValue::Expression(|| #evaluation)));
        operand(&display::of(value), of_literal(value).or(evaluation))
    }

    /// A closure is not shown, since it may compare with a secret.
    fn function(&self, function: &Expr) -> TokenStream {
        let is_shown = matches!(function, Expr::Path(_))
            || (self.field.options.secret.is_none() && !matches!(function, Expr::Closure(_)));
        operand(&if is_shown { display::of(function) } else { "..".into() }, None)
    }

    fn allowed(&self, values: &Expr) -> TokenStream {
        let literals = literal::array(values)
            .and_then(|all| all.into_iter().map(of_literal).collect::<Option<Vec<_>>>());
        let literals = literals.map(|all| quote!(__m::OperandValue::List(&[#(#all),*])));
        let value = match self.consumer {
            Consumer::TestData => literals,
            _ if self.field.options.secret.is_some() => None,
            Consumer::Fields => literals,
            Consumer::Schema => literals.or(Some(quote!(__m::OperandValue::Expression(|| {
                let __allowed: &[_] = &#values;
                __m::all_as_json(__allowed, __m::pick_item(&__allowed).__schema_encoder())
            })))),
        };
        operand(
            &if self.field.may_list(values) { display::of(values) } else { "<redacted>".into() },
            value,
        )
    }
}

fn operand(written: &str, value: Option<TokenStream>) -> TokenStream {
    let value = value.unwrap_or(quote!(__m::OperandValue::Unknown));
    quote!(__m::Operand(#written, #value))
}

fn of_literal(value: &Expr) -> Option<TokenStream> {
    if let Some(text) = literal::string(value) {
        return Some(quote!(__m::OperandValue::Text(#text)));
    }
    let literal::Number { mantissa, scale, .. } = literal::number(value)?;
    let scale = scale.cast_signed();
    Some(quote!(__m::OperandValue::Number(#mantissa, #scale)))
}

/// An `Evaluated`, from an expression that is a reference.
fn evaluated(span: Span, value: &TokenStream) -> TokenStream {
    quote_spanned! {span=> {
        let __value = #value;
        __m::Evaluated {
            detail: __m::pick_of(__value).__to_detail()(__value),
            number: __m::pick_of(__value).__exact(__value),
            typed: __m::pick_of(__value).__typed(__value),
        }
    }}
}

/// Whether it is a path or a literal whose type is known without inference. A trait's constant or a
/// large integer may need inference.
fn is_constant(value: &Expr) -> bool {
    let path = match literal::bare(value) {
        Expr::Path(path) => path,
        Expr::Lit(literal) => {
            return matches!(literal.lit, Lit::Char(_) | Lit::Byte(_) | Lit::Float(_));
        }
        Expr::Unary(negated) if matches!(negated.op, UnOp::Neg(_)) => {
            return is_constant(&negated.expr);
        }
        _ => return false,
    };
    let owner = path.path.segments.iter().rev().nth(1).map(|owner| owner.ident.to_string());
    path.qself.is_none()
        && owner.is_none_or(|owner| owner == "Self" || owner.starts_with(char::is_lowercase))
}

/// What a schema needs to know about the type, from the traits that its rules require.
fn type_details(rules: &Rules, ty: &Type) -> impl Iterator<Item = TokenStream> + use<> {
    let is_number = |value: &Expr| literal::number(value).is_some();
    let numeric = rules.find(|rule| match rule {
        Rule::Bound(_, limit) => is_number(limit).then_some(()),
        Rule::OneOf(values) => literal::array(values)?.into_iter().all(is_number).then_some(()),
        Rule::Simple(simple, Some(_)) => (simple.input == Input::Fraction).then_some(()),
        _ => matches!(rule, Rule::MultipleOf(_)).then_some(()),
    });
    let member =
        numeric.map(|_| quote!(__NumberIn({ use __m::NoMember as _; __m::Member::<#ty>::NAME })));
    let length = rules.min_len().or(rules.max_len()).filter(|_| !types::holds_secret(ty));
    let unit = length.map(|(rule, _)| {
        quote_spanned! {at(rule.span)=>
            __LengthOf(__m::UnitOfLength(|| {
                __m::unit_of(__m::None.map(|__value| __m::pick::<#ty>().__measured(__value)))
            }))
        }
    });
    member.into_iter().chain(unit)
}
