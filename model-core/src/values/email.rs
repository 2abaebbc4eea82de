use alloc::string::String;

use crate::rules::check_email;
use crate::{Issue, Length, LengthUnit, Model};

/// An email address, trimmed and with its domain in lower case. It is serialized as a string.
///
/// Invisible characters from pasted text, such as U+200B and direction marks, are removed.
///
/// It accepts `local@domain` of up to 254 bytes, as defined by RFC 5322 and RFC 6531, so non-ASCII
/// letters are allowed. The domain needs a dot. It refuses a display name, a comment, a quoted
/// local part, an address literal such as `a@[192.0.2.1]`, and any space or control character. The
/// local part keeps its case. It does not check that the address exists.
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
#[cfg_attr(feature = "sqlx", model(sqlx))]
pub struct Email(
    /// The address.
    #[model(
        normalize = without_invisible,
        trim,
        normalize = with_plain_domain,
        max_len = 254,
        validate = is_address,
        method = address
    )]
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

/// Puts the domain in lower case, and replaces East Asian full stops with `.`, as IDNA does.
fn with_plain_domain(mut text: String) -> String {
    const FULL_STOPS: [char; 3] = ['。', '．', '｡'];
    let is_other = |c: char| c.is_uppercase() || FULL_STOPS.contains(&c);
    if let Some(at) = text.rfind('@').filter(|at| text[*at..].contains(is_other)) {
        text.replace_range(at.., &text[at..].to_lowercase().replace(FULL_STOPS, "."));
    }
    text
}

/// This is a hook and not the rule `email`, so that an address that is too long gets only that
/// issue.
fn is_address(text: &str) -> Result<(), Issue> {
    check_email(text)
}

impl Email {
    /// The part before the `@`.
    #[must_use]
    pub fn local_part(&self) -> &str {
        self.0.rsplit_once('@').unwrap_or_default().0
    }

    /// The part after the `@`.
    #[must_use]
    pub fn domain(&self) -> &str {
        self.0.rsplit_once('@').unwrap_or_default().1
    }
}

#[diagnostic::do_not_recommend]
impl Length for Email {
    const UNIT: LengthUnit = LengthUnit::Characters;

    fn length(&self) -> usize {
        self.0.length()
    }
}
