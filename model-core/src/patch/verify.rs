//! Compares each value that a patch has reread with what was there before. Reading knows nothing of
//! patches, so it may have set a `readonly` field, lost an unwritten one, or normalized one again.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use super::field::{Field, Matches, are_kept};
use crate::error::{Issue, Report, messages};
use crate::read::{Node, Tree, Written};
use crate::wire::{
    CONVERTED, FieldDesc, NORMALIZES_ITEMS, NOT_ROUND_TRIP, READONLY, SECRET, Tagging, UNTAGGED,
    UNWRITTEN,
};

/// `new` is the form of the result, if there is one.
pub(super) fn verify(old: &Written, new: Option<&Written>, report: &mut Report) {
    Verifier { path: Vec::new(), shown_length: usize::MAX, report }.seek(old, new, 0);
}

/// Whether the patch has reread or reset a value, so that its result must be verified.
pub(super) fn is_needed(written: &Written) -> bool {
    any_value(written, |value| value.reread.get().is_some() || value.is_reset.get())
}

fn has_reread(written: &Written) -> bool {
    any_value(written, |value| value.reread.get().is_some())
}

/// Whether the test holds for any value that a patch can reach.
fn any_value(written: &Written, test: fn(&Written) -> bool) -> bool {
    fn in_parts(written: &Written, test: fn(&Written) -> bool) -> bool {
        test(written) || written.parts.iter().any(|(_, part)| in_parts(part, test))
    }
    in_parts(written, test) || written.entries().iter().any(|(_, child)| any_value(child, test))
}

/// One value before and after the patch.
struct Change<'a> {
    patch: Tree<'a, 'static>,
    old: Option<&'a Written>,
    new: Option<&'a Written>,
    before: Vec<Field<'a>>,
    after: Vec<Field<'a>>,
    /// Whether the patch has a key that is not in the result. It may be an alias, or a conversion
    /// may have used it, so it may have set any field.
    has_unknown_key: bool,
}

impl<'a> Change<'a> {
    fn new(patch: Tree<'a, 'static>, old: Option<&'a Written>, new: Option<&'a Written>) -> Self {
        let is_unknown =
            |new: &Written, key: &str| new.member(key).is_none() && new.desc(key).is_none();
        let mut given = patch.entries().filter(|(_, value)| !matches!(value.root(), Node::Null));
        let has_unknown_key =
            new.is_some_and(|new| given.any(|(key, _)| is_unknown(new, key.key())));
        Self {
            patch,
            old,
            new,
            before: Field::all_of(old),
            after: Field::all_of(new),
            has_unknown_key,
        }
    }
}

/// What holds for everything inside one reread value.
#[derive(Clone, Copy)]
struct Scope {
    /// The flags of the flattened field that the value is, if it is one.
    flags: u32,
    is_enum: bool,
    /// The value is known to lose something, so every field that is not written counts as lost.
    is_lossy: bool,
}

struct Verifier<'a> {
    /// The keys that lead here, each with the flags of its field.
    path: Vec<(String, u32)>,
    /// How many keys of a path may be shown.
    shown_length: usize,
    report: &'a mut Report,
}

