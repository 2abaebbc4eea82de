//! The cursor that every collecting read goes through.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::slice;

use crate::error::{Issue, Report, Step, ValidationError};
use crate::read::input::faults;
#[cfg(feature = "json")]
use crate::read::input::json::JsonCursor;
use crate::read::input::marks::{Claim, Claims};
use crate::read::input::settings::Settings;
use crate::read::input::tape::{Node, Row, Str, Token, token_of};

/// A read that fails returns `None`, having reported why and moved past the value.
///
/// Once the report is full, or the input is found broken, every list and object ends at once.
pub struct Reader<'r, 'de> {
    pub(crate) source: Source<'r, 'de>,
    pub(crate) report: Report,
    /// What is wrong with the input as a whole. It replaces the report.
    fatal: Option<Issue>,
    pub(crate) settings: &'r Settings,
    pub(crate) depth: usize,
    /// Whether the field being read converts between types.
    pub(crate) lax: bool,
    /// Set while the object at the cursor is shared with another reader.
    pub(crate) shared: Option<Box<Claims>>,
    /// How many more untagged variants may be tried.
    pub(crate) attempts: usize,
}

pub(crate) enum Source<'r, 'de> {
    #[cfg(feature = "json")]
    Json(JsonCursor<'de>),
    Tree {
        node: &'r Node<'de>,
        row: Row<'r>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Null,
    Seq,
    Map,
    Other,
}

/// A place before a value, to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Position<'r, 'de> {
    pub offset: usize,
    node: &'r Node<'de>,
    depth: usize,
}

pub(crate) struct Items<'r, 'de> {
    /// How many have been reached.
    pub count: usize,
    nodes: slice::Iter<'r, Node<'de>>,
}

pub(crate) struct Entries<'r, 'de> {
    pub(crate) count: usize,
    pub(crate) nodes: slice::Iter<'r, (Cow<'de, str>, Node<'de>)>,
    pub claims: Option<Box<Claims>>,
}

impl Entries<'_, '_> {
    /// Takes the entry whose key was read last, if the object is shared.
    #[inline]
    pub fn claim(&mut self, claim: Claim) {
        if let Some(claims) = &mut self.claims {
            claims.claim(self.count - 1, claim);
        }
    }

    pub fn is_claimed(&self) -> bool {
        self.claims.as_ref().is_some_and(|claims| claims.has(self.count - 1, Claim::Loose))
    }
}

impl<'r, 'de> Reader<'r, 'de> {
    /// `size` is that of the input. Untagged enums inside each other could take exponential time,
    /// so the number of variants tried is held in proportion to it.
    #[inline]
    pub(crate) fn new(source: Source<'r, 'de>, settings: &'r Settings, size: usize) -> Self {
        let (report, attempts) = (
            Report::with_limit(settings.limits.issues),
            size.saturating_mul(32).saturating_add(4096),
        );
        Self { source, report, fatal: None, settings, depth: 0, lax: false, shared: None, attempts }
    }

    #[inline(always)]
    pub(crate) fn finish<T>(mut self, value: Option<T>) -> Result<T, ValidationError> {
        #[cfg(feature = "json")]
        if let Source::Json(json) = &mut self.source
            && !self.report.is_full()
            && let Err(error) = json.finish()
        {
            self.broken(&error);
        }
        match self.fatal.take() {
            Some(issue) => Err(issue.into()),
            None => self.report.finish(value),
        }
    }

    #[cold]
    pub(crate) fn abort(&mut self, issue: Issue) {
        self.fatal.get_or_insert(issue);
        self.report.overflow();
    }

    #[cfg(feature = "json")]
    #[cold]
    fn broken(&mut self, error: &jiter::JiterError) {
        if let Source::Json(json) = &self.source {
            self.abort(json.issue(error));
        }
    }

    #[cold]
    pub(crate) fn fail<T>(&mut self, issue: Issue) -> Option<T> {
        self.report.push(issue);
        None
    }

    /// Reports an issue one step below the value being read.
    #[cold]
    pub(crate) fn fail_at(&mut self, rank: usize, step: Option<Step>, issue: Issue) {
        let mark = self.report.mark();
        self.report.push(issue);
        self.report.place(mark, rank, step);
    }

