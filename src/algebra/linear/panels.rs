//! The rank of a dense matrix modulo a prime.
//!
//! Pivot rows are kept in panels of a few, each with 0 in the pivot columns of the others. So all
//! their multiples are known at once, and one pass over a row of unreduced sums subtracts them all.

use super::sparse::SparseRow;
use super::{Arithmetic, Modular};
use crate::algebra::{Budget, Result};
use multiversion::multiversion;

const HEIGHT: usize = 8;
/// The rows that meet a panel while it is in the cache.
const GROUP: usize = 16;
const BATCH: usize = 4 * GROUP;
/// Fewer multiplications for a row than this are not worth a second thread.
const SHARED_WORK: usize = 1 << 16;

#[derive(Default)]
struct Panel {
    /// The column of the first pivot. The rows are written from there on.
    start: usize,
    rows: Vec<Vec<u32>>,
    /// For each row, the column that was swapped with its own, to bring a pivot there.
    swaps: Vec<usize>,
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_all(sums: &mut [u64], factors: &[u32; HEIGHT], rows: &[Vec<u32>; HEIGHT]) {
    let length = sums.len();
    let mut slices: [&[u32]; HEIGHT] = [&[]; HEIGHT];
    for row in 0..HEIGHT {
        slices[row] = &rows[row][..length];
    }
    for column in 0..length {
        let mut sum = sums[column];
        for row in 0..HEIGHT {
            sum = sum.wrapping_add(u64::from(factors[row]) * u64::from(slices[row][column]));
        }
        sums[column] = sum;
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_folding(sums: &mut [u64], factor: u32, row: &[u32], field: Modular) {
    for (sum, entry) in sums.iter_mut().zip(row) {
        *sum = field.folded(sum.wrapping_add(u64::from(factor) * u64::from(*entry)));
    }
}

impl Panel {
    fn end(&self) -> usize {
        self.start + self.rows.len()
    }

    /// Makes a row 0 in the pivot columns, modulo the prime.
    fn clear(&self, field: Modular, sums: &mut [u64]) {
        let greatest = u64::from(field.prime).pow(2).saturating_mul(sums.len() as u64 + 1);
        let sums = &mut sums[self.start..];
        let mut factors = [0; HEIGHT];
        for (place, &swapped) in self.swaps.iter().enumerate() {
            sums.swap(place, swapped);
            factors[place] = field.negative(&field.reduce(sums[place]));
        }
        match self.rows.as_slice().try_into() {
            _ if factors == [0; HEIGHT] => {}
            Ok(rows) if greatest < 1 << 63 => add_all(sums, &factors, rows),
            _ => {
                for (factor, row) in factors.into_iter().zip(&self.rows) {
                    add_folding(sums, factor, row, field);
                }
            }
        }
    }

    /// Takes in a row that is 0 in all pivot columns, unless it is 0 everywhere.
    fn absorb(&mut self, field: Modular, sums: &[u64]) {
        let sums = &sums[self.start..];
        let Some(swapped) = sums.iter().position(|&sum| field.reduce(sum) != 0) else { return };
        let place = self.rows.len();
        let scale = field.inverse(&field.reduce(sums[swapped]));
        let mut row: Vec<u32> =
            sums.iter().map(|&sum| field.product(&field.reduce(sum), &scale)).collect();
        row.swap(place, swapped);
        for other in &mut self.rows {
            other.swap(place, swapped);
            let factor = u64::from(field.negative(&other[place]));
            for (entry, new) in other.iter_mut().zip(&row) {
                *entry = field.reduce(u64::from(*entry) + factor * u64::from(*new));
            }
        }
        self.rows.push(row);
        self.swaps.push(swapped);
    }
}

pub fn rank(
    field: Modular,
    rows: &[SparseRow<Modular>],
    width: usize,
    budget: &Budget,
) -> Result<usize> {
    let mut full: Vec<Panel> = Vec::new();
    let mut open = Panel::default();
    for batch in rows.chunks(BATCH) {
        let reduce = |group: &[SparseRow<Modular>]| -> Result<Vec<Vec<u64>>> {
            let mut written = vec![vec![0; width]; group.len()];
            for (sums, row) in written.iter_mut().zip(group) {
                row.iter().for_each(|&(column, entry)| sums[column as usize] = entry.into());
            }
            for panel in &full {
                budget.check()?;
                written.iter_mut().for_each(|sums| panel.clear(field, sums));
            }
            Ok(written)
        };
        let share = if open.start.saturating_mul(width) < SHARED_WORK { BATCH } else { GROUP };
        let groups = budget.parallel(batch.chunks(share).collect(), reduce);
        let met = full.len();
        for mut sums in groups.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            budget.check()?;
            full[met..].iter().chain([&open]).for_each(|panel| panel.clear(field, &mut sums));
            open.absorb(field, &sums);
            if open.end() == width {
                return Ok(width);
            }
            if open.rows.len() == HEIGHT {
                let next = Panel { start: open.end(), ..Panel::default() };
                full.push(std::mem::replace(&mut open, next));
            }
        }
    }
    Ok(open.end())
}
