//! Vertex decomposability (Provan and Billera; for complexes that are not pure, Björner and Wachs,
//! Shellable nonpure complexes and posets II, §11).
//!
//! The search follows the definition, and remembers its verdicts. Every link of a vertex
//! decomposable complex is one too, so a link that fails ends the search, and only a deletion that
//! fails sends it on to the next vertex.

use super::cohen_macaulay::Reisner;
use super::memory::Verdicts;
use super::stars::Stars;
use super::{Complex, has, without};
use crate::algebra::{Budget, Field, Result, deeper};

struct Search<'a> {
    verdicts: Verdicts,
    reisner: Reisner<'a>,
    budget: &'a Budget,
}

impl Search<'_> {
    fn decomposes(&mut self, complex: &Complex) -> Result<bool> {
        if complex.facets.len() <= 1 {
            return Ok(true);
        }
        let core = complex.core();
        // For a graph, both say that the edges are connected.
        if core.top_size() <= 2 {
            return self.reisner.accepts(&core);
        }
        if let Some(verdict) = self.verdicts.get(&core) {
            return Ok(verdict);
        }
        let verdict = deeper(|| self.decomposes_at_some_vertex(&core))?;
        self.verdicts.insert(core, verdict);
        Ok(verdict)
    }

    fn decomposes_at_some_vertex(&mut self, complex: &Complex) -> Result<bool> {
        let stars = Stars::of(&complex.facets);
        for vertex in 0..complex.vertices as u32 {
            if !self.is_shedding(vertex, complex, &stars)? {
                continue;
            }
            if !self.decomposes(&complex.link(&[vertex]))? {
                return Ok(false);
            }
            if self.decomposes(&complex.deletion(vertex, self.budget)?)? {
                return Ok(true);
            }
            // Before other vertices are tried, homology may show that none will do.
            if !self.reisner.accepts(complex)? {
                return Ok(false);
            }
        }
        Ok(false)
    }

    /// No facet of the link is a facet of the deletion.
    fn is_shedding(&self, vertex: u32, complex: &Complex, stars: &Stars) -> Result<bool> {
        for (index, facet) in complex.facets.iter().enumerate() {
            self.budget.check()?;
            if has(facet, vertex) && !stars.cover_apart_from(&without(facet, vertex), index) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Complex {
    pub fn is_vertex_decomposable(&self, budget: &Budget) -> Result<bool> {
        let mut reisner = Reisner::new(Field::Prime(2), budget);
        if !reisner.accepts(self)? {
            return Ok(false);
        }
        Search { verdicts: Verdicts::default(), reisner, budget }.decomposes(self)
    }
}
