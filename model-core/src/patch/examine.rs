//! Holds what a patch has read anew against what was there before. Reading knows nothing of patches,
//! so it may have set a `readonly` field, lost an unserialized one, or normalised one again.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::entry::column_named;
use super::written::Written;
use crate::error::{Code, Issue, Report};
use crate::read::{Node, Tree, faults};
use crate::wire::{
    Body, CONVERTED, Column, FLATTENED, NORMALISES_ITEMS, READONLY, SECRET, Style, Table, Tagging,
    UNREAD, UNSTEADY, UNTAGGED, UNWRITTEN,
};

/// `new` gives the result's form, if there is a result. It is asked only if something was read anew.
pub(super) fn examine(
    old: &Written,
    new: impl FnOnce() -> Option<Rc<Written>>,
    report: &mut Report,
) {
    if has_reread(old) {
        Examiner { path: Vec::new(), report }.seek(old, new().as_deref(), 0);
    }
}

fn has_reread(written: &Written) -> bool {
    fn in_parts(written: &Written) -> bool {
        written.reread.get().is_some() || written.parts.iter().any(|(_, part)| in_parts(part))
    }
    in_parts(written) || written.entries().iter().any(|(_, child)| has_reread(child))
}

/// A field of one of the models that make up a value.
#[derive(Clone, Copy)]
struct Field<'a> {
    holder: &'a Written,
    table: &'static Table,
    body: &'static Body,
    column: &'static Column,
}

impl<'a> Field<'a> {
    /// Those of flattened models too.
    fn all_of(written: Option<&'a Written>) -> Vec<Self> {
        let Some(holder) = written else { return Vec::new() };
        let own = holder.bodies.iter().flat_map(|&(table, body)| {
            body.columns.iter().map(move |column| Self { holder, table, body, column })
        });
        own.chain(holder.parts.iter().flat_map(|(_, part)| Self::all_of(Some(part)))).collect()
    }

    fn has_key(self) -> bool {
        self.body.style == Style::Named && !self.column.is(FLATTENED)
    }

    fn key(self) -> Option<&'static str> {
        self.has_key().then_some(self.column.written)
    }

    fn value(self) -> Option<&'a Written> {
        match self.key() {
            _ if self.column.is(UNWRITTEN) => None,
            Some(key) => self.holder.member(key).map(|value| &**value),
            None if self.column.is(FLATTENED) => {
                self.holder.part(self.column.rust).map(|part| &**part)
            }
            None => Some(self.holder),
        }
    }

    fn is_in(self, patch: Tree<'_, '_>) -> bool {
        let takes = |key: &str| match self.value() {
            _ if self.has_key() => self.column.names().any(|name| name == key),
            Some(part) => part.member(key).is_some() || column_named(part, key).is_some(),
            None => false,
        };
        !self.column.is(UNREAD)
            && (self.body.style != Style::Named || patch.entries().any(|(key, _)| takes(key.key())))
    }
}

struct Examiner<'a> {
    /// The keys that lead here, each with the flags of its field.
    path: Vec<(String, u16)>,
    report: &'a mut Report,
}

