//! `email`, `url`, `ip`, `ascii` and `alphanumeric`.

use crate::error::{Issue, Report};

#[derive(Clone, Copy, PartialEq)]
pub enum TextFormat {
    #[cfg(feature = "values")]
    Email,
    #[cfg(feature = "url")]
    Url,
    Ip,
    Ascii,
    Alphanumeric,
}

impl TextFormat {
    pub(crate) fn check(self, text: &str) -> Result<(), Issue> {
        let (fits, id, message) = match self {
            #[cfg(feature = "values")]
            Self::Email => (
                super::email::is_address(text),
                "invalid_format.email",
                "must be an email address, such as name@example.org",
            ),
            #[cfg(feature = "url")]
            Self::Url => (
                parse_url(text).is_some(),
                "invalid_format.url",
                "must be an absolute URL, such as https://example.org/a%20b",
            ),
            Self::Ip => (
                text.parse::<core::net::IpAddr>().is_ok(),
                "invalid_format.ip",
                "must be an IPv4 or IPv6 address",
            ),
            Self::Ascii => {
                (text.is_ascii(), "invalid_format.ascii", "must have only ASCII characters")
            }
            Self::Alphanumeric => (
                text.chars().all(char::is_alphanumeric),
                "invalid_format.alphanumeric",
                "must have only letters and digits",
            ),
        };
        if fits { Ok(()) } else { Err(Issue::built_in(id, message)) }
    }
}

/// The text is stored as it is, so it must not be one that the parser has to repair.
#[cfg(feature = "url")]
fn parse_url(text: &str) -> Option<url::Url> {
    use url::SyntaxViolation::{
        EmbeddedCredentials, ExpectedFileDoubleSlash, NonUrlCodePoint, PercentDecode,
    };

    let is_repaired = core::cell::Cell::new(false);
    let note = |violation| {
        // These are valid in RFC 3986, or the parser may leave the text as it is.
        if !matches!(
            violation,
            EmbeddedCredentials | ExpectedFileDoubleSlash | NonUrlCodePoint | PercentDecode
        ) {
            is_repaired.set(true);
        }
    };
    let url = url::Url::options().syntax_violation_callback(Some(&note)).parse(text).ok()?;
    let is_escaped = |sign: char| url.as_str().matches(sign).count() < text.matches(sign).count();
    let is_unchanged = !is_repaired.get()
        && !text.contains(|sign: char| sign.is_whitespace() || sign.is_control())
        && !"\"<>`{}|^".chars().any(is_escaped);
    is_unchanged.then_some(url)
}

#[diagnostic::on_unimplemented(
    message = "`email`, `url`, `ip`, `ascii` and `alphanumeric` do not apply to `{Self}`, which is not a string",
    label = "this rule needs a string",
    note = "for a collection's items write `each(..)`"
)]
pub trait Formatted: AsRef<str> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str>> Formatted for T {}

#[inline]
pub fn text_format<T: Formatted>(value: &T, format: TextFormat, report: &mut Report) {
    if let Err(issue) = format.check(value.as_ref()) {
        report.push(issue);
    }
}

#[cfg(feature = "url")]
pub fn url_with_schemes<T: Formatted>(value: &T, schemes: &[&str], report: &mut Report) {
    let is_allowed = |url: url::Url| url.has_host() && schemes.contains(&url.scheme());
    if !parse_url(value.as_ref()).is_some_and(is_allowed) {
        let message =
            alloc::format!("must be a URL with a host and the scheme {}", schemes.join(" or "));
        let schemes: crate::Detail = schemes.iter().copied().collect();
        report.push(
            Issue::built_in("invalid_format.url_schemes", message).with_detail("schemes", schemes),
        );
    }
}
