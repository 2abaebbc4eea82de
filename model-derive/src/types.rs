//! What the macro can learn from a type's syntax. It cannot see through an alias, which is
//! `Kind::Other`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, PathArguments, Type};

use crate::tokens::is_punct;

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// With its minimum and maximum. For `u128`, the maximum is that of a literal.
    Integer(i128, i128),
    Float,
    /// `bool` or `char`.
    Scalar,
    String,
    Str,
    Decimal,
    Option(&'a Type),
    Vec(&'a Type),
    /// Another growable sequence.
    List(&'a Type),
    Array(&'a Type),
    Set {
        item: &'a Type,
        hashed: bool,
    },
    Map {
        key: &'a Type,
        value: &'a Type,
        hashed: bool,
    },
    Box(&'a Type),
    Cow(&'a Type),
    /// A shared reference.
    Reference(&'a Type),
    Tuple(&'a syn::TypeTuple),
    Phantom,
    /// A `OnceCell` or a `OnceLock`.
    Lazy,
    Other,
}

pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The types directly inside a type.
pub fn parts(ty: &Type) -> Vec<&Type> {
    match bare(ty) {
        Type::Array(array) => vec![&array.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Reference(reference) => vec![&reference.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path) => {
            match path.path.segments.last().map(|last| &last.arguments) {
                Some(PathArguments::AngleBracketed(list)) => (list.args.iter())
                    .filter_map(|argument| {
                        if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }
                    })
                    .collect(),
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}

pub fn kind(ty: &Type) -> Kind<'_> {
    let path = match bare(ty) {
        Type::Array(array) => return Kind::Array(&array.elem),
        Type::Reference(reference) if reference.mutability.is_none() => {
            return Kind::Reference(&reference.elem);
        }
        Type::Tuple(tuple) if (1..=12).contains(&tuple.elems.len()) => return Kind::Tuple(tuple),
        Type::Path(path) if path.qself.is_none() => &path.path,
        _ => return Kind::Other,
    };
    let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
        return Kind::Other;
    };
    let standard =
        path.segments.len() == 1 || ["std", "core", "alloc"].iter().any(|root| first.ident == root);
    match (last.ident.to_string().as_str(), parts(ty).as_slice()) {
        ("Decimal", []) => Kind::Decimal,
        ("OnceLock" | "OnceCell" | "LazyLock" | "LazyCell", _) => Kind::Lazy,
        _ if !standard => Kind::Other,
        ("Option", [inner]) => Kind::Option(inner),
        ("Vec", [item]) => Kind::Vec(item),
        ("VecDeque" | "LinkedList", [item]) => Kind::List(item),
        (name @ "BTreeSet", [item]) | (name @ "HashSet", [item, ..]) => {
            Kind::Set { item, hashed: name == "HashSet" }
        }
        (name @ "BTreeMap", [key, value]) | (name @ "HashMap", [key, value, ..]) => {
            Kind::Map { key, value, hashed: name == "HashMap" }
        }
        ("Box", [inner]) => Kind::Box(inner),
        ("Cow", [inner]) => Kind::Cow(inner),
        ("PhantomData", _) => Kind::Phantom,
        (name, _) if last.arguments.is_none() => named(name),
        _ => Kind::Other,
    }
}

pub fn is_unit(ty: &Type) -> bool {
    matches!(bare(ty), Type::Tuple(tuple) if tuple.elems.is_empty())
}

/// Whether the last word of its path is one of these.
pub fn is_named(ty: &Type, names: &[&str]) -> bool {
    let Type::Path(path) = bare(ty) else { return false };
    path.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Whether it names one of secrecy's types, at any depth. A user's own type may have the same name,
/// so anything that depends on the actual type is left to the compiler.
pub fn holds_secret(ty: &Type) -> bool {
    is_named(ty, &["SecretString", "SecretBox", "SecretSlice"])
        || parts(ty).into_iter().any(holds_secret)
}

/// Whether it is made only of types that are known by name, none of which is a model with a secret.
pub fn holds_no_secret(ty: &Type) -> bool {
    const KNOWN: &[&str] = &[
        "Arc",
        "Rc",
        "NonZero",
        "PathBuf",
        "IpAddr",
        "Ipv4Addr",
        "Ipv6Addr",
        "SocketAddr",
        "Duration",
        "SignedDuration",
        "Date",
        "DateTime",
        "NaiveDate",
        "NaiveTime",
        "Time",
        "Timestamp",
        "Utc",
        "Url",
        "Uuid",
        "Currency",
        "DateRange",
        "Email",
        "Money",
        "Percentage",
        "Period",
        "UnitPrice",
    ];
    let is_known =
        !matches!((kind(ty), bare(ty)), (Kind::Other, Type::Path(_))) || is_named(ty, KNOWN);
    is_known && parts(ty).into_iter().all(holds_no_secret)
}

/// Whether its name is that of a map, or of a format's own value or table.
pub fn takes_any_key(ty: &Type) -> bool {
    let Type::Path(path) = bare(ty) else { return false };
    path.path.segments.last().map(|last| last.ident.to_string()).is_some_and(|name| {
        matches!(&*name, "Map" | "Mapping" | "Table" | "Value")
            || (name.ends_with("Map") && parts(ty).len() > 1)
    })
}

fn named(name: &str) -> Kind<'static> {
    match name {
        "String" => Kind::String,
        "str" => Kind::Str,
        "bool" | "char" => Kind::Scalar,
        "f32" | "f64" => Kind::Float,
        "u8" => Kind::Integer(0, u8::MAX.into()),
        "u16" => Kind::Integer(0, u16::MAX.into()),
        "u32" => Kind::Integer(0, u32::MAX.into()),
        "u64" | "usize" => Kind::Integer(0, u64::MAX.into()),
        "u128" => Kind::Integer(0, i128::MAX),
        "i8" => Kind::Integer(i8::MIN.into(), i8::MAX.into()),
        "i16" => Kind::Integer(i16::MIN.into(), i16::MAX.into()),
        "i32" => Kind::Integer(i32::MIN.into(), i32::MAX.into()),
        "i64" | "isize" => Kind::Integer(i64::MIN.into(), i64::MAX.into()),
        "i128" => Kind::Integer(i128::MIN, i128::MAX),
        _ => Kind::Other,
    }
}

impl Kind<'_> {
    pub fn is_primitive(self) -> bool {
        matches!(self, Self::Integer(..) | Self::Float | Self::Scalar)
    }
}

/// The `V` of an `Option<V>`.
pub fn optional(ty: &Type) -> Option<&Type> {
    if let Kind::Option(inner) = kind(ty) { Some(inner) } else { None }
}

/// The type that rules see: rules on an `Option<V>` apply to the `V`.
pub fn present(ty: &Type) -> &Type {
    optional(ty).map_or(ty, present)
}

/// The type that `each(..)` sees.
pub fn item(ty: &Type) -> Option<&Type> {
    match kind(ty) {
        Kind::Vec(item) | Kind::List(item) | Kind::Array(item) | Kind::Set { item, .. } => {
            Some(item)
        }
        Kind::Map { value, .. } => Some(value),
        Kind::Box(inner) | Kind::Reference(inner) => match bare(inner) {
            Type::Slice(slice) => Some(&slice.elem),
            _ => None,
        },
        _ => None,
    }
}

/// The `T` of an `Rc<T>` or an `Arc<T>`, unless it is a slice.
pub fn shared_pointee(ty: &Type) -> Option<&Type> {
    match parts(ty)[..] {
        [inner @ Type::Path(_)] if is_named(ty, &["Rc", "Arc"]) => Some(inner),
        _ => None,
    }
}

/// The type that `keys(..)` sees.
pub fn key(ty: &Type) -> Option<&Type> {
    if let Kind::Map { key, .. } = kind(ty) { Some(key) } else { None }
}

/// Whether it is made only of primitives, `String`, `Option` and `Vec`, whose traits are known.
pub fn is_simple(ty: &Type, floats: bool) -> bool {
    match kind(ty) {
        Kind::Option(inner) | Kind::Vec(inner) => is_simple(inner, floats),
        Kind::Integer(..) | Kind::Scalar | Kind::String => true,
        Kind::Float => floats,
        _ => false,
    }
}

pub fn remove_default(parameter: &mut GenericParam) {
    match parameter {
        GenericParam::Type(ty) => ty.default = None,
        GenericParam::Const(constant) => constant.default = None,
        GenericParam::Lifetime(_) => {}
    }
}

/// Whether any word in the tokens passes `test`.
pub fn mentions(tokens: impl ToTokens, test: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_token_stream().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => test(&ident),
        TokenTree::Group(group) => mentions(group.stream(), test),
        _ => false,
    })
}

/// The tokens with some words replaced. `change` also gets whether the word is a lifetime's name.
pub fn replace(
    tokens: impl ToTokens,
    change: &mut dyn FnMut(&Ident, bool) -> Option<TokenStream>,
) -> TokenStream {
    let mut result = TokenStream::new();
    let mut after_tick = false;
    for token in tokens.into_token_stream() {
        let replacement = match &token {
            TokenTree::Ident(ident) => change(ident, after_tick),
            TokenTree::Group(group) => {
                let mut changed = Group::new(group.delimiter(), replace(group.stream(), change));
                changed.set_span(group.span());
                Some(changed.into_token_stream())
            }
            _ => None,
        };
        after_tick = is_punct(&token, '\'');
        result.extend(replacement.unwrap_or_else(|| token.into()));
    }
    result
}
