//! Finds out whether a value holds a `secret` field, so that it is kept out of paths and schemas.
//!
//! If the type is known, [`HoldsSecret`] answers this. But a secret may also be inside a foreign
//! type or behind a type parameter, which serde does not reveal. So a model that reads or writes a
//! secret adds to a count, and `watch` looks for a change in it.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;

/// A model with a `secret` field.
pub trait HoldsSecret {}

impl<T: HoldsSecret + ?Sized> HoldsSecret for &T {}
impl<T: HoldsSecret + ?Sized> HoldsSecret for Box<T> {}
impl<T: HoldsSecret + ?Sized> HoldsSecret for Rc<T> {}
impl<T: HoldsSecret + ?Sized> HoldsSecret for Arc<T> {}

#[cfg(feature = "serde")]
pub use count::{Watch, note_secret, watch};

#[cfg(feature = "serde")]
mod count {
    use core::sync::atomic::AtomicUsize;
    use core::sync::atomic::Ordering::Relaxed;

    #[cfg(feature = "std")]
    #[inline]
    fn with_count<T>(look: impl FnOnce(&AtomicUsize) -> T) -> T {
        std::thread_local!(static COUNT: AtomicUsize = const { AtomicUsize::new(0) });
        COUNT.with(look)
    }

    /// Without `std`, all threads share this count, so a key may be hidden unnecessarily.
    #[cfg(not(feature = "std"))]
    #[inline]
    fn with_count<T>(look: impl FnOnce(&AtomicUsize) -> T) -> T {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        look(&COUNT)
    }

    pub fn note_secret() {
        with_count(|count| count.fetch_add(1, Relaxed));
    }

    /// Tells whether a model with a secret has been read or written since it was started.
    #[derive(Clone, Copy)]
    pub struct Watch(usize);

    impl Watch {
        #[inline]
        pub fn start() -> Self {
            Self(with_count(|count| count.load(Relaxed)))
        }

        #[inline]
        pub fn has_seen_secret(self) -> bool {
            Self::start().0 != self.0
        }
    }

    /// Does the work, and returns whether it read or wrote a model with a secret.
    #[inline]
    pub fn watch<T>(work: impl FnOnce() -> T) -> (T, bool) {
        let watch = Watch::start();
        (work(), watch.has_seen_secret())
    }
}
