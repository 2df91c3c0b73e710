//! A file with a graph on each line that is not blank.

use super::{content, parse_line};
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Result, invalid};
use crate::formats::lines::Lines;
use std::path::Path;

pub struct GraphFile {
    lines: Lines,
}

impl GraphFile {
    pub fn open(path: &Path, budget: &Budget) -> Result<GraphFile> {
        Ok(GraphFile { lines: Lines::open(path, budget)? })
    }

    /// Whether opening the path again would give the same text, as it does not for a pipe.
    pub fn can_be_reopened(&self) -> bool {
        self.lines.can_be_reopened()
    }

    pub fn next(&mut self, budget: &Budget) -> Result<Option<Graph>> {
        while let Some(line) = self.lines.next(budget)? {
            let text = content(line.text);
            if text.is_empty() {
                continue;
            }
            // Unlike graph6, it does not say how long it is.
            let graph = if text.starts_with(':') && !line.is_ended {
                Err(invalid!("the sparse6 text may be cut short, since no line end follows it")
                    .hint("if it is whole, end the line"))
            } else {
                parse_line(text, budget)
            };
            return graph.map(Some).map_err(|mut error| {
                // A size past the limit is more often a damaged line, so it too gets the number.
                if budget.check().is_ok() {
                    error.0.message = format!("line {}: {}", line.number, error.0.message);
                }
                error
            });
        }
        Ok(None)
    }
}
