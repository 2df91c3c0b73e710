//! Lists and counts the faces of a complex.

use super::{Complex, Face, reserve_faces, without};
use crate::algebra::numbers::choose;
use crate::algebra::{Budget, Int, Result, hilbert, limits};
use rustc_hash::FxHashSet;

/// Faces are few if the average facet has at most so many.
const FEW_PER_FACET: u64 = 512;
/// A facet with so many vertices has too many faces to list.
const HUGE_FACET: usize = 24;

/// Steps to the next ascending list of places below `end`, unless this is the last.
fn advance(places: &mut [usize], end: usize) -> bool {
    let size = places.len();
    let Some(moving) = (0..size).rfind(|&k| places[k] + size - k < end) else { return false };
    for (place, next) in (places[moving] + 1..).zip(&mut places[moving..]) {
        *next = place;
    }
    true
}

fn sorted(faces: FxHashSet<Face>) -> Vec<Face> {
    let mut faces: Vec<Face> = faces.into_iter().collect();
    faces.sort_unstable();
    faces
}

impl Complex {
    /// Whether listing the faces costs little more than reading the facets, or their complements.
    pub(super) fn has_few_faces(&self) -> bool {
        let subsets = self.facets.iter().map(|facet| 1u64 << facet.len().min(63));
        let per_facet = FEW_PER_FACET.max(4 * self.vertices as u64);
        self.top_size() < HUGE_FACET
            && subsets.fold(0, u64::saturating_add) <= per_facet * self.facets.len() as u64
    }

    /// The faces with so many vertices, ascending.
    pub fn faces(&self, size: usize, budget: &Budget) -> Result<Vec<Face>> {
        reserve_faces(
            limits::capped_binomial(self.top_size() as u64, size as u64),
            size.min(self.vertices),
            budget,
        )?;
        let mut faces = FxHashSet::default();
        for facet in self.facets.iter().filter(|facet| facet.len() >= size) {
            let mut places: Vec<usize> = (0..size).collect();
            loop {
                budget.check()?;
                faces.insert(places.iter().map(|&place| facet[place]).collect());
                if !advance(&mut places, facet.len()) {
                    break;
                }
            }
            limits::check_terms(faces.len() as u64, "faces")?;
        }
        Ok(sorted(faces))
    }

    /// The faces of each size from 0 on, ascending. The complex is not void.
    pub(super) fn faces_by_size(&self, budget: &Budget) -> Result<Vec<Vec<Face>>> {
        let top = self.top_size();
        reserve_faces(1 << top.min(63), top / 2, budget)?;
        let mut levels: Vec<Vec<Face>> = vec![Vec::new(); top + 1];
        for size in (0..=top).rev() {
            let facets = self.facets.iter().filter(|facet| facet.len() == size);
            let mut faces: FxHashSet<Face> = facets.cloned().collect();
            for larger in levels.get(size + 1).into_iter().flatten() {
                budget.check()?;
                faces.extend(larger.iter().map(|&vertex| without(larger, vertex)));
                limits::check_terms(faces.len() as u64, "faces")?;
            }
            levels[size] = sorted(faces);
        }
        Ok(levels)
    }

    /// The number of faces of each size. Where they are many, the Hilbert series counts their
    /// complements, which are the squarefree monomials of an ideal.
    pub fn f_vector(&self, budget: &Budget) -> Result<Vec<Int>> {
        if self.is_void() {
            return Ok(Vec::new());
        }
        if self.has_few_faces() {
            return Ok(self
                .faces_by_size(budget)?
                .iter()
                .map(|level| level.len().into())
                .collect());
        }
        let complex = self.clone().compressed();
        let n = complex.vertices;
        let outside = hilbert::f_vector(&complex.ideal_of_complements(budget)?, 1, budget)?;
        let inside = |size: usize| Ok(&choose(n, size, budget)? - &outside[n - size]);
        (0..=complex.top_size()).map(inside).collect()
    }
}
