//! What the rule `email` and the type `Email` accept as an address.

use alloc::borrow::Cow;
use alloc::format;

use email_address::{EmailAddress, Options};

/// Letters, digits, combining marks, and the emoji that a few registries allow.
fn is_domain_char(c: char) -> bool {
    c.is_alphanumeric()
        || unicode_ident::is_xid_continue(c)
        || matches!(c, '\u{2600}'..='\u{27bf}' | '\u{1f000}'..='\u{1faff}')
}

/// The email_address crate accepts any non-ASCII character inside a label, but no combining mark at
/// its end. So we check those characters here, and replace each with a letter before we call it.
fn with_ascii_domain(text: &str) -> Option<Cow<'_, str>> {
    let (local, domain) = text.rsplit_once('@')?;
    if domain.is_ascii() {
        return Some(text.into());
    }
    let is_valid = domain.split('.').all(|label| label.starts_with(char::is_alphanumeric))
        && domain.chars().all(|c| c.is_ascii() || is_domain_char(c));
    is_valid.then(|| format!("{local}@{}", domain.replace(|c: char| !c.is_ascii(), "a")).into())
}

pub(super) fn is_address(text: &str) -> bool {
    let options =
        Options::default().with_required_tld().without_domain_literal().without_display_text();
    let is_plain = text.len() <= 254
        && !text.contains(|c: char| c == '"' || c.is_whitespace() || c.is_control());
    let parses = |text: Cow<'_, str>| EmailAddress::parse_with_options(&text, options).is_ok();
    is_plain && with_ascii_domain(text).is_some_and(parses)
}
