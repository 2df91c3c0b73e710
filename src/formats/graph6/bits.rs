//! Bits as printable text: six to a character from `?` to `~`, the highest first.

use crate::algebra::{Result, invalid};

pub const BITS_PER_CHARACTER: usize = 6;
const ZERO: u8 = b'?';
/// In the place of a number of vertices, says that a longer one follows.
const ESCAPE: usize = 63;

pub struct Reader<'a> {
    text: &'a [u8],
    position: usize,
}

impl Reader<'_> {
    pub fn new(text: &str) -> Result<Reader<'_>> {
        match text.chars().find(|c| !('?'..='~').contains(c)) {
            Some(c) => Err(invalid!("the character {c:?} does not occur in graph6 or sparse6")),
            None => Ok(Reader { text: text.as_bytes(), position: 0 }),
        }
    }

    pub fn left(&self) -> usize {
        self.text.len() * BITS_PER_CHARACTER - self.position
    }

    /// Reads nothing if there are fewer bits.
    pub fn number(&mut self, width: usize) -> Option<usize> {
        let append = |high: usize, bit| high.saturating_mul(2) | usize::from(bit);
        (self.left() >= width).then(|| self.take(width).fold(0, append))
    }

    /// It has 6, 18 or 36 bits, after no, one or two escapes.
    pub fn vertex_count(&mut self) -> Result<usize> {
        let escapes = self.text.iter().take(2).take_while(|&&c| c == ZERO + ESCAPE as u8).count();
        self.position = escapes * BITS_PER_CHARACTER;
        self.number([6, 18, 36][escapes])
            .ok_or_else(|| invalid!("the text is cut short in its number of vertices"))
    }
}

impl Iterator for Reader<'_> {
    type Item = bool;

    #[inline]
    fn next(&mut self) -> Option<bool> {
        let character = self.text.get(self.position / BITS_PER_CHARACTER)? - ZERO;
        let shift = BITS_PER_CHARACTER - 1 - self.position % BITS_PER_CHARACTER;
        self.position += 1;
        Some(character >> shift & 1 == 1)
    }
}

#[derive(Default)]
pub struct Writer {
    text: String,
    /// The bits of the next character so far.
    pending: u8,
    pending_width: usize,
}

impl Writer {
    #[inline]
    pub fn push(&mut self, bit: bool) {
        self.pending = self.pending << 1 | u8::from(bit);
        self.pending_width += 1;
        if self.pending_width == BITS_PER_CHARACTER {
            self.text.push(char::from(ZERO + self.pending));
            self.pending = 0;
            self.pending_width = 0;
        }
    }

    pub fn number(&mut self, number: usize, width: usize) {
        (0..width).rev().for_each(|shift| self.push(number >> shift & 1 == 1));
    }

    /// No graph is large enough for the form with 36 bits.
    pub fn vertex_count(&mut self, count: usize) {
        if count < ESCAPE {
            self.number(count, 6);
        } else {
            self.number(ESCAPE, 6);
            self.number(count, 18);
        }
    }

    /// The number of bits that would fill the last character.
    pub fn padding(&self) -> usize {
        (BITS_PER_CHARACTER - self.pending_width) % BITS_PER_CHARACTER
    }

    pub fn finish(mut self, filler: bool) -> String {
        (0..self.padding()).for_each(|_| self.push(filler));
        self.text
    }
}
