//! Moves a reader's state to a second reader, which reads one value in its place, and back again.

use alloc::borrow::Cow;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;
use core::mem;
use core::ops::Range;

use super::cursor::Cursor;
use super::reader::Reader;
use super::settings::Settings;
use super::state::{Context, Progress};
use super::tape::{Node, Row, Tape};
use super::token::Str;
use crate::error::{Report, ValidationError};
use crate::patch::Written;

/// It travels in an error, which cannot borrow. So the JSON text travels separately, and strings
/// that point into the text are kept as ranges.
pub(crate) struct ReaderState {
    settings: Settings,
    context: Context,
    is_shared: bool,
    is_silent: bool,
    written: Option<Rc<Written>>,
    /// `None` if the value is still in the text.
    nodes: Cell<Option<Vec<DetachedNode>>>,
    progress: Cell<Progress>,
    #[cfg(feature = "json")]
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
    /// Packs the value at the cursor; `keys` is as for `copy`. Returns the JSON text too.
    pub(crate) fn pack(&mut self, keys: Option<&[&str]>) -> (Rc<ReaderState>, &'de str) {
        #[cfg(feature = "json")]
        let (input, in_text) = (self.json.text, self.cursor == Cursor::Text);
        #[cfg(not(feature = "json"))]
        let (input, in_text) = ("", false);
        let is_shared = self.is_shared();
        let nodes = (!in_text).then(|| self.copy(keys).0.into_iter());
        let state = ReaderState {
            settings: self.settings.clone(),
            context: self.context,
            is_shared,
            is_silent: self.report.is_silent(),
            written: self.written.take(),
            nodes: nodes.map(|nodes| nodes.map(|node| detach(node, input)).collect()).into(),
            progress: mem::take(&mut self.progress).into(),
            #[cfg(feature = "json")]
            offset: self.json.offset.into(),
        };
        (Rc::new(state), input)
    }

    /// Continues from where the other reader stopped.
    #[inline]
    pub(crate) fn resume(&mut self, state: &ReaderState) {
        self.progress = state.progress.take();
        if self.progress.fatal.is_some() {
            self.report.overflow();
        }
        #[cfg(feature = "json")]
        {
            self.json.offset = state.offset.get();
        }
    }
}

impl ReaderState {
    /// Runs the second reader.
    pub fn read<'de>(
        &self,
        text: &'de str,
        read: &mut dyn FnMut(&mut Reader<'_, 'de>),
    ) -> Result<(), ValidationError> {
        let mut reader = Reader::of_tape(Tape::default(), Row::default(), &self.settings, 0);
        reader.context = self.context;
        if self.is_silent {
            reader.report = Report::silent();
        }
        reader.written = self.written.clone();
        #[cfg(feature = "json")]
        {
            reader.json.text = text;
            reader.cursor = Cursor::Text;
        }
        if let Some(nodes) = self.nodes.take() {
            reader.tape.extend(nodes.into_iter().map(|node| attach(node, text)));
            reader.cursor = Cursor::Tape(0);
        }
        reader.resume(self);
        let sharing = if self.is_shared { reader.share() } else { None };
        read(&mut reader);
        if let Some(sharing) = sharing {
            reader.end_sharing(sharing);
        }
        #[cfg(feature = "json")]
        self.offset.set(reader.json.offset);
        self.progress.set(mem::take(&mut reader.progress));
        reader.take_report().finish(Some(()))
    }
}
