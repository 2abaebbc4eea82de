use alloc::string::String;

use email_address::{EmailAddress, Options};

use crate::{Code, Issue, Model};

/// An email address, trimmed and with its domain in lower case. On the wire it is a string.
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
    #[model(trim, normalize = with_lower_domain, max_len = 254, validate = is_address, method = address)]
    String,
);

fn with_lower_domain(mut text: String) -> String {
    if let Some(at) = text.rfind('@').filter(|at| text[*at..].chars().any(char::is_uppercase)) {
        text.replace_range(at.., &text[at..].to_lowercase());
    }
    text
}

fn is_address(text: &str) -> Result<(), Issue> {
    let options =
        Options::default().with_required_tld().without_domain_literal().without_display_text();
    let is_plain = text.len() <= 254
        && !text.contains(|c: char| c == '"' || c.is_whitespace() || c.is_control());
    if is_plain && EmailAddress::parse_with_options(text, options).is_ok() {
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
