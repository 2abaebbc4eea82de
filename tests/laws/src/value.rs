//! The contents of any generated value, so that the laws are compiled once and not for each model.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Deserialize, PartialEq, PartialOrd, Serialize)]
pub enum Value {
    /// A field that is not given.
    Absent,
    /// Input of a type that no scalar field takes.
    Wrong,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(String),
    None,
    Some(Box<Value>),
    /// A list, or a set in its order.
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
    /// The position of the variant, and its fields.
    Model(usize, Vec<Value>),
}

impl Value {
    pub fn is_given(&self) -> bool {
        *self != Self::Absent
    }

    /// The variant and the fields of a model.
    pub fn body(&self) -> (usize, &[Self]) {
        let Self::Model(variant, fields) = self else { panic!("not a model: {self:?}") };
        (*variant, fields)
    }

    pub fn text(&self) -> &str {
        let Self::Text(text) = self else { panic!("not a text: {self:?}") };
        text
    }

    pub(crate) fn number(&self) -> f64 {
        match self {
            Self::Int(number) => *number as f64,
            Self::Float(number) => *number,
            _ => panic!("not a number: {self:?}"),
        }
    }

    /// The values directly inside this one.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Some(inner) => vec![inner],
            Self::List(items) | Self::Model(_, items) => items.iter().collect(),
            Self::Map(entries) => entries.iter().map(|(_, value)| value).collect(),
            _ => Vec::new(),
        }
    }

    /// The same with each part of an `Option` or a collection changed.
    pub(crate) fn map_parts(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Some(inner) => Self::Some(Box::new(change(inner))),
            Self::List(items) => Self::List(items.iter().map(change).collect()),
            Self::Map(entries) => {
                Self::Map(entries.iter().map(|(key, value)| (key.clone(), change(value))).collect())
            }
            other => other.clone(),
        }
    }

    pub(crate) fn size(&self) -> usize {
        if let Self::Text(text) = self { text.chars().count() } else { self.parts().len() }
    }

    /// The value inside any number of `Some`s.
    pub(crate) fn present(&self) -> &Self {
        if let Self::Some(inner) = self { inner.present() } else { self }
    }

    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }

    pub(crate) fn is_finite(&self) -> bool {
        !self.any(&|part| matches!(part, Self::Float(number) if !number.is_finite()))
    }

    pub(crate) fn is_blank(&self) -> bool {
        matches!(self.present(), Self::Text(text) if text.trim().is_empty())
    }

    /// A small number that depends on the contents. Hooks and expressions decide by it, so that they
    /// work on a field of any type.
    pub(crate) fn weight(&self) -> i32 {
        match self {
            Self::Bool(flag) => (*flag).into(),
            Self::Int(_) | Self::Float(_) => (self.number().abs().min(1e9) % 1000.0) as i32,
            Self::Text(text) => (text.len() % 1000) as i32,
            _ => self.parts().into_iter().map(|part| part.weight() + 1).sum::<i32>() % 1000,
        }
    }
}

pub trait ToValue {
    fn to_value(&self) -> Value;
}

/// For a model this is a struct literal, which runs no check.
pub trait FromValue {
    fn from_value(value: &Value) -> Self;
}

pub trait Plain: ToValue + FromValue {}

impl<T: ToValue + FromValue> Plain for T {}

macro_rules! conversions {
    ($([$($generics:tt)*] $ty:ty: |$this:ident| $to:expr $(, |$value:ident| $from:expr)?;)*) => {$(
        impl<$($generics: ToValue)*> ToValue for $ty {
            fn to_value(&self) -> Value {
                let $this = self;
                $to
            }
        }
        conversions!(@from [$($generics)*] $ty $(, |$value| $from)?);
    )*};
    (@from $generics:tt $ty:ty) => {};
    (@from [$($generics:tt)*] $ty:ty, |$value:ident| $from:expr) => {
        impl<$($generics: FromValue)*> FromValue for $ty {
            fn from_value($value: &Value) -> Self {
                $from
            }
        }
    };
}

conversions! {
    [] (): |_unit| Value::Absent;
    [] Value: |this| this.clone();
    [] bool: |this| Value::Bool(*this), |value| *value == Value::Bool(true);
    [] u8: |this| Value::Int((*this).into()), |value| value.number() as u8;
    [] i32: |this| Value::Int((*this).into()), |value| value.number() as i32;
    [] i64: |this| Value::Int(*this), |value| value.number() as i64;
    [] f64: |this| Value::Float(*this), |value| value.number();
    [] str: |this| Value::Text(this.into());
    [] String: |this| Value::Text(this.clone()), |value| value.text().into();
    [] Cow<'_, str>: |this| Value::Text(this.to_string()), |value| value.text().to_owned().into();
    [T] Box<T>: |this| T::to_value(this), |value| Box::new(T::from_value(value));
    [T] Option<T>:
        |this| this.as_ref().map_or(Value::None, |inner| Value::Some(inner.to_value().into())),
        |value| value.parts().pop().map(T::from_value);
    [T] [T]: |this| Value::List(this.iter().map(T::to_value).collect());
    [T] Vec<T>: |this| this[..].to_value(), |value| value.parts().into_iter().map(T::from_value).collect();
    [] BTreeSet<String>:
        |this| Value::List(this.iter().map(String::to_value).collect()),
        |value| Vec::from_value(value).into_iter().collect();
    [T] BTreeMap<String, T>:
        |this| Value::Map(this.iter().map(|(key, item)| (key.clone(), item.to_value())).collect()),
        |value| {
            let Value::Map(entries) = value else { panic!("not a map: {value:?}") };
            entries.iter().map(|(key, item)| (key.clone(), T::from_value(item))).collect()
        };
}

impl<T: ToValue + ?Sized> ToValue for &T {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

impl FromValue for &str {
    fn from_value(value: &Value) -> Self {
        value.text().to_owned().leak()
    }
}
