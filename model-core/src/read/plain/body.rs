//! Asks a serde format for one body of a model, or for an externally tagged enum.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::value::UnitDeserializer;
use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};

use super::fields::{FromMap, FromOne, FromSeq, PlainFields, Source};
use super::flattening::{Flattening, Rest};
use crate::error::Report;
use crate::read::decode::ReadModel;
use crate::read::input::{issues, refuse};
use crate::read::model::{self, Seen};
use crate::wire::{FLATTENED, Style, Table};

pub(super) struct BodyVisitor<T> {
    pub variant: usize,
    pub lax: bool,
    pub human_readable: bool,
    model: PhantomData<T>,
}

impl<'de, T: ReadModel<'de>> BodyVisitor<T> {
    #[inline]
    pub fn new(lax: bool, human_readable: bool) -> Self {
        Self { variant: 0, lax, human_readable, model: PhantomData }
    }

    pub fn of_variant(&self, variant: usize) -> Self {
        Self { variant, ..*self }
    }

    fn len(&self) -> usize {
        let body = &T::TABLE.bodies[self.variant];
        body.positions().count().max(body.positions_from(0, self.human_readable).count())
    }

    #[inline]
    fn run<S: Source<'de>>(self, source: S) -> Result<T, S::Error> {
        let seen = Seen::new(T::TABLE, self.variant, model::field_shapes::<T>);
        let mut fields =
            PlainFields::new(source, seen, T::TABLE.denies_unknown, self.lax, self.human_readable);
        T::drive(&mut fields, self.variant, None).ok_or_else(|| fields.failure())
    }
}

/// The body with nothing around it.
impl<'de, T: ReadModel<'de>> DeserializeSeed<'de> for BodyVisitor<T> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        let body = &T::TABLE.bodies[self.variant];
        if const { T::TABLE.has_style(Style::Named) } && body.style == Style::Named {
            return match body.flattens() {
                true => deserializer.deserialize_map(self),
                false => deserializer.deserialize_struct(body.label.name, body.keys, self),
            };
        }
        match body.style {
            Style::Tuple if T::TABLE.is_enum => deserializer.deserialize_tuple(self.len(), self),
            Style::Tuple => {
                deserializer.deserialize_tuple_struct(body.label.name, self.len(), self)
            }
            Style::Unit if T::TABLE.is_enum => deserializer.deserialize_unit(self),
            Style::Unit => deserializer.deserialize_unit_struct(body.label.name, self),
            Style::Bare | Style::Named => self.run(FromOne(Some(deserializer))),
        }
    }
}

impl<'de, T: ReadModel<'de>> Visitor<'de> for BodyVisitor<T> {
    type Value = T;

    /// RON tells a struct that flattens from a map by this text.
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(expecting) = T::TABLE.expecting {
            return f.write_str(expecting);
        }
        let is_enum = T::TABLE.is_enum
            && !T::TABLE.bodies.get(self.variant).is_some_and(|body| body.flattens());
        write!(f, "{} {}", if is_enum { "enum" } else { "struct" }, T::TABLE.label.name)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        if const { T::TABLE.has(FLATTENED) } && T::TABLE.bodies[self.variant].flattens() {
            let mut rest = Rest::new(self.human_readable);
            return self.run(Flattening::open(map, &mut rest)?);
        }
        self.run(FromMap(map))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Result<T, A::Error> {
        self.run(FromSeq(seq))
    }

    fn visit_unit<E: Error>(self) -> Result<T, E> {
        if const { T::TABLE.is_enum || !T::TABLE.has_style(Style::Unit) } {
            let unit = T::unit(self.variant);
            return checked_unit(unit.ok_or_else(|| E::invalid_type(Unexpected::Unit, &self))?);
        }
        self.run(FromOne(None::<UnitDeserializer<E>>))
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<T, A::Error> {
        if const { !T::TABLE.is_enum } {
            return Err(A::Error::invalid_type(Unexpected::Enum, &self));
        }
        let (variant, access) = data.variant_seed(VariantName(T::TABLE))?;
        let body = &T::TABLE.bodies[variant];
        let visitor = self.of_variant(variant);
        match body.style {
            Style::Unit => access.unit_variant().and_then(|()| visitor.visit_unit()),
            Style::Tuple => access.tuple_variant(visitor.len(), visitor),
            Style::Named if !body.flattens() => access.struct_variant(body.keys, visitor),
            Style::Named | Style::Bare => access.newtype_variant_seed(visitor),
        }
    }
}

/// A variant with no fields, if it passes its enum's checks.
#[inline]
pub(super) fn checked_unit<'de, T: ReadModel<'de>, E: Error>(unit: T) -> Result<T, E> {
    let mut report = Report::unlimited();
    let unit = T::checked(unit, &mut report);
    report.finish(unit).map_err(refuse)
}

pub(super) struct VariantName(pub &'static Table);

impl<'de> DeserializeSeed<'de> for VariantName {
    type Value = usize;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for VariantName {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a variant")
    }

    fn visit_u64<E: Error>(self, position: u64) -> Result<usize, E> {
        let mut variants = self.0.tagged().map(|(variant, _)| variant);
        variants
            .find(|variant| *variant as u64 == position)
            .or(self.0.other)
            .ok_or_else(|| refuse(issues::unknown_variant(self.0)))
    }

    #[inline]
    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        self.0.variant(name).ok_or_else(|| refuse(issues::unknown_variant(self.0)))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<usize, E> {
        self.visit_str(&alloc::string::String::from_utf8_lossy(name))
    }
}
