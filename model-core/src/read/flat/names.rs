//! Matches a flat source's names with those that a model knows.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::read::shape::{Scalar, Shape, ShapeFn};
use crate::wire::{FLATTENED, FieldDesc, REQUIRED, Style, Table, Tagging, UNREAD};

/// The part of a name that is not yet matched, and the name's position in the source.
pub(super) type Item<'a> = (Option<&'a str>, usize);

/// How a source writes its names.
#[derive(Clone, Copy)]
pub(crate) struct Naming {
    /// The separator between a nested model's name and its field's. `a[b]` is always accepted too.
    pub separator: &'static str,
    /// Whether letter case, spaces, `_` and `-` make no difference.
    pub loose: bool,
    /// Whether a map's keys are converted to lowercase.
    pub lowers_keys: bool,
}

/// A name that a model accepts.
pub(crate) struct Known {
    pub name: &'static str,
    /// The position of its field's first name.
    pub field: usize,
    pub shape: Shape,
    pub required: bool,
    /// Those of its field.
    pub flags: u32,
}

/// No real field name has more separators than this, and trying more would take time.
const MAX_SPLITS: usize = 8;

impl Naming {
    pub const EXACT: Self = Self { separator: ".", loose: false, lowers_keys: false };

    pub fn same(self, known: &str, given: &str) -> bool {
        fn fold(name: &str) -> impl Iterator<Item = char> {
            let letters = name.chars();
            // macOS may write `ö` as `o` and a combining mark.
            #[cfg(feature = "records")]
            let letters = unicode_normalization::UnicodeNormalization::nfd(letters);
            letters
                .filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-'))
                .flat_map(char::to_lowercase)
        }
        known == given || (self.loose && fold(known).eq(fold(given)))
    }

    /// Each way to cut a name into a head and a tail, shortest head first.
    fn cuts(self, name: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
        name.char_indices().skip(1).filter_map(move |(at, c)| {
            let (head, tail) = name.split_at(at);
            match tail.strip_prefix(self.separator) {
                Some(tail) => Some((head, Some(tail))),
                None => (c == '[').then(|| (head, Some(tail).filter(|tail| *tail != "[]"))),
            }
        })
    }

    /// The next part of a name, and the rest.
    pub fn split(self, name: &str, whole: bool) -> (Cow<'_, str>, Option<&str>) {
        let (key, rest) = bracketed(self, name)
            .or_else(|| self.cuts(name).next().filter(|_| !whole))
            .unwrap_or((name, None));
        (if self.lowers_keys { key.to_lowercase().into() } else { key.into() }, rest)
    }

    /// Finds the known name that `name` starts with, and returns the rest too. An exact match is
    /// preferred.
    pub fn find<'a>(self, known: &[Known], name: &'a str) -> Option<(usize, Option<&'a str>)> {
        let ways = bracketed(self, name)
            .into_iter()
            .chain([(name, None)])
            .chain(self.cuts(name).take(MAX_SPLITS));
        ways.into_iter().find_map(|(head, rest)| {
            let fits = |known: &Known| {
                rest.is_none()
                    || !matches!(known.shape.unwrapped().0, Shape::Text | Shape::Scalar(_))
            };
            let by = |naming: Self| {
                known.iter().position(|known| naming.same(known.name, head) && fits(known))
            };
            by(Self::EXACT).or_else(|| by(self)).map(|index| (index, rest))
        })
    }
}

/// `[key]rest` as its key and its rest.
fn bracketed(naming: Naming, name: &str) -> Option<(&str, Option<&str>)> {
    let (key, rest) = name.strip_prefix('[')?.split_once(']')?;
    Some((
        key,
        Some(rest.strip_prefix(naming.separator).unwrap_or(rest))
            .filter(|rest| !matches!(*rest, "" | "[]")),
    ))
}

/// The names of the model that `shape` is or wraps. Any other shape has none.
pub(crate) fn names_of(shape: Shape) -> Vec<Known> {
    match shape.unwrapped().0 {
        Shape::Model(table, field_shapes) => known_names(table, field_shapes).0,
        _ => Vec::new(),
    }
}

/// Every name that a model accepts, including those of its flattened fields and its variants. If it
/// also accepts any other name, the second value is the shape of such a value.
pub(crate) fn known_names(
    table: &'static Table,
    field_shapes: fn(usize) -> Vec<ShapeFn>,
) -> (Vec<Known>, Option<Shape>) {
    let mut names = Names { known: Vec::new(), open: None };
    names.model(Shape::Model(table, field_shapes), true, 0);
    (names.known, names.open)
}

struct Names {
    known: Vec<Known>,
    open: Option<Shape>,
}

impl Names {
    fn add(
        &mut self,
        names: impl Iterator<Item = &'static str>,
        shape: Shape,
        required: bool,
        flags: u32,
    ) {
        let field = self.known.len();
        for name in names {
            if self.known.iter().all(|known| known.name != name) {
                self.known.push(Known { name, field, shape, required, flags });
            }
        }
    }

    fn model(&mut self, shape: Shape, required: bool, depth: usize) {
        let (table, field_shapes, required) = match shape.unwrapped() {
            // A variant can hold its own enum.
            _ if depth > MAX_SPLITS => return,
            (Shape::Model(table, field_shapes), optional) => {
                (table, field_shapes, required && !optional)
            }
            (Shape::Map(_, value), _) => return self.open = Some(value()),
            _ => return self.open = self.open.or(Some(Shape::Opaque)),
        };
        if let Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _]) = table.tagging {
            self.add(
                [tag].into_iter(),
                Shape::Scalar(Scalar::Other),
                required && table.is_enum && table.tagged().count() == table.bodies.len(),
                0,
            );
        }
        for (variant, body) in
            table.bodies.iter().enumerate().filter(|(_, body)| !body.label.is(UNREAD))
        {
            match table.tagging {
                _ if body.label.is(crate::wire::UNTAGGED) => {}
                Tagging::Adjacent(&[_, content]) => {
                    self.add([content].into_iter(), Shape::Opaque, false, 0);
                    continue;
                }
                Tagging::External if table.is_enum => {
                    self.add(body.label.names(), Shape::Opaque, false, 0);
                    continue;
                }
                _ => {}
            }
            let required = required && !table.is_enum;
            let read = body
                .fields
                .iter()
                .zip(field_shapes(variant))
                .filter(|(field, _)| !field.is(UNREAD));
            for (field, shape_fn) in read {
                self.field(field, shape_fn(), body.style, required, depth);
            }
        }
    }

    fn field(
        &mut self,
        field: &FieldDesc,
        shape: Shape,
        style: Style,
        required: bool,
        depth: usize,
    ) {
        if field.is(FLATTENED) || style == Style::Bare {
            self.model(shape, required && (style == Style::Bare || field.is(REQUIRED)), depth + 1);
        } else {
            self.add(field.names(), shape, required && field.is(REQUIRED), field.flags);
        }
    }
}
