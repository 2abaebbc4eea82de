use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use email_address::{EmailAddress, Options};

use crate::{Code, Issue, Model};

/// An email address, trimmed and with its domain in lower case. On the wire it is a string.
///
/// The invisible characters that pasting brings along are removed, such as U+200B and direction marks.
///
/// It takes `local@domain` of up to 254 bytes, as RFC 5322 and RFC 6531 have it, so letters beyond
/// ASCII too. The domain needs a dot. It refuses a display name, a comment, a quoted local part, an
/// address literal such as `a@[192.0.2.1]`, and any space or control character. The local part
/// keeps its case. Nothing is looked up: the address may not exist.
///
/// ```
/// use model_core::values::Email;
///
/// let email = Email::new(" Ann@Example.ORG ")?;
/// assert_eq!((email.get(), email.domain()), ("Ann@example.org", "example.org"));
/// assert!(Email::new("ann@localhost").is_err());
/// # Ok::<(), model_core::ValidationError>(())
/// ```
#[derive(Model, Clone)]
#[model(frozen, order, serde)]
pub struct Email(
    /// The address.
    #[model(normalize = without_invisible, trim, normalize = with_plain_domain, max_len = 254, validate = is_address, method = address)]
    String,
);

/// The two joiners, U+200C and U+200D, stay: they are part of the spelling of some scripts.
fn without_invisible(mut text: String) -> String {
    if !text.is_ascii() {
        text.retain(|c| {
            !matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
                && !matches!(c, '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2064}' | '\u{2066}'..='\u{2069}')
        });
    }
    text
}

/// In lower case, and with `.` for the full stops of East Asian keyboards, as IDNA has it.
fn with_plain_domain(mut text: String) -> String {
    const FULL_STOPS: [char; 3] = ['。', '．', '｡'];
    let is_other = |c: char| c.is_uppercase() || FULL_STOPS.contains(&c);
    if let Some(at) = text.rfind('@').filter(|at| text[*at..].contains(is_other)) {
        text.replace_range(at.., &text[at..].to_lowercase().replace(FULL_STOPS, "."));
    }
    text
}

/// Letters, digits and their combining marks, or the pictographs that a few registries sell.
fn suits_a_domain(c: char) -> bool {
    c.is_alphanumeric()
        || unicode_ident::is_xid_continue(c)
        || matches!(c, '\u{2600}'..='\u{27bf}' | '\u{1f000}'..='\u{1faff}')
}

/// The crate takes any character beyond ASCII inside a label, and no combining mark at its end. So
/// those are examined here, and it is shown a letter in place of each.
fn with_ascii_domain(text: &str) -> Option<Cow<'_, str>> {
    let (local, domain) = text.rsplit_once('@')?;
    if domain.is_ascii() {
        return Some(text.into());
    }
    let is_sound = domain.split('.').all(|label| label.starts_with(char::is_alphanumeric))
        && domain.chars().all(|c| c.is_ascii() || suits_a_domain(c));
    is_sound.then(|| format!("{local}@{}", domain.replace(|c: char| !c.is_ascii(), "a")).into())
}

fn is_address(text: &str) -> Result<(), Issue> {
    let options =
        Options::default().with_required_tld().without_domain_literal().without_display_text();
    let is_plain = text.len() <= 254
        && !text.contains(|c: char| c == '"' || c.is_whitespace() || c.is_control());
    let parses = |text: Cow<'_, str>| EmailAddress::parse_with_options(&text, options).is_ok();
    if is_plain && with_ascii_domain(text).is_some_and(parses) {
        return Ok(());
    }
    Err(Issue::new(Code::InvalidFormat, "must be an email address, such as name@example.org"))
}

impl Email {
    /// What stands before the `@`.
    #[must_use]
    pub fn local_part(&self) -> &str {
        self.0.rsplit_once('@').unwrap_or_default().0
    }

    /// What stands after the `@`.
    #[must_use]
    pub fn domain(&self) -> &str {
        self.0.rsplit_once('@').unwrap_or_default().1
    }
}
