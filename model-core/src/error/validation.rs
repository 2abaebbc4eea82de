use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::error::Error;
use core::fmt;

use super::{Issue, Segment, Step};

/// Every issue of one value or one document. It displays one issue on each line.
///
/// ```
/// # use model_core::Model;
/// #[derive(Model)]
/// struct Line {
///     #[model(min_len = 1)]
///     sku: String,
///     #[model(ge = 1)]
///     quantity: u32,
/// }
///
/// assert_eq!(
///     Line::new("", 0).unwrap_err().to_string(),
///     "sku: must have at least 1 character (too_short)\n\
///      quantity: must be at least 1 (out_of_range)"
/// );
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ValidationError(Box<Inner>);

#[derive(Clone, PartialEq, Eq)]
struct Inner {
    issues: Vec<Issue>,
    truncated: bool,
}

impl ValidationError {
    /// Collects issues into one error. Returns `None` if there are none.
    ///
    /// ```
    /// use model_core::{Issue, ValidationError};
    ///
    /// let odd = [2, 3, 5].iter().enumerate().filter(|(_, n)| *n % 2 == 1);
    /// let issues = odd.map(|(index, _)| Issue::invalid_state("must be even").at(index));
    /// assert_eq!(ValidationError::from_issues(issues).unwrap().issues().len(), 2);
    /// ```
    pub fn from_issues(issues: impl IntoIterator<Item = Issue>) -> Option<Self> {
        let issues: Vec<Issue> = issues.into_iter().collect();
        (!issues.is_empty()).then(|| Self::new(issues, false))
    }

    /// The issues, in the order in which the fields are declared. Never empty.
    #[must_use]
    pub fn issues(&self) -> &[Issue] {
        &self.0.issues
    }

    /// Whether a reader stopped at its limit of issues, and left some out.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.0.truncated
    }

    /// Puts a step before every path. Use it when the error is about a part of a larger value.
    #[must_use]
    pub fn within<'a>(mut self, segment: impl Into<Segment<'a>>) -> Self {
        let step = Step::from(segment.into());
        for issue in self.issues_mut() {
            issue.path_mut().0.insert(0, step.clone());
        }
        self
    }

    /// Replaces each message for which the function returns `Some`, for example with a translation.
    ///
    /// ```
    /// # use model_core::Model;
    /// #[derive(Model)]
    /// struct Age(#[model(ge = 18)] u8);
    ///
    /// let error = Age::new(9).unwrap_err().map_messages(|issue| {
    ///     Some(format!("muss mindestens {} sein", issue.details().get("ge")?))
    /// });
    /// assert_eq!(error.issues()[0].message(), "muss mindestens 18 sein");
    /// ```
    #[must_use]
    pub fn map_messages(mut self, mut message: impl FnMut(&Issue) -> Option<String>) -> Self {
        for issue in self.issues_mut() {
            if let Some(message) = message(issue) {
                issue.set_message(message.into());
            }
        }
        self
    }

    pub(crate) fn new(issues: Vec<Issue>, truncated: bool) -> Self {
        Self(Box::new(Inner { issues, truncated }))
    }

    pub(crate) fn issues_mut(&mut self) -> &mut [Issue] {
        &mut self.0.issues
    }

    pub(crate) fn into_issues(self) -> Vec<Issue> {
        self.0.issues
    }
}

impl From<Issue> for ValidationError {
    #[cold]
    fn from(issue: Issue) -> Self {
        Self::new(alloc::vec![issue], false)
    }
}

impl From<Infallible> for ValidationError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl fmt::Display for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, issue) in self.issues().iter().enumerate() {
            write!(f, "{}{issue}", if index == 0 { "" } else { "\n" })?;
        }
        if self.is_truncated() {
            f.write_str("\nand more issues, which are left out")?;
        }
        Ok(())
    }
}

/// `{:?}` prints one issue a line, which is what `main` shows of its error. `{:#?}` prints the
/// structure.
impl fmt::Debug for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return fmt::Display::fmt(self, f);
        }
        f.debug_struct("ValidationError")
            .field("issues", &self.issues())
            .field("truncated", &self.is_truncated())
            .finish()
    }
}

impl Error for ValidationError {
    /// The first error that a hook attached with [`Issue::with_source`].
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.issues().iter().find_map(Error::source)
    }
}
