//! Chooses an implementation by the traits that a field's type has.
//!
//! `Pick<T, 0>` dereferences to `Pick<T, 1>`, and so on. A method call takes the first level whose
//! bounds hold, so the macro can prefer one trait and fall back to another without knowing types.
//!
//! Each method is defined next to the code that uses it:
//!
//! | Method | Chooses | In |
//! |---|---|---|
//! | `__default`, `__default_or_missing`, `__checked`, `__starting_point` | A model's checked default, or any `Default` | `make/defaults.rs` |
//! | `__number` | An exact `Decimal` for a literal, or the literal | `make/defaults.rs` |
//! | `__value`, `__returned_hook` | An error for a default that is a function, or a hook that is called | `make/functions.rs` |
//! | `__parse` | An exact `Decimal` for a text, or any `FromStr` | `make/text.rs` |
//! | `__placeholder`, `__sees_placeholder` | What a computed field holds before `post_init` | `make/expressions.rs` |
//! | `__field_source` | Whether fields are moved out of a value, or cloned because it has `Drop` | `make/old_fields.rs` |
//! | `__refuse_default`, `__refuse_deserialize` | An error if a derive skips the checks | `make/guards.rs` |
//! | `derived_debug` and others | A warning if the type has that trait | `make/warnings.rs` |
//! | `__repeat_finder` | How `unique` compares: by hash, by order, or each pair | `rules/unique.rs` |
//! | `__measured`, `__collection` | How a rule sees another crate's string or collection | `rules/other_types.rs` |
//! | `__as_string`, `__as_collection` | How a normalizer changes one | `rules/other_types.rs` |
//! | `__nested` | Our checks, or those of validator or garde | `make/nested.rs` |
//! | `__argument` | Whether a function of garde's takes an `Option` | `integrations/bridges/garde.rs` |
//! | `__debug`, `__is_equal` | A field's trait in an open model, if it has it | `make/conditional.rs` |
//! | `__is_same`, `__is_known_same` | How `between` compares a field's contents | `make/contents.rs` |
//! | `__to_detail` | How a key or an allowed value is shown | `rules/display.rs` |
//! | `__exact`, `__typed` | What is known of a bound that is an expression | `model/operand.rs` |
//! | `__decoder`, `__skipping_decoder` | Our reader, or the type's `Deserialize` | `read/decode.rs` |
//! | `__bounded` | Whether a type with bounds is an integer | `read/types/leaf/bounded.rs` |
//! | `__loss_checked` | Whether a patch of a foreign value can be checked | `read/merge/loss_check.rs` |
//! | `__input_names` | How deep a view can rename its parent's issues | `read/model/view_names.rs` |
//! | `__save` | Whether a field that is not written can be compared | `wire/saved.rs` |
//! | `__cloner` | `Clone`, where a patch can use it | `read/structure.rs` |
//! | `__conversion_issues` | How the error of a `try_from` is reported | `read/converted.rs` |
//! | `__encoder`, `__encoder_of_read_field` | Our writer, or the type's `Serialize` | `write/encode.rs` |
//! | `__form` | What is known of a type that is written to a cell | `records/write/form.rs` |
//! | `__describer` | Our schema, or that of schemars or utoipa | `integrations/schema` |
//! | `__note_name` | Which trait names a type argument | `integrations/schema/names.rs` |
//! | `__holds_null` | How to tell that a column's type can hold `NULL` | `integrations/sqlx/column.rs` |
//! | `__schema_encoder` | How a default is written into a schema, if at all | `integrations/schema` |
//! | `__generator`, `__same` | Our strategy or proptest's; how repeats are told | `integrations/arbitrary` |
//! | `__exposed`, `__equal` | What a secrecy type holds, or the value itself | `integrations/secrecy.rs` |

use core::marker::PhantomData;
use core::ops::Deref;

pub struct Pick<T: ?Sized, const LEVEL: u8>(PhantomData<T>);

#[inline]
pub const fn pick<T: ?Sized>() -> Pick<T, 0> {
    Pick(PhantomData)
}

#[inline]
pub const fn pick_of<T: ?Sized>(_: &T) -> Pick<T, 0> {
    pick()
}

macro_rules! falls_back {
    ($($from:literal => $to:literal),*) => {$(
        impl<T: ?Sized> Deref for Pick<T, $from> {
            type Target = Pick<T, $to>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Pick(PhantomData)
            }
        }
    )*};
}
falls_back!(0 => 1, 1 => 2, 2 => 3, 3 => 4, 4 => 5, 5 => 6);
