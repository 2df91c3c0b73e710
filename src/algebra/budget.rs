//! The one thing that every long loop polls: may I go on?
//!
//! Whoever owns the clock and the memory gauge sets a flag here, so a poll is a single load.

use super::{Cause, Error, Result, too_large};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

const WORKER_STACK: usize = 32 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupt = 1,
    Time,
    Memory,
}

/// Kept on its own cache line, so that reporting does not slow the threads that poll.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Counter(AtomicU64);

#[derive(Debug)]
pub struct Budget {
    stop: AtomicU8,
    free_memory: AtomicU64,
    found: Counter,
    threads: usize,
    /// Started on first use, since most runs never need it.
    pool: OnceLock<Option<ThreadPool>>,
}

impl Budget {
    pub fn new(threads: usize) -> Budget {
        let (stop, found, pool) = Default::default();
        Budget { stop, free_memory: AtomicU64::new(u64::MAX), found, threads, pool }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Maps over the items on all threads, keeping their order.
    pub fn parallel<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        work: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        let start = || {
            ThreadPoolBuilder::new().num_threads(self.threads).stack_size(WORKER_STACK).build().ok()
        };
        match (self.threads > 1 && items.len() > 1).then(|| self.pool.get_or_init(start)) {
            Some(Some(pool)) => {
                pool.install(|| items.into_par_iter().with_max_len(1).map(work).collect())
            }
            _ => items.into_iter().map(work).collect(),
        }
    }

    #[inline]
    pub fn check(&self) -> Result<()> {
        match self.stop.load(Relaxed) {
            0 => Ok(()),
            code => Err(refusal(code)),
        }
    }

    /// Asks before an allocation of `count` items of `size` bytes.
    pub fn reserve(&self, count: u64, size: usize) -> Result<()> {
        let bytes = count.saturating_mul(size as u64);
        if bytes > self.free_memory.load(Relaxed).min(isize::MAX as u64) {
            return Err(refusal(Stop::Memory as u8));
        }
        self.check()
    }

    /// Runs one big-number operation, which cannot poll. A large one goes to a thread of its
    /// own, which is left to finish unheard if the budget runs out first.
    pub fn unpolled<T: Send + 'static>(
        &self,
        bits: u64,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        if bits < 1 << 17 {
            return Ok(work());
        }
        let (sender, receiver) = channel();
        let spawned = std::thread::Builder::new().spawn(move || sender.send(work()).is_ok());
        loop {
            self.check()?;
            match receiver.recv_timeout(Duration::from_millis(10)) {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Timeout) if spawned.is_ok() => {}
                Err(_) => return Err(refusal(Stop::Memory as u8)),
            }
        }
    }

    /// The first reason to stop is the one reported.
    pub fn stop(&self, reason: Stop) {
        let _ = self.stop.compare_exchange(0, reason as u8, Relaxed, Relaxed);
    }

    pub fn reset(&self) {
        self.stop.store(0, Relaxed);
        self.found.0.store(0, Relaxed);
    }

    pub fn set_free_memory(&self, bytes: u64) {
        self.free_memory.store(bytes, Relaxed);
    }

    /// Reports the progress of a search.
    pub fn add_found(&self, count: u64) {
        self.found.0.fetch_add(count, Relaxed);
    }

    pub fn found(&self) -> u64 {
        self.found.0.load(Relaxed)
    }
}

#[cold]
fn refusal(code: u8) -> Error {
    if code == Stop::Interrupt as u8 {
        Error::new(Cause::Interrupted, "interrupted".into())
    } else if code == Stop::Time as u8 {
        too_large!("the time limit was reached").hint("--timeout sets it")
    } else {
        too_large!("this needs more memory than the limit allows").hint("--max-memory sets it")
    }
}

/// Wraps a recursive call whose depth follows the input, and grows the stack when it must.
#[inline]
pub fn deeper<T>(call: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, call)
}
