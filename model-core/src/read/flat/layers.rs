//! Two sources of names, one over the other. The upper one wins by field, however either spells it.

use alloc::vec::Vec;

use super::names::{Item, Known, known_names};
use crate::read::input::{Node, Tape};
use crate::read::shape::Shape;

/// Moves what the lower layer gives under another of a field's names to the name that the upper uses.
pub(super) fn join_spellings(known: &[Known], groups: &mut [Vec<Item<'_>>], upper_layer: usize) {
    for upper in (0..known.len()).filter(|_| upper_layer > 0) {
        if groups[upper].iter().any(|(_, at)| *at >= upper_layer) {
            for other in (0..known.len()).filter(|other| known[*other].field == known[upper].field)
            {
                let lower: Vec<_> =
                    groups[other].extract_if(.., |(_, at)| *at < upper_layer).collect();
                groups[upper].extend(lower);
            }
        }
    }
}

/// For a value that at least one layer gives whole, in one text. Objects are merged if the other
/// gives it by its parts. Otherwise the upper value stands alone.
pub(super) fn lay_over<'a>(upper: Tape<'a>, lower: Option<Tape<'a>>, shape: Shape) -> Tape<'a> {
    let Some(lower) = lower.filter(|lower| [lower, &upper].iter().any(|tape| is_object(tape)))
    else {
        return upper;
    };
    let (Some(over), Some(under)) = (object(&upper), object(&lower)) else { return upper };
    let known = match shape {
        // Another variant takes nothing from the lower one's.
        Shape::Model(table, _)
            if table.is_enum && matches!(table.tagging, crate::wire::Tagging::External) =>
        {
            return upper;
        }
        Shape::Model(table, columns) => known_names(table, columns).0,
        _ => Vec::new(),
    };
    let field = |key: &str| known.iter().find(|known| known.name == key);
    let mut merged = Tape::from(Node::MAP);
    let mut rest: Vec<_> = under.tree(0).entries().collect();
    for (key, value) in over.tree(0).entries() {
        let own = field(key.key());
        let is_same = |other: &str| {
            other == key.key() || own.zip(field(other)).is_some_and(|(a, b)| a.field == b.field)
        };
        let below =
            rest.iter().position(|(other, _)| is_same(other.key())).map(|at| rest.remove(at).1);
        let shape = own.map_or(Shape::Opaque, |own| own.shape.unwrapped().0);
        merged.push(key.clone());
        merged.extend(
            lay_over(Tape(value.0.into()), below.map(|below| Tape(below.0.into())), shape).0,
        );
    }
    merged.extend(
        rest.into_iter().flat_map(|(key, value)| [key].into_iter().chain(value.0)).cloned(),
    );
    merged.close(0);
    merged
}

fn is_object(tape: &Tape<'_>) -> bool {
    matches!(tape[0], Node::Map(_))
}

/// The object that a value is, or that its text is in JSON.
fn object<'a>(tape: &Tape<'a>) -> Option<Tape<'a>> {
    match &tape[0] {
        #[cfg(feature = "json")]
        Node::Text(text) => Tape::of_json(text, crate::read::Limits::new())
            .ok()
            .map(Tape::into_owned)
            .filter(is_object),
        _ => is_object(tape).then(|| tape.clone()),
    }
}
