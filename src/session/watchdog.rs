//! Watches the host's clock and memory during a run, and stops the budget at a limit.
//!
//! A thread of its own does that. Where none may start, the polls of the run do.

use crate::algebra::{Budget, Result, Stop};
use crate::platform::{Host, Memory, threads};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The time between two samples.
const INTERVAL: Duration = Duration::from_millis(5);

/// What a run may take even where earlier ones have left the process at its limit.
const LEEWAY: u64 = 16 << 20;

pub struct Watchdog {
    timeout: Option<Duration>,
    max_memory: Memory,
    /// The bytes that the process held before the first run.
    held_at_first: OnceLock<u64>,
}

/// The limits of one run.
#[derive(Clone, Copy)]
struct Limits {
    deadline: Option<Duration>,
    memory: Memory,
    /// With fewer bytes free, work that may never be wanted stops.
    scarce: u64,
}

impl Limits {
    fn sample(&self, budget: &Budget) {
        let free = self.memory.free_beside(budget.host().memory_in_use());
        budget.set_memory_scarce(free < self.scarce);
        if free == 0 {
            budget.stop(Stop::Memory);
        }
        if self.deadline.is_some_and(|deadline| budget.now() >= deadline) {
            budget.stop(Stop::Time);
        }
    }
}

impl Watchdog {
    pub fn new(timeout: Option<Duration>, max_memory: Option<u64>, host: &dyn Host) -> Watchdog {
        let capacity = host.memory_capacity();
        let used = max_memory.unwrap_or(capacity.used / 4 * 3);
        Watchdog {
            timeout,
            max_memory: Memory { used, ..capacity },
            held_at_first: OnceLock::new(),
        }
    }

    /// The limits of a run that starts now.
    fn limits(&self, host: &dyn Host) -> Limits {
        let held = host.memory_in_use();
        // The allocator may keep what a failed input used. That must not fail the next one.
        let kept = held.used.saturating_sub(*self.held_at_first.get_or_init(|| held.used));
        let with_leeway = held.used.min(self.max_memory.used).saturating_add(kept.min(LEEWAY));
        let memory = Memory {
            used: self.max_memory.used.max(with_leeway).max(held.used.saturating_add(1 << 20)),
            // Half of the free address space is left for lists that double as they grow.
            reserved: held.reserved + self.max_memory.reserved.saturating_sub(held.reserved) / 2,
        };
        let deadline = self.timeout.map(|timeout| host.now().saturating_add(timeout));
        Limits { deadline, memory, scarce: memory.free_beside(held) / 4 }
    }

    /// Does the work under the budget, and stops the budget at a limit.
    pub fn watch<T>(&self, budget: &Budget, work: impl FnOnce() -> T) -> Result<T> {
        let host = Arc::clone(budget.host());
        let limits = self.limits(&*host);
        budget.set_gauge(Arc::new(move || limits.memory.free_beside(host.memory_in_use())));
        if budget.host().may_start_threads() {
            threads::with_ticks(INTERVAL, || limits.sample(budget), || budget.enter(work))
        } else {
            budget.sample_while_polling(INTERVAL, Box::new(move |budget| limits.sample(budget)));
            budget.enter(work)
        }
    }
}
