//! Reduces sixteen sparse rows at once, modulo a prime.
//!
//! The rows lie side by side in a dense array of unreduced sums, so that subtracting a pivot row from
//! all of them is a few vector instructions for each of its entries. While the pivots are short, a
//! bit for each column says which were touched, so a sparse block costs little however wide it is.

use crate::algebra::linear::{Arithmetic, Modular};
use crate::algebra::{Budget, Result};
use multiversion::multiversion;
use std::borrow::Cow;
use std::sync::OnceLock;

pub const LANES: usize = 16;
/// Once a pivot is longer than this share of the columns, looking at all costs less than marking.
const DENSE_SHARE: usize = 512;

/// Entries by ascending column.
#[derive(Clone, Default)]
pub struct Entries<'a> {
    pub columns: Cow<'a, [u32]>,
    pub coefficients: Cow<'a, [u32]>,
}

/// For each column, the row that starts there with a 1. Threads add to it as they go.
pub type Pivots<'a> = [OnceLock<Entries<'a>>];

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
struct Sums([u64; LANES]);

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_multiples(
    sums: &mut [Sums],
    factors: &[u32; LANES],
    columns: &[u32],
    coefficients: &[u32],
    folding: Option<Modular>,
) {
    // Plain loops: a closure would be compiled without the chosen instruction set.
    let factors = *factors;
    if let Some(field) = folding {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let Sums(lanes) = &mut sums[column as usize];
            for lane in 0..LANES {
                let product = u64::from(factors[lane]) * u64::from(coefficient);
                lanes[lane] = field.folded(lanes[lane].wrapping_add(product));
            }
        }
    } else {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let Sums(lanes) = &mut sums[column as usize];
            for lane in 0..LANES {
                let product = u64::from(factors[lane]) * u64::from(coefficient);
                lanes[lane] = lanes[lane].wrapping_add(product);
            }
        }
    }
}

pub struct Block {
    field: Modular,
    /// Set if a sum could overflow without folding.
    folding: Option<Modular>,
    sums: Vec<Sums>,
    touched: Vec<u64>,
}

impl Block {
    pub fn new(field: Modular, columns: usize, budget: &Budget) -> Result<Block> {
        budget.reserve(columns as u64, size_of::<Sums>())?;
        let may_overflow = u64::from(field.prime).pow(2).checked_mul(columns as u64 + 2).is_none();
        Ok(Block {
            field,
            folding: may_overflow.then_some(field),
            sums: vec![Sums::default(); columns],
            touched: vec![0; columns.div_ceil(64)],
        })
    }

    #[inline]
    fn touch(&mut self, columns: &[u32]) {
        for &column in columns {
            self.touched[column as usize / 64] |= 1 << (column % 64);
        }
    }

    /// The first touched column from this one on.
    #[inline]
    fn next_touched(&self, start: usize) -> Option<usize> {
        let mut word = start / 64;
        let mut bits = self.touched.get(word)? & (u64::MAX << (start % 64));
        while bits == 0 {
            word += 1;
            bits = *self.touched.get(word)?;
        }
        Some(64 * word + bits.trailing_zeros() as usize).filter(|&column| column < self.sums.len())
    }

    pub fn load(&mut self, lane: usize, columns: &[u32], coefficients: &[u32]) {
        self.touch(columns);
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            self.sums[column as usize].0[lane] = coefficient.into();
        }
    }

    /// Empties a column, and gives its residues unless they are all 0.
    #[inline]
    fn take(&mut self, column: usize) -> Option<[u32; LANES]> {
        self.touched[column / 64] &= !(1 << (column % 64));
        if self.sums[column].0.iter().fold(0, |any, sum| any | sum) == 0 {
            return None;
        }
        let Sums(sums) = std::mem::take(&mut self.sums[column]);
        Some(sums.map(|sum| self.field.reduce(sum))).filter(|residues| *residues != [0; LANES])
    }

    #[inline]
    fn subtract(&mut self, residues: [u32; LANES], pivot: &Entries) {
        let factors = residues.map(|residue| self.field.negative(&residue));
        let (columns, coefficients) = (&pivot.columns[1..], &pivot.coefficients[1..]);
        add_multiples(&mut self.sums, &factors, columns, coefficients, self.folding);
    }

    /// Subtracts pivots wherever it can. Afterwards just the columns that are left count as touched.
    pub fn reduce(&mut self, pivots: &Pivots, budget: &Budget) -> Result<()> {
        let mut is_dense = false;
        let mut start = 0;
        while let Some(column) = self.next_touched(start) {
            start = column + 1;
            let Some(residues) = self.take(column) else { continue };
            let Some(pivot) = pivots[column].get() else {
                self.sums[column] = Sums(residues.map(u64::from));
                self.touch(&[column as u32]);
                continue;
            };
            budget.check()?;
            self.subtract(residues, pivot);
            if !is_dense && pivot.columns.len() > 8 + self.sums.len() / DENSE_SHARE {
                is_dense = true;
                self.touched[column / 64] |= u64::MAX << (column % 64) << 1;
                self.touched[column / 64 + 1..].fill(u64::MAX);
            } else if !is_dense {
                self.touch(&pivot.columns[1..]);
            }
        }
        Ok(())
    }

    /// One row, from a column on: a 1 there, and then what the lane has further right, scaled.
    fn row(&self, lane: usize, lead: usize, scale: u32) -> Entries<'static> {
        let mut columns = vec![lead as u32];
        let mut coefficients = vec![1];
        let mut start = lead + 1;
        while let Some(column) = self.next_touched(start) {
            start = column + 1;
            let residue = self.field.reduce(self.sums[column].0[lane]);
            if residue != 0 {
                columns.push(column as u32);
                coefficients.push(self.field.product(&residue, &scale));
            }
        }
        Entries { columns: columns.into(), coefficients: coefficients.into() }
    }

    /// Makes pivots of the rows until all are 0. Gives the column and the lane of each new one.
    pub fn absorb(&mut self, pivots: &Pivots, budget: &Budget) -> Result<Vec<(usize, usize)>> {
        let mut found = Vec::new();
        let mut start = 0;
        while let Some(column) = self.next_touched(start) {
            start = column + 1;
            budget.check()?;
            let Some(residues) = self.take(column) else { continue };
            let pivot = pivots[column].get_or_init(|| {
                let lane = residues.iter().position(|&residue| residue != 0).unwrap_or(0);
                found.push((column, lane));
                self.row(lane, column, self.field.inverse(&residues[lane]))
            });
            self.subtract(residues, pivot);
            self.touch(&pivot.columns[1..]);
        }
        Ok(found)
    }

    /// Empties the block. Each lane is the tail of a row with a 1 in the given column.
    pub fn unload(&mut self, leads: &[usize]) -> Vec<Entries<'static>> {
        let rows = leads.iter().enumerate().map(|(lane, &lead)| self.row(lane, lead, 1)).collect();
        let mut start = 0;
        while let Some(column) = self.next_touched(start) {
            start = column + 1;
            self.sums[column] = Sums::default();
        }
        self.touched.fill(0);
        rows
    }
}
