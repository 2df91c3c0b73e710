//! Reisner's criterion, in the form that also suits complexes that are not pure (Björner, Wachs and
//! Welker, On sequentially Cohen–Macaulay complexes and posets).
//!
//! In every link, the facets of dimension d or more must generate a complex with no homology below
//! d. The links are reached a vertex at a time. Each loses its cone points and is renumbered, so
//! that few are new.

use super::Complex;
use super::memory::Verdicts;
use crate::algebra::{Budget, Field, Result, deeper};

pub struct Reisner<'a> {
    field: Field,
    verdicts: Verdicts,
    budget: &'a Budget,
}

impl<'a> Reisner<'a> {
    pub fn new(field: Field, budget: &'a Budget) -> Self {
        Reisner { field, verdicts: Verdicts::default(), budget }
    }

    /// Whether the complex is sequentially Cohen–Macaulay.
    pub fn accepts(&mut self, complex: &Complex) -> Result<bool> {
        self.budget.check()?;
        if complex.top_size() <= 1 {
            return Ok(true);
        }
        let core = complex.core();
        if let Some(verdict) = self.verdicts.get(&core) {
            return Ok(verdict);
        }
        let verdict = self.is_sequentially_acyclic(&core)? && self.accepts_links(&core)?;
        self.verdicts.insert(core, verdict);
        Ok(verdict)
    }

    fn accepts_links(&mut self, complex: &Complex) -> Result<bool> {
        for link in complex.vertex_links() {
            if !deeper(|| self.accepts(&link))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_sequentially_acyclic(&self, complex: &Complex) -> Result<bool> {
        for size in complex.facet_sizes() {
            let large = complex.facets.iter().filter(|facet| facet.len() >= size);
            let part = Complex::from_facets(complex.vertices, large.cloned().collect());
            if part.homology(self.field, self.budget)?[..size].iter().any(|&number| number > 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Complex {
    pub fn is_cohen_macaulay(&self, field: Field, budget: &Budget) -> Result<bool> {
        Ok(self.facet_sizes().len() <= 1 && Reisner::new(field, budget).accepts(self)?)
    }
}
