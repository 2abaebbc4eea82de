//! Arranges flat names, such as `price.amount` or `DATABASE__URL`, into the value that a type
//! expects.

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::names::{Item, Known, Naming, known_names};
use crate::error::{Issue, messages};
use crate::read::input::{Limits, Node, Tape, Tree, issues};
use crate::read::shape::{Shape, ShapeFn};
use crate::wire::{IGNORED_ON_INPUT, Table};

pub(crate) struct Layout<'a> {
    naming: Naming,
    names: Vec<&'a str>,
    /// The text of each name, if it could be decoded. Without this list, the names are a header,
    /// and the values are cells.
    texts: Option<Vec<Option<&'a str>>>,
    keeps_empty_strings: bool,
    limits: Limits,
    /// The required values that have no name, and the positions of names that conflict for one
    /// field.
    pub missing: Vec<String>,
    pub conflicts: Vec<(String, Vec<usize>)>,
    /// The issues for names that a model denies.
    pub denied: Vec<Issue>,
    /// For a header, the fields that no column fills: the path under each of their names, and
    /// whether they are required.
    pub unfilled: Vec<(Vec<String>, bool)>,
    /// How many names match a field.
    pub matched: usize,
    /// What each name's text is read as, or `None` if no field reads it.
    pub shapes: Vec<Option<Shape>>,
    /// Whether a list's items stay under their numbers, so that another source can add to them.
    pub keeps_item_numbers: bool,
}

impl<'a> Layout<'a> {
    pub fn of_header(naming: Naming, names: Vec<&'a str>, limits: Limits) -> Self {
        let (missing, conflicts, denied) = Default::default();
        Self {
            shapes: alloc::vec![None; names.len()],
            keeps_item_numbers: false,
            naming,
            names,
            texts: None,
            keeps_empty_strings: false,
            limits,
            missing,
            conflicts,
            denied,
            unfilled: Vec::new(),
            matched: 0,
        }
    }

    pub fn of_texts(
        naming: Naming,
        pairs: &'a [(String, Option<String>)],
        keeps_empty_strings: bool,
        limits: Limits,
    ) -> Self {
        let (names, texts) =
            pairs.iter().map(|(name, text)| (name.as_str(), text.as_deref())).unzip();
        Self { texts: Some(texts), keeps_empty_strings, ..Self::of_header(naming, names, limits) }
    }

