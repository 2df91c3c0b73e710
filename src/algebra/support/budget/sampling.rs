//! Lets the polls themselves watch the limits, on a host where no thread can do it.
//!
//! A bit of the stop flag sends every poll down the slow path, so other hosts test nothing more.

use super::{Budget, SAMPLING};
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// A reading of the clock costs as much as many polls.
const POLLS_PER_READING: usize = 64;

/// Looks at the limits, and stops the budget at one. It must not poll.
type Sample = Box<dyn Fn(&Budget) + Send>;

pub(super) struct Sampler {
    sample: Sample,
    interval: Duration,
    last_time: Duration,
}

impl Budget {
    /// Has a poll take the sample after each interval, until the budget is reset.
    pub fn sample_while_polling(&self, interval: Duration, sample: Sample) {
        let sampler = Sampler { sample, interval, last_time: self.now() };
        *self.common.sampler.lock().unwrap_or_else(PoisonError::into_inner) = Some(sampler);
        self.common.stop.0.fetch_or(SAMPLING, Relaxed);
    }

    pub(super) fn sample_if_due(&self) {
        // Only one thread polls, so the count needs no atomic addition.
        let polls = self.common.polls.load(Relaxed).wrapping_add(1);
        self.common.polls.store(polls, Relaxed);
        if !polls.is_multiple_of(POLLS_PER_READING) {
            return;
        }
        let now = self.now();
        let mut sampler = self.common.sampler.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(sampler) = &mut *sampler
            && now.saturating_sub(sampler.last_time) >= sampler.interval
        {
            sampler.last_time = now;
            (sampler.sample)(self);
        }
    }
}
