//! The normalizers. Text that is already normal is not allocated again.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;

#[diagnostic::on_unimplemented(
    message = "`trim` does not apply to `{Self}`, which is not a string",
    label = "this normalizer needs a string",
    note = "for a collection's items write `each(trim)`"
)]
pub trait Text {
    fn trimmed(self) -> Self;
}

#[diagnostic::on_unimplemented(
    message = "`lowercase` and `uppercase` do not apply to `{Self}`, which is not an owned string",
    label = "this normalizer needs a `String` or a `Cow<str>`",
    note = "for a collection's items write `each(..)`"
)]
pub trait OwnedText: AsRef<str> + Sized {
    fn edit(self, change: impl FnOnce(String) -> String) -> Self;
}

#[diagnostic::do_not_recommend]
impl Text for String {
    #[inline]
    fn trimmed(mut self) -> Self {
        self.truncate(self.trim_end().len());
        let start = self.len() - self.trim_start().len();
        if start > 0 {
            self.drain(..start);
        }
        self
    }
}

#[diagnostic::do_not_recommend]
impl Text for &str {
    #[inline]
    fn trimmed(self) -> Self {
        self.trim()
    }
}

#[diagnostic::do_not_recommend]
impl Text for Cow<'_, str> {
    fn trimmed(self) -> Self {
        match self {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trimmed()),
        }
    }
}

macro_rules! boxed {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Text for $ty {
            fn trimmed(self) -> Self {
                if self.trim().len() == self.len() { self } else { self.trim().into() }
            }
        }
    )*};
}
boxed!(Box<str> Rc<str> Arc<str>);

macro_rules! owned {
    ($($ty:ty => $take:expr,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl OwnedText for $ty {
            #[inline]
            fn edit(self, change: impl FnOnce(String) -> String) -> Self {
                change($take(self)).into()
            }
        }
    )*};
}
owned! {
    String => core::convert::identity,
    Cow<'_, str> => Cow::into_owned,
    Box<str> => String::from,
    Rc<str> => |text: Self| String::from(&*text),
    Arc<str> => |text: Self| String::from(&*text),
}

#[inline]
pub fn normalize<T>(value: T, function: impl FnOnce(T) -> T) -> T {
    function(value)
}

#[inline]
pub fn trim<T: Text>(value: T) -> T {
    value.trimmed()
}

#[inline]
pub fn lowercase<T: OwnedText>(value: T) -> T {
    recase(value, u8::is_ascii_uppercase, str::make_ascii_lowercase, str::to_lowercase)
}

#[inline]
pub fn uppercase<T: OwnedText>(value: T) -> T {
    recase(value, u8::is_ascii_lowercase, str::make_ascii_uppercase, str::to_uppercase)
}

#[inline]
fn recase<T: OwnedText>(
    value: T,
    wrong: impl Fn(&u8) -> bool,
    ascii: impl FnOnce(&mut str),
    unicode: impl FnOnce(&str) -> String,
) -> T {
    if !value.as_ref().bytes().any(|byte| wrong(&byte) || !byte.is_ascii()) {
        return value;
    }
    value.edit(|mut text| {
        if text.is_ascii() {
            ascii(&mut text);
            text
        } else {
            unicode(&text)
        }
    })
}
