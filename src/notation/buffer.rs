//! Text that is being written, which heeds the budget and may have a greatest length.

use crate::algebra::{Budget, Error, Result};
use std::fmt;

/// A text of so many bytes is not worth asking the budget about.
const SHORT_TEXT: usize = 1024;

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
        if !self.has_capacity(more.len()) {
            self.grow(more.len())?;
        }
        self.text.push_str(more);
        Ok(())
    }

    #[inline]
    fn has_capacity(&self, more: usize) -> bool {
        self.text.capacity() - self.text.len() >= more
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<()> {
        let length = self.text.len() + more;
        if length > SHORT_TEXT {
            Budget::current().reserve(length as u64, 1)?;
        }
        self.text.reserve(more);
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

    #[cold]
    fn write_with_care(&mut self, mut more: &str) -> fmt::Result {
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

/// Listings write a character or two at a time, so the usual case is kept small enough to inline.
impl fmt::Write for Buffer {
    #[inline(always)]
    fn write_str(&mut self, more: &str) -> fmt::Result {
        if self.limit.is_some() || !self.has_capacity(more.len()) {
            return self.write_with_care(more);
        }
        self.text.push_str(more);
        Ok(())
    }

    #[inline(always)]
    fn write_char(&mut self, letter: char) -> fmt::Result {
        self.write_str(letter.encode_utf8(&mut [0; 4]))
    }
}
