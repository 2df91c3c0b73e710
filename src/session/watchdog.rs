//! Watches the clock and the process's memory during a run, and stops the budget at a limit.

use crate::algebra::{Budget, Result, Stop};
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_millis(5);

pub struct Watchdog {
    timeout: Option<Duration>,
    max_memory: u64,
    /// A cap on the address space, which counts memory that is only reserved too.
    max_reserved: u64,
}

fn address_space() -> u64 {
    #[cfg(unix)]
    if let Ok((soft, _)) = rlimit::Resource::AS.get() {
        return soft;
    }
    u64::MAX
}

/// The bytes in use and the bytes reserved.
fn memory() -> (u64, u64) {
    memory_stats::memory_stats()
        .map_or((0, 0), |stats| (stats.physical_mem as u64, stats.virtual_mem as u64))
}

impl Watchdog {
    pub fn new(timeout: Option<Duration>, max_memory: Option<u64>) -> Watchdog {
        Watchdog {
            timeout,
            max_memory: max_memory.unwrap_or_else(super::memory::default_limit),
            max_reserved: address_space(),
        }
    }

    /// Does the work under the budget, and stops the budget at a limit.
    pub fn watch<T>(&self, budget: &Budget, work: impl FnOnce() -> T) -> Result<T> {
        let started = Instant::now();
        let (used, reserved) = memory();
        // The allocator may keep what a failed input used. That must not fail the next one.
        let max_used = self.max_memory.max(used + (1 << 20));
        // Half of the free address space is left for lists that double as they grow.
        let max_reserved = reserved + self.max_reserved.saturating_sub(reserved) / 2;
        let free_at = move |(used, reserved): (u64, u64)| {
            max_used.saturating_sub(used).min(max_reserved.saturating_sub(reserved))
        };
        let scarce = free_at((used, reserved)) / 4;
        budget.set_gauge(Arc::new(move || free_at(memory())));
        let sample = move || {
            let free = free_at(memory());
            budget.set_memory_scarce(free < scarce);
            if free == 0 {
                budget.stop(Stop::Memory);
            }
            if self.timeout.is_some_and(|timeout| started.elapsed() >= timeout) {
                budget.stop(Stop::Time);
            }
        };
        std::thread::scope(|scope| {
            let (done, finished) = channel::<()>();
            let _ =
                std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, move || {
                    while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                        sample();
                    }
                });
            let result = budget.enter(work);
            drop(done);
            result
        })
    }
}
