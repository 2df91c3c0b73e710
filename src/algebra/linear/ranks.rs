//! The rank of a matrix that is given by its entries that are not 0.
//!
//! A thin matrix is eliminated as it is, short rows first. A well-filled one is written out.

use super::sparse::SparseRow;
use super::{Arithmetic, Echelon, Modular, Rational, Residues, SparseEchelon, rank};
use crate::algebra::{Budget, Field, Rat, Result};

/// A matrix is well filled if more than one entry in so many is there.
const THINNEST_DENSE: usize = 12;
const FEW_COLUMNS: usize = 16;
const BATCH: usize = 48;

pub trait Ranks: Arithmetic {
    /// The image of a rational number, whose denominator is not 0 in the field.
    fn image(self, number: &Rat) -> Self::Element;

    fn dense_rank(self, rows: &[SparseRow<Self>], width: usize, budget: &Budget) -> Result<usize>;

    /// The entries of a row can come in any order.
    fn rank(self, mut rows: Vec<SparseRow<Self>>, width: usize, budget: &Budget) -> Result<usize> {
        rows.retain(|row| !row.is_empty());
        let entries: usize = rows.iter().map(Vec::len).sum();
        if width > FEW_COLUMNS && entries * THINNEST_DENSE > rows.len() * width {
            return self.dense_rank(&rows, width, budget);
        }
        rows.sort_by_key(Vec::len);
        let mut echelon = SparseEchelon::new(self, width);
        let mut room = echelon.workspace();
        let mut rank = 0;
        for mut row in rows {
            row.sort_unstable_by_key(|(column, _)| *column);
            let reduced = echelon.reduce(&row, false, &mut room, budget)?;
            rank += usize::from(!reduced.is_empty());
            echelon.insert(reduced);
            if rank == width {
                break;
            }
        }
        Ok(rank)
    }
}

fn written_out<T: Clone>(row: &[(u32, T)], zero: T, width: usize) -> Vec<T> {
    let mut entries = vec![zero; width];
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
        budget.reserve((rows.len().min(width) * width) as u64, size_of::<u32>())?;
        let mut echelon = Residues::new(self, width);
        let mut rank = 0;
        for batch in rows.chunks(BATCH) {
            let mut batch: Vec<_> =
                batch.iter().map(|row| echelon.start(&written_out(row, 0, width))).collect();
            echelon.catch_up_all(batch.iter_mut().collect(), budget)?;
            for mut pending in batch {
                echelon.catch_up(&mut [&mut pending]);
                rank += usize::from(echelon.absorb(pending).is_none());
            }
            if rank == width {
                break;
            }
        }
        Ok(rank)
    }
}

impl Ranks for Rational {
    fn image(self, number: &Rat) -> Rat {
        number.clone()
    }

    fn dense_rank(self, rows: &[SparseRow<Self>], width: usize, budget: &Budget) -> Result<usize> {
        budget.reserve((rows.len() * width) as u64, size_of::<Rat>())?;
        let rows: Vec<_> = rows.iter().map(|row| written_out(row, Rat::ZERO, width)).collect();
        rank(&rows, Field::Rationals, budget)
    }
}
