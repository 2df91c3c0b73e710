//! Monomial ideals, kept by their minimal generators.

mod berge;
mod duality;
mod index;
mod operations;
mod parts;
mod sizes;
#[cfg(test)]
mod sizes_tests;
mod transversals;

pub use parts::independent_parts;

use super::monomial::sort_listing;
use super::{Budget, Monomial, Poly, Result, Ring, UniPoly, limits};
use index::DivisorIndex;
use std::fmt::{self, Write};
use std::sync::OnceLock;

/// The generators are minimal and in listing order; in an exterior algebra they are squarefree.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    gens: Vec<Monomial>,
    /// Set by the searches, whose ideals then need no test.
    strongly_stable: bool,
    index: OnceLock<Box<DivisorIndex>>,
    /// The Hilbert numerator, once it has been asked for.
    pub(super) numerator: OnceLock<Box<UniPoly>>,
}

impl Ideal {
    pub fn new(ring: Ring, mut gens: Vec<Monomial>, budget: &Budget) -> Result<Ideal> {
        limits::check_terms(gens.len() as u64, "generators")?;
        if ring.is_exterior() {
            gens.retain(Monomial::is_squarefree);
        }
        sort_listing(&mut gens);
        let least = gens.first().map_or(0, Monomial::degree);
        if gens.last().is_some_and(|last| last.degree() > least) {
            let index = DivisorIndex::new(&gens);
            let mut minimal = Vec::with_capacity(gens.len());
            for u in &gens {
                budget.check()?;
                let is_minimal =
                    u.degree() == least || index.divisor(&gens, u, u.degree() - 1).is_none();
                minimal.push(is_minimal);
            }
            let mut minimal = minimal.into_iter();
            gens.retain(|_| minimal.next() == Some(true));
        }
        Ok(Ideal::from_minimal(ring, gens))
    }

    /// From generators that are minimal and in listing order already.
    pub fn from_minimal(ring: Ring, gens: Vec<Monomial>) -> Ideal {
        Ideal {
            ring,
            gens,
            strongly_stable: false,
            index: OnceLock::new(),
            numerator: OnceLock::new(),
        }
    }

    /// From minimal generators in any order.
    pub fn from_unordered(ring: Ring, mut gens: Vec<Monomial>) -> Ideal {
        sort_listing(&mut gens);
        Ideal::from_minimal(ring, gens)
    }

    /// Becomes another ideal, which is strongly stable, in the same memory.
    pub fn refill_strongly_stable(&mut self, fill: impl FnOnce(&mut Vec<Monomial>)) {
        fill(&mut self.gens);
        self.strongly_stable = true;
        self.index = OnceLock::new();
        self.numerator = OnceLock::new();
    }

    pub fn is_known_strongly_stable(&self) -> bool {
        self.strongly_stable
    }

    pub fn zero(ring: Ring) -> Ideal {
        Ideal::from_minimal(ring, Vec::new())
    }

    pub fn unit(ring: Ring) -> Ideal {
        Ideal::from_minimal(ring, vec![Monomial::one()])
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    pub fn gens(&self) -> &[Monomial] {
        &self.gens
    }

    /// The generators, as polynomials.
    pub fn polys(&self) -> Vec<Poly> {
        self.gens.iter().map(|u| Poly::monomial(self.ring, u.clone())).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.gens.is_empty()
    }

    pub fn is_unit(&self) -> bool {
        self.gens.first().is_some_and(Monomial::is_one)
    }

    pub fn has_power_of_each_variable(&self) -> bool {
        self.gens.iter().filter(|u| u.support().len() == 1).count() == self.ring.variables()
    }

    /// A generator that divides the monomial.
    pub fn divisor(&self, u: &Monomial) -> Option<&Monomial> {
        let index = self.index.get_or_init(|| Box::new(DivisorIndex::new(&self.gens)));
        index.divisor(&self.gens, u, u.degree())
    }

    pub fn contains(&self, u: &Monomial) -> bool {
        self.divisor(u).is_some()
    }

    pub fn contains_poly(&self, f: &Poly) -> Result<bool> {
        Ok(f.placed(Some(self.ring))?.terms().iter().all(|(u, _)| self.contains(u)))
    }

    pub fn write(&self, out: &mut impl Write) -> fmt::Result {
        out.write_str(if self.is_zero() { "ideal(0" } else { "ideal(" })?;
        for (index, u) in self.gens.iter().enumerate() {
            out.write_str(if index > 0 { ", " } else { "" })?;
            u.write(self.ring, out)?;
        }
        out.write_char(')')
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out)
    }
}
