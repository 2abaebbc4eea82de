//! Records the written form of a value for a merge patch, and keeps its models' notes meanwhile.

mod recorder;

use alloc::collections::{BTreeMap, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use serde_core::Serialize;

use self::recorder::Unwritable;
use super::notes::Note;
use crate::error::Issue;
use crate::read::input::{Limits, ModelNote, StackUse, Written};
use crate::scoped::{self, Scoped};
use crate::type_names;
use crate::wire::Wire;

#[derive(Default)]
struct Recording {
    /// The notes that the recorder has not taken yet.
    notes: Vec<Note>,
    /// Set while an indirect model records its own form. The models inside it leave their notes
    /// when it is really written.
    ignores_indirect: bool,
    stack: StackUse,
    is_too_deep: bool,
    /// The indirect models, by their struct's name and then by their form.
    indirect: BTreeMap<&'static str, BTreeMap<String, VecDeque<Rc<ModelNote>>>>,
}

std::thread_local!(static RECORDING: Scoped<Recording> = const { Scoped::new(None) });

/// Records a value, with the notes of all of its models.
pub(crate) fn record<T: Serialize + ?Sized>(value: &T) -> Result<Rc<Written>, Issue> {
    scoped::set(&RECORDING, Recording::default(), || {
        let written = recorder::record(value);
        if is_too_deep() { Err(StackUse::issue(&Limits::new())) } else { Ok(written) }
    })
}

/// Whether recording has used up its share of the stack, now or earlier.
fn is_too_deep() -> bool {
    let check = |recording: &mut Recording| {
        recording.is_too_deep |= recording.stack.is_over(&Limits::new());
        recording.is_too_deep
    };
    scoped::with(&RECORDING, check) == Some(true)
}

/// Whether only this crate's code is between the serializer `S` and the recorder.
#[inline]
pub(super) fn is_direct<S, E>() -> bool {
    type_names::is_same::<E, Unwritable>() && type_names::is_made_of_our_types::<S>()
}

pub(super) fn push(note: Note) {
    scoped::with(&RECORDING, |recording| recording.notes.push(note));
}

fn take_notes() -> Vec<Note> {
    scoped::with(&RECORDING, |recording| mem::take(&mut recording.notes)).unwrap_or_default()
}

#[inline(never)]
pub(super) fn push_indirect<T: Wire + ?Sized>(value: &T, form: &impl Serialize) {
    let stack =
        |recording: &mut Recording| (!recording.ignores_indirect).then_some(recording.stack);
    let Some(Some(stack)) = scoped::with(&RECORDING, stack) else { return };
    let alone = Recording { ignores_indirect: true, stack, ..Recording::default() };
    let (form, is_too_deep) =
        scoped::set(&RECORDING, alone, || (recorder::record(form), is_too_deep()));
    add_indirect(Rc::new(ModelNote::of(value, Some(form.clone()))), &form, is_too_deep);
}

fn add_indirect(note: Rc<ModelNote>, form: &Written, is_too_deep: bool) {
    scoped::with(&RECORDING, |recording| {
        recording.is_too_deep |= is_too_deep;
        let same_name = recording.indirect.entry(note.body.label.written).or_default();
        same_name.entry(form.unordered_text()).or_default().push_back(note.clone());
        recording.notes.push(Note::Model(note));
    });
}

/// Decides which indirect models belong to a value that is complete.
///
/// A serializer that buffers a model passes it on later, so the note first lands on an enclosing
/// value. It moves to the struct that has the model's name and form, if one is recorded. Data
/// cannot choose a struct's name, so a map that only looks like the model cannot take the note.
fn place_notes(written: &mut Written) {
    written.models.retain(|note| !note.is_placed.replace(true));
    let Some(name) = written.struct_name else { return };
    if written.models.iter().any(|note| note.body.label.written == name) {
        return;
    }
    let moved = scoped::with(&RECORDING, |recording| {
        let waiting = recording.indirect.get_mut(name)?.get_mut(&written.unordered_text())?;
        core::iter::from_fn(|| waiting.pop_front()).find(|note| !note.is_placed.replace(true))
    });
    written.models.extend(moved.flatten());
}
