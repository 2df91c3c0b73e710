//! The reduced echelon form of a matrix modulo a prime, on all threads.
//!
//! Threads take blocks of rows and share one table of pivots, to which each adds those that it finds
//! (as Monagan and Pearce do in "A compact parallel implementation of F4"). Which rows give the
//! pivots depends on timing, but the reduced echelon form does not.

use super::block::{Block, Entries, LANES};
use super::matrix::{Matrix, Row};
use crate::algebra::linear::{Arithmetic, Modular};
use crate::algebra::{Budget, Result};
use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Fewer entries times blocks than this are not worth a second thread.
const SHARED_WORK: usize = 200_000;

pub struct Elimination<'a> {
    field: Modular,
    matrix: &'a Matrix,
    /// The coefficients of each polynomial of the computation.
    coefficients: &'a [Vec<u32>],
    pivots: Vec<OnceLock<Entries<'a>>>,
    budget: &'a Budget,
}

/// A pivot that the matrix did not start with.
pub struct Found {
    pub column: usize,
    /// The row that gave it.
    pub row: usize,
}

impl<'a> Elimination<'a> {
    pub fn new(
        field: Modular,
        matrix: &'a Matrix,
        coefficients: &'a [Vec<u32>],
        budget: &'a Budget,
    ) -> Elimination<'a> {
        let pivots = vec![OnceLock::new(); matrix.terms.len()];
        let mut elimination = Elimination { field, matrix, coefficients, pivots, budget };
        for pivot in &matrix.pivots {
            elimination.pivots[pivot.columns[0] as usize] = elimination.entries(pivot).into();
        }
        elimination
    }

    fn entries(&self, row: &'a Row) -> Entries<'a> {
        let source = &self.coefficients[row.source];
        let coefficients = row.coefficients(source, |c| self.field.negative(c));
        Entries { columns: Cow::Borrowed(&row.columns), coefficients }
    }

    /// Hands the items to `work` a block at a time, in order, until it has no more to say.
    fn in_blocks<T: Send>(
        &self,
        items: &[usize],
        work: impl Fn(&mut Block, &[usize]) -> Result<Option<Vec<T>>> + Sync,
    ) -> Result<Vec<T>> {
        let blocks: Vec<&[usize]> = items.chunks(LANES).collect();
        let is_large = self.matrix.entries().saturating_mul(blocks.len()) >= SHARED_WORK;
        let threads = blocks.len().min(if is_large { self.budget.threads() } else { 1 });
        let next = AtomicUsize::new(0);
        let share = |()| {
            let mut block = Block::new(self.field, self.pivots.len(), self.budget)?;
            let mut results = Vec::new();
            while let Some(items) = blocks.get(next.fetch_add(1, Relaxed))
                && let Some(more) = work(&mut block, items)?
            {
                results.extend(more);
            }
            Ok(results)
        };
        let mut all = Vec::new();
        for results in self.budget.parallel(vec![(); threads], share) {
            all.extend(results?);
        }
        Ok(all)
    }

    /// Reduces these rows, and stops early once they have given so many pivots. The result is by
    /// ascending column.
    pub fn find_pivots(&self, rows: &[usize], enough: usize) -> Result<Vec<Found>> {
        let count = AtomicUsize::new(0);
        let mut found = self.in_blocks(rows, |block, rows| {
            if count.load(Relaxed) >= enough {
                return Ok(None);
            }
            for (lane, &row) in rows.iter().enumerate() {
                let entries = self.entries(&self.matrix.rows[row]);
                block.load(lane, &entries.columns, &entries.coefficients);
            }
            block.reduce(&self.pivots, self.budget)?;
            let new = block.absorb(&self.pivots, self.budget)?;
            count.fetch_add(new.len(), Relaxed);
            Ok(Some(
                new.into_iter().map(|(column, lane)| Found { column, row: rows[lane] }).collect(),
            ))
        })?;
        found.sort_unstable_by_key(|own| own.column);
        Ok(found)
    }

    /// The pivots of these columns with their tails fully reduced, by ascending column.
    pub fn reduced_pivots(&self, columns: &[usize]) -> Result<Vec<Entries<'static>>> {
        let mut rows = self.in_blocks(columns, |block, columns| {
            let pivots = columns.iter().filter_map(|&column| self.pivots[column].get());
            for (lane, pivot) in pivots.enumerate() {
                block.load(lane, &pivot.columns[1..], &pivot.coefficients[1..]);
            }
            block.reduce(&self.pivots, self.budget)?;
            Ok(Some(block.unload(columns)))
        })?;
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(rows)
    }
}
