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

    /// For each degree and each entry there, the ways to go on from it or from a smaller one.
    fn ways(n: usize, budget: &Budget) -> Result<Vec<Vec<Int>>> {
        limits::check_terms(choose(n, n / 2, budget)?.saturated(), "entries to count over")?;
        let mut ways = vec![Vec::new(); n + 1];
        ways[n] = vec![Int::ONE, Int::Small(2)];
        for degree in (0..n).rev() {
            let mut total = Int::ZERO;
            for entry in 0..=choose(n, degree, budget)?.saturated() {
                budget.check()?;
                let bound = next_bound(&entry.into(), degree, n, budget)?.saturated_usize();
                total += &ways[degree + 1][bound];
                ways[degree].push(total.clone());
            }
        }
        Ok(ways)
    }

    pub fn count(n: usize, budget: &Budget) -> Result<Int> {
        Ok(HilbertSequences::ways(n, budget)?[0][1].clone())
    }

    /// The walk that has just given this many sequences, at least one.
    pub fn after(n: usize, given: &Int, budget: &Budget) -> Result<HilbertSequences> {
        let ways = HilbertSequences::ways(n, budget)?;
        // The sequences below the last one given, among those that begin as it does.
        let mut below = (&ways[0][1] - given).max(Int::ZERO);
        let entry = |ways: &Vec<Int>| {
            let entry = ways.partition_point(|up_to| *up_to <= below);
            below -= ways[..entry].last().unwrap_or(&Int::ZERO);
            entry.into()
        };
        Ok(HilbertSequences { n, current: ways.iter().map(entry).collect() })
    }
}