impl Verifier<'_> {
    /// Finds the values that were reread or reset. `flags` are those of the flattened field that
    /// `old` is.
    fn seek(&mut self, old: &Written, new: Option<&Written>, flags: u32) {
        if let Some(reread) = old.reread.get() {
            // Where there was no value, the patch makes a new model, which is read like any other.
            if reread.is_enum || old.holds_value() {
                let scope = Scope { flags, is_enum: reread.is_enum, is_lossy: old.is_lossy.get() };
                self.compare(&Change::new(reread.patch.tree(0), Some(old), new), scope);
            }
            return;
        }
        if old.is_reset.get() {
            return self.compare_reset(old, new);
        }
        if !old.parts.is_empty() && is_unwritable(new) && has_reread(old) {
            return self.refuse(None, messages::not_allowed::patch_in_part());
        }
        let fields = Field::all_of(Some(old));
        // The models without known keys may be inside any value below.
        if fields.iter().any(|field| !field.has_known_keys) && has_reread(old) {
            self.compare_without_keys(&Matches::of(&fields, &Field::all_of(new)), true);
        }
        for (name, part) in &old.parts {
            let field = fields.iter().find(|field| field.desc.rust == *name);
            let flags = field.map_or(0, |field| field.desc.flags);
            self.seek(part, new.and_then(|new| new.part(name)).map(|part| &**part), flags);
        }
        for (key, child) in old.entries() {
            if old.parts.iter().all(|(_, part)| part.member(key).is_none()) {
                self.under(key, &fields, |this| this.seek(child, member(new, key), 0));
            }
        }
    }

    fn compare(&mut self, change: &Change<'_>, scope: Scope) {
        let patch = change.patch;
        let is_object = matches!(patch.root(), Node::Map(_));
        if is_object && is_unwritable(change.new) {
            return self.refuse(None, messages::not_allowed::patch_in_part());
        }
        for field in change.before.iter().chain(&change.after) {
            if field.desc.is(READONLY) && field.is_in(patch) {
                let given = field.desc.names().find(|name| patch.member(name).is_some());
                self.refuse(field.key().and(given), messages::not_allowed::read_only());
            }
        }
        let matches = Matches::of(&change.before, &change.after);
        let was_empty = change.old.is_some_and(|old| {
            matches!(old.node, Node::Map(_) | Node::Seq(_)) && old.children.is_empty()
        });
        self.compare_without_keys(&matches, was_empty && !scope.is_enum);
        for (old, new) in matches.pairs.iter().filter(|(old, _)| !old.is_in(patch)) {
            // A conversion may make a field from any part of the form.
            let may_be_set = change.has_unknown_key || old.model.table.label.is(CONVERTED);
            let must_stay =
                (is_object && old.desc.is(NOT_ROUND_TRIP)) || (may_be_set && old.desc.is(READONLY));
            let is_lost = scope.is_lossy && old.desc.is(UNWRITTEN);
            if must_stay && (is_lost || !old.equals(*new)) {
                self.refuse(old.key(), messages::not_allowed::patch_replaces_parent());
            }
        }
        // A conversion may make its secret from any key, so the path ends here.
        let is_converted_secret =
            |field: &Field<'_>| field.model.table.label.is(CONVERTED) && field.desc.is(SECRET);
        let outer_length = self.shown_length;
        if change.before.iter().any(is_converted_secret) {
            self.shown_length = outer_length.min(self.path.len());
        }
        if is_object {
            let given = self.compare_given_entries(change, scope);
            self.compare_other_entries(change, &given, scope);
        }
        self.shown_length = outer_length;
    }

    /// `new` is the default that has replaced `old`. It may remove a `readonly` field, but not give
    /// it another value.
    fn compare_reset(&mut self, old: &Written, new: Option<&Written>) {
        if old.has_readonly() && (new.is_some_and(Written::has_readonly) || is_unwritable(new)) {
            self.refuse(None, messages::not_allowed::patch_resets());
        }
    }

    /// The patch does not show whether it sets a `readonly` field whose keys are unknown. So such a
    /// field must keep its value, and none may be added unless `may_add`.
    fn compare_without_keys(&mut self, matches: &Matches<'_>, may_add: bool) {
        let is_guarded = |field: &Field<'_>| field.desc.is(READONLY) && !field.has_known_keys;
        for (old, new) in &matches.pairs {
            if (is_guarded(old) || is_guarded(new)) && !old.equals(*new) {
                self.refuse(old.key(), messages::not_allowed::read_only());
            }
        }
        for field in matches.added.iter().filter(|field| is_guarded(field) && !may_add) {
            self.refuse(field.key(), messages::not_allowed::read_only());
        }
    }

    /// Returns the keys of the entries that the patch sets or clears.
    fn compare_given_entries<'a>(
        &mut self,
        change: &Change<'a>,
        scope: Scope,
    ) -> BTreeSet<&'a str> {
        let Change { old, new, .. } = *change;
        let variant = new.filter(|new| matches!(new.node, Node::Map(extent) if extent.is_tagged));
        let mut given = BTreeSet::new();
        for (key, patch) in change.patch.entries() {
            let desc = [new, old].into_iter().find_map(|form| form?.desc(key.key()));
            let key = desc.map_or(&**key.key(), |desc| desc.written);
            // A variant may be named by an alias.
            let made = member(new, key).or_else(|| Some(&*variant?.entries().first()?.1));
            let was = member(old, key).filter(|was| was.holds_value());
            let is_guarded = was.is_some() || variant.is_some() || made.is_some_and(is_content);
            if is_guarded && !matches!(patch.root(), Node::Null) {
                let inner = Change::new(patch, was, made);
                self.under(key, &change.after, |this| this.compare(&inner, scope));
            } else if let (Some(was), Some(made), true) = (was, made, change.has_unknown_key)
                && made.holds_value()
                && !are_kept(was, Some(made), is_readonly)
            {
                // The entry was cleared, and then given again under an alias.
                self.under(key, &change.before, |this| {
                    this.refuse(None, messages::not_allowed::patch_replaces_parent())
                });
            } else if let Some(was) = was {
                self.under(key, &change.before, |this| this.compare_reset(was, made));
            }
            given.insert(key);
        }
        given
    }

    fn compare_other_entries(&mut self, change: &Change<'_>, given: &BTreeSet<&str>, scope: Scope) {
        let flags = self.path.iter().fold(scope.flags, |all, (_, flags)| all | flags);
        let normalizes = flags & NORMALIZES_ITEMS != 0;
        for (key, was) in change.old.map_or(&[][..], Written::entries) {
            let made = member(change.new, key);
            if given.contains(&**key) || (made.is_none() && !(normalizes && change.new.is_some())) {
                continue;
            }
            let is_lost = was.any_model(|model| model.has_field(NOT_ROUND_TRIP | UNWRITTEN))
                && (scope.is_lossy || !are_kept(was, made, is_unwritten_state));
            let is_changed = (normalizes || was.any_model(|model| model.has_field(NOT_ROUND_TRIP)))
                && made.is_none_or(|made| was.unordered_text() != made.unordered_text());
            let is_set = change.has_unknown_key && !are_kept(was, made, is_readonly);
            if is_lost || is_changed || is_set {
                self.under(key, &change.before, |this| {
                    this.refuse(None, messages::not_allowed::patch_replaces_parent())
                });
            }
        }
    }

    fn under(&mut self, key: &str, fields: &[Field<'_>], work: impl FnOnce(&mut Self)) {
        let field = fields.iter().find(|field| field.key() == Some(key));
        self.path.push((key.into(), field.map_or(0, |field| field.desc.flags)));
        work(self);
        self.path.pop();
    }

    /// Reports an issue once. The path stops at a secret field, because its keys may be secret too.
    fn refuse(&mut self, last: Option<&str>, issue: Issue) {
        let secret = self.path.iter().position(|(_, flags)| flags & SECRET != 0);
        let keys = self.path.iter().map(|(key, _)| &**key).chain(last);
        let issue = keys
            .take(secret.map_or(usize::MAX, |at| at + 1).min(self.shown_length))
            .fold(issue, Issue::at);
        let is_repeat =
            |earlier: &mut Issue| earlier.code() == issue.code() && earlier.path() == issue.path();
        if !self.report.issues_since(0).any(is_repeat) {
            self.report.push(issue);
        }
    }
}

fn is_readonly(desc: &FieldDesc) -> bool {
    desc.is(READONLY)
}

fn is_unwritten_state(desc: &FieldDesc) -> bool {
    desc.is(NOT_ROUND_TRIP) && desc.is(UNWRITTEN)
}

fn member<'a>(written: Option<&'a Written>, key: &str) -> Option<&'a Written> {
    written?.member(key).map(|value| &**value)
}

fn is_unwritable(written: Option<&Written>) -> bool {
    written.is_some_and(|written| matches!(written.node, Node::Gap))
}

/// Whether it is a variant's data under a key of its own.
fn is_content(written: &Written) -> bool {
    written.models.first().is_some_and(|model| {
        let has_key = matches!(model.table.tagging, Tagging::External | Tagging::Adjacent(_));
        model.table.is_enum && has_key && !model.body.label.is(UNTAGGED)
    })
}
