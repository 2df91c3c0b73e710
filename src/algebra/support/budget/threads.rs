//! Work on other threads, under the budget of the thread that asks for it.
//!
//! Threads are started for one job and there is no pool, so a job never waits behind another.
//! That matters because work that was read ahead may never end.

use super::ambient::abandon;
use super::{Budget, out_of_memory};
use crate::algebra::Result;
use crate::platform::threads;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

/// Counts a thread as busy for as long as it lives.
pub struct Occupied<'a>(&'a Budget);

impl Drop for Occupied<'_> {
    fn drop(&mut self) {
        self.0.common.busy.0.fetch_sub(1, Relaxed);
    }
}

impl Budget {
    pub fn occupy_thread(&self) -> Occupied<'_> {
        self.common.busy.0.fetch_add(1, Relaxed);
        Occupied(self)
    }

    fn idle_threads(&self) -> usize {
        let busy = self.common.busy.0.load(Relaxed) + usize::from(!self.is_branch);
        self.threads().saturating_sub(busy.max(1))
    }

    /// Maps over the items on this thread and the idle ones, keeping their order.
    pub fn parallel<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        work: impl Fn(T) -> U + Sync + Send,
    ) -> Vec<U> {
        let helpers = self.idle_threads().min(items.len().saturating_sub(1));
        if helpers == 0 {
            return items.into_iter().map(work).collect();
        }
        let mut results: Vec<Option<U>> = items.iter().map(|_| None).collect();
        let queue = Mutex::new(items.into_iter().zip(&mut results));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        self.together(helpers, &|| {
            while let Some((item, result)) = next() {
                *result = Some(work(item));
            }
        });
        results.into_iter().flatten().collect()
    }

    /// Does the same work on this thread and on so many others, or as many as will start.
    fn together(&self, helpers: usize, work: &(dyn Fn() + Sync)) {
        let helper = |_| {
            let occupied = self.occupy_thread();
            move || {
                let _occupied = occupied;
                self.enter(work)
            }
        };
        let outcomes = threads::together((0..helpers).map(helper), work);
        if let Some(stop) = outcomes.into_iter().find_map(Result::err) {
            abandon(stop);
        }
    }

    /// Starts work that nobody waits for, and says whether a thread could be had.
    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) -> bool {
        let budget = self.clone();
        self.host().may_start_threads() && threads::spawn(move || _ = budget.enter(work))
    }

    /// Runs one big-number operation that cannot poll, on numbers of so many bits.
    pub fn unpolled<T: Send + 'static>(
        &self,
        bits: u64,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        if bits < 1 << 17 { Ok(work()) } else { self.detached(work) }
    }

    /// Runs work that cannot poll on a thread of its own, which is left to finish unheard if the
    /// budget runs out first. On a host without threads it runs here, to its end.
    pub fn detached<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        self.check()?;
        if !self.host().may_start_threads() {
            return Ok(work());
        }
        threads::detached(work, || self.check())?.ok_or_else(out_of_memory)
    }
}
