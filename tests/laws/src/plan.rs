//! A generated model as data.

use serde::{Deserialize, Serialize};

use crate::options::{ROWS, Row};
use crate::value::Value;

/// A model and those that it holds. Each may hold the ones before it, and the last is the outermost.
#[derive(Clone, Deserialize, Serialize)]
pub struct Case {
    pub seed: u64,
    pub models: Vec<Model>,
    /// The formats that it is written in, apart from JSON. Each takes long to compile.
    pub formats: Vec<String>,
    /// One option breaks a requirement, so the case is only compiled.
    pub is_misuse: bool,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Model {
    pub is_enum: bool,
    pub is_outermost: bool,
    pub options: Options,
    /// A struct has one.
    pub bodies: Vec<Body>,
    /// Some valid values.
    pub samples: Vec<Value>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Body {
    pub style: Style,
    pub options: Options,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
pub enum Style {
    Named,
    Tuple,
    Unit,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Field {
    /// Without `r#`. In a tuple it is the position.
    pub name: String,
    pub ty: Type,
    pub options: Options,
    /// The value of whichever option gives it a default.
    pub default: Value,
    /// Whether a view or a patch lists it, if they can.
    pub is_listed: bool,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Type {
    Bool,
    U8,
    I32,
    F64,
    String,
    Str,
    Cow,
    Option(Box<Type>),
    Vec(Box<Type>),
    /// Of strings.
    Set,
    /// With strings as keys.
    Map(Box<Type>),
    Box(Box<Type>),
    /// The model at this position in the case.
    Model(usize),
    /// The parameter `T`, with the type that it stands for.
    Parameter(Box<Type>),
}

/// Positions in the table of options, in the order in which they are written.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Options(pub Vec<usize>);

impl Options {
    pub fn rows(&self) -> impl Iterator<Item = &'static Row> {
        self.0.iter().map(|index| &ROWS[*index])
    }

    /// Whether it has any of these options, which are separated by `|`.
    pub fn has(&self, names: &str) -> bool {
        self.rows().any(|row| names.split('|').any(|name| row.is_named(name)))
    }
}

impl Type {
    /// The type directly inside this one.
    pub fn inner(&self) -> Option<&Self> {
        match self {
            Self::Option(inner) | Self::Vec(inner) | Self::Map(inner) => Some(inner),
            Self::Box(inner) | Self::Parameter(inner) => Some(inner),
            Self::Set => Some(&Self::String),
            _ => None,
        }
    }

    /// This type and each type inside it.
    pub fn layers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |ty| ty.inner())
    }

    /// The type that rules see.
    pub fn present(&self) -> &Self {
        if let Self::Option(inner) = self { inner.present() } else { self }
    }

    /// Without the layers that a `Value` does not show.
    pub fn visible(&self) -> &Self {
        if let Self::Box(inner) | Self::Parameter(inner) = self { inner.visible() } else { self }
    }

    pub fn is_option(&self) -> bool {
        matches!(self, Self::Option(_))
    }

    pub fn model(&self) -> Option<usize> {
        self.layers().find_map(|ty| if let Self::Model(index) = ty { Some(*index) } else { None })
    }

    pub fn argument(&self) -> Option<&Self> {
        self.layers().find(|ty| matches!(ty, Self::Parameter(_)))?.inner()
    }

    pub fn borrows(&self) -> bool {
        self.layers().any(|ty| matches!(ty, Self::Str | Self::Cow))
    }

    /// Its `Default`. Models are not asked for one.
    pub fn zero(&self) -> Option<Value> {
        Some(match self.visible() {
            Self::Bool => Value::Bool(false),
            Self::U8 | Self::I32 => Value::Int(0),
            Self::F64 => Value::Float(0.0),
            Self::String | Self::Str | Self::Cow => Value::Text(String::new()),
            Self::Option(_) => Value::None,
            Self::Vec(_) | Self::Set => Value::List(Vec::new()),
            Self::Map(_) => Value::Map(Vec::new()),
            _ => return None,
        })
    }
}

impl Field {
    pub fn has(&self, names: &str) -> bool {
        self.options.has(names)
    }

    /// Whether input may give it.
    pub fn is_init(&self) -> bool {
        !self.has("computed|init")
    }

    pub fn is_required(&self) -> bool {
        !self.has("computed|init|default|default_factory|initial")
            && (self.has("required") || !self.ty.is_option())
    }

    /// Whether `new` takes it.
    pub fn is_argument(&self) -> bool {
        self.is_required() || (self.has("init_var") && !self.has("default|default_factory"))
    }

    /// Whether a builder outside the model's module can give it.
    pub fn is_public(&self) -> bool {
        self.is_init() && !self.has("initial")
    }

    /// Whether code outside the model's module can change it.
    pub fn is_changeable(&self) -> bool {
        self.is_public() && !self.has("readonly|init_var")
    }

    pub fn is_read(&self) -> bool {
        self.is_init() && !self.has("serde.skip|serde.skip_deserializing")
    }

    pub fn is_written(&self) -> bool {
        !self.has("init_var|serde.skip|serde.skip_serializing")
    }

    /// Whether a second run of its normalizers may change it.
    pub fn has_own_normalizer(&self) -> bool {
        self.has("normalize|each:normalize")
    }

    pub fn is_in_request(&self) -> bool {
        self.is_public() && (self.is_listed || self.is_required())
    }

    pub fn is_in_patch(&self) -> bool {
        self.is_listed && self.is_changeable() && !self.has("serde.flatten")
    }
}

impl Model {
    pub fn has(&self, names: &str) -> bool {
        self.options.has(names)
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> + Clone {
        self.bodies.iter().flat_map(|body| &body.fields)
    }

    pub fn any_field(&self, names: &str) -> bool {
        self.fields().any(|field| field.has(names))
    }

    pub fn reads(&self) -> bool {
        self.has("serde|deserialize")
    }

    pub fn writes(&self) -> bool {
        self.has("serde|serialize")
    }

    /// Whether another type stands for it in input and output.
    pub fn is_converted(&self) -> bool {
        self.has("serde.from|serde.try_from|serde.into")
    }

    pub fn is_newtype(&self) -> bool {
        !self.is_enum && self.bodies[0].style == Style::Tuple && self.bodies[0].fields.len() == 1
    }

    /// Whether it is a struct that is written as an object.
    pub fn is_object(&self) -> bool {
        !self.is_enum && self.has_keys(&self.bodies[0]) && !self.is_converted()
    }

    pub fn has_keys(&self, body: &Body) -> bool {
        body.style == Style::Named && !self.has("serde.transparent")
    }

    /// Whether the body is written as its one field.
    pub fn is_bare(&self, body: &Body) -> bool {
        body.fields.len() == 1 && !self.has_keys(body)
    }

    pub fn argument(&self) -> Option<&Type> {
        self.fields().find_map(|field| field.ty.argument())
    }

    pub fn borrows(&self) -> bool {
        self.fields().any(|field| field.ty.borrows())
    }

    /// Whether it has `Hash`, given the models that it may hold.
    pub fn is_hashed(&self, models: &[Self]) -> bool {
        self.has("hash:on") || (self.has("frozen") && !self.has("hash|eq") && self.can_hash(models))
    }

    pub fn can_hash(&self, models: &[Self]) -> bool {
        let compared = self.fields().filter(|field| !field.has("compare|init_var"));
        compared.flat_map(|field| field.ty.layers()).all(|ty| match ty {
            Type::Model(index) => models[*index].is_hashed(models),
            ty => *ty != Type::F64,
        })
    }
}
