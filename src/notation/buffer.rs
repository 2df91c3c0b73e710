//! Text that is being written, which heeds the budget and may have a greatest length.

use crate::algebra::{Budget, Error, Result};
use std::fmt;

#[derive(Default)]
pub struct Buffer {
    pub text: String,
    /// The length at which formatting is cut off.
    limit: Option<usize>,
    is_cut_off: bool,
    refusal: Option<Error>,
}

impl Buffer {
    /// Appends, whatever the limit.
    #[inline]
    pub fn push(&mut self, more: &str) -> Result<()> {
        if self.text.capacity() - self.text.len() < more.len() {
            Budget::current().reserve((self.text.len() + more.len()) as u64, 1)?;
        }
        self.text.push_str(more);
        Ok(())
    }

    /// Appends through `fmt::Write`. Reaching the limit is no failure.
    #[inline]
    pub fn format(&mut self, write: impl FnOnce(&mut Buffer) -> fmt::Result) -> Result<()> {
        // The writer fails only where this buffer has, and the reason is kept here.
        let _ = write(self);
        self.refusal.take().map_or(Ok(()), Err)
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) -> Result<()> {
        self.format(|out| fmt::write(out, arguments))
    }

    /// Lets `write` format about so many bytes at most, and says whether it was cut off.
    pub fn within(
        &mut self,
        room: usize,
        write: impl FnOnce(&mut Buffer) -> Result<()>,
    ) -> Result<bool> {
        self.limit = Some(self.text.len() + room);
        let written = write(self);
        self.limit = None;
        written.map(|()| std::mem::take(&mut self.is_cut_off))
    }
}

impl fmt::Write for Buffer {
    #[inline]
    fn write_str(&mut self, mut more: &str) -> fmt::Result {
        if let Some(limit) = self.limit {
            let room = limit.saturating_sub(self.text.len());
            self.is_cut_off |= more.len() > room;
            more = &more
                [..more.ceil_char_boundary(if self.text.len() > limit { 0 } else { room + 1 })];
        }
        if let Err(refusal) = self.push(more) {
            self.refusal = Some(refusal);
            return Err(fmt::Error);
        }
        if self.is_cut_off { Err(fmt::Error) } else { Ok(()) }
    }
}
