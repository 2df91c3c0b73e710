//! The budget of the running thread, for code that has none at hand and cannot return an error.
//!
//! `+`, `*`, `Ord` and `Display` can each take minutes on big numbers. They poll here, and a stop
//! leaves them by unwinding to the nearest `caught`, so no half-made number is ever seen. This is
//! how the salsa crate cancels a query. Where the target cannot unwind, the operation runs on.

use super::Budget;
use crate::algebra::{Error, Result};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    static CURRENT: RefCell<Option<Budget>> = const { RefCell::new(None) };
}

/// What a stop unwinds with.
struct Abandoned(Error);

/// Puts the earlier budget back, however the work ends.
struct Restore(Option<Budget>);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}

impl Budget {
    /// Does the work with this as the thread's budget.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let _restore = Restore(CURRENT.replace(Some(self.clone())));
        caught(work)
    }

    /// The thread's budget, or one without limits.
    pub fn current() -> Budget {
        CURRENT.with_borrow(Clone::clone).unwrap_or_else(|| Budget::new(1))
    }

    /// `check`, on the thread's budget.
    #[inline]
    pub fn check_current() -> Result<()> {
        CURRENT.with_borrow(|budget| budget.as_ref().map_or(Ok(()), Budget::check))
    }
}

/// Turns a stop that unwinds out of the work into an error.
#[inline(always)]
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Abandoned>() {
        Ok(abandoned) => abandoned.0,
        Err(other) => resume_unwind(other),
    })
}

#[cold]
pub(super) fn abandon(error: Error) -> ! {
    resume_unwind(Box::new(Abandoned(error)))
}

/// Leaves the running operation if the thread's budget has run out.
#[inline]
pub fn poll() {
    if cfg!(panic = "unwind")
        && let Err(error) = Budget::check_current()
    {
        abandon(error)
    }
}

/// `Budget::detached`, on the thread's budget.
pub fn interruptible<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    match CURRENT.with_borrow(Clone::clone) {
        Some(budget) if cfg!(panic = "unwind") => {
            budget.detached(work).unwrap_or_else(|error| abandon(error))
        }
        _ => work(),
    }
}
