//! Reduced simplicial homology over a field.
//!
//! Where faces are few, it comes from the ranks of the boundary maps. Otherwise the complex is the
//! upper Koszul complex of the ideal that the complements of its facets generate (Miller and
//! Sturmfels, Theorem 1.34), and the code for Betti numbers splits it before it lists any face.

use super::ideals::{complements, monomial};
use super::{Complex, Face, without};
use crate::algebra::betti::{Homology, Numbers};
use crate::algebra::linear::{Modular, Ranks, Rational};
use crate::algebra::masks::{Mask, Words};
use crate::algebra::{Budget, Field, Monomial, Result, too_large};
use num_bigint::BigUint;

/// The rank of the boundary map from `faces` to those with a vertex less.
fn boundary_rank(
    field: impl Ranks,
    faces: &[Face],
    below: &[Face],
    budget: &Budget,
) -> Result<usize> {
    let one = field.element(&1.into());
    let signs = [field.negative(&one), one];
    let boundary = |face: &Face| {
        budget.check()?;
        let columns = face.iter().map(|&vertex| {
            let side = without(face, vertex);
            below.partition_point(|other| *other < side) as u32
        });
        Ok(columns.zip(signs.iter().cycle().cloned()).collect())
    };
    field.rank(faces.iter().map(boundary).collect::<Result<_>>()?, below.len(), budget)
}

/// The number of connected parts, counted by merging those of the ends of each edge.
fn count_components(complex: &Complex) -> usize {
    let mut parents: Vec<usize> = (0..complex.vertices).collect();
    let mut components = complex.vertices;
    for edge in complex.facets.iter().flat_map(|facet| facet.windows(2)) {
        let [first, second] = [edge[0], edge[1]].map(|vertex| {
            let mut root = vertex as usize;
            while parents[root] != root {
                parents[root] = parents[parents[root]];
                root = parents[root];
            }
            root
        });
        parents[first] = second;
        components -= usize::from(first != second);
    }
    components
}

impl Complex {
    /// The reduced Betti numbers, from dimension -1 to that of the complex.
    pub fn homology(&self, field: Field, budget: &Budget) -> Result<Vec<u64>> {
        if self.is_void() {
            return Ok(Vec::new());
        }
        if !self.apexes().is_empty() {
            return Ok(vec![0; self.top_size() + 1]);
        }
        let complex = self.clone().compressed();
        if complex.has_few_faces() {
            complex.homology_by_ranks(field, budget)
        } else {
            complex.homology_by_splitting(field, budget)
        }
    }

    fn homology_by_ranks(&self, field: Field, budget: &Budget) -> Result<Vec<u64>> {
        let levels = self.faces_by_size(budget)?;
        let mut numbers: Vec<u64> = levels.iter().map(|level| level.len() as u64).collect();
        for size in 1..levels.len() {
            let faces = &levels[size];
            let below = &levels[size - 1];
            let rank = match (size, field) {
                (1, _) => 1,
                (2, _) => self.vertices - count_components(self),
                (_, Field::Prime(p)) => boundary_rank(Modular::new(p), faces, below, budget)?,
                (_, Field::Rationals) => boundary_rank(Rational, faces, below, budget)?,
            };
            numbers[size] -= rank as u64;
            numbers[size - 1] -= rank as u64;
        }
        Ok(numbers)
    }

    fn homology_by_splitting(&self, field: Field, budget: &Budget) -> Result<Vec<u64>> {
        let found = match self.vertices {
            ..=64 => self.betti_numbers::<u64>(field, budget)?,
            65..=256 => self.betti_numbers::<Words<4>>(field, budget)?,
            _ => self.betti_numbers::<BigUint>(field, budget)?,
        };
        let mut numbers = vec![0u64; self.top_size() + 1];
        for number in found {
            let sum = &mut numbers[number.step - 1];
            *sum = sum.saturating_add(number.count);
            if *sum == u64::MAX {
                return Err(too_large!("a Betti number of a complex can be at most 2^64 - 2"));
            }
        }
        Ok(numbers)
    }

    /// Those of the quotient by the complements of the facets, at the product of all variables.
    fn betti_numbers<M: Mask>(&self, field: Field, budget: &Budget) -> Result<Numbers> {
        let gens = complements(&self.facets, self.vertices, budget)?;
        let degree = Monomial::squarefree(0..self.vertices);
        let gens: Vec<Monomial> = gens.iter().map(monomial).collect();
        Homology::<M>::new(field, budget).at(&degree, &gens)
    }
}