    /// Takes the issues since `mark` out of the report. Broken input stays broken.
    pub(crate) fn withdraw(&mut self, mark: usize) -> ValidationError {
        let error = self.report.split_off(mark);
        if self.fatal.is_some() {
            self.report.overflow();
        }
        error
    }

    #[inline]
    pub(crate) fn position(&mut self) -> Position<'r, 'de> {
        match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => {
                Position { offset: json.offset(), node: &Node::Absent, depth: self.depth }
            }
            Source::Tree { node, .. } => Position { offset: 0, node, depth: self.depth },
        }
    }

    pub(crate) fn rewind(&mut self, position: Position<'r, 'de>) {
        self.depth = position.depth;
        match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => json.seek(position.offset),
            Source::Tree { node, .. } => *node = position.node,
        }
    }

    /// Skips the value and gives its text, if the source is JSON.
    pub(crate) fn raw(&mut self) -> Option<&'de str> {
        #[cfg(feature = "json")]
        if matches!(self.source, Source::Json(_)) {
            let start = self.position().offset;
            self.skip();
            if let Source::Json(json) = &self.source {
                return Some(json.since(start));
            }
        }
        None
    }

    /// The value at the cursor, if the source is a tree.
    #[inline]
    pub(crate) fn node(&self) -> Option<&'r Node<'de>> {
        match &self.source {
            #[cfg(feature = "json")]
            Source::Json(_) => None,
            Source::Tree { node, .. } => Some(node),
        }
    }

    /// Reads another tree in place of the value at the cursor, into the same report.
    pub(crate) fn within<T>(
        &mut self,
        node: &Node<'de>,
        read: impl FnOnce(&mut Reader<'_, 'de>) -> T,
    ) -> T {
        let report = core::mem::replace(&mut self.report, Report::unlimited());
        let source = Source::Tree { node, row: Row::default() };
        let mut inner = Reader { source, report, fatal: self.fatal.take(), shared: None, ..*self };
        let result = read(&mut inner);
        (self.report, self.fatal, self.attempts) = (inner.report, inner.fatal, inner.attempts);
        result
    }

    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Kind {
        match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => json.peek(),
            Source::Tree { node: Node::Null, .. } => Kind::Null,
            Source::Tree { node: Node::Seq(_), .. } => Kind::Seq,
            Source::Tree { node: Node::Map(_), .. } => Kind::Map,
            Source::Tree { .. } => Kind::Other,
        }
    }

    /// Takes the value at the cursor as one token, and reports what `convert` finds wrong with it.
    #[inline(always)]
    pub(crate) fn token<T>(
        &mut self,
        convert: impl FnOnce(Token<'_, 'de>) -> Result<T, Issue>,
    ) -> Option<T> {
        let token = match &mut self.source {
            #[cfg(feature = "json")]
            Source::Json(json) => match json.token() {
                Ok(token) => token,
                Err(error) => {
                    self.broken(&error);
                    return None;
                }
            },
            Source::Tree { node, row } => token_of(node, *row),
        };
        let is_container = matches!(token, Token::Seq | Token::Map);
        let result = convert(token);
        if is_container {
            self.skip();
        }
        result.map_or_else(|issue| self.fail(issue), Some)
    }

    /// Moves past the value at the cursor. It must still be well formed, and within the depth.
    #[inline(never)]
    pub(crate) fn skip(&mut self) {
        if self.node().is_some() {
            return;
        }
        match self.peek() {
            Kind::Seq => {
                let Some(mut items) = self.open_seq() else { return };
                while self.next_item(&mut items) {
                    self.skip();
                }
            }
            Kind::Map => {
                let shared = self.shared.take();
                if let Some(mut entries) = self.open_map() {
                    while self.next_key(&mut entries, |_| ()).is_some() {
                        self.skip();
                    }
                }
                self.shared = shared;
            }
            Kind::Null | Kind::Other => drop(self.token(|_| Ok(()))),
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn misfit<T>(&mut self, expected: &str) -> Option<T> {
        self.token(|token| Err(token.misfit(expected)))
    }

    #[inline(always)]
    fn descend(&mut self, kind: Kind, expected: &str) -> Option<()> {
        if self.peek() != kind {
            return self.misfit(expected);
        }
        if self.depth >= self.settings.limits.depth {
            self.abort(faults::too_deep(self.settings.limits.depth));
            return None;
        }
        self.depth += 1;
        Some(())
    }

    #[inline]
    pub(crate) fn open_seq(&mut self) -> Option<Items<'r, 'de>> {
        self.descend(Kind::Seq, "a list")?;
        let nodes = if let Some(Node::Seq(items)) = self.node() { items.iter() } else { [].iter() };
        Some(Items { count: 0, nodes })
    }

    /// Moves to the next item, if there is one. Must not be called again after `false`.
    #[inline(always)]
    pub(crate) fn next_item(&mut self, items: &mut Items<'r, 'de>) -> bool {
        let more = !self.report.is_full()
            && match &mut self.source {
                #[cfg(feature = "json")]
                Source::Json(json) => match json.take_item(items.count == 0) {
                    Some(more) => more,
                    None => json
                        .next_item(items.count == 0)
                        .map_err(|error| self.broken(&error))
                        .unwrap_or(false),
                },
                Source::Tree { node, row } => {
                    items.nodes.find(|item| !row.is_blank(item)).map(|item| *node = item).is_some()
                }
            };
        items.count += usize::from(more);
        self.depth -= usize::from(!more);
        more
    }

    /// Opens an object, and takes over its claims if it is shared: `close_map` gives them back.
    #[inline(always)]
    pub(crate) fn open_map(&mut self) -> Option<Entries<'r, 'de>> {
        self.descend(Kind::Map, "an object")?;
        Some(Entries {
            count: 0,
            nodes: self.node().map_or(&[][..], Node::entries).iter(),
            claims: self.shared.take(),
        })
    }

    #[inline]
    pub(crate) fn close_map(&mut self, entries: &mut Entries<'r, 'de>) {
        if entries.claims.is_some() {
            self.shared = entries.claims.take();
        }
    }

    /// Moves to the next entry that is not claimed, and looks at its key. Must not be called again
    /// after `None`.
    #[inline(always)]
    pub(crate) fn next_key<T>(
        &mut self,
        entries: &mut Entries<'r, 'de>,
        look: impl FnOnce(Str<'_, 'de>) -> T,
    ) -> Option<T> {
        if entries.claims.is_some() {
            return self.next_unclaimed(entries).map(|key| look(Str::of(&key)));
        }
        self.next_entry(entries, look)
    }

    #[inline(always)]
    fn next_entry<T>(
        &mut self,
        entries: &mut Entries<'r, 'de>,
        look: impl FnOnce(Str<'_, 'de>) -> T,
    ) -> Option<T> {
        let key = match &mut self.source {
            _ if self.report.is_full() => None,
            #[cfg(feature = "json")]
            Source::Json(json) => match json.next_key(entries.count == 0) {
                Ok(key) => key,
                Err(error) => {
                    self.broken(&error);
                    None
                }
            },
            Source::Tree { node, row } => {
                entries.nodes.find(|(_, value)| !row.is_blank(value)).map(|(key, value)| {
                    *node = value;
                    Str::of(key)
                })
            }
        };
        let Some(key) = key else {
            self.depth -= 1;
            return None;
        };
        entries.count += 1;
        Some(look(key))
    }

    #[inline(never)]
    fn next_unclaimed(&mut self, entries: &mut Entries<'r, 'de>) -> Option<Cow<'de, str>> {
        loop {
            let key = self.next_entry(entries, |key| key.to_cow())?;
            let (entry, claims) = (entries.count - 1, entries.claims.as_mut()?);
            claims.total = claims.total.max(entry + 1);
            if !claims.has(entry, Claim::Firm) {
                if !claims.tags.contains(&&*key) {
                    return Some(key);
                }
                claims.claim(entry, Claim::Firm);
                self.report.push(faults::duplicate().at(&*key));
            }
            self.skip();
        }
    }

    /// The text at the cursor, if the source is one of text.
    #[inline]
    pub(crate) fn text(&self) -> Option<&'r str> {
        match &self.source {
            Source::Tree { node: Node::Text(text), .. } => Some(text),
            Source::Tree { node: Node::Cell(index), row } => Some(row.cell(*index)),
            _ => None,
        }
    }
}
