//! All Hilbert sequences of quotients of an exterior algebra (Amata–Crupi, Theorem 2.9).
//!
//! An entry is bounded by the one before it alone. So the sequences are counted degree by degree
//! from the top, by prefix sums over the possible entries.

use super::lex_algorithm::next_bound;
use crate::algebra::numbers::choose;
use crate::algebra::{Budget, Int, Result, limits};

/// A walk through the sequences in n variables, descending.
pub struct HilbertSequences {
    n: usize,
    current: Vec<Int>,
}

impl HilbertSequences {
    pub fn new(n: usize) -> HilbertSequences {
        HilbertSequences { n, current: Vec::new() }
    }

    /// Lowers the last entry that is not 0, and makes those after it as large as they can be.
    pub fn advance(&mut self, budget: &Budget) -> Result<Option<&[Int]>> {
        match self.current.iter().rposition(Int::is_positive) {
            Some(last) => {
                self.current.truncate(last + 1);
                self.current[last] -= &Int::ONE;
            }
            None if self.current.is_empty() => self.current.push(Int::ONE),
            None => return Ok(None),
        }
        for degree in self.current.len() - 1..self.n {
            self.current.push(next_bound(&self.current[degree], degree, self.n, budget)?);
        }
        Ok(Some(&self.current))
    }

    pub fn count(n: usize, budget: &Budget) -> Result<Int> {
        limits::check_terms(choose(n, n / 2, budget)?.saturated(), "entries to count over")?;
        // For each entry of this degree, the ways to go on from it or from a smaller one.
        let mut ways = vec![Int::ONE, Int::Small(2)];
        for degree in (0..n).rev() {
            let (mut total, entries) = (Int::ZERO, 0..=choose(n, degree, budget)?.saturated());
            let add = |entry: u64| {
                budget.check()?;
                total += &ways[next_bound(&entry.into(), degree, n, budget)?.saturated() as usize];
                Ok(total.clone())
            };
            ways = entries.map(add).collect::<Result<_>>()?;
        }
        Ok(ways.swap_remove(1))
    }
}
