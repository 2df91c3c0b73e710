//! The search for graphs, as a sequence.

use super::{Cursor, Demand, Sequence};
use crate::algebra::graphs::Graph;
use crate::algebra::isomorphism::{GraphSearch, Progress};
use crate::algebra::{Error, Int};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::ops::Range;

struct GraphCursor {
    progress: Progress,
    vertices: usize,
    /// Room for the rows of a graph.
    rows: Vec<u64>,
}

impl Cursor for GraphCursor {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        Ok(self.skip(machine)?.then(|| Graph::from_rows(&self.rows).into()))
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        self.rows.clear();
        Ok(self.progress.next(&mut self.rows, machine.budget)?)
    }

    fn split_off(
        &mut self,
        count: usize,
        machine: &mut Machine,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let mut stretch = Stretch {
            rows: Vec::with_capacity(count * self.vertices),
            vertices: self.vertices,
            unread: 0..0,
            failure: None,
        };
        while stretch.unread.len() < count {
            match self.progress.next(&mut stretch.rows, machine.budget) {
                Ok(true) => stretch.unread.end += 1,
                Ok(false) if stretch.unread.is_empty() => return Ok(None),
                ending => {
                    stretch.failure = ending.err();
                    break;
                }
            }
        }
        Ok(Some(Box::new(stretch)))
    }
}

/// Graphs that have been found. The thread that reads them makes their values, and frees them.
struct Stretch {
    /// The rows of one graph after another.
    rows: Vec<u64>,
    vertices: usize,
    unread: Range<usize>,
    /// What stopped the search after these graphs.
    failure: Option<Error>,
}

impl Cursor for Stretch {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        let Some(place) = self.unread.next() else {
            return self.failure.take().map_or(Ok(None), |failure| Err(failure.into()));
        };
        Ok(Some(Graph::from_rows(&self.rows[place * self.vertices..][..self.vertices]).into()))
    }
}

impl Sequence for GraphSearch {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let mut cursor =
            GraphCursor { progress: self.begin(), vertices: self.num_vertices(), rows: Vec::new() };
        let mut left: u64 = skipped.saturated();
        while left > 0 && cursor.skip(machine)? {
            left -= 1;
        }
        Ok(Some(Box::new(cursor)))
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(self.count(machine.budget)?))
    }

    fn shard(&self, part: u64, parts: u64, _: &mut Machine) -> Outcome<Option<Value>> {
        Ok(self.shard(part, parts).map(Value::lazy))
    }

    fn reads_ahead(&self, _: Demand) -> bool {
        true
    }
}
