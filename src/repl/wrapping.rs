//! Breaks the long lines of values between their items, so that the terminal splits no monomial.
//!
//! A break takes the place of a space: after a comma within brackets, or before a `+` or `-`.
//! Quoted strings have no breaks, and neither has a line that shows itself to be prose or a table.

use std::io;
use tsi::{Diagnostic, Sink};

/// What is known of the line being written.
#[derive(Default)]
struct Line {
    /// The columns taken by what has been passed on.
    column: usize,
    /// The text since the last place to break.
    item: String,
    /// Whether the item starts with a space that may become a break.
    may_break: bool,
    open_brackets: usize,
    in_string: bool,
    after_backslash: bool,
    /// Set for prose and tables.
    verbatim: bool,
}

impl Line {
    fn take(&mut self, next: char, width: usize, out: &mut String) {
        if next == '\n' {
            self.place_item(width, out);
            out.push(next);
            *self = Line::default();
        } else if self.verbatim {
            out.push(next);
        } else if self.in_string {
            self.in_string = self.after_backslash || next != '"';
            self.after_backslash = !self.after_backslash && next == '\\';
            self.item.push(next);
        } else if self.is_no_value(next) {
            self.verbatim = true;
            self.place_item(width, out);
            out.push(next);
        } else {
            match next {
                '"' => self.in_string = true,
                '(' | '[' | '{' => self.open_brackets += 1,
                ')' | ']' | '}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                ' ' => self.end_item_at_space(width, out),
                _ => {}
            }
            self.item.push(next);
        }
    }

    /// Outside its brackets, a value has neither two spaces in a row nor two words.
    fn is_no_value(&self, next: char) -> bool {
        let Some(before) = self.item.strip_suffix(' ') else { return false };
        let two_words = before.ends_with(char::is_alphanumeric) && next.is_alphanumeric();
        self.open_brackets == 0 && (next == ' ' || two_words)
    }

    fn end_item_at_space(&mut self, width: usize, out: &mut String) {
        let carried = if self.item.ends_with(" +") || self.item.ends_with(" -") {
            self.item.split_off(self.item.len() - " +".len())
        } else if self.item.ends_with(',') && self.open_brackets > 0 {
            String::new()
        } else {
            return;
        };
        self.place_item(width, out);
        self.item = carried;
        self.may_break = true;
    }

    fn place_item(&mut self, width: usize, out: &mut String) {
        let item = std::mem::take(&mut self.item);
        let length = item.chars().count();
        match item.strip_prefix(' ') {
            Some(rest) if self.may_break && !self.verbatim && self.column + length > width => {
                out.push('\n');
                out.push_str(rest);
                self.column = length - 1;
            }
            _ => {
                out.push_str(&item);
                self.column += length;
            }
        }
    }
}

/// Holds back the last item of an unfinished line, until `finish`.
pub struct Wrapping<'a> {
    sink: &'a mut dyn Sink,
    /// `None` passes all text on as it is.
    width: Option<usize>,
    line: Line,
}

impl<'a> Wrapping<'a> {
    pub fn new(sink: &'a mut dyn Sink, width: Option<usize>) -> Wrapping<'a> {
        Wrapping { sink, width, line: Line::default() }
    }

    pub fn finish(mut self) -> io::Result<()> {
        let mut rest = String::new();
        self.line.place_item(self.width.unwrap_or(usize::MAX), &mut rest);
        self.sink.write(&rest)
    }
}

impl Sink for Wrapping<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let Some(width) = self.width else { return self.sink.write(text) };
        let mut wrapped = String::new();
        text.chars().for_each(|next| self.line.take(next, width, &mut wrapped));
        self.sink.write(&wrapped)
    }

    fn warn(&mut self, warning: &Diagnostic) {
        self.sink.warn(warning);
    }
}
