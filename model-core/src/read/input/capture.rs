//! Makes a tree of the value at a reader's cursor.

use alloc::vec::Vec;

use crate::read::input::marks::Claim;
use crate::read::input::reader::{Kind, Reader};
use crate::read::input::tape::{Node, Token};

impl<'de> Reader<'_, 'de> {
    /// Copies the value at the cursor into a tree. Of a shared object, it takes what is left.
    pub(crate) fn capture(&mut self) -> Option<Node<'de>> {
        match self.peek() {
            Kind::Seq => {
                let (mut items, mut nodes) = (self.open_seq()?, Vec::new());
                while self.next_item(&mut items) {
                    nodes.extend(self.capture());
                }
                Some(Node::Seq(nodes))
            }
            Kind::Map => self.capture_entries(None),
            Kind::Null | Kind::Other => self.token(|token| Ok(node_of(token))),
        }
    }

    /// Copies an object, or those of its entries that have one of the `keys`.
    pub(crate) fn capture_entries(&mut self, keys: Option<&[&str]>) -> Option<Node<'de>> {
        let (mut entries, mut nodes) = (self.open_map()?, Vec::new());
        while let Some(key) = self.next_key(&mut entries, |key| key.to_cow()) {
            if keys.is_none_or(|keys| keys.contains(&&*key)) {
                entries.claim(if keys.is_some() { Claim::Firm } else { Claim::Loose });
                nodes.extend(self.capture().map(|node| (key, node)));
            } else {
                self.skip();
            }
        }
        self.close_map(&mut entries);
        Some(Node::Map(nodes))
    }

    /// Where a list or an object belongs and a text source has one text: what that text holds.
    #[inline]
    pub(crate) fn unpacked(&self, wanted: Kind) -> Option<Node<'de>> {
        unpack(self.text()?, wanted, self.settings)
    }
}

fn unpack(
    text: &str,
    wanted: Kind,
    settings: &crate::read::input::settings::Settings,
) -> Option<Node<'static>> {
    let item = |text: &str| Node::Text(alloc::string::String::from(text).into());
    if !settings.packed_text {
        return (wanted == Kind::Seq).then(|| Node::Seq(alloc::vec![item(text)]));
    }
    #[cfg(feature = "json")]
    if text.starts_with(if wanted == Kind::Seq { '[' } else { '{' }) {
        return crate::read::entry::json_tree(text, settings.limits).ok().map(Node::into_owned);
    }
    (wanted == Kind::Seq).then(|| Node::Seq(text.split(',').map(str::trim).map(item).collect()))
}

fn node_of<'de>(token: Token<'_, 'de>) -> Node<'de> {
    match token {
        Token::Absent | Token::Seq | Token::Map => Node::Absent,
        Token::Repeated => Node::Repeated,
        Token::Null => Node::Null,
        Token::Bool(value) => Node::Bool(value),
        Token::Int(value) => Node::Int(value),
        Token::Float(value) => Node::Float(value),
        Token::Digits(digits) => Node::Digits(digits.iter().copied().map(char::from).collect()),
        Token::Str(text) => Node::Str(text.to_cow()),
        Token::Text(text) => Node::Text(text.to_cow()),
        Token::Bytes(bytes) => Node::Bytes(bytes.clone()),
    }
}
