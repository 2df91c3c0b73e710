//! What a long run says of its progress.

use indicatif::HumanCount;
use std::time::{Duration, Instant};
use tsi::Interrupter;

/// How long a run goes on in silence before it shows its progress.
pub const PATIENCE: Duration = Duration::from_secs(1);

pub struct Progress<'a> {
    run: &'a Interrupter,
    started: Instant,
    last_found: u64,
}

impl Progress<'_> {
    pub fn start(run: &Interrupter) -> Progress<'_> {
        Progress { run, started: Instant::now(), last_found: 0 }
    }

    /// The count of a search that has found more since the last call, or else what the run is at.
    pub fn message(&mut self) -> Option<String> {
        let found = self.run.found();
        let seconds = self.started.elapsed().as_secs();
        if found == std::mem::replace(&mut self.last_found, found) {
            return self.run.activity().map(|activity| format!("{activity}, after {seconds} s"));
        }
        Some(format!("searching: {} {} found in {seconds} s", HumanCount(found), self.run.sought()))
    }
}
