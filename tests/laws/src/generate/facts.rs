//! Whether a model meets the needs of its options. `options` describes how needs are written.

use std::sync::LazyLock;

use crate::options::{Place, ROWS};
use crate::plan::{Body, Field, Model, Options, Style, Type};

/// Where an option stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Spot {
    Type,
    Variant(usize),
    /// The position of the body, and that of the field in it.
    Field(usize, usize),
}

impl Spot {
    pub fn all(model: &Model) -> Vec<Self> {
        let mut spots = vec![Self::Type];
        for (at, body) in model.bodies.iter().enumerate() {
            spots.extend(model.is_enum.then_some(Self::Variant(at)));
            spots.extend((0..body.fields.len()).map(|index| Self::Field(at, index)));
        }
        spots
    }

    pub fn place(self) -> Place {
        match self {
            Self::Type => Place::Type,
            Self::Variant(_) => Place::Variant,
            Self::Field(..) => Place::Field,
        }
    }

    pub fn options(self, model: &Model) -> &Options {
        match self {
            Self::Type => &model.options,
            Self::Variant(at) => &model.bodies[at].options,
            Self::Field(at, index) => &model.bodies[at].fields[index].options,
        }
    }

    pub fn options_mut(self, model: &mut Model) -> &mut Options {
        match self {
            Self::Type => &mut model.options,
            Self::Variant(at) => &mut model.bodies[at].options,
            Self::Field(at, index) => &mut model.bodies[at].fields[index].options,
        }
    }
}

/// A word of a clause.
pub struct Word {
    /// Where it is looked for, if that is not the option's own spot: on the type, or on any field.
    pub elsewhere: Option<Place>,
    /// The options that it names. If there are none, it is a fact.
    pub rows: Vec<usize>,
    fact: &'static str,
}

pub struct Clause {
    /// It applies if any of these holds, or if there are none.
    when: Vec<Word>,
    pub then: Vec<Word>,
    pub is_from_manual: bool,
}

static CLAUSES: LazyLock<Vec<Vec<Clause>>> = LazyLock::new(|| {
    let of_row = |row: &'static crate::options::Row| {
        let (manual, limits) = row.needs.split_once(';').unwrap_or((&row.needs, ""));
        let clauses = |text: &'static str, is_from_manual| {
            text.split_whitespace().map(move |clause| {
                let (when, then) = match clause.strip_prefix('!') {
                    Some(refused) => (refused, ""),
                    None => clause.split_once('>').unwrap_or(("", clause)),
                };
                Clause {
                    when: words(when, row.place),
                    then: words(then, row.place),
                    is_from_manual,
                }
            })
        };
        clauses(manual, true).chain(clauses(limits, false)).collect()
    };
    ROWS.iter().map(of_row).collect()
});

fn words(text: &'static str, own: Place) -> Vec<Word> {
    let word = |word: &'static str| {
        let (elsewhere, fact) = match word.split_at(1) {
            ("^", name) => (Some(Place::Type), name),
            ("*", name) => (Some(Place::Field), name),
            _ => (None, word),
        };
        let is_meant =
            |row: &usize| ROWS[*row].place == elsewhere.unwrap_or(own) && ROWS[*row].is_named(fact);
        Word { elsewhere, rows: (0..ROWS.len()).filter(is_meant).collect(), fact }
    };
    text.split('|').filter(|word| !word.is_empty()).map(word).collect()
}

/// A model, and those that it may hold.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub model: &'a Model,
    pub children: &'a [Model],
}

