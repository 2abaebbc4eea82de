//! Appends JSON's scalars and keys to a string.

use alloc::string::String;
use core::fmt::{self, Display, Write};

use serde_core::ser::Error as _;
use serde_json::Error;

use crate::scanner::string::{find_special_in_long, is_short_and_plain};

/// The JSON that has been written so far.
pub(crate) struct Text(pub String);

impl Text {
    #[inline(always)]
    pub fn push(&mut self, text: &str) {
        self.0.push_str(text);
    }

    /// Appends the content of a string.
    #[inline(always)]
    fn content(&mut self, text: &str) {
        if is_short_and_plain(text.as_bytes()) { self.push(text) } else { self.escaped(text) }
    }

    #[inline(never)]
    fn escaped(&mut self, text: &str) {
        let mut start = 0;
        loop {
            let special = find_special_in_long(text.as_bytes(), start);
            self.push(&text[start..special]);
            match text.as_bytes().get(special) {
                None => return,
                Some(b'"') => self.push("\\\""),
                Some(b'\\') => self.push("\\\\"),
                Some(b'\n') => self.push("\\n"),
                Some(b'\r') => self.push("\\r"),
                Some(b'\t') => self.push("\\t"),
                Some(b'\x08') => self.push("\\b"),
                Some(b'\x0C') => self.push("\\f"),
                Some(control) => {
                    self.push("\\u00");
                    let digit = |value: u8| char::from_digit(value.into(), 16);
                    self.0.extend([control >> 4, control & 0xF].into_iter().filter_map(digit));
                }
            }
            start = special + 1;
        }
    }

    #[inline(never)]
    pub fn string(&mut self, text: &str) {
        self.push("\"");
        self.content(text);
        self.push("\"");
    }

    /// Appends a key and its colon, after a comma unless it is the first.
    #[inline(never)]
    pub fn key(&mut self, is_first: bool, name: &str) {
        if is_first {
            self.push("\"")
        } else {
            self.push(",\"")
        }
        self.content(name);
        self.push("\":");
    }

    /// Appends a string that holds what `value` displays.
    pub fn displayed(&mut self, value: &(impl Display + ?Sized)) -> Result<(), Error> {
        self.push("\"");
        write!(Content(self), "{value}").map_err(Error::custom)?;
        self.push("\"");
        Ok(())
    }

    #[inline]
    pub fn integer(&mut self, value: impl itoa::Integer) {
        self.push(itoa::Buffer::new().format(value));
    }

    /// serde_json would write NaN and infinity as `null`, which loses the value.
    pub fn float(&mut self, value: impl zmij::Float + Into<f64> + Copy) -> Result<(), Error> {
        if !value.into().is_finite() {
            return Err(Error::custom("JSON cannot hold NaN or infinity"));
        }
        self.push(zmij::Buffer::new().format_finite(value));
        Ok(())
    }
}

/// The inside of a string, as a target for `write!`.
struct Content<'a>(&'a mut Text);

impl Write for Content<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.content(text);
        Ok(())
    }
}
