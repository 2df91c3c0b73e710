//! What stops a cell or the kernel, from any thread.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use tsi::Interrupter;

#[derive(Default)]
pub struct Switches {
    pub interrupter: OnceLock<Interrupter>,
    /// The session forgets an interrupt between two runs, and a cell may be several. This does not.
    interrupted: AtomicBool,
    closing: AtomicBool,
}

impl Switches {
    pub fn interrupt(&self) {
        self.interrupted.store(true, SeqCst);
        self.interrupter.get().into_iter().for_each(Interrupter::interrupt);
    }

    pub fn forget_interrupt(&self) {
        self.interrupted.store(false, SeqCst);
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(SeqCst) || self.is_closing()
    }

    pub fn close(&self) {
        self.closing.store(true, SeqCst);
        self.interrupt();
    }

    pub fn is_closing(&self) -> bool {
        self.closing.load(SeqCst)
    }
}
