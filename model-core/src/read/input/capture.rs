//! Copies values onto a reader's tape temporarily.

use alloc::borrow::Cow;
use alloc::sync::Arc;

use super::cursor::{Claim, Cursor, Kind};
use super::reader::Reader;
use super::tape::{Node, OtherKey, Tape};

impl<'de> Reader<'_, 'de> {
    /// Consumes the value at the cursor, and adds it to the tape. For a shared object, it takes the
    /// remaining entries. It adds a value even if the input is malformed.
    pub(super) fn capture(&mut self) {
        if self.cursor == Cursor::Text {
            return self.capture_text();
        }
        if let Cursor::Tape(index) = self.cursor
            && (self.row.cells.is_empty() || matches!(self.tape[index], Node::OfCell(..)))
        {
            let end = index + self.tape[index].size();
            return self.tape.extend_from_within(index..end);
        }
        if let Some(cell @ Node::Cell(column)) = self.node() {
            let text = cell.part(self.row.cell(*column));
            return self.tape.push(text);
        }
        match self.peek() {
            Kind::Null | Kind::Other => {
                let node = self.token(|token| Ok(token.to_node()));
                self.tape.push(node.unwrap_or(Node::Absent));
            }
            Kind::Seq => self.capture_items(),
            Kind::Map => self.capture_entries(None),
        }
    }

    fn open_on_tape(&mut self, mut container: Node<'de>) -> usize {
        if let Node::Seq(extent) | Node::Map(extent) = &mut container {
            extent.offset = self.text_offset().and_then(|offset| offset.try_into().ok());
        }
        self.tape.open(container)
    }

    /// The offset in the JSON text of the list or the object at the cursor, if it came from that
    /// text.
    pub(super) fn text_offset(&self) -> Option<usize> {
        match self.cursor {
            Cursor::Text => Some(self.json.offset),
            Cursor::Tape(index) => match &self.tape[index] {
                Node::Seq(extent) | Node::Map(extent) => extent.offset?.try_into().ok(),
                _ => None,
            },
            Cursor::Shared | Cursor::Absent => None,
        }
    }

    pub(super) fn capture_items(&mut self) {
        let start = self.open_on_tape(Node::SEQ);
        let mut items = self.open_seq();
        while items.as_mut().is_some_and(|items| self.next_item(items)) {
            self.capture();
        }
        self.tape.close(start);
    }

    /// With `keys`, only the entries that have one of them.
    pub(super) fn capture_entries(&mut self, keys: Option<&[&str]>) {
        let start = self.open_on_tape(Node::MAP);
        let Some(mut entries) = self.open_map() else { return };
        while let Some(key) = self.next_key(&mut entries) {
            if keys.is_none_or(|keys| keys.contains(&&*key)) {
                self.take(&entries, if keys.is_some() { Claim::Exclusive } else { Claim::Loose });
                match self.other_key(&key) {
                    Some(other) => self.tape.push(Node::Key(other)),
                    None => self.tape.add(|| Node::Text(key)),
                }
                self.capture();
            } else {
                self.skip();
            }
        }
        self.tape.close(start);
    }

    /// Consumes the value at the cursor, and returns it as a separate tape. For a shared object, it
    /// takes the entries with one of the `keys`, or all remaining entries if `keys` is `None`.
    pub(crate) fn copy(&mut self, keys: Option<&[&str]>) -> Tape<'de> {
        let is_shared = self.is_shared();
        if is_shared {
            self.hold_rest();
        }
        let start = self.tape.len();
        if is_shared {
            self.capture_entries(keys)
        } else {
            self.capture()
        }
        Tape(self.tape.split_off(start))
    }

    /// Reads a value that is not in the input, into the same report. The cursor does not move.
    pub(crate) fn within<T>(&mut self, value: Tape<'de>, read: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.tape.len();
        self.tape.extend(value.0);
        let result = self.at(Cursor::Tape(start), read);
        self.tape.truncate(start);
        result
    }

    /// Reads a value that is left out.
    #[inline]
    pub(crate) fn absent<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.at(Cursor::Absent, read)
    }

    /// The key before the value at the cursor, if it is not a string and is displayed as `text`.
    #[inline]
    pub(crate) fn other_key(&self, text: &str) -> Option<Arc<OtherKey>> {
        let Cursor::Tape(index) = self.cursor else { return None };
        match self.tape.get(index.checked_sub(1)?)? {
            Node::Key(key) if key.text == text => Some(key.clone()),
            _ => None,
        }
    }

    /// Reads the last key as a value. An integer or a boolean is read from its text, so a string
    /// type accepts it too.
    #[inline]
    pub(crate) fn read_key<T>(
        &mut self,
        key: &mut Cow<'de, str>,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if let Some(other) = self.other_key(key)
            && !matches!(other.value[0], Node::Int(_) | Node::Digits(_) | Node::Bool(_))
        {
            return self.within(other.value.clone(), read);
        }
        let start = self.tape.len();
        self.tape.push(Node::Text(core::mem::take(key)));
        self.context.is_strict_key = self.context.trials > 0;
        let result = self.at(Cursor::Tape(start), read);
        self.context.is_strict_key = false;
        self.tape.truncate(start + 1);
        if let Some(Node::Text(text)) = self.tape.pop() {
            *key = text;
        }
        result
    }

    #[inline]
    fn at<T>(&mut self, cursor: Cursor, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = core::mem::replace(&mut self.cursor, cursor);
        let result = read(self);
        self.cursor = outer;
        result
    }

    /// Consumes the value at the cursor, and lets `read` go through it any number of times.
    pub(crate) fn rereading(&mut self, read: impl FnOnce(&mut Self)) {
        if self.cursor == Cursor::Text {
            let start = self.tape.len();
            self.capture();
            self.at(Cursor::Tape(start), read);
            return self.tape.truncate(start);
        }
        read(self);
    }
}
