//! Walks, counts and ranks a principal Borel set without listing it (Amata, Propositions 3.2
//! and 3.5, Theorems 3.11 and 3.13).
//!
//! A monomial lies in the Borel set of u when each of its partial degrees is at least u's: it is
//! a lattice path above a staircase. Such paths are counted one variable at a time by prefix
//! sums. A flat staircase allows every monomial of the degree, and binomials do the counting.

use crate::algebra::numbers::multichoose;
use crate::algebra::{Budget, Int, Monomial, Result, limits};

#[derive(Clone, Debug)]
pub struct Staircase {
    degree: u32,
    /// For each variable, the least degree that it and the earlier ones have together.
    floors: Vec<u32>,
}

impl Staircase {
    /// The Borel set of a monomial.
    pub fn under(least: &Monomial) -> Result<Staircase> {
        let degree = limits::check_exponent(least.degree())?;
        let mut floors = least.exponents(least.last_variable().map_or(0, |last| last + 1));
        for variable in 1..floors.len() {
            floors[variable] += floors[variable - 1];
        }
        Ok(Staircase { degree, floors })
    }

    /// Every monomial of a degree in at least one variable.
    pub fn flat(variables: usize, degree: u64) -> Result<Staircase> {
        let exponent = limits::check_exponent(degree)?;
        Staircase::under(&Monomial::power(variables.saturating_sub(1), exponent))
    }

    /// What two sets of one degree have in common.
    pub fn meet(&self, other: &Staircase) -> Staircase {
        let floors = self.floors.iter().zip(&other.floors).map(|(a, b)| *a.max(b)).collect();
        Staircase { degree: self.degree, floors }
    }

    fn is_flat(&self) -> bool {
        self.floors.iter().rev().nth(1).is_none_or(|&floor| floor == 0)
    }

    pub fn greatest(&self) -> Monomial {
        Monomial::power(0, self.degree)
    }

    pub fn least(&self) -> Monomial {
        let below =
            |variable: usize| variable.checked_sub(1).map_or(0, |before| self.floors[before]);
        self.floors
            .iter()
            .enumerate()
            .map(|(variable, floor)| (variable, floor - below(variable)))
            .collect()
    }

    /// Moves u to its successor in descending lex order, in amortised constant time. Given only
    /// the beginning of a monomial, it passes over all that begin so.
    #[inline]
    pub fn step(&self, u: &mut Monomial) -> bool {
        while let Some((variable, exponent)) = u.pop() {
            let reached = u.degree() as u32 + exponent;
            if reached > self.floors[variable] && variable + 1 < self.floors.len() {
                u.push(variable, exponent - 1);
                u.push(variable + 1, self.degree - reached + 1);
                return true;
            }
        }
        false
    }

    /// How many members are greater than this one.
    pub fn rank(&self, u: &Monomial, budget: &Budget) -> Result<Int> {
        let mut rank = Int::ZERO;
        if self.is_flat() {
            let mut from = 0;
            let mut left = i64::from(self.degree);
            let count =
                |first: usize, degree: i64| multichoose(self.floors.len() - first, degree, budget);
            for (variable, exponent) in u.powers() {
                rank += &(&count(from, left)? - &count(variable, left)?);
                left -= i64::from(exponent);
                rank += &count(variable, left - 1)?;
                from = variable + 1;
            }
            return Ok(rank);
        }
        let mut left = 0;
        self.sweep(budget, |variable, ways| {
            // A greater exponent here leaves less than u does for the later variables.
            if left > 0 {
                rank += &ways[left - 1];
            }
            left += u.exponent(variable) as usize;
        })?;
        Ok(rank)
    }

    /// From the last variable back, shows `visit` for each r the number of ways to give at most
    /// r to the variables after this one.
    fn sweep(&self, budget: &Budget, mut visit: impl FnMut(usize, &[Int])) -> Result<()> {
        let mut ways = vec![Int::ONE];
        for (variable, floor) in self.floors.iter().enumerate().rev() {
            let most = self.degree - floor;
            budget.reserve(u64::from(most) + 1, size_of::<Int>())?;
            let room = most as usize + 1;
            if variable + 1 < self.floors.len() {
                ways.resize(room, ways[ways.len() - 1].clone());
                for r in 1..room {
                    budget.check()?;
                    ways[r] = &ways[r] + &ways[r - 1];
                }
            }
            visit(variable, &ways);
        }
        Ok(())
    }

    /// The member with this rank, which is less than the number of members.
    pub fn unrank(&self, rank: &Int, budget: &Budget) -> Result<Monomial> {
        let flat = self.is_flat();
        let variables = self.floors.len();
        let mut table = vec![Vec::new(); if flat { 0 } else { variables }];
        if !flat {
            self.sweep(budget, |variable, ways| table[variable] = ways.to_vec())?;
        }
        let ways = |variable: usize, r: u32| match flat {
            true => multichoose(variables - variable, r, budget),
            false => Ok(table[variable][r as usize].clone()),
        };
        let mut u = Monomial::one();
        let mut rank = rank.clone();
        let mut left = self.degree;
        for (variable, floor) in self.floors.iter().enumerate() {
            let (mut low, mut high) = (0, left.min(self.degree - floor));
            // Most variables take no exponent, so try that first.
            if high > 0 && ways(variable, high - 1)? <= rank {
                low = high;
            }
            while low < high {
                let middle = low + (high - low) / 2;
                if ways(variable, middle)? > rank { high = middle } else { low = middle + 1 }
            }
            if low > 0 {
                rank -= &ways(variable, low - 1)?;
            }
            u.push(variable, left - low);
            left = low;
        }
        Ok(u)
    }
}
