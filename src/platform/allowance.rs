//! How a host that reads or writes a file learns that it should give up.

use super::threads;
use std::io;

/// Says whether a read or a write may go on. A host that answers at once need not ask.
pub struct Allowance<'a> {
    may_hold: &'a dyn Fn(u64) -> io::Result<()>,
    may_start_threads: bool,
}

impl<'a> Allowance<'a> {
    pub(crate) fn new(
        may_hold: &'a dyn Fn(u64) -> io::Result<()>,
        may_start_threads: bool,
    ) -> Allowance<'a> {
        Allowance { may_hold, may_start_threads }
    }

    /// Fails once the run is interrupted or at a limit. The host should return that error.
    pub fn check(&self) -> io::Result<()> {
        self.check_size(0)
    }

    /// As [`Allowance::check`], and also fails if a file of so many bytes is too large to read.
    pub fn check_size(&self, bytes: usize) -> io::Result<()> {
        (self.may_hold)(bytes as u64)
    }

    /// Makes a call that may block for good, on a thread that is left behind if the run stops.
    pub(super) fn blocking<T: Send + 'static>(
        &self,
        call: impl FnOnce() -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        self.check()?;
        if !self.may_start_threads {
            return call();
        }
        threads::detached(call, || self.check())?.ok_or(io::ErrorKind::OutOfMemory)?
    }
}

impl std::fmt::Debug for Allowance<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Allowance").finish_non_exhaustive()
    }
}