    pub fn arrange(&mut self, shape: Shape) -> Result<Tape<'a>, Issue> {
        let items: Vec<_> = self
            .names
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
            .map(|(at, name)| (Some(*name), at))
            .collect();
        Ok(self.value(shape, items, "", 0)?.unwrap_or(Tape::from(Node::MAP)))
    }

    /// `None` if nothing is given.
    fn value(
        &mut self,
        shape: Shape,
        mut items: Vec<Item<'a>>,
        path: &str,
        depth: usize,
    ) -> Result<Option<Tape<'a>>, Issue> {
        if depth > self.limits.depth {
            return Err(messages::limit_exceeded::depth(self.limits.depth));
        }
        let (shape, optional) = shape.unwrapped();
        let keeps_empty = self.keeps_empty_strings && !optional && matches!(shape, Shape::Text);
        let given = items.len();
        if let Some(texts) = &self.texts {
            items.retain(|(rest, at)| rest.is_some() || keeps_empty || texts[*at] != Some(""));
        }
        let leaves = items.iter().filter(|(rest, _)| rest.is_none()).count();
        if leaves == 0 && (given == 0 || !items.is_empty()) {
            let node = match shape {
                Shape::Model(table, field_shapes) => {
                    self.model(table, field_shapes, items, path, depth)?
                }
                Shape::List(item) => self.list(item, items, path, depth)?,
                Shape::Map(_, value) => object(self.entries(value(), items, path, depth)?),
                _ => object(self.entries(Shape::Opaque, items, path, depth)?),
            };
            // A nested value is absent if all of its texts are empty.
            return Ok((given == 0 || !holds_nothing(node.tree(0))).then_some(node));
        }
        items.iter().for_each(|(_, at)| self.shapes[*at] = Some(shape));
        let repeats = matches!(shape, Shape::List(_) | Shape::Opaque) && self.texts.is_some();
        Ok(match items[..] {
            [] => None,
            [(_, at)] => Some(self.leaf(at).into()),
            _ if repeats && leaves == items.len() => {
                Some(Tape::of(Node::SEQ, items.iter().map(|(_, at)| self.leaf(*at))))
            }
            _ => {
                self.conflicts.push((path.into(), items.iter().map(|(_, at)| *at).collect()));
                Some(Node::Repeated.into())
            }
        })
    }

    fn leaf(&self, at: usize) -> Node<'a> {
        let Some(texts) = &self.texts else { return Node::Cell(at) };
        texts[at].map_or(Node::Undecodable(at), |text| Node::Text(text.into()))
    }

    fn model(
        &mut self,
        table: &'static Table,
        field_shapes: fn(usize) -> Vec<ShapeFn>,
        items: Vec<Item<'a>>,
        path: &str,
        depth: usize,
    ) -> Result<Tape<'a>, Issue> {
        let (known, open) = known_names(table, field_shapes);
        let mut groups = alloc::vec![Vec::new(); known.len()];
        let mut unknown = Vec::new();
        for (rest, at) in items {
            match self.naming.find(&known, rest.unwrap_or_default()) {
                Some((index, rest)) => groups[index].push((rest, at)),
                None => unknown.push((rest, at)),
            }
        }
        self.matched += groups.iter().map(Vec::len).sum::<usize>();
        let mut entries = Vec::new();
        for (index, Known { name, field, shape, required, .. }) in known.iter().enumerate() {
            let path = join(path, name);
            let given_names = || {
                known
                    .iter()
                    .zip(&groups)
                    .filter(|(other, group)| other.field == *field && !group.is_empty())
            };
            let given = given_names().count();
            let group = groups[index].clone();
            if given > 1 && index == *field {
                self.conflicts.push((
                    path.clone(),
                    given_names().flat_map(|(_, group)| group).map(|(_, at)| *at).collect(),
                ));
            }
            // A required model is entered even if nothing is given, so that each missing field is
            // named.
            let lacking = given == 0 && *required && index == *field;
            let nests = shape.is_required_struct();
            if !group.is_empty() || (lacking && nests) {
                let node = self.value(*shape, group, &path, depth + 1)?;
                entries.extend(
                    node.or_else(|| (*required && nests).then(|| Tape::from(Node::MAP)))
                        .map(|node| (Cow::Borrowed(*name), node)),
                );
            } else if lacking {
                self.missing.push(path);
            }
        }
        if self.texts.is_none() {
            self.note_unfilled(&known, &groups, path);
        }
        if table.denies_unknown && open.is_none() {
            let names: Vec<_> = known.iter().map(|known| known.name).collect();
            let denied = unknown
                .iter()
                .take(self.limits.issues)
                .map(|(_, at)| issues::unknown_field(self.names[*at], &names));
            self.denied.extend(denied);
        }
        if let Some(shape) = open.or(table.denies_unknown.then_some(Shape::Text)) {
            entries.extend(self.entries(shape, unknown, path, depth)?);
        }
        if self.texts.is_some() || !table.is_plain_struct() {
            return Ok(object(entries));
        }
        // A header's tape is read again for each row, so its keys are looked up here, once.
        let nodes = entries.into_iter().flat_map(|(key, value)| {
            let key = match table.bodies[0].names.find(&key) {
                Some(found) => Node::Known(found.0 as u32, key),
                None => Node::Text(key),
            };
            [key].into_iter().chain(value.0)
        });
        Ok(Tape::of(Node::MAP, nodes))
    }

    fn note_unfilled(&mut self, known: &[Known], groups: &[Vec<Item<'a>>], path: &str) {
        for (index, field) in known.iter().enumerate() {
            let names = || known.iter().zip(groups).filter(|(name, _)| name.field == index);
            let mut columns = names().flat_map(|(_, group)| group);
            if field.field == index
                && field.flags & IGNORED_ON_INPUT == 0
                && columns.all(|(_, at)| self.shapes[*at].is_none())
            {
                let paths = names().map(|(name, _)| join(path, name.name)).collect();
                self.unfilled.push((paths, field.required));
            }
        }
    }

    /// Groups names by their next part. Where the values are scalars, the whole rest is the key.
    fn groups(&self, shape: Shape, items: Vec<Item<'a>>) -> Vec<(Cow<'a, str>, Vec<Item<'a>>)> {
        let mut groups = Vec::new();
        let mut positions = BTreeMap::new();
        let whole = matches!(shape.unwrapped().0, Shape::Text | Shape::Scalar(_));
        for (rest, at) in items {
            let (key, rest) = self.naming.split(rest.unwrap_or_default(), whole);
            let position = *positions.entry(key.clone()).or_insert_with(|| {
                groups.push((key, Vec::new()));
                groups.len() - 1
            });
            groups[position].1.push((rest, at));
        }
        groups
    }

    fn entries(
        &mut self,
        shape: Shape,
        items: Vec<Item<'a>>,
        path: &str,
        depth: usize,
    ) -> Result<Vec<(Cow<'a, str>, Tape<'a>)>, Issue> {
        let mut entries = Vec::new();
        for (key, group) in self.groups(shape, items) {
            // Only a header's issues need the path, and a long key must not be copied at each
            // level.
            let path = if self.texts.is_none() { format!("{path}.{key}") } else { String::new() };
            entries.extend(self.value(shape, group, &path, depth + 1)?.map(|node| (key, node)));
        }
        Ok(entries)
    }

    fn list(
        &mut self,
        item: ShapeFn,
        items: Vec<Item<'a>>,
        path: &str,
        depth: usize,
    ) -> Result<Tape<'a>, Issue> {
        let mut entries = self.entries(item(), items, path, depth)?;
        let in_order =
            (!self.keeps_item_numbers).then(|| sort_by_number(&mut entries, |(key, _)| key));
        let Some(count) = in_order.flatten() else { return Ok(object(entries)) };
        let gap = (count < entries.len()).then_some(Node::Gap);
        Ok(Tape::of(
            Node::SEQ,
            entries.into_iter().take(count).flat_map(|(_, item)| item.0).chain(gap),
        ))
    }
}

/// Sorts the items of a list by their keys, which count from 0. Returns how many come before the
/// first gap, or `None` if there are no items or a key is not a number.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> &str) -> Option<usize> {
    let number = |item: &T| key(item).parse::<usize>().ok();
    if items.is_empty() || items.iter().any(|item| number(item).is_none()) {
        return None;
    }
    items.sort_by_key(number);
    Some(items.iter().enumerate().take_while(|(index, item)| number(item) == Some(*index)).count())
}

fn join(path: &str, name: &str) -> String {
    if path.is_empty() { name.into() } else { format!("{path}.{name}") }
}

fn object<'a>(entries: Vec<(Cow<'a, str>, Tape<'a>)>) -> Tape<'a> {
    Tape::of(
        Node::MAP,
        entries.into_iter().flat_map(|(key, value)| [Node::Text(key)].into_iter().chain(value.0)),
    )
}

fn holds_nothing(tree: Tree<'_, '_>) -> bool {
    matches!(tree.root(), Node::Map(_)) && tree.entries().all(|(_, value)| holds_nothing(value))
}
