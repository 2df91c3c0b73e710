//! A file with a JSON value on each line that is not blank.

use super::lines::{Lines, NO_TEXT};
use super::on_line;
use crate::algebra::{Budget, Result, invalid};
use std::path::Path;

pub struct JsonLines {
    lines: Lines,
    lines_read: usize,
}

impl JsonLines {
    pub fn open(path: &Path, budget: &Budget) -> Result<JsonLines> {
        Ok(JsonLines { lines: Lines::open(path, budget)?.up_to_zero(), lines_read: 0 })
    }

    /// Whether opening the path again would give the same text, as it does not for a pipe.
    pub fn can_be_reopened(&self) -> bool {
        self.lines.can_be_reopened()
    }

    /// What `read` makes of the text and the number of the next line.
    pub fn next<T>(
        &mut self,
        budget: &Budget,
        read: impl FnOnce(&str, usize) -> T,
    ) -> Result<Option<T>> {
        while let Some(line) = self.lines.next(budget).map_err(on_line(self.lines_read + 1))? {
            self.lines_read = line.number;
            if line.is_damaged {
                return Err(on_line(line.number)(invalid!("{NO_TEXT}")));
            }
            // Files that were joined each bring their byte-order mark. Ctrl-Z ends one from DOS.
            let text = line.text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
            if !text.trim().is_empty() {
                return Ok(Some(read(text, line.number)));
            }
        }
        Ok(None)
    }
}
