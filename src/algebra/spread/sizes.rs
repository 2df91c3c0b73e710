//! Lower bounds on the sizes of Borel sets, closures and shadows, each far cheaper than the set.

use super::{MonomialSet, Spread, Stability, StableSet, Staircase};
use crate::algebra::limits::{TERMS, capped_multichoose};
use crate::algebra::monomial::sort_listing;
use crate::algebra::{Budget, Monomial, Result, Ring};

/// Below this first estimate, an exact count is not worth its time.
const WORTH_COUNTING: u64 = 1000;

/// All of a packed monomial from one variable on can go anywhere up to that variable.
fn widest_choice(packed: &Monomial) -> u64 {
    let mut tail = packed.degree();
    let mut widest = 1;
    for (variable, exponent) in packed.powers() {
        widest = widest.max(capped_multichoose(variable as u64 + 1, tail));
        tail -= u64::from(exponent);
    }
    widest
}

/// For the union of the Borel sets of packed monomials: the one that looks largest.
pub fn borel_at_least(packed: impl Iterator<Item = Monomial>, budget: &Budget) -> Result<u64> {
    let mut widest = Monomial::one();
    let mut bound = 0;
    for u in packed {
        budget.check()?;
        let choice = widest_choice(&u);
        if choice > bound {
            widest = u;
            bound = choice;
        }
    }
    if !(WORTH_COUNTING..=TERMS).contains(&bound) || widest.degree() > TERMS {
        return Ok(bound);
    }
    Ok((&Staircase::under(&widest)?.rank(&widest, budget)? + 1).saturated())
}

impl Spread {
    pub fn capped_count(self, degree: u64) -> u64 {
        capped_multichoose(self.width(degree) as u64, degree)
    }

    /// For the generators that a closure has in one degree, given all its sources in listing order.
    ///
    /// No move takes a first variable to the right. So what lies wholly to the right of the first
    /// variables of the lower degrees is a minimal generator.
    pub fn closure_at_least(
        self,
        ring: Ring,
        gens: &[Monomial],
        stability: Stability,
        budget: &Budget,
    ) -> Result<u64> {
        let first = |u: &Monomial| u.support().next();
        let mut free_from = 0;
        let mut bound = 0;
        for of_degree in gens.chunk_by(|u, v| u.degree() == v.degree()) {
            let shift = |u: &Monomial| -> Monomial {
                u.powers().map(|(variable, exponent)| (variable - free_from, exponent)).collect()
            };
            let shifted = of_degree.iter().filter(|u| first(u) >= Some(free_from)).map(shift);
            if stability == Stability::Strong {
                bound = bound.max(borel_at_least(shifted.map(|u| self.pack(&u)), budget)?);
            } else {
                for u in shifted.filter(|u| u32::try_from(u.degree()).is_ok()) {
                    bound = bound.max(StableSet::new(ring, self.t, &u)?.at_least(budget)?);
                }
            }
            let firsts = of_degree.iter().filter_map(first);
            free_from = firsts.fold(free_from, |from, variable| from.max(variable + 1));
        }
        Ok(bound)
    }

    /// Distinct monomials stay distinct when each gets a new last variable.
    pub fn shadow_at_least(self, monomials: &[Monomial]) -> u64 {
        let mut distinct = monomials.to_vec();
        sort_listing(&mut distinct);
        let start = |u: &Monomial| u.last_variable().map_or(0, |last| last + self.t);
        distinct.iter().map(|u| self.n.saturating_sub(start(u)) as u64).sum()
    }
}
