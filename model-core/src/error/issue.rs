use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::sync::Arc;
use core::error::Error;
use core::fmt;

use super::{Code, Detail, Details, Path, Segment, Step, messages};

/// One problem with a value: a code, a path and a message. Built-in issues never repeat an input
/// value.
///
/// ```
/// use model_core::{Code, Issue};
///
/// let issue = Issue::new(Code::Custom("sold_out"), "is sold out").at("lines").at(2);
/// assert_eq!(issue.to_string(), "lines[2]: is sold out (sold_out)");
/// ```
#[derive(Clone)]
pub struct Issue(Box<Inner>);

#[derive(Clone)]
struct Inner {
    code: Code,
    path: Path,
    message: Cow<'static, str>,
    message_id: Option<&'static str>,
    /// The id that it was made with. A new message keeps this, and a new code does not.
    rule_id: Option<&'static str>,
    /// The message without its line and column, if it ends with them.
    unplaced: Option<messages::Constant>,
    /// Whether it is about a nested model as a whole, and not about the field that holds it.
    is_about_model: bool,
    /// Whether it is displayed after the file and the line that its details name.
    shows_file: bool,
    details: Details,
    source: Option<Arc<dyn Error + Send + Sync>>,
    author: Author,
}

/// Who wrote the message. This decides whether it could contain an input value.
#[derive(Clone, Copy, PartialEq)]
enum Author {
    /// This crate or a hook. The message may list the allowed values.
    Rule,
    /// The source's own text.
    Source,
    /// The user, with `message = ..`, which has no access to the value.
    User,
}

