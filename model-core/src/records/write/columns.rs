//! The columns of a model: which field goes to which cell of a row.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::discriminant;

use super::form::{CellKind, FieldForms, Form};
use crate::wire::{FLATTENED, Style, Table, Tagging, UNWRITTEN};

/// A model that is nested more deeply goes into one cell, as JSON.
const MAX_DEPTH: usize = 8;

/// Where a value goes.
pub(super) enum Place {
    Cell { column: usize, kind: CellKind },
    Object(Object),
}

/// A struct, or an enum with a tag, whose fields have their own columns.
#[derive(Default)]
pub(super) struct Object {
    pub members: Vec<(&'static str, Place)>,
    /// The kind of any other key's cell, if the object has a flattened map or foreign type.
    pub other_keys: Option<CellKind>,
}

/// Returns the record's object and the header. `None` if the type has no named fields.
pub(super) fn of_record(form: Form) -> Option<(Object, Vec<String>)> {
    let mut root = Object::default();
    match form.without_newtypes() {
        Form::Cell(_) => return None,
        Form::Model(table, _) if !has_named_fields(table, true) => return None,
        form => root.flatten(form, &[]),
    }
    let mut header = Vec::new();
    root.number("", &mut header);
    Some((root, header))
}

fn has_named_fields(table: &Table, may_be_untagged: bool) -> bool {
    match table.tagging {
        _ if table.has_untagged => may_be_untagged,
        Tagging::External => !table.is_enum && table.bodies[0].written_style == Style::Named,
        _ => true,
    }
}

impl Object {
    /// Adds the fields of a value that has this form. `parents` are the models around it.
    fn flatten(&mut self, form: Form, parents: &[&'static Table]) {
        match form.without_newtypes() {
            Form::Model(table, fields) if !is_recursive(table, parents) => {
                self.add_model(table, fields, &[parents, &[table]].concat());
            }
            Form::Map(value) => self.other_keys = Some(in_one_cell(value())),
            _ => self.other_keys = Some(CellKind::Any),
        }
    }

    fn add_model(&mut self, table: &'static Table, fields: FieldForms, parents: &[&'static Table]) {
        let any = || Place::cell(CellKind::Any);
        if let Tagging::Internal(tag) | Tagging::Adjacent(&[tag, _]) = table.tagging {
            self.add(tag, Place::cell(CellKind::Plain));
        }
        for (variant, body) in table.bodies.iter().enumerate() {
            let is_tagged = table.is_enum && !body.label.is(crate::wire::UNTAGGED);
            match table.tagging {
                _ if body.label.is(UNWRITTEN) => {}
                Tagging::Adjacent(&[_, content]) if is_tagged => self.add(content, any()),
                Tagging::External if is_tagged => self.add(body.label.written, any()),
                _ => {
                    let written =
                        body.fields.iter().enumerate().filter(|(_, field)| !field.is(UNWRITTEN));
                    for (index, field) in written {
                        let form = fields(variant, index);
                        if field.is(FLATTENED) || body.style == Style::Bare {
                            self.flatten(form, parents);
                        } else {
                            self.add(field.written, Place::of(form, parents));
                        }
                    }
                }
            }
        }
    }

    /// Variants may share a name. If they disagree about its type, the cell takes any value.
    fn add(&mut self, name: &'static str, place: Place) {
        match self.members.iter_mut().find(|(own, _)| *own == name) {
            Some((_, own)) if !own.is_like(&place) => *own = Place::cell(CellKind::Any),
            Some(_) => {}
            None => self.members.push((name, place)),
        }
    }

    /// Gives each cell its column, and adds its name to the header.
    fn number(&mut self, prefix: &str, header: &mut Vec<String>) {
        for (name, place) in &mut self.members {
            match place {
                Place::Object(object) => object.number(&format!("{prefix}{name}."), header),
                Place::Cell { column, .. } => {
                    *column = header.len();
                    header.push(format!("{prefix}{name}"));
                }
            }
        }
    }
}

impl Place {
    fn cell(kind: CellKind) -> Self {
        Self::Cell { column: 0, kind }
    }

    fn of(form: Form, parents: &[&'static Table]) -> Self {
        if let Form::Model(table, _) = form.without_newtypes()
            && has_named_fields(table, false)
        {
            let mut object = Object::default();
            object.flatten(form, parents);
            if object.other_keys.is_none() && !object.members.is_empty() {
                return Self::Object(object);
            }
        }
        Self::cell(in_one_cell(form))
    }

    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Cell { kind, .. }, Self::Cell { kind: other, .. }) => match (kind, other) {
                (CellKind::Time(time), CellKind::Time(other)) => {
                    time.kind == other.kind && time.to_iso.is_some() == other.to_iso.is_some()
                }
                (CellKind::ValueObject(kind), CellKind::ValueObject(other)) => kind == other,
                _ => discriminant(kind) == discriminant(other),
            },
            (Self::Object(own), Self::Object(other)) => {
                let mut pairs = own.members.iter().zip(&other.members);
                own.members.len() == other.members.len()
                    && pairs.all(|(own, other)| own.0 == other.0 && own.1.is_like(&other.1))
            }
            _ => false,
        }
    }
}

fn in_one_cell(form: Form) -> CellKind {
    if let Form::Cell(kind) = form.without_newtypes() { kind } else { CellKind::Any }
}

/// A constant may have several addresses, so tables are compared by their names.
fn is_recursive(table: &Table, parents: &[&'static Table]) -> bool {
    let names =
        |table: &Table| table.bodies.iter().flat_map(|body| body.fields).map(|field| field.rust);
    let is_same =
        |parent: &&Table| parent.label.rust == table.label.rust && names(parent).eq(names(table));
    parents.len() >= MAX_DEPTH || parents.iter().any(is_same)
}
