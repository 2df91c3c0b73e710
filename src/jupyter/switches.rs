//! What stops a cell or the kernel, from any thread.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use tsi::Interrupter;

#[derive(Default)]
pub struct Switches {
    pub interrupter: OnceLock<Interrupter>,
    /// The session forgets an interrupt between two runs, and a cell may be several. This does not.
    interrupts: AtomicUsize,
    /// How many of them do not concern the current request.
    past_interrupts: AtomicUsize,
    closing: AtomicBool,
}

impl Switches {
    pub fn interrupt(&self) {
        self.interrupts.fetch_add(1, SeqCst);
        self.interrupter.get().into_iter().for_each(Interrupter::interrupt);
    }

    pub fn interrupt_count(&self) -> usize {
        self.interrupts.load(SeqCst)
    }

    /// Forgets the first `count` interrupts, but none that has come since.
    pub fn forget_interrupts(&self, count: usize) {
        self.past_interrupts.fetch_max(count, SeqCst);
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt_count() > self.past_interrupts.load(SeqCst) || self.is_closing()
    }

    pub fn close(&self) {
        self.closing.store(true, SeqCst);
        self.interrupt();
    }

    pub fn is_closing(&self) -> bool {
        self.closing.load(SeqCst)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interrupt_concerns_only_a_request_that_came_before_it() {
        let switches = Switches::default();
        let before = switches.interrupt_count();
        switches.interrupt();
        let after = switches.interrupt_count();
        switches.forget_interrupts(before);
        assert!(switches.is_interrupted());
        switches.forget_interrupts(after);
        assert!(!switches.is_interrupted());
    }
}
