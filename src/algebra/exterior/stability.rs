//! Stable, strongly stable and lex submodules (Amata–Crupi, Definition 2.7): each component is so,
//! and each holds enough of the next.

use super::Submodule;
use crate::algebra::hilbert::count_inside;
use crate::algebra::spread::{Spread, Stability};
use crate::algebra::{Budget, Ideal, Monomial, Result};
use std::sync::Arc;

/// Whether the ideal has every monomial of a degree.
fn is_full(ideal: &Ideal, degree: u64, budget: &Budget) -> Result<bool> {
    let spread = Spread::new(ideal.ring(), 1);
    Ok(count_inside(ideal, spread, degree, budget)? == spread.count(degree, budget)?)
}

/// Whether the ideal has every multiple of u that is so many degrees higher.
fn holds_multiples(ideal: &Ideal, gap: u64, u: &Monomial, budget: &Budget) -> Result<bool> {
    if ideal.contains(u) {
        return Ok(true);
    }
    if gap == 0 {
        return Ok(false);
    }
    let cofactors = ideal.colon(&Ideal::from_minimal(ideal.ring(), vec![u.clone()]), budget)?;
    is_full(&cofactors, gap, budget)
}

impl Submodule {
    /// How much higher each basis element's degree is than the one's before it.
    fn gap(&self, component: usize) -> u64 {
        (self.module().degrees()[component] - self.module().degrees()[component - 1]) as u64
    }

    /// Whether the submodule is monomial and `test` holds of each component, given the one before.
    fn each(
        &self,
        test: impl Fn(&Ideal, Option<(&Ideal, u64)>) -> Result<bool>,
        budget: &Budget,
    ) -> Result<bool> {
        if !self.is_monomial(budget)? {
            return Ok(false);
        }
        let components = self.components(budget)?;
        let before = |index: usize| {
            index.checked_sub(1).map(|previous| (&*components[previous], self.gap(index)))
        };
        components
            .iter()
            .enumerate()
            .try_fold(true, |all, (index, ideal)| Ok(all && test(ideal, before(index))?))
    }

    pub fn is_lex(&self, componentwise: bool, budget: &Budget) -> Result<bool> {
        let test = |ideal: &Ideal, before: Option<(&Ideal, u64)>| {
            if !ideal.is_lex(1, budget)? {
                return Ok(false);
            }
            match (before, ideal.gens().first()) {
                (Some((before, gap)), Some(least)) if !componentwise => {
                    is_full(before, least.degree() + gap, budget)
                }
                _ => Ok(true),
            }
        };
        self.each(test, budget)
    }

    pub fn is_stable(
        &self,
        stability: Stability,
        componentwise: bool,
        budget: &Budget,
    ) -> Result<bool> {
        let test = |ideal: &Ideal, before: Option<(&Ideal, u64)>| {
            let stable = Spread::new(ideal.ring(), 1).escape(ideal, stability, budget)?.is_none();
            let Some((before, gap)) = before.filter(|_| !componentwise) else { return Ok(stable) };
            ideal
                .gens()
                .iter()
                .try_fold(stable, |all, u| Ok(all && holds_multiples(before, gap, u, budget)?))
        };
        self.each(test, budget)
    }

    pub fn closure(
        &self,
        stability: Stability,
        componentwise: bool,
        budget: &Budget,
    ) -> Result<Submodule> {
        let ring = self.module().ring();
        let mut components = self.components(budget)?;
        for index in (0..components.len()).rev() {
            let mut needed = Ideal::zero(ring);
            if let Some(next) = components.get(index + 1).filter(|_| !componentwise) {
                // Multiples that are in the component already, or that vanish, are dropped early.
                let gap = self.gap(index + 1);
                let open = |ideal: &Ideal, steps: u64| {
                    let gens = ideal.gens().iter().filter(|u| {
                        u.degree() + steps <= ring.variables() as u64
                            && !components[index].contains(u)
                    });
                    Ideal::from_minimal(ring, gens.cloned().collect())
                };
                needed = open(next, gap);
                for steps in (0..gap.min(ring.variables() as u64)).rev() {
                    needed = open(&needed.product(&Ideal::maximal(ring), budget)?, steps);
                }
            }
            let sum = components[index].sum(&needed, budget)?;
            components[index] = Arc::new(Spread::new(ring, 1).closure(&sum, stability, budget)?);
        }
        Ok(Submodule::monomial(self.module().clone(), components))
    }
}
