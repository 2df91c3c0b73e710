//! Searches for an order with linear quotients.
//!
//! If there is one, there is one whose degrees ascend (Jahan and Zheng, "Ideals with linear
//! quotients"). Whether a generator may come next depends only on the set of those before it. So
//! each degree is a search of its own, and a set that led nowhere is never entered again.
//!
//! The generators up to degree d must also have regularity d, over every field. The first syzygies
//! are looked at as soon as the search is stuck, and the whole resolution if it goes on being so.
//!
//! In degree 2, if any order is admissible then every admissible start can be completed
//! (Culbertson, Dochtermann, Guralnik and Stiller, "Extendable shellability for d-dimensional
//! complexes on d + 3 vertices", after polarizing). There the first dead end decides.

use super::comparisons::{Comparisons, Neighbors};
use crate::algebra::betti::{self, Extent};
use crate::algebra::{Budget, Field, Ideal, Monomial, Result};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// After so many dead ends, the regularity is worth its cost.
const PATIENCE: u64 = 64;
/// The bytes that the dead ends may take, after which they are forgotten.
const MEMORY: usize = 1 << 28;

pub fn linear_quotients(ideal: &Ideal, budget: &Budget) -> Result<Option<Vec<Monomial>>> {
    let gens = ideal.gens();
    let comparisons = Comparisons::new(gens, budget)?;
    let mut search = Search {
        ideal,
        neighbors: Vec::new(),
        order: Vec::new(),
        placed: FixedBitSet::with_capacity(gens.len()),
        unserved: FixedBitSet::new(),
        budget,
    };
    for of_degree in gens.chunk_by(|u, v| u.degree() == v.degree()) {
        let start = search.order.len();
        for u in of_degree {
            search.neighbors.push(comparisons.neighbors(u, budget)?);
        }
        if !search.arrange(start..start + of_degree.len())? {
            return Ok(None);
        }
    }
    Ok(Some(search.order.iter().map(|&position| gens[position].clone()).collect()))
}

/// Generators go by their positions in the ideal.
struct Search<'a> {
    ideal: &'a Ideal,
    neighbors: Vec<Vec<Neighbors<'a>>>,
    order: Vec<usize>,
    /// Those in `order`.
    placed: FixedBitSet,
    /// Room for `may_follow`.
    unserved: FixedBitSet,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Whether each v : u, for v placed, has a variable that is itself such a colon.
    fn may_follow(&mut self, candidate: usize) -> bool {
        self.unserved.clone_from(&self.placed);
        for neighbors in &self.neighbors[candidate] {
            if neighbors.positions.iter().any(|&position| self.placed.contains(position)) {
                self.unserved.difference_with(neighbors.exceeding);
            }
        }
        self.unserved.is_clear()
    }

    /// Places the first of the candidates that may follow and is not known to lead nowhere.
    fn advance(
        &mut self,
        candidates: Range<usize>,
        dead_ends: &FxHashSet<FixedBitSet>,
    ) -> Result<bool> {
        for candidate in candidates {
            self.budget.check()?;
            if self.placed.contains(candidate) || !self.may_follow(candidate) {
                continue;
            }
            self.placed.insert(candidate);
            if !dead_ends.contains(&self.placed) {
                self.order.push(candidate);
                return Ok(true);
            }
            self.placed.remove(candidate);
        }
        Ok(false)
    }

    /// Appends the generators of one degree to the order, if that can be done.
    fn arrange(&mut self, positions: Range<usize>) -> Result<bool> {
        let remembered = MEMORY / (self.placed.len() / 8 + 2 * size_of::<FixedBitSet>());
        let mut dead_ends = FxHashSet::default();
        let mut times_stuck = 0;
        let mut untried = positions.start;
        while self.order.len() < positions.end {
            if self.advance(untried..positions.end, &dead_ends)? {
                untried = positions.start;
                continue;
            }
            times_stuck += 1;
            let is_hopeless = self.order.len() == positions.start
                || self.ideal.gens()[positions.start].degree() == 2
                || times_stuck == 1 && self.has_late_syzygy(positions.end)?
                || times_stuck == PATIENCE && self.has_high_regularity(positions.end)?;
            let Some(last) = self.order.pop().filter(|_| !is_hopeless) else { return Ok(false) };
            if dead_ends.len() >= remembered {
                dead_ends.clear();
            }
            dead_ends.insert(self.placed.clone());
            self.placed.remove(last);
            untried = last + 1;
        }
        Ok(true)
    }

    /// The ideal of the first generators over GF(2), where torsion shows most often, and their
    /// greatest degree.
    fn first_generators(&self, count: usize) -> Result<(Ideal, u64)> {
        let gens = &self.ideal.gens()[..count];
        let ring = self.ideal.ring().over(Field::Prime(2))?;
        Ok((Ideal::from_minimal(ring, gens.to_vec()), gens[count - 1].degree()))
    }

    fn has_late_syzygy(&self, count: usize) -> Result<bool> {
        let (ideal, degree) = self.first_generators(count)?;
        let syzygies = betti::multigraded(&ideal, 1..=1, self.budget)?;
        Ok(syzygies.iter().any(|syzygy| syzygy.multidegree.degree() > degree + 1))
    }

    fn has_high_regularity(&self, count: usize) -> Result<bool> {
        let (ideal, degree) = self.first_generators(count)?;
        Ok(betti::extent_of_quotient(&ideal, Extent::LastRow, self.budget)? >= degree)
    }
}
