//! Shared ownership, and the two ways in which a shared value changes.
//!
//! Neither ever waits for another thread, so a thread that is interrupted holds up no other. On a
//! processor without atomic operations, values are shared within one thread only.

#[cfg(not(target_has_atomic = "ptr"))]
pub use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc as Shared;

use alloc::boxed::Box;
use core::borrow::Borrow;
#[cfg(not(target_has_atomic = "ptr"))]
use core::cell::RefCell as Lock;
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(target_has_atomic = "ptr")]
use {once_cell::race::OnceBox, spin::RwLock as Lock};

#[cfg(not(target_has_atomic = "ptr"))]
type OnceBox<T> = core::cell::OnceCell<Box<T>>;

/// A value that is stored when it is first needed. Threads that race each compute it, and one wins.
pub struct Cache<T>(OnceBox<T>);

impl<T> Cache<T> {
    #[inline]
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get().map(Borrow::borrow)
    }

    #[inline]
    pub fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(compute()))
    }
}

/// A value that can be read until it is erased.
pub struct Erasable<T>(Lock<Option<T>>);

impl<T> Erasable<T> {
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(Lock::new(Some(value)))
    }

    /// Lends the value to `reader`, unless it has been erased or is being erased.
    #[inline]
    pub fn read<R>(&self, reader: impl FnOnce(&T) -> R) -> Option<R> {
        #[cfg(target_has_atomic = "ptr")]
        let guard = self.0.try_read()?;
        #[cfg(not(target_has_atomic = "ptr"))]
        let guard = self.0.try_borrow().ok()?;
        guard.as_ref().map(reader)
    }

    /// Erases the value and returns it. If it is being read just now, it stays.
    #[inline]
    pub fn erase(&self) -> Option<T> {
        #[cfg(target_has_atomic = "ptr")]
        return self.0.try_write()?.take();
        #[cfg(not(target_has_atomic = "ptr"))]
        return self.0.try_borrow_mut().ok()?.take();
    }

    /// The value, for the only owner.
    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.get_mut().as_mut()
    }
}

// Each of the two changes in a single step, so a panic cannot leave it half changed.
impl<T> UnwindSafe for Cache<T> {}
impl<T> RefUnwindSafe for Cache<T> {}
impl<T> RefUnwindSafe for Erasable<T> {}
