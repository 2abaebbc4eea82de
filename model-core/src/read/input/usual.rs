//! Short cuts for the usual case: keys in declaration order, and scalars in their plainest spelling.
//!
//! Each either takes exactly what the general path would, or leaves the cursor where it was.

use crate::read::input::reader::{Entries, Reader, Source};
use crate::read::input::tape::Node;
use crate::read::types::leaf::Leaf;
use crate::wire::same;

impl<'r, 'de> Reader<'r, 'de> {
    /// Moves to the next entry if its key is `name`. The object must not be shared.
    #[inline(always)]
    pub(crate) fn take_key(&mut self, entries: &mut Entries<'r, 'de>, name: &str) -> bool {
        let taken = match &mut self.source {
            _ if self.report.is_full() => false,
            #[cfg(feature = "json")]
            Source::Json(json) => json.take_key(entries.count == 0, name),
            Source::Tree { node, row } => match entries.nodes.as_slice().first() {
                Some((key, value))
                    if same(key.as_bytes(), name.as_bytes()) && !row.is_blank(value) =>
                {
                    *node = value;
                    entries.nodes.next().is_some()
                }
                _ => false,
            },
        };
        entries.count += usize::from(taken);
        taken
    }

    /// Leaves an object that has had an entry, if it has no more.
    #[inline(always)]
    pub(crate) fn take_end(&mut self, entries: &Entries<'r, 'de>) -> bool {
        let ended = match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => json.take(b"}"),
            Source::Tree { .. } => entries.nodes.as_slice().is_empty(),
        };
        self.depth -= usize::from(ended);
        ended
    }

    /// Passes over a word of JSON, if that comes next.
    #[inline(always)]
    #[cfg_attr(not(feature = "json"), expect(unused_variables))]
    pub(crate) fn take_word<const N: usize>(&mut self, word: &[u8; N]) -> bool {
        match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => json.take(word),
            Source::Tree { .. } => false,
        }
    }

    #[inline(always)]
    pub(crate) fn take_usual<T: Leaf<'de>>(&mut self) -> Option<T> {
        match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => json.take_usual(
                T::USUAL_STRING.then_some(T::usual_string),
                T::USUAL_NUMBER.then_some(T::usual_number),
            ),
            Source::Tree { node: Node::Cell(index), row } => match row.cell(*index) {
                text if T::USUAL_NUMBER => {
                    T::usual_number(text.as_bytes()).filter(|_| self.settings.takes_points)
                }
                text if T::USUAL_STRING => T::usual_string(text),
                _ => None,
            },
            Source::Tree { .. } => None,
        }
    }
}
