//! The Lex-Algorithm (Amata–Crupi, Theorem 3.2 and Criterion 3.3).
//!
//! From the last component to the first, each takes from the sequence the largest Hilbert sequence
//! that Kruskal–Katona allows. A Hilbert sequence is one of which nothing is then left, and the lex
//! ideals of what was taken make up its lex submodule.

use super::{FreeModule, Submodule};
use crate::algebra::numbers::macaulay;
use crate::algebra::spread::lex_ideal;
use crate::algebra::{Budget, Int, Result, brief, invalid, require};
use std::sync::Arc;

/// The largest entry after `previous`, which stands in this degree, in n variables.
pub fn next_bound(previous: &Int, degree: usize, n: usize, budget: &Budget) -> Result<Int> {
    if degree == 0 {
        Ok(previous * n as i64)
    } else {
        macaulay::shifted(previous, &degree.into(), 0, budget)
    }
}

impl FreeModule {
    /// What each component takes, from its own degree on; and what is left over.
    pub fn subtract(&self, sequence: &[Int], budget: &Budget) -> Result<(Vec<Vec<Int>>, Vec<Int>)> {
        let n = self.ring().variables();
        let length = self.sequence_length()?;
        let lowest = self.degrees()[0];
        require!(
            sequence.len() <= length,
            "the sequence is too long: it has {} entries, \
             and the degrees {lowest}..{} take {length}",
            sequence.len(),
            lowest + length as i64 - 1
        );
        let mut taken = vec![Vec::new(); self.rank()];
        let mut left = sequence.to_vec();
        left.resize(length, Int::ZERO);
        for (own, degree) in taken.iter_mut().zip(self.degrees()).rev() {
            let mut bound = Int::ONE;
            for (k, available) in left[(degree - lowest) as usize..][..=n].iter_mut().enumerate() {
                budget.check()?;
                let entry = bound.min(available.clone()).max(Int::ZERO);
                *available -= &entry;
                bound = next_bound(&entry, k, n, budget)?;
                own.push(entry);
            }
        }
        Ok((taken, left))
    }

    pub fn lex_module(
        self: &Arc<FreeModule>,
        sequence: &[Int],
        budget: &Budget,
    ) -> Result<Submodule> {
        let (taken, left) = self.subtract(sequence, budget)?;
        if let Some((degree, amount)) =
            (self.degrees()[0]..).zip(left).find(|(_, amount)| !amount.is_zero())
        {
            return Err(invalid!(
                "this is no Hilbert sequence of the module: in degree {degree}, {} is left over",
                brief(amount)
            )
            .hint("`explain` shows the subtractions"));
        }
        let components =
            taken.iter().map(|own| lex_ideal(self.ring(), 1, own, budget).map(Arc::new));
        Ok(Submodule::monomial(self.clone(), components.collect::<Result<_>>()?))
    }
}
