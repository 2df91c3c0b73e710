//! The lines of a file, decoded as they are asked for: UTF-8 or UTF-16, with any line ends.

use super::pieces::Pieces;
use crate::algebra::{Budget, Result, require};
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use std::path::Path;

pub const NO_TEXT: &str = "it is not text in UTF-8 or UTF-16";

pub struct Line<'a> {
    pub text: &'a str,
    /// From 1.
    pub number: usize,
    /// Only the last line can lack a line end.
    pub is_ended: bool,
    /// Some of its bytes could not be decoded.
    pub is_damaged: bool,
}

pub struct Lines {
    pieces: Pieces,
    /// Chosen by the first piece.
    decoder: Option<Decoder>,
    text: String,
    /// Where in the text the next line starts.
    start: usize,
    lines_read: usize,
    /// After a carriage return, the rest of the same line end may follow.
    is_after_return: bool,
    is_exhausted: bool,
    has_replacements: bool,
    /// Whether the lines before a zero are read, and whether the text ends at one.
    reads_up_to_zero: bool,
    ends_at_zero: bool,
}

impl Lines {
    pub fn open(path: &Path, budget: &Budget) -> Result<Lines> {
        Ok(Lines {
            pieces: Pieces::open(path, budget)?,
            decoder: None,
            text: String::new(),
            start: 0,
            lines_read: 0,
            is_after_return: false,
            is_exhausted: false,
            has_replacements: false,
            reads_up_to_zero: false,
            ends_at_zero: false,
        })
    }

    /// Fails only at the line with a zero. A crash can leave zeros at the end of a sound file.
    pub fn up_to_zero(self) -> Lines {
        Lines { reads_up_to_zero: true, ..self }
    }

    pub fn can_be_reopened(&self) -> bool {
        self.pieces.can_be_reopened()
    }

    pub fn next(&mut self, budget: &Budget) -> Result<Option<Line<'_>>> {
        budget.check()?;
        let mut length = self.next_length(budget)?;
        if self.is_after_return && length == 0 {
            let rest = &self.text[self.start..];
            if let Some(end) = ["\n", "\r\n"].into_iter().find(|&end| rest.starts_with(end)) {
                self.start += end.len();
                length = self.next_length(budget)?;
            }
        }
        let rest = &self.text[self.start..];
        if rest.is_empty() {
            return Ok(None);
        }
        let is_ended = length < rest.len();
        self.is_after_return = rest[length..].starts_with('\r');
        self.start += length + usize::from(is_ended);
        self.lines_read += 1;
        let text = &rest[..length];
        let is_damaged = self.has_replacements && text.contains(char::REPLACEMENT_CHARACTER);
        Ok(Some(Line { text, number: self.lines_read, is_ended, is_damaged }))
    }

    /// The length of the next line, all of which is then in the text.
    fn next_length(&mut self, budget: &Budget) -> Result<usize> {
        let mut searched = 0;
        loop {
            let rest = &self.text.as_bytes()[self.start..];
            if let Some(end) = rest[searched..].iter().position(|&c| c == b'\n' || c == b'\r') {
                return Ok(searched + end);
            }
            searched = rest.len();
            require!(!self.ends_at_zero, "{NO_TEXT}");
            if self.is_exhausted {
                return Ok(searched);
            }
            self.decode_piece(budget)?;
        }
    }

    fn decode_piece(&mut self, budget: &Budget) -> Result<()> {
        let piece = self.pieces.next(budget)?;
        self.is_exhausted = piece.is_none();
        let bytes = piece.unwrap_or_default();
        // A byte-order mark overrides the choice. Without one, ASCII in UTF-16 shows by its zeros.
        let decoder = self.decoder.get_or_insert_with(|| match bytes[..] {
            [0, ..] => UTF_16BE.new_decoder(),
            [_, 0, ..] => UTF_16LE.new_decoder(),
            _ => UTF_8.new_decoder(),
        });
        self.text.drain(..std::mem::take(&mut self.start));
        let held = self.text.len();
        let room = decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(usize::MAX);
        budget.reserve(held.saturating_add(room) as u64, 2)?;
        self.text.reserve(room);
        // With that room it takes all the bytes, and marks those that it cannot decode.
        let (_, _, has_replacements) =
            decoder.decode_to_string(&bytes, &mut self.text, self.is_exhausted);
        self.has_replacements |= has_replacements;
        if let Some(zero) = self.text[held..].find('\0') {
            require!(self.reads_up_to_zero, "{NO_TEXT}");
            self.text.truncate(held + zero);
            self.ends_at_zero = true;
        }
        Ok(())
    }
}
