//! Text that is being written, which heeds the budget and may have a greatest length.

use crate::algebra::{Budget, Error};
use crate::diagnostic::Outcome;
use std::fmt;

pub struct Buffer {
    pub text: String,
    /// A write that takes the text past this length fails.
    pub limit: usize,
    /// How many writes have failed for that reason.
    pub overflows: usize,
    refusal: Option<Error>,
}

impl Default for Buffer {
    fn default() -> Buffer {
        Buffer { text: String::new(), limit: usize::MAX, overflows: 0, refusal: None }
    }
}

impl Buffer {
    /// Appends, whatever the limit.
    #[inline]
    pub fn push(&mut self, more: &str) -> Outcome<()> {
        self.make_room(more.len())?;
        self.text.push_str(more);
        Ok(())
    }

    #[inline]
    fn make_room(&mut self, more: usize) -> Result<(), Error> {
        if self.text.capacity() - self.text.len() >= more {
            return Ok(());
        }
        Budget::current().reserve((self.text.len() + more) as u64, 1)
    }

    /// The reason why a write failed, unless that was only the limit.
    pub fn settle(&mut self, _written: fmt::Result) -> Outcome<()> {
        self.refusal.take().map_or(Ok(()), |refusal| Err(refusal.into()))
    }
}

impl fmt::Write for Buffer {
    #[inline]
    fn write_str(&mut self, more: &str) -> fmt::Result {
        let room = self.limit.saturating_sub(self.text.len());
        let fitting =
            if more.len() > room { &more[..more.ceil_char_boundary(room + 1)] } else { more };
        if let Err(refusal) = self.make_room(fitting.len()) {
            self.refusal = Some(refusal);
            return Err(fmt::Error);
        }
        self.text.push_str(fitting);
        if more.len() > room {
            self.overflows += 1;
            return Err(fmt::Error);
        }
        Ok(())
    }
}
