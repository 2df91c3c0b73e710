//! The one thing that every long loop polls: may I go on?
//!
//! Whoever owns the clock and the memory gauge sets a flag here, so a poll is two loads.

mod activity;
mod ambient;
mod sampling;
mod threads;

pub use crate::platform::stack::deeper;
pub use activity::{Activity, Task};
pub use ambient::{caught, interruptible, poll};

use crate::algebra::{Cause, Error, Result, too_large};
use crate::platform::{Host, OperatingSystem};
use sampling::Sampler;
use std::sync::atomic::{AtomicU8, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// An allocation from this size on takes a fresh reading of the memory, not the last sample.
const LARGE_ALLOCATION: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupt = 1,
    Time,
    Memory,
}

/// What a search lists.
#[derive(Clone, Copy)]
pub enum Sought {
    Ideals,
    Graphs,
}

/// The bits of the stop flag that hold a `Stop`.
const REASON: u8 = 0x3f;
/// The bit of the stop flag that has the polls watch the limits themselves.
const SAMPLING: u8 = 0x40;
/// The bit of the stop flag that ends work which is only done in case it is wanted.
const SCARCE: u8 = 0x80;

/// Kept on its own cache line, so that writing to it does not slow the threads that poll.
#[derive(Default)]
#[repr(align(128))]
struct Apart<T>(T);

/// Reads how many more bytes the run may take.
pub type Gauge = Arc<dyn Fn() -> u64 + Send + Sync>;

/// What a budget has in common with its branches.
struct Common {
    host: Arc<dyn Host>,
    stop: Apart<AtomicU8>,
    gauge: Mutex<Option<Gauge>>,
    sampler: Mutex<Option<Sampler>>,
    /// Counted only while sampling.
    polls: AtomicUsize,
    found: Apart<AtomicU64>,
    /// The `Sought` of the search that reported last.
    sought: Apart<AtomicU8>,
    activity: Mutex<Option<Activity>>,
    threads: usize,
    /// The threads at work, apart from the one that runs the program.
    busy: Apart<AtomicUsize>,
}

#[derive(Clone)]
pub struct Budget {
    common: Arc<Common>,
    /// A stop flag for this budget alone.
    cancelled: Arc<Apart<AtomicU8>>,
    /// The bits of the common stop flag that concern this budget.
    heeded: u8,
    is_branch: bool,
}

impl std::fmt::Debug for Budget {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Budget").field("threads", &self.threads()).finish_non_exhaustive()
    }
}

impl Budget {
    pub fn new(threads: usize) -> Budget {
        Budget::on(Arc::new(OperatingSystem), threads)
    }

    /// A budget of so many threads, or of one if the host starts none.
    pub fn on(host: Arc<dyn Host>, threads: usize) -> Budget {
        let common = Common {
            threads: if host.may_start_threads() { threads } else { 1 },
            host,
            stop: Apart::default(),
            gauge: Mutex::default(),
            sampler: Mutex::default(),
            polls: AtomicUsize::default(),
            found: Apart::default(),
            sought: Apart::default(),
            activity: Mutex::default(),
            busy: Apart::default(),
        };
        Budget {
            common: Arc::new(common),
            cancelled: Arc::default(),
            heeded: REASON | SAMPLING,
            is_branch: false,
        }
    }

    /// A budget for other threads. It stops when the run does, and can be cancelled on its own.
    pub fn branch(&self) -> Budget {
        Budget { cancelled: Arc::default(), is_branch: true, ..self.clone() }
    }

    /// The same budget, for work whose result may never be wanted. It also stops when memory gets
    /// scarce, so that such work is not what takes a run to the limit.
    pub fn speculative(&self) -> Budget {
        Budget { heeded: self.heeded | SCARCE, ..self.clone() }
    }

    /// Stops a branch for good.
    pub fn cancel(&self) {
        self.cancelled.0.store(Stop::Interrupt as u8, Relaxed);
    }

    pub fn threads(&self) -> usize {
        self.common.threads
    }

    pub fn host(&self) -> &Arc<dyn Host> {
        &self.common.host
    }

    /// The host's clock.
    pub fn now(&self) -> Duration {
        self.common.host.now()
    }

    /// The bits of both stop flags that concern this budget.
    #[inline]
    fn flags(&self) -> u8 {
        self.common.stop.0.load(Relaxed) & self.heeded | self.cancelled.0.load(Relaxed)
    }

    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.flags() == 0 { Ok(()) } else { self.check_slowly() }
    }

    #[cold]
    #[inline(never)]
    fn check_slowly(&self) -> Result<()> {
        if self.flags() == SAMPLING {
            self.sample_if_due();
        }
        if self.flags() & !SAMPLING == 0 { Ok(()) } else { Err(self.refusal()) }
    }

    fn refusal(&self) -> Error {
        let flag = self.common.stop.0.load(Relaxed) & self.heeded & !SAMPLING;
        match flag & REASON {
            reason if reason == Stop::Time as u8 => {
                too_large!("the time limit was reached").hint("--timeout sets it")
            }
            reason if reason == Stop::Memory as u8 || flag == SCARCE => out_of_memory(),
            _ => Error::new(Cause::Interrupted, "interrupted".into()),
        }
    }

    /// Asks before an allocation of `count` items of `size` bytes.
    #[inline]
    pub fn reserve(&self, count: u64, size: usize) -> Result<()> {
        let bytes = count.saturating_mul(size as u64);
        if bytes >= LARGE_ALLOCATION && bytes > self.free_memory().min(isize::MAX as u64) {
            return Err(out_of_memory());
        }
        self.check()
    }

    fn free_memory(&self) -> u64 {
        let gauge = self.common.gauge.lock().unwrap_or_else(PoisonError::into_inner).clone();
        gauge.map_or(u64::MAX, |gauge| gauge())
    }

    pub fn set_gauge(&self, gauge: Gauge) {
        *self.common.gauge.lock().unwrap_or_else(PoisonError::into_inner) = Some(gauge);
    }

    /// The first reason to stop is the one reported.
    pub fn stop(&self, reason: Stop) {
        let first = |flag: u8| (flag & REASON == 0).then_some(flag | reason as u8);
        let _ = self.common.stop.0.fetch_update(Relaxed, Relaxed, first);
    }

    pub fn set_memory_scarce(&self, scarce: bool) {
        if scarce {
            self.common.stop.0.fetch_or(SCARCE, Relaxed);
        } else {
            self.common.stop.0.fetch_and(!SCARCE, Relaxed);
        }
    }

    pub fn reset(&self) {
        self.common.stop.0.store(0, Relaxed);
        self.common.found.0.store(0, Relaxed);
    }

    /// Reports the progress of a search.
    pub fn add_found(&self, sought: Sought, count: u64) {
        self.common.sought.0.store(sought as u8, Relaxed);
        self.common.found.0.fetch_add(count, Relaxed);
    }

    /// The plural noun for what was found last.
    pub fn sought(&self) -> &'static str {
        if self.common.sought.0.load(Relaxed) == Sought::Graphs as u8 { "graphs" } else { "ideals" }
    }

    pub fn found(&self) -> u64 {
        self.common.found.0.load(Relaxed)
    }
}

#[cold]
fn out_of_memory() -> Error {
    too_large!("this needs more memory than the limit allows").hint("--max-memory sets it")
}
