//! A model's variants, fields and types, before it has any option.

use fastrand::Rng;

use crate::plan::{Body, Field, Model, Options, Style, Type};
use crate::value::Value;

const NAMES: [&str; 9] = [
    "start_day",
    "end_day",
    "unit_cost",
    "nick_name",
    "line_items",
    "tax_rate",
    "zip_code",
    "due_date",
    "last_seen",
];

/// Names that generated code might use for itself.
const AWKWARD_NAMES: [&str; 9] =
    ["value", "type", "other", "item", "self_", "state", "f", "original", "report"];

pub fn model(rng: &mut Rng, children: &[Model], is_outermost: bool) -> Model {
    use Style::{Named, Tuple, Unit};
    let (is_enum, sizes) = match rng.u8(..20) {
        0..=8 => (false, vec![(Named, rng.usize(3..=5))]),
        9 => (false, vec![(Named, 1)]),
        10 | 11 => (false, vec![(Tuple, rng.usize(2..=4))]),
        12..=14 => (false, vec![(Tuple, 1)]),
        15 => (true, vec![(Unit, 0); 3]),
        16 => (true, vec![(Named, 3), (Named, 2)]),
        17 => (true, vec![(Named, 2), (Named, 2), (Unit, 0)]),
        _ => (true, vec![(Unit, 0), (Tuple, 1), (Tuple, 2), (Named, 2)]),
    };
    // A flattened child shares its keys with its parent, so each model has other names.
    let mut names: Vec<_> = match is_outermost && rng.u8(..4) == 0 {
        true => AWKWARD_NAMES.map(String::from).into(),
        false => NAMES.map(|name| format!("{name}{}", children.len())).into(),
    };
    rng.shuffle(&mut names);
    let bodies = sizes.into_iter().map(|(style, size)| {
        let field = |index: usize| Field {
            name: names.pop().filter(|_| style == Named).unwrap_or_else(|| index.to_string()),
            ty: Type::I32,
            options: Options::default(),
            default: Value::Absent,
            is_listed: rng.u8(..3) > 0,
        };
        Body { style, options: Options::default(), fields: (0..size).map(field).collect() }
    });
    let bodies = bodies.collect();
    let mut model =
        Model { is_enum, is_outermost, options: Options::default(), bodies, samples: Vec::new() };
    for at in 0..model.bodies.len() {
        for index in 0..model.bodies[at].fields.len() {
            model.bodies[at].fields[index].ty = field_type(rng, &model, children);
        }
    }
    // The newest child is always held, so that models nest as deep as the case has them.
    let last = model.bodies.iter_mut().flat_map(|body| &mut body.fields).last();
    if let (Some(field), Some(newest)) = (last, children.len().checked_sub(1)) {
        field.ty = holder(rng, Type::Model(newest));
    }
    model
}

pub fn field_type(rng: &mut Rng, model: &Model, children: &[Model]) -> Type {
    let boxed = Box::new;
    let child = (!children.is_empty()).then(|| Type::Model(rng.usize(..children.len())));
    let plain = match (rng.u8(..26), child) {
        (0, _) => Type::Bool,
        (1..=3, _) => Type::U8,
        (4 | 5, _) => Type::F64,
        (6..=10, _) => Type::String,
        (11, _) if model.is_outermost => Type::Str,
        (12, _) if model.is_outermost => Type::Cow,
        (13, _) => Type::Vec(boxed(Type::I32)),
        (14 | 15, _) => Type::Vec(boxed(Type::String)),
        (16, _) => Type::Set,
        (17, _) => Type::Map(boxed(if rng.bool() { Type::I32 } else { Type::String })),
        (18, child) => {
            let argument = model.argument().cloned().or(child).unwrap_or(Type::I32);
            return holder(rng, Type::Parameter(boxed(argument)));
        }
        (19..=21, Some(child)) => return holder(rng, child),
        _ => Type::I32,
    };
    match rng.u8(..12) {
        0..=2 => Type::Option(boxed(plain)),
        3 => Type::Option(boxed(Type::Option(boxed(plain)))),
        _ => plain,
    }
}

fn holder(rng: &mut Rng, held: Type) -> Type {
    let held = Box::new(held);
    match rng.u8(..7) {
        0 => Type::Option(held),
        1 | 2 => Type::Vec(held),
        3 => Type::Map(held),
        4 => Type::Box(held),
        _ => *held,
    }
}
