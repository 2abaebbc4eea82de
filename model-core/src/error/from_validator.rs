//! Reads the code and the message of validator's `ValidationError`, without depending on that
//! crate.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::ToString;
use core::error::Error;
use std::sync::{Mutex, PoisonError};

use super::{Code, Issue, messages};

/// A `Code` needs a `&'static str`, so each distinct code is kept until the program ends. These
/// limits bound that memory if a program makes its codes from input.
const MAX_CODES: usize = 1024;
const MAX_CODE_BYTES: usize = 100;

fn static_code(code: &str) -> Option<&'static str> {
    static CODES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut codes = CODES.lock().unwrap_or_else(PoisonError::into_inner);
    if !codes.contains(code) && codes.len() < MAX_CODES && code.len() <= MAX_CODE_BYTES {
        codes.insert(Box::leak(code.into()));
    }
    codes.get(code).copied()
}

#[cold]
pub(super) fn issue(error: Box<dyn Error + Send + Sync>) -> Issue {
    // validator's `description` is its code.
    #[allow(deprecated)]
    let code = error.description().to_string();
    // Without a message it displays its parameters, which may hold the input.
    let has_message = !error.to_string().starts_with(&format!("Validation error: {code} ["));
    let mut issue = Issue::from_foreign(error);
    if !has_message {
        issue.set_message(messages::invalid_state::secret().message().to_string().into());
    }
    issue.set_code(static_code(&code).map_or(Code::InvalidState, Code::named));
    issue
}