impl Issue {
    /// An issue at the root. Write the message to follow a field's name: "must be even".
    #[cold]
    pub fn new(code: Code, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Inner {
            code,
            path: Path::default(),
            message: message.into(),
            message_id: None,
            rule_id: None,
            unplaced: None,
            is_about_model: false,
            shows_file: false,
            details: Details::default(),
            source: None,
            author: Author::Rule,
        }))
    }

    /// An issue with a message of the catalog. A constant text is not copied.
    pub(super) fn of_row(code: Code, id: &'static str, text: fmt::Arguments<'_>) -> Self {
        let text = text.as_str().map_or_else(|| alloc::fmt::format(text).into(), Cow::Borrowed);
        let mut issue = Self::new(code, text);
        issue.0.message_id = Some(id);
        issue.0.rule_id = Some(id);
        issue
    }

    /// A syntax issue at a place in its document. `line` and `column` count from 1.
    #[cold]
    #[cfg(feature = "serde")]
    pub(crate) fn at_place(message: messages::Constant, line: usize, column: usize) -> Self {
        let mut issue = message();
        issue.0.message =
            alloc::format!("{} at line {line}, column {column}", issue.message()).into();
        issue.0.unplaced = Some(message);
        issue.with_detail("line", line).with_detail("column", column)
    }

    /// The message that [`at_place`](Self::at_place) was given, unless it has been replaced.
    #[cfg(feature = "records")]
    pub(crate) fn unplaced(&self) -> Option<messages::Constant> {
        self.0.unplaced
    }

    /// An issue with the code [`Code::InvalidState`].
    pub fn invalid_state(message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(Code::InvalidState, message)
    }

    #[cfg(any(feature = "records", feature = "env"))]
    pub(crate) fn of_io(message: impl FnOnce(Detail) -> Self, error: std::io::Error) -> Self {
        message(alloc::format!("{error}").into()).with_source(error)
    }

    /// Wraps another crate's error that a hook returned. Its text becomes the message, and it
    /// becomes the source.
    pub(crate) fn from_foreign(error: Box<dyn Error + Send + Sync>) -> Self {
        let mut issue = Self::invalid_state(alloc::format!("{error}"));
        (issue.0.source, issue.0.author) = (Some(error.into()), Author::Source);
        issue
    }

    /// Adds a step to the end of the path. In a hook, use a field's Rust name: a reader turns it
    /// into the name that the input used.
    #[must_use]
    pub fn at<'a>(mut self, segment: impl Into<Segment<'a>>) -> Self {
        self.0.path.0.push(segment.into().into());
        self
    }

    /// Adds a detail, in place of any with the same key.
    #[must_use]
    pub fn with_detail(mut self, key: &'static str, detail: impl Into<Detail>) -> Self {
        self.0.details.insert(key, detail.into());
        self
    }

    /// Attaches an error of your own, which [`Error::source`] returns. It is not displayed,
    /// compared or serialized, because it may hold an input value.
    ///
    /// ```
    /// use std::{error::Error, num::ParseIntError};
    ///
    /// let cause = "x".parse::<u8>().unwrap_err();
    /// let issue = model_core::Issue::invalid_state("must be a number").with_source(cause);
    /// assert!(issue.source().unwrap().is::<ParseIntError>());
    /// ```
    #[must_use]
    pub fn with_source(mut self, source: impl Error + Send + Sync + 'static) -> Self {
        self.0.source = Some(Arc::new(source));
        self
    }

    /// The kind of issue.
    #[must_use]
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// Where the issue is. A constructor uses the fields' Rust names, and a reader uses the names
    /// in the input.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The path as a JSON Pointer (RFC 6901).
    #[must_use]
    pub fn pointer(&self) -> alloc::string::String {
        self.0.path.pointer()
    }

    /// The message, without the path.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// A stable name for a built-in message, such as `too_short.characters`, or `None` for a
    /// message of your own. Together with the [details](Self::details) it is enough to translate
    /// the message. It takes no part in equality or serialization.
    ///
    /// ```
    /// # use model_core::Model;
    /// #[derive(Model)]
    /// struct Name(#[model(min_len = 2)] String);
    ///
    /// let error = Name::new("A").unwrap_err().map_messages(|issue| match issue.message_id()? {
    ///     "too_short.characters" => Some(format!("braucht {} Zeichen", issue.details().get("min_len")?)),
    ///     _ => None,
    /// });
    /// assert_eq!(error.issues()[0].message(), "braucht 2 Zeichen");
    /// ```
    #[must_use]
    pub fn message_id(&self) -> Option<&'static str> {
        self.0.message_id
    }

    /// The bound, the allowed values, or whatever else the message was made from.
    #[must_use]
    pub fn details(&self) -> &Details {
        &self.0.details
    }

    pub(crate) fn path_mut(&mut self) -> &mut Path {
        &mut self.0.path
    }

    /// Hides what could reveal a `secret` field: map keys, allowed values, and another crate's
    /// message.
    pub(crate) fn conceal(&mut self) {
        self.0.path.0.retain(|step| !matches!(step, Step::Key(_)));
        if self.0.details.remove("allowed") && self.0.author != Author::User {
            self.take_message(messages::not_allowed::secret());
        }
        if self.0.author == Author::Source {
            self.take_message(messages::invalid_state::secret());
        }
    }

    fn take_message(&mut self, other: Self) {
        self.0.message = other.0.message;
        self.0.message_id = other.0.message_id;
        if self.is_about_key() {
            self.name_key_in_message();
        }
    }

    /// Says that it is about a map's key, whose path is also that of the value.
    #[cold]
    pub(crate) fn mark_as_about_key(&mut self) {
        if !self.is_about_key() {
            self.0.details.insert("key", Detail::Bool(true));
            self.name_key_in_message();
        }
    }

    fn is_about_key(&self) -> bool {
        self.details().get("key").is_some()
    }

    /// A user's message stays as it is written.
    fn name_key_in_message(&mut self) {
        if self.0.message_id.is_some() {
            self.0.message = alloc::format!("the key {}", self.message()).into();
        }
    }

    pub(crate) fn reword(&mut self, message: Cow<'static, str>) {
        self.set_message(message);
        self.0.author = Author::User;
    }

    /// Says which line of a `.env` file it is about, if the file's name is not shown.
    #[cfg(feature = "env")]
    pub(crate) fn on_dotenv_line(mut self, line: usize) -> Self {
        self.0.message = alloc::format!("line {line} of the .env file {}", self.message()).into();
        self.with_detail("line", line)
    }

    /// Says which file, and which line of it, the value came from.
    #[cfg(feature = "env")]
    pub(crate) fn in_file(mut self, file: &str, line: Option<usize>) -> Self {
        self.0.shows_file = true;
        line.into_iter()
            .fold(self.with_detail("source", file), |issue, line| issue.with_detail("line", line))
    }

    /// Names the variable that could give a missing setting.
    #[cfg(feature = "env")]
    pub(crate) fn suggest_variable(mut self, variable: &str) -> Self {
        self.0.message = alloc::format!("{}; add it, or set {variable}", self.message()).into();
        self.with_detail("variable", variable)
    }

    pub(crate) fn set_code(&mut self, code: Code) {
        self.0.code = code;
        self.0.rule_id = None;
    }

    pub(crate) fn rule_id(&self) -> Option<&'static str> {
        self.0.rule_id
    }

    /// Whether `message = ..` has replaced its message.
    pub(crate) fn is_reworded(&self) -> bool {
        self.0.author == Author::User
    }

    pub(crate) fn is_about_model(&self) -> bool {
        self.0.is_about_model
    }

    /// For an issue of a nested model, before its path is extended.
    pub(crate) fn mark_if_about_model(&mut self) {
        self.0.is_about_model |= self.0.path.is_empty();
    }

    pub(crate) fn set_message(&mut self, message: Cow<'static, str>) {
        self.0.message = message;
        self.0.message_id = None;
        self.0.unplaced = None;
    }
}

impl PartialEq for Issue {
    fn eq(&self, other: &Self) -> bool {
        (self.code(), self.path(), self.message(), self.details())
            == (other.code(), other.path(), other.message(), other.details())
    }
}

impl Eq for Issue {}

impl fmt::Display for Issue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (true, Some(Detail::Text(file))) = (self.0.shows_file, self.details().get("source"))
        {
            write_on_one_line(f, file)?;
            self.details().get("line").into_iter().try_for_each(|line| write!(f, ":{line}"))?;
            f.write_str(": ")?;
        }
        if !self.path().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        write_on_one_line(f, self.message())?;
        write!(f, " ({})", self.code())
    }
}

/// Escapes control characters, so that one issue is one line whatever a hook put in its message.
fn write_on_one_line(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    text.chars().try_for_each(|c| match c.is_control() {
        true => write!(f, "{}", c.escape_debug()),
        false => fmt::Write::write_char(f, c),
    })
}

impl fmt::Debug for Issue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return write!(f, "Issue({self})");
        }
        f.debug_struct("Issue")
            .field("code", &self.code())
            .field("path", self.path())
            .field("message", &self.message())
            .field("details", self.details())
            .finish()
    }
}

impl Error for Issue {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}
