//! The decisions that build the t-spread monomials inside an ideal, or outside it, for t ≥ 1.
//!
//! After a beginning, all that matters of a generator is the part still missing, and only while
//! no variable of that part has been passed.

use super::Spread;
use super::diagram::{Branch, Decisions, Fork};
use super::tails::{TailSet, Tails};
use crate::algebra::{Budget, Ideal, Result};
use std::ops::RangeInclusive;

pub struct Multiples<'a> {
    ideal: &'a Ideal,
    spread: Spread,
    inside: bool,
    degrees: RangeInclusive<u64>,
    tails: Tails,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Missing {
    variable: usize,
    degree: u64,
    /// `None` once every completion is wanted.
    parts: Option<TailSet>,
}

impl<'a> Multiples<'a> {
    pub fn new(
        ideal: &'a Ideal,
        spread: Spread,
        inside: bool,
        degrees: RangeInclusive<u64>,
    ) -> Multiples<'a> {
        Multiples { ideal, spread, inside, degrees, tails: Tails::default() }
    }

    fn branch(&mut self, variable: usize, degree: u64, parts: Option<Vec<u32>>) -> Branch<Missing> {
        if degree > 0 && self.spread.width(degree) <= variable {
            return Branch::Empty;
        }
        if let Some(mut parts) = parts {
            let tails = &self.tails;
            parts.retain(|&part| {
                tails.head(part).0 >= variable && tails.get(part).degree() <= degree
            });
            let is_multiple = parts.iter().any(|&part| tails.get(part).is_one());
            if !is_multiple && !parts.is_empty() {
                let parts = Some(self.tails.set(parts));
                return Branch::Open(Missing { variable, degree, parts });
            }
            if is_multiple != self.inside {
                return Branch::Empty;
            }
        }
        match degree {
            0 => Branch::Complete,
            _ => Branch::Open(Missing { variable, degree, parts: None }),
        }
    }
}

impl Decisions for Multiples<'_> {
    type State = Missing;

    fn roots(&mut self, budget: &Budget) -> Result<Vec<Branch<Missing>>> {
        let allowed = self.ideal.gens().iter().filter(|u| self.spread.allows(u));
        let parts: Vec<u32> = allowed.map(|u| self.tails.number(u)).collect();
        let mut roots = Vec::new();
        for degree in self.degrees.clone() {
            budget.check()?;
            roots.push(self.branch(0, degree, Some(parts.clone())));
        }
        Ok(roots)
    }

    fn fork(&mut self, state: &Missing, _: &Budget) -> Result<Fork<Missing>> {
        let Missing { variable, degree, ref parts } = *state;
        let after_taking = |&part: &u32| match self.tails.head(part) {
            (first, _) if first == variable => self.tails.shorten(part, 1),
            _ => part,
        };
        let shorter = parts.as_ref().map(|parts| parts.iter().map(after_taking).collect());
        Ok(Fork {
            variable,
            exponent: 1,
            taken: self.branch(variable + self.spread.t, degree - 1, shorter),
            passed: self.branch(variable + 1, degree, parts.as_deref().map(<[u32]>::to_vec)),
        })
    }

    fn bytes(&self) -> u64 {
        self.tails.bytes()
    }
}
