//! Lists and objects that are packed into one text, as in a cell or a variable.

use super::cursor::{Cursor, Kind};
use super::reader::Reader;
use super::tape::{Node, Tape};

/// How far a list in a text has been read. Its items are made one at a time, so that a long one
/// takes no more memory than its text.
#[derive(Clone, Copy)]
pub(crate) struct Packed {
    /// The text's place on the tape. The current item follows it.
    source: u32,
    style: ListStyle,
    /// Where the next item starts in the text.
    next: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum ListStyle {
    Commas,
    /// Commas mark decimals, so items are separated by `;`, or by a comma and a space.
    DecimalCommas,
    Json,
}

/// The first item of a list whose commas mark decimals, and the rest.
pub(crate) fn split_decimal_comma_list(text: &str) -> (&str, Option<&str>) {
    let mut separators = text.match_indices([',', ';']);
    let end = separators.find(|(at, found)| *found == ";" || text[at + 1..].starts_with(' '));
    end.map_or((text, None), |(at, _)| (&text[..at], Some(&text[at + 1..])))
}

/// Whether a text that starts with `[` is an IPv6 address such as `[::]:80`, and not broken JSON.
fn starts_with_address(text: &str) -> bool {
    let first = text.split(',').next().unwrap_or_default();
    first.contains(']') && !first.contains('"') && (first.contains("::") || !text.ends_with(']'))
}

/// A name in lower case, and optionally without the separators between its words. Those in `A-` and
/// `1-2` always stay.
fn folded(name: &str, ignores_separators: bool) -> impl Iterator<Item = char> + Clone {
    let separates_words = move |at: usize| {
        let sides = name[..at].chars().next_back().zip(name[at + 1..].chars().next());
        sides.is_some_and(|(before, after)| {
            before.is_alphanumeric()
                && after.is_alphanumeric()
                && (before.is_alphabetic() || after.is_alphabetic())
        })
    };
    name.char_indices()
        .filter(move |(at, c)| {
            !(ignores_separators && matches!(c, ' ' | '_' | '-') && separates_words(*at))
        })
        .flat_map(|(_, c)| c.to_lowercase())
}

impl<'de> Reader<'_, 'de> {
    /// The text at the cursor, if its source has only text.
    #[inline]
    pub(crate) fn text(&self) -> Option<&str> {
        self.row.text_of(self.node()?)
    }

    /// The text at the cursor, if it may be interpreted loosely. It may not inside an untagged
    /// variant, because a later variant may accept it exactly as it is.
    pub(crate) fn typed_text(&self) -> Option<&str> {
        self.text().filter(|_| self.profile.is_typed_text && self.context.trials == 0)
    }

    /// The text at the cursor, where a value object may be given as one text. In settings, a
    /// document's string may be one too.
    pub(crate) fn text_of_value_object(&self) -> Option<&str> {
        match self.node()? {
            Node::Str(text) if self.profile.overlays && self.context.trials == 0 => Some(text),
            _ => self.typed_text(),
        }
    }

    /// Finds the variant that the typed text at the cursor names, if only one fits. Letter case is
    /// ignored, and then also how words are separated. Each name comes with its variant's position.
    pub(crate) fn name_in_any_case(
        &self,
        names: impl Iterator<Item = (usize, &'static str)> + Clone,
    ) -> Option<(usize, &'static str)> {
        let text = self.typed_text()?;
        let fitting = |ignores_separators: bool| {
            let wanted = folded(text, ignores_separators);
            names
                .clone()
                .filter(move |(_, name)| wanted.clone().eq(folded(name, ignores_separators)))
        };
        let ignores_separators = fitting(false).next().is_none();
        let mut fitting = fitting(ignores_separators);
        fitting.next().filter(|(first, _)| fitting.all(|(other, _)| other == *first))
    }

    /// Where a list or an object is expected and a text source has one text, moves the cursor to a
    /// list of only that text, or to the JSON object in it. Returns whether it did.
    #[inline]
    pub(crate) fn unpack(&mut self, wanted: Kind) -> bool {
        matches!(self.cursor, Cursor::Tape(_)) && self.unpack_text(wanted).is_some()
    }

    fn unpack_text(&mut self, wanted: Kind) -> Option<()> {
        let text = self.text()?;
        let unpacked = match (self.profile.packed_text, wanted) {
            (true, Kind::Map) if text.starts_with('{') => {
                Tape::of_json(text, self.profile.limits).ok()?.into_owned()
            }
            (false, Kind::Seq) => Tape::of(Node::SEQ, [self.node()?.part(text)]),
            _ => return None,
        };
        self.cursor = Cursor::Tape(self.tape.len());
        self.tape.extend(unpacked.0);
        Some(())
    }

    pub(super) fn open_packed(&mut self) -> Option<Packed> {
        let text = self.text()?;
        let node = self.node()?;
        let cell_parser = self.profile.cell_parser.as_ref().zip(node.column());
        let (style, next) = match text.starts_with('[') {
            true if is_json(text, self) => (ListStyle::Json, 1),
            true if !starts_with_address(text) => return None,
            _ if cell_parser.is_some_and(|(cell_parser, column)| {
                cell_parser.has_decimal_commas(text, column)
            }) =>
            {
                (ListStyle::DecimalCommas, 0)
            }
            _ => (ListStyle::Commas, 0),
        };
        let source = self.tape.len().try_into().ok()?;
        let node = node.clone();
        self.enter_or_abort()?;
        self.tape.push(node);
        Some(Packed { source, style, next })
    }

    pub(super) fn next_packed(&mut self, items: &mut Packed) -> bool {
        let source = items.source as usize;
        self.tape.truncate(source + 1);
        let node = &self.tape[source];
        let Some(rest) = self.row.text_of(node).and_then(|text| text.get(items.next..)) else {
            return false;
        };
        let text = match items.style {
            ListStyle::Commas => rest.split(',').next().unwrap_or_default(),
            ListStyle::DecimalCommas => split_decimal_comma_list(rest).0,
            ListStyle::Json => {
                let Some((item, length)) = first_json_item(rest, self) else { return false };
                items.next += length + 1;
                self.tape.extend(item.0);
                self.cursor = Cursor::Tape(source + 1);
                return true;
            }
        };
        items.next += text.len() + 1;
        let item = node.part(text.trim());
        self.tape.push(item);
        self.cursor = Cursor::Tape(source + 1);
        true
    }
}

fn is_json(text: &str, outer: &Reader<'_, '_>) -> bool {
    Reader::of_json(text, outer.profile).is_ok_and(|mut reader| {
        reader.skip();
        reader.finish(Some(())).is_ok()
    })
}

/// Returns the item and its length, up to the comma or the bracket that follows it.
fn first_json_item(rest: &str, outer: &Reader<'_, '_>) -> Option<(Tape<'static>, usize)> {
    let mut reader = Reader::of_json(rest, outer.profile).ok()?;
    let item = reader.copy(None).into_owned();
    reader.json.first_byte();
    (!reader.report.failed_since(0)).then_some((item, reader.json.offset))
}
