//! Moves a reader's state to a second reader, which reads one value in its place, and back again.

use alloc::borrow::Cow;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use super::cursor::Cursor;
use super::profile::Profile;
use super::reader::Reader;
use super::state::{Context, Progress};
use super::tape::{Node, Row, Tape};
use super::token::Str;
use super::written::Written;
use crate::error::{Report, ValidationError};

/// It travels in an error, which cannot borrow. So the JSON text travels separately, and strings
/// that point into the text are kept as ranges.
pub(crate) struct ReaderState {
    profile: Profile,
    context: Cell<Context>,
    is_shared: Cell<bool>,
    is_silent: Cell<bool>,
    written: Cell<Option<Rc<Written>>>,
    /// `None` if the value is still in the text.
    nodes: Cell<Option<Vec<DetachedNode>>>,
    progress: Cell<Progress>,
    offset: Cell<usize>,
}

/// A node, and the range of the JSON text that is its string.
type DetachedNode = (Node<'static>, Option<Range<usize>>);

fn detach(node: Node<'_>, input: &str) -> DetachedNode {
    let range = Str::range_in(node.text(), input).filter(|range| !range.is_empty());
    let is_in_input = range.is_some();
    (node.map_text(|text| if is_in_input { "".into() } else { text.into_owned().into() }), range)
}

fn attach((node, range): DetachedNode, input: &str) -> Node<'_> {
    node.map_text(|own| range.and_then(|range| input.get(range)).map_or(own, Cow::Borrowed))
}

impl<'de> Reader<'_, 'de> {
    /// The JSON text, which is empty if the input is of another kind.
    #[inline]
    pub(crate) fn input_text(&self) -> &'de str {
        self.json.text
    }

    /// Packs the value at the cursor; `keys` is as for `copy`.
    pub(crate) fn pack(&mut self, keys: Option<&[&str]>) -> Rc<ReaderState> {
        let state = self.transfer.get_or_insert_with(|| ReaderState::new(self.profile)).clone();
        state.is_shared.set(self.is_shared());
        state.nodes.set(self.node().is_some().then(|| self.detached_copy(keys)));
        state.context.set(self.context);
        state.is_silent.set(self.report.is_silent());
        state.written.set(self.written.take());
        state.progress.swap(Cell::from_mut(&mut self.progress));
        state.offset.set(self.json.offset);
        state
    }

    #[inline(never)]
    fn detached_copy(&mut self, keys: Option<&[&str]>) -> Vec<DetachedNode> {
        let input = self.input_text();
        self.copy(keys).0.into_iter().map(|node| detach(node, input)).collect()
    }

    /// Continues from where the other reader stopped.
    #[inline]
    pub(crate) fn resume(&mut self, state: &ReaderState) {
        state.progress.swap(Cell::from_mut(&mut self.progress));
        if self.progress.fatal.is_some() {
            self.report.overflow();
        }
        self.json.offset = state.offset.get();
    }
}

impl ReaderState {
    #[cold]
    fn new(profile: &Profile) -> Rc<Self> {
        Rc::new(Self {
            profile: profile.clone(),
            context: Cell::default(),
            is_shared: Cell::default(),
            is_silent: Cell::default(),
            written: Cell::default(),
            nodes: Cell::default(),
            progress: Cell::default(),
            offset: Cell::default(),
        })
    }

    /// Runs the second reader.
    pub fn read<'de>(
        &self,
        text: &'de str,
        read: &mut dyn FnMut(&mut Reader<'_, 'de>),
    ) -> Result<(), ValidationError> {
        let mut reader = Reader::of_tape(Tape::default(), Row::default(), &self.profile, 0);
        reader.context = self.context.get();
        if self.is_silent.get() {
            reader.report = Report::silent();
        }
        reader.written = self.written.take();
        reader.json.text = text;
        reader.cursor = Cursor::Text;
        if let Some(nodes) = self.nodes.take() {
            reader.tape.extend(nodes.into_iter().map(|node| attach(node, text)));
            reader.cursor = Cursor::Tape(0);
        }
        reader.resume(self);
        let sharing = if self.is_shared.get() { reader.share() } else { None };
        read(&mut reader);
        if let Some(sharing) = sharing {
            reader.end_sharing(sharing);
        }
        self.offset.set(reader.json.offset);
        self.progress.swap(Cell::from_mut(&mut reader.progress));
        if reader.report.mark() == 0 { Ok(()) } else { Err(reader.report.split_off(0)) }
    }
}
