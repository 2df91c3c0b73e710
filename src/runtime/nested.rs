//! Drops values of any depth in bounded stack.
//!
//! A loop or a generic recursion can wrap values in one another without end. Past a fixed depth,
//! what is left to drop goes on a list, which the outermost drop works off.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::{Deref, DerefMut};

const MAX_DEPTH: u32 = 64;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// Whether `POSTPONED` has anything, which is quicker to ask.
    static ANY_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

#[inline]
pub fn drop_nested<T: 'static>(value: T) {
    let depth = DEPTH.get();
    if depth == MAX_DEPTH {
        return postpone(Box::new(value));
    }
    DEPTH.set(depth + 1);
    drop(value);
    if depth == 0 && ANY_POSTPONED.get() {
        drop_postponed();
    }
    DEPTH.set(depth);
}

#[cold]
fn postpone(value: Box<dyn Any>) {
    ANY_POSTPONED.set(true);
    // While its thread ends the list may be gone, and then the value is dropped here.
    let _ = POSTPONED.try_with(|postponed| postponed.borrow_mut().push(value));
}

#[cold]
fn drop_postponed() {
    while let Ok(Some(value)) = POSTPONED.try_with(|postponed| postponed.borrow_mut().pop()) {
        drop(value);
    }
    ANY_POSTPONED.set(false);
}

/// The contents of a value that can hold other values.
#[derive(Clone, Default)]
pub struct Nested<T: Default + 'static>(pub T);

impl<T: Default> Drop for Nested<T> {
    #[inline]
    fn drop(&mut self) {
        drop_nested(std::mem::take(&mut self.0));
    }
}

impl<T: Default> Deref for Nested<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default> DerefMut for Nested<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
