//! `email`, `url`, `ip`, `ascii` and `alphanumeric`.

use crate::error::{Code, Issue, Report};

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
        let (fits, message) = match self {
            #[cfg(feature = "values")]
            Self::Email => (
                super::email::is_address(text),
                "must be an email address, such as name@example.org",
            ),
            #[cfg(feature = "url")]
            Self::Url => (url::Url::parse(text).is_ok(), "must be an absolute URL"),
            Self::Ip => {
                (text.parse::<core::net::IpAddr>().is_ok(), "must be an IPv4 or IPv6 address")
            }
            Self::Ascii => (text.is_ascii(), "must have only ASCII characters"),
            Self::Alphanumeric => {
                (text.chars().all(char::is_alphanumeric), "must have only letters and digits")
            }
        };
        if fits { Ok(()) } else { Err(Issue::new(Code::InvalidFormat, message)) }
    }
}

#[diagnostic::on_unimplemented(
    message = "`email`, `url`, `ip`, `ascii` and `alphanumeric` cannot serve `{Self}`, which is not a string",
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