impl Examiner<'_> {
    /// Finds the values that were read anew. `flags` are those of a flattened field that `old` is.
    fn seek(&mut self, old: &Written, new: Option<&Written>, flags: u16) {
        if let Some(reread) = old.reread.get() {
            if reread.is_enum || holds_value(old) {
                self.compare(reread.patch.tree(0), Some(old), new, flags);
            }
            return;
        }
        if !old.parts.is_empty() && is_unwritable(new) && has_reread(old) {
            return self.refuse(None, faults::unpatchable());
        }
        let fields = Field::all_of(Some(old));
        for (name, part) in &old.parts {
            let field = fields.iter().find(|field| field.column.rust == *name);
            let flags = field.map_or(0, |field| field.column.flags);
            self.seek(part, new.and_then(|new| new.part(name)).map(|part| &**part), flags);
        }
        for (key, child) in old.entries() {
            if old.parts.iter().all(|(_, part)| part.member(key).is_none()) {
                self.under(key, &fields, |this| this.seek(child, member(new, key), 0));
            }
        }
    }

    fn compare(
        &mut self,
        patch: Tree<'_, '_>,
        old: Option<&Written>,
        new: Option<&Written>,
        flags: u16,
    ) {
        let (before, after) = (Field::all_of(old), Field::all_of(new));
        let is_object = matches!(patch.root(), Node::Map(_));
        if is_object && is_unwritable(new) {
            return self.refuse(None, faults::unpatchable());
        }
        for field in before.iter().chain(&after) {
            if field.column.is(READONLY) && field.is_in(patch) {
                let given = field.column.names().find(|name| patch.member(name).is_some());
                self.refuse(given.filter(|_| field.has_key()), faults::read_only());
            }
        }
        for field in before.iter().filter(|field| !field.is_in(patch)) {
            // A conversion may make a field of any part of the form.
            let is_converted = field.table.label.is(CONVERTED);
            let must_stay = (is_object && field.column.is(UNSTEADY))
                || (is_converted && field.column.is(READONLY));
            let heir = after.iter().find(|other| other.column.rust == field.column.rust);
            if let Some(heir) = heir.filter(|_| must_stay)
                && field.value().is_none_or(|value| !is_same(value, heir.value()))
            {
                self.refuse(field.key(), changed_unasked());
            }
        }
        if is_object {
            self.compare_entries(patch, (old, &before), (new, &after), flags);
        }
    }

    fn compare_entries(
        &mut self,
        patch: Tree<'_, '_>,
        (old, before): (Option<&Written>, &[Field<'_>]),
        (new, after): (Option<&Written>, &[Field<'_>]),
        flags: u16,
    ) {
        let mut given = alloc::collections::BTreeSet::new();
        for (key, change) in patch.entries() {
            let column = [new, old].into_iter().find_map(|form| column_named(form?, key.key()));
            let key = column.map_or(&**key.key(), |column| column.written);
            let is_variant =
                new.is_some_and(|new| matches!(new.node, Node::Map(extent) if extent.is_tagged));
            // A variant may be named by an alias.
            let made = member(new, key)
                .or_else(|| Some(&*new.filter(|_| is_variant)?.entries().first()?.1));
            let was = member(old, key).filter(|was| holds_value(was));
            let is_guarded = was.is_some() || is_variant || made.is_some_and(is_content);
            if is_guarded && !matches!(change.root(), Node::Null) {
                self.under(key, after, |this| this.compare(change, was, made, flags));
            }
            given.insert(key);
        }
        let normalises =
            self.path.iter().fold(flags, |all, (_, flags)| all | flags) & NORMALISES_ITEMS != 0;
        for (key, was) in old.map_or(&[][..], Written::entries) {
            let made = member(new, key);
            if given.contains(&**key) || (made.is_none() && !(normalises && new.is_some())) {
                continue;
            }
            let hides = was.any_model(|body| {
                body.columns.iter().any(|column| column.is(UNSTEADY) && column.is(UNWRITTEN))
            });
            let may_change = normalises
                || was.any_model(|body| body.columns.iter().any(|column| column.is(UNSTEADY)));
            if hides || (may_change && !is_same(was, made)) {
                self.under(key, before, |this| this.refuse(None, changed_unasked()));
            }
        }
    }

    fn under(&mut self, key: &str, fields: &[Field<'_>], work: impl FnOnce(&mut Self)) {
        let field = fields.iter().find(|field| field.key() == Some(key));
        self.path.push((key.into(), field.map_or(0, |field| field.column.flags)));
        work(self);
        self.path.pop();
    }

    /// Reports an issue once. Its path ends at a secret field, whose keys may be secret too.
    fn refuse(&mut self, last: Option<&str>, issue: Issue) {
        let secret = self.path.iter().position(|(_, flags)| flags & SECRET != 0);
        let keys = self.path.iter().map(|(key, _)| &**key).chain(last);
        let issue = keys.take(secret.map_or(usize::MAX, |at| at + 1)).fold(issue, Issue::at);
        if !self.report.issues_since(0).any(|earlier| *earlier == issue) {
            self.report.push(issue);
        }
    }
}

fn changed_unasked() -> Issue {
    Issue::new(
        Code::NotAllowed,
        "would be lost or changed, since the patch makes the value around it anew",
    )
}

fn member<'a>(written: Option<&'a Written>, key: &str) -> Option<&'a Written> {
    written?.member(key).map(|value| &**value)
}

fn is_unwritable(written: Option<&Written>) -> bool {
    written.is_some_and(|written| matches!(written.node, Node::Gap))
}

/// Where there was none, a patch makes a new model, which is read like any other.
fn holds_value(written: &Written) -> bool {
    !matches!(written.node, Node::Null | Node::Absent)
}

/// Whether it is a variant's data under a key of its own.
fn is_content(written: &Written) -> bool {
    written.bodies.first().is_some_and(|(table, body)| {
        let has_key = matches!(table.tagging, Tagging::External | Tagging::Adjacent(_));
        table.is_enum && has_key && !body.label.is(UNTAGGED)
    })
}

fn is_same(old: &Written, new: Option<&Written>) -> bool {
    new.is_some_and(|new| spelling(old) == spelling(new))
}

/// A text that is the same for equal values. Items are sorted, since a list may be a hashed set.
fn spelling(written: &Written) -> String {
    let children =
        written.children.iter().map(|(key, child)| format!("{key:?}{}", spelling(child)));
    let mut children: Vec<_> = children.collect();
    children.sort_unstable();
    match &written.node {
        Node::Seq(_) | Node::Map(_) => format!("[{}]", children.concat()),
        Node::Bool(value) => format!("{value}"),
        Node::Float(value) => format!("{value}"),
        Node::Null | Node::Absent => "null".into(),
        text => format!("{:?}", text.text()),
    }
}
