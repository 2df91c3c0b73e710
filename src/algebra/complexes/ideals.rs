//! The Stanley–Reisner correspondence and Alexander duality (Miller and Sturmfels, Combinatorial
//! Commutative Algebra, §1.1 and §1.5).
//!
//! The minimal non-faces are the generators of the dual of the ideal that the complements of the
//! facets generate. Where faces are few, it is quicker to extend each by a vertex.

use super::{Complex, Face, has, reserve_faces, without};
use crate::algebra::{
    Budget, Field, Ideal, Monomial, Result, Ring, RingKind, brief, invalid, limits, require,
};

pub(super) fn monomial(face: &Face) -> Monomial {
    Monomial::squarefree(face.iter().map(|&vertex| vertex as usize))
}

fn supports(ideal: &Ideal) -> Vec<Face> {
    let support = |u: &Monomial| u.support().map(|variable| variable as u32).collect();
    ideal.gens().iter().map(support).collect()
}

pub(super) fn complements(sets: &[Face], vertices: usize, budget: &Budget) -> Result<Vec<Face>> {
    let largest = sets.iter().map(|set| vertices - set.len()).max().unwrap_or(0);
    reserve_faces(sets.len() as u64, largest, budget)?;
    let complement = |set: &Face| {
        budget.check()?;
        Ok((0..vertices as u32).filter(|&vertex| !has(set, vertex)).collect())
    };
    sets.iter().map(complement).collect()
}

/// The minimal sets that meet the support of every generator.
fn transversals(ideal: &Ideal, budget: &Budget) -> Result<Vec<Face>> {
    Ok(supports(&ideal.alexander_dual(&ideal.lcm(), budget)?))
}

impl Complex {
    /// The complex whose faces are the squarefree monomials outside the ideal.
    pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Complex> {
        let ring = ideal.ring();
        if let Some(u) = ideal.gens().iter().find(|u| !u.is_squarefree()) {
            let generator = brief(u.shown(ring));
            return Err(invalid!(
                "a complex needs a squarefree ideal, and {generator} is not squarefree"
            )
            .hint("`radical(I)` and `polarization(I)` are squarefree"));
        }
        let facets = complements(&transversals(ideal, budget)?, ring.variables(), budget)?;
        Ok(Complex::from_facets(ring.variables(), facets))
    }

    pub fn stanley_reisner(&self, ring: Ring, budget: &Budget) -> Result<Ideal> {
        self.require_room_in(ring)?;
        let gens = self.minimal_non_faces(budget)?.iter().map(monomial).collect();
        Ok(Ideal::from_unordered(ring, gens))
    }

    pub fn facet_ideal(&self, ring: Ring) -> Result<Ideal> {
        self.require_room_in(ring)?;
        Ok(Ideal::from_unordered(ring, self.facets.iter().map(monomial).collect()))
    }

    pub fn alexander_dual(&self, budget: &Budget) -> Result<Complex> {
        let facets = complements(&self.minimal_non_faces(budget)?, self.vertices, budget)?;
        Ok(Complex::from_facets(self.vertices, facets))
    }

    fn require_room_in(&self, ring: Ring) -> Result<()> {
        require!(
            self.vertices <= ring.variables(),
            "the complex has {} vertices, but {} has variables for only {}",
            self.vertices,
            brief(ring),
            ring.variables()
        );
        Ok(())
    }

    /// The Stanley–Reisner ideal of the Alexander dual. There is at least one vertex.
    pub(super) fn ideal_of_complements(&self, budget: &Budget) -> Result<Ideal> {
        let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, self.vertices)?;
        let gens = complements(&self.facets, self.vertices, budget)?;
        Ok(Ideal::from_unordered(ring, gens.iter().map(monomial).collect()))
    }

    fn minimal_non_faces(&self, budget: &Budget) -> Result<Vec<Face>> {
        if self.is_void() {
            return Ok(vec![Face::new()]);
        }
        if !self.has_few_faces() {
            return transversals(&self.ideal_of_complements(budget)?, budget);
        }
        let levels = self.faces_by_size(budget)?;
        let count = |size: usize| levels.get(size).map_or(0, Vec::len) as u64;
        reserve_faces(limits::capped_binomial(count(1), 2) - count(2), 2, budget)?;
        let is_face = |set: &Face| {
            levels.get(set.len()).is_some_and(|level| level.binary_search(set).is_ok())
        };
        let singles = (0..self.vertices as u32).map(|vertex| Face::from_slice(&[vertex]));
        let mut found: Vec<Face> = singles.filter(|single| !is_face(single)).collect();
        // A larger one is the union of two faces that differ only in their last vertices.
        for (last, level) in levels[1..].iter().enumerate() {
            for siblings in level.chunk_by(|a, b| a[..last] == b[..last]) {
                for (place, face) in siblings.iter().enumerate() {
                    budget.check()?;
                    for later in &siblings[place + 1..] {
                        let mut union = face.clone();
                        union.push(later[last]);
                        let is_needed = |&vertex: &u32| is_face(&without(&union, vertex));
                        if !is_face(&union) && face[..last].iter().all(is_needed) {
                            found.push(union);
                        }
                    }
                    limits::check_terms(found.len() as u64, "generators")?;
                }
            }
        }
        Ok(found)
    }
}
