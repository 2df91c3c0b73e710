//! The rank of a matrix that is given by its entries that are not 0.
//!
//! Rows that start in different columns are pivots as they stand, and the others are reduced by
//! them on all threads (Faugère and Lachartre). That is repeated on what is left, until it is so
//! well filled that it is better written out.

use super::sparse::SparseRow;
use super::{Arithmetic, Modular, Rational, SparseEchelon, panels, rank};
use crate::algebra::limits::cells;
use crate::algebra::{Budget, Field, Rat, Result};

/// A matrix is well filled if more than one entry in so many is there.
const THINNEST_DENSE: u64 = 12;
const FEW_COLUMNS: usize = 16;
/// The rows that one thread takes at a time.
const SHARE: usize = 256;

pub trait Ranks: Arithmetic {
    /// The image of a rational number, whose denominator is not 0 in the field.
    fn image(self, number: &Rat) -> Self::Element;

    fn dense_rank(self, rows: &[SparseRow<Self>], width: usize, budget: &Budget) -> Result<usize>;

    /// The entries of a row can come in any order.
    fn rank(
        self,
        mut rows: Vec<SparseRow<Self>>,
        mut width: usize,
        budget: &Budget,
    ) -> Result<usize> {
        let mut rank = 0;
        loop {
            rows.retain(|row| !row.is_empty());
            if rows.len() <= 1 {
                return Ok(rank + rows.len());
            }
            budget.check()?;
            width = renumber_columns(&mut rows, width);
            let entries: usize = rows.iter().map(Vec::len).sum();
            if width > FEW_COLUMNS && entries as u64 * THINNEST_DENSE > cells(rows.len(), width) {
                return Ok(rank + self.dense_rank(&rows, width, budget)?);
            }
            let before = rows.len();
            rows = without_pivots(self, rows, width, budget)?;
            rank += before - rows.len();
        }
    }
}

/// Drops the empty columns and puts the thinnest first, where they make the most pivots. Returns
/// the new width.
fn renumber_columns<T>(rows: &mut [Vec<(u32, T)>], width: usize) -> usize {
    let mut counts = vec![0_u32; width];
    for (column, _) in rows.iter().flatten() {
        counts[*column as usize] += 1;
    }
    let mut order: Vec<usize> = (0..width).filter(|&column| counts[column] > 0).collect();
    order.sort_by_key(|&column| counts[column]);
    let mut numbers = vec![0; width];
    for (number, &column) in order.iter().enumerate() {
        numbers[column] = number as u32;
    }
    for row in rows {
        row.iter_mut().for_each(|(column, _)| *column = numbers[*column as usize]);
        row.sort_unstable_by_key(|(column, _)| *column);
    }
    order.len()
}

/// Takes out the shortest row that starts in each column, and reduces the others by those.
fn without_pivots<A: Arithmetic>(
    field: A,
    mut rows: Vec<SparseRow<A>>,
    width: usize,
    budget: &Budget,
) -> Result<Vec<SparseRow<A>>> {
    rows.sort_by_key(Vec::len);
    let mut echelon = SparseEchelon::new(field, width);
    let mut others = Vec::new();
    for row in rows {
        match row.first() {
            Some((column, _)) if echelon.pivot(*column).is_none() => echelon.insert(row),
            _ => others.push(row),
        }
    }
    let reduce = |share: &[SparseRow<A>]| -> Result<Vec<_>> {
        let mut room = echelon.workspace();
        share.iter().map(|row| echelon.reduce(row, true, &mut room, budget)).collect()
    };
    let shares = budget.parallel(others.chunks(SHARE).collect(), reduce);
    Ok(shares.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

fn written_out(row: &[(u32, Rat)], width: usize) -> Vec<Rat> {
    let mut entries = vec![Rat::ZERO; width];
    for (column, entry) in row {
        entries[*column as usize] = entry.clone();
    }
    entries
}

impl Ranks for Modular {
    fn image(self, number: &Rat) -> u32 {
        number.residue(self.prime).unwrap_or(0)
    }

    fn dense_rank(self, rows: &[SparseRow<Self>], width: usize, budget: &Budget) -> Result<usize> {
        budget.reserve(cells(rows.len().min(width), width), size_of::<u32>())?;
        panels::rank(self, rows, width, budget)
    }
}

impl Ranks for Rational {
    fn image(self, number: &Rat) -> Rat {
        number.clone()
    }

    fn dense_rank(self, rows: &[SparseRow<Self>], width: usize, budget: &Budget) -> Result<usize> {
        budget.reserve(cells(rows.len(), width), size_of::<Rat>())?;
        let rows: Vec<_> = rows.iter().map(|row| written_out(row, width)).collect();
        rank(&rows, Field::Rationals, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row is a combination of two from a pool, so that the rank is seldom full.
    fn random_matrix(prime: u32, random: &mut fastrand::Rng) -> Vec<Vec<u32>> {
        let width = random.usize(1..90);
        let thinness = random.u32(1..60);
        let pool_size = random.usize(1..90);
        let mut entry =
            || if random.u32(..thinness) == 0 { random.u64(..u64::from(prime)) } else { 0 };
        let pool: Vec<Vec<u64>> =
            (0..pool_size).map(|_| (0..width).map(|_| entry()).collect()).collect();
        let row = |_| {
            let pairs =
                pool[random.usize(..pool_size)].iter().zip(&pool[random.usize(..pool_size)]);
            pairs.map(|(a, b)| ((a + 5 * b) % u64::from(prime)) as u32).collect()
        };
        (0..100).map(row).collect()
    }

    #[test]
    fn ranks_agree_with_plain_elimination() {
        let budget = Budget::new(2);
        let mut random = fastrand::Rng::with_seed(1);
        for prime in [2, 3, 32003, (1 << 31) - 1].repeat(20) {
            let matrix = random_matrix(prime, &mut random);
            let dense: Vec<Vec<Rat>> =
                matrix.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect();
            let sparse = |row: &Vec<u32>| {
                (0..).zip(row.iter().copied()).filter(|&(_, entry)| entry != 0).collect()
            };
            let rows = matrix.iter().map(sparse).collect();
            assert_eq!(
                Modular::new(prime).rank(rows, matrix[0].len(), &budget).unwrap(),
                rank(&dense, Field::Prime(prime), &budget).unwrap()
            );
        }
    }
}