impl Facts<'_> {
    /// Each clause that does not hold, with the spot of its option.
    pub fn broken(self) -> impl Iterator<Item = (Spot, &'static Clause)> {
        Spot::all(self.model).into_iter().flat_map(move |spot| {
            let clauses = spot.options(self.model).0.iter().flat_map(|row| &CLAUSES[*row]);
            let any = move |words: &[Word]| words.iter().any(|word| self.holds(word, spot));
            let is_broken = move |clause: &&Clause| {
                (clause.when.is_empty() || any(&clause.when)) && !any(&clause.then)
            };
            clauses.filter(is_broken).map(move |clause| (spot, clause))
        })
    }

    fn holds(self, word: &Word, own: Spot) -> bool {
        let at = |spot: Spot| match spot {
            _ if !word.rows.is_empty() => {
                spot.options(self.model).0.iter().any(|row| word.rows.contains(row))
            }
            Spot::Type => self.of_type(word.fact),
            Spot::Variant(at) => self.of_variant(word.fact, at),
            Spot::Field(at, index) => self.of_field(word.fact, &self.model.bodies[at], index),
        };
        match word.elsewhere {
            None => at(own),
            Some(place) => {
                Spot::all(self.model).into_iter().filter(|spot| spot.place() == place).any(at)
            }
        }
    }

    fn children_have(self, names: &str) -> bool {
        let mut held = self.model.fields().filter_map(|field| field.ty.model());
        held.all(|index| self.children[index].has(names))
    }

    fn of_type(self, fact: &str) -> bool {
        let Self { model, children } = self;
        let is_struct_of = |style| !model.is_enum && model.bodies[0].style == style;
        match fact {
            "struct" => !model.is_enum,
            "enum" => model.is_enum,
            "named" => is_struct_of(Style::Named),
            "tuple" => is_struct_of(Style::Tuple),
            "newtype" => model.is_newtype(),
            "one_field" => model.fields().count() == 1,
            "units" => model.is_enum && model.fields().count() == 0,
            "has_tuple" => model.bodies.iter().any(|body| body.style == Style::Tuple),
            "variants_differ" => model.bodies.iter().all(differs),
            "outermost" => model.is_outermost,
            "generic" => model.argument().is_some(),
            "not_generic" => model.argument().is_none(),
            "borrows" => model.borrows(),
            "can_hash" => model.can_hash(children),
            _ => match fact.strip_prefix("children_have_") {
                Some(option) => self.children_have(option),
                None => panic!("`{fact}` is neither an option nor a fact about a type"),
            },
        }
    }

    fn of_variant(self, fact: &str, at: usize) -> bool {
        let body = &self.model.bodies[at];
        let only = body.fields.first().filter(|_| self.model.is_bare(body));
        let only = only.filter(|field| field.ty.argument().is_none());
        match fact {
            "first" => at == 0,
            "last" => at + 1 == self.model.bodies.len(),
            "named" => body.style == Style::Named,
            "unit" => body.style == Style::Unit,
            "differs" => differs(body),
            "plain_newtype" => only.is_some_and(|field| !field.ty.borrows()),
            "borrowing_newtype" => only.is_some_and(|field| field.ty.borrows()),
            _ => panic!("`{fact}` is neither an option nor a fact about a variant"),
        }
    }

    fn of_field(self, fact: &str, body: &Body, index: usize) -> bool {
        let field = &body.fields[index];
        let present = field.ty.present();
        let is_collection = matches!(present, Type::Vec(_) | Type::Set | Type::Map(_));
        match fact {
            "first" => index == 0,
            "last" => index + 1 == body.fields.len(),
            "named" => body.style == Style::Named,
            "keyed" => self.model.has_keys(body),
            "u8" => field.ty == Type::U8,
            "i32" => field.ty == Type::I32,
            "int" => matches!(present, Type::U8 | Type::I32),
            "float" => *present == Type::F64,
            "number" => matches!(present, Type::U8 | Type::I32 | Type::F64),
            "string" => *present == Type::String,
            "text" => matches!(present, Type::String | Type::Str | Type::Cow),
            "bare_text" => matches!(field.ty, Type::String | Type::U8 | Type::I32),
            "collection" => is_collection,
            "set" => *present == Type::Set,
            "map" => matches!(present, Type::Map(_)),
            "texts" => is_collection && present.inner() == Some(&Type::String),
            "ints" => is_collection && present.inner() == Some(&Type::I32),
            "option" => field.ty.is_option(),
            "option_of_option" => {
                field.ty.is_option() && field.ty.inner().is_some_and(Type::is_option)
            }
            "is_copy" => {
                matches!(present, Type::Bool | Type::U8 | Type::I32 | Type::F64 | Type::Str)
            }
            "has_zero" => field.ty.zero().is_some(),
            "holds_model" => field.ty.model().is_some(),
            "parameter" => field.ty.argument().is_some(),
            "borrowed" => field.ty.borrows(),
            "has_rule" => field.options.rows().any(|row| row.is_rule()),
            "is_init" => field.is_init(),
            "is_required" => field.is_required(),
            "in_request" => field.is_in_request(),
            "request_has_first" => !field.is_in_request() || body.fields[0].is_in_request(),
            "in_patch" => field.is_in_patch(),
            "can_flatten" => self.can_flatten(field, body),
            _ => panic!("`{fact}` is neither an option nor a fact about a field"),
        }
    }

    /// Whether its keys can be told from those of the other fields.
    fn can_flatten(self, field: &Field, body: &Body) -> bool {
        let is_plain_object = |child: &Model| {
            child.is_object()
                && !child.has("serde.tag|serde.deny_unknown_fields")
                && !child.any_field("serde.flatten")
        };
        let is_alone = body.fields.iter().filter(|other| other.has("serde.flatten")).count() <= 1;
        is_alone
            && match field.ty.visible() {
                Type::Model(index) => is_plain_object(&self.children[*index]),
                // A map takes each key that no field reads.
                Type::Map(_) => {
                    !self.model.has("serde.tag")
                        && !self.model.any_field("serde.skip_deserializing")
                }
                _ => false,
            }
    }
}

/// Whether input for another variant never fits this one, because it needs a key of its own.
fn differs(body: &Body) -> bool {
    let lets_it_be_absent = "serde.default|serde.skip|serde.skip_serializing|\
        serde.skip_deserializing|serde.flatten";
    body.style == Style::Named
        && body.fields[0].is_required()
        && !body.fields[0].has(lets_it_be_absent)
}
