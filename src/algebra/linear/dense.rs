//! Dense Gaussian elimination modulo a prime, one vector at a time, as an LU factorisation.
//!
//! A vector is a row of 64-bit sums that are reduced only when a pivot reads them. Several vectors
//! share each pass over a pivot row, so the matrix comes from memory once for all of them. The one
//! hot loop is compiled for several instruction sets, and the processor's own is chosen at run
//! time.

use super::{Arithmetic, Modular};
use crate::algebra::{Budget, Result};
use multiversion::multiversion;

/// The vectors that share a pass. Together they should fit the fastest cache.
const GROUP: usize = 3;
/// Fewer multiplications than this are not worth a second thread.
const SHARED_WORK: usize = 1 << 20;

/// Finds the linear relations among vectors that come one by one.
pub trait Echelon: Sync {
    type Vector: Send + Sync;
    /// A vector on its way through the rows.
    type Pending: Send;

    fn vector(&self, residues: &[u32]) -> Self::Vector;
    /// Entry by entry.
    fn product(&self, a: &Self::Vector, b: &Self::Vector) -> Self::Vector;
    fn start(&self, vector: &Self::Vector) -> Self::Pending;
    /// Applies the rows that these have not met yet.
    fn catch_up(&self, group: &mut [&mut Self::Pending]);
    /// Makes a vector that has caught up a row, or gives it back if it is dependent.
    fn absorb(&mut self, pending: Self::Pending) -> Option<Self::Pending>;
    /// A dependent vector, as a combination of those absorbed before it.
    fn combination(&self, dependent: Self::Pending) -> Vec<u32>;
    /// About how many multiplications one vector takes.
    fn work(&self) -> usize;

    fn catch_up_all(&self, mut batch: Vec<&mut Self::Pending>, budget: &Budget) -> Result<()> {
        let work = self.work().saturating_mul(batch.len());
        let size = if work < SHARED_WORK { batch.len().max(1) } else { GROUP };
        budget
            .parallel(batch.chunks_mut(size).collect(), |group| {
                budget.check().map(|()| self.catch_up(group))
            })
            .into_iter()
            .collect()
    }

    fn combinations(
        &self,
        dependents: Vec<Self::Pending>,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        let combine = |dependent| budget.check().map(|()| self.combination(dependent));
        if self.work().saturating_mul(dependents.len()) < SHARED_WORK {
            dependents.into_iter().map(combine).collect()
        } else {
            budget.parallel(dependents, combine).into_iter().collect()
        }
    }
}

struct Row {
    /// The place that was swapped with this row's own, to bring a pivot there.
    swapped: usize,
    /// The entries after the pivot, which is 1.
    upper: Vec<u32>,
    /// The multiples of the earlier rows that were taken off, and the inverse of the pivot before.
    lower: Vec<u32>,
    scale: u32,
}

pub struct Residues {
    field: Modular,
    length: usize,
    /// Whether a sum could overflow without folding.
    folds: bool,
    rows: Vec<Row>,
}

/// The first `met` places hold the multiples of the rows that were taken off.
pub struct Sums {
    sums: Vec<u64>,
    met: usize,
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_multiple(sums: &mut [u64], factor: u32, row: &[u32], folding: Option<Modular>) {
    // Plain loops: a closure would be compiled without the chosen instruction set.
    if let Some(field) = folding {
        for (sum, entry) in sums.iter_mut().zip(row) {
            *sum = field.folded(sum.wrapping_add(u64::from(factor) * u64::from(*entry)));
        }
    } else {
        for (sum, entry) in sums.iter_mut().zip(row) {
            *sum = sum.wrapping_add(u64::from(factor) * u64::from(*entry));
        }
    }
}

impl Residues {
    pub fn new(field: Modular, length: usize) -> Residues {
        Residues {
            field,
            length,
            folds: u64::from(field.prime).pow(2).checked_mul(length as u64 + 1).is_none(),
            rows: Vec::new(),
        }
    }

    #[inline]
    fn subtract(&self, sums: &mut [u64], factor: u32, row: &[u32]) {
        if factor != 0 {
            add_multiple(sums, self.field.prime - factor, row, self.folds.then_some(self.field));
        }
    }
}

impl Echelon for Residues {
    type Vector = Vec<u32>;
    type Pending = Sums;

    fn vector(&self, residues: &[u32]) -> Vec<u32> {
        residues.to_vec()
    }

    fn product(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        a.iter().zip(b).map(|(a, b)| self.field.product(a, b)).collect()
    }

    fn start(&self, vector: &Vec<u32>) -> Sums {
        Sums { sums: vector.iter().map(|&entry| entry.into()).collect(), met: 0 }
    }

    fn catch_up(&self, group: &mut [&mut Sums]) {
        let first_unmet = group.iter().map(|pending| pending.met).min().unwrap_or(0);
        for (place, row) in self.rows.iter().enumerate().skip(first_unmet) {
            for pending in group.iter_mut().filter(|pending| pending.met == place) {
                let Sums { sums, met } = &mut **pending;
                sums.swap(place, row.swapped);
                let factor = self.field.reduce(sums[place]);
                sums[place] = factor.into();
                *met = place + 1;
                self.subtract(&mut sums[place + 1..], factor, &row.upper);
            }
        }
    }

    fn absorb(&mut self, pending: Sums) -> Option<Sums> {
        let field = self.field;
        let place = self.rows.len();
        let Some(swapped) =
            (place..self.length).find(|&column| field.reduce(pending.sums[column]) != 0)
        else {
            return Some(pending);
        };
        let mut sums = pending.sums;
        sums.swap(place, swapped);
        let scale = field.inverse(&field.reduce(sums[place]));
        let upper = sums[place + 1..]
            .iter()
            .map(|&sum| field.product(&field.reduce(sum), &scale))
            .collect();
        self.rows.push(Row {
            swapped,
            upper,
            lower: sums[..place].iter().map(|&factor| factor as u32).collect(),
            scale,
        });
        None
    }

    fn combination(&self, Sums { mut sums, met }: Sums) -> Vec<u32> {
        let mut coefficients = vec![0; met];
        for (place, row) in self.rows[..met].iter().enumerate().rev() {
            coefficients[place] = self.field.product(&self.field.reduce(sums[place]), &row.scale);
            self.subtract(&mut sums[..place], coefficients[place], &row.lower);
        }
        coefficients
    }

    fn work(&self) -> usize {
        self.rows.len() * self.length / 2
    }
}
