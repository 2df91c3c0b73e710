//! The simplicial cones of a pulling triangulation, from the incidences of the facets alone.
//!
//! A cone is the union of the pyramids from one of its vectors over the facets that miss it, and
//! each of those facets is cut up in the same way (De Loera, Rambau and Santos, Triangulations).

use super::incidence::Incidence;
use super::newton::Newton;
use crate::algebra::{Budget, Result, deeper};
use std::cmp::Reverse;
use std::ops::ControlFlow;

/// The facets of a facet are the greatest of its intersections with the others.
fn facets_of(face: &Incidence, siblings: &[Incidence], budget: &Budget) -> Result<Vec<Incidence>> {
    let others = siblings.iter().filter(|&sibling| sibling != face);
    let mut shared: Vec<Incidence> = others.map(|other| face.common(other)).collect();
    shared.sort_by_cached_key(|part| Reverse(part.count()));
    let mut facets: Vec<Incidence> = Vec::new();
    for part in shared {
        budget.check()?;
        if !facets.iter().any(|facet| part.is_subset(facet)) {
            facets.push(part);
        }
    }
    Ok(facets)
}

struct Pulling<'a, F> {
    /// The apexes of the pyramids over the face in hand.
    apexes: Vec<usize>,
    /// How many vectors a simplex has.
    rank: usize,
    visit: F,
    budget: &'a Budget,
}

impl<B, F: FnMut(&[usize]) -> Result<ControlFlow<B>>> Pulling<'_, F> {
    fn cut(&mut self, face: &Incidence, siblings: &[Incidence]) -> Result<ControlFlow<B>> {
        self.budget.check()?;
        let is_simplex = self.apexes.len() + face.count() == self.rank;
        let Some(apex) = face.members().next().filter(|_| !is_simplex) else {
            let simplex: Vec<usize> = self.apexes.iter().copied().chain(face.members()).collect();
            return (self.visit)(&simplex);
        };
        let facets = facets_of(face, siblings, self.budget)?;
        self.apexes.push(apex);
        for base in facets.iter().filter(|facet| !facet.contains(apex)) {
            let flow = deeper(|| self.cut(base, &facets))?;
            if flow.is_break() {
                return Ok(flow);
            }
        }
        self.apexes.pop();
        Ok(ControlFlow::Continue(()))
    }
}

/// Shows the numbers of the vectors of each simplex of the Rees cone, until `visit` breaks off.
pub fn visit_simplices<B>(
    newton: &Newton,
    visit: impl FnMut(&[usize]) -> Result<ControlFlow<B>>,
    budget: &Budget,
) -> Result<ControlFlow<B>> {
    let facets: Vec<Incidence> =
        newton.facets.iter().map(|facet| facet.incidence.clone()).collect();
    let whole = Incidence::of(0..newton.vectors(), newton.vectors());
    Pulling { apexes: Vec::new(), rank: newton.dimension() + 1, visit, budget }.cut(&whole, &facets)
}
