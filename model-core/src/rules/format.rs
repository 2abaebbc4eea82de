//! `email`, `url`, `ip`, `ascii` and `alphanumeric`.

use crate::error::{Report, messages};

#[cfg(feature = "values")]
pub fn email<T: Formatted>(value: &T, report: &mut Report) {
    if let Err(issue) = check_email(value.as_ref()) {
        report.push(issue);
    }
}

#[cfg(feature = "values")]
pub(crate) fn check_email(text: &str) -> Result<(), crate::Issue> {
    if super::email::is_address(text) {
        return Ok(());
    }
    Err(messages::invalid_format::email())
}

#[cfg(feature = "url")]
pub fn url<T: Formatted>(value: &T, report: &mut Report) {
    if parse_url(value.as_ref()).is_none() {
        report.push(messages::invalid_format::url());
    }
}

pub fn ip<T: Formatted>(value: &T, report: &mut Report) {
    if value.as_ref().parse::<core::net::IpAddr>().is_err() {
        report.push(messages::invalid_format::ip());
    }
}

pub fn ascii<T: Formatted>(value: &T, report: &mut Report) {
    if !value.as_ref().is_ascii() {
        report.push(messages::invalid_format::ascii());
    }
}

pub fn alphanumeric<T: Formatted>(value: &T, report: &mut Report) {
    if !value.as_ref().chars().all(char::is_alphanumeric) {
        report.push(messages::invalid_format::alphanumeric());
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
    message = "`email`, `url`, `ip`, `ascii` and `alphanumeric` do not apply to `{Self}`, which \
               is not a string",
    label = "this rule needs a string",
    note = "for a collection's items write `each(..)`"
)]
pub trait Formatted: AsRef<str> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str>> Formatted for T {}

#[cfg(feature = "url")]
pub fn url_with_schemes<T: Formatted>(value: &T, schemes: &[&str], report: &mut Report) {
    let is_allowed = |url: url::Url| url.has_host() && schemes.contains(&url.scheme());
    if !parse_url(value.as_ref()).is_some_and(is_allowed) {
        let schemes: crate::Detail = schemes.iter().copied().collect();
        report.push(messages::invalid_format::url_schemes(schemes));
    }
}
