//! Reasons for which a complex has no shelling, each much cheaper than a search through all orders.

use super::cohen_macaulay::Reisner;
use super::{Complex, Face, without};
use crate::algebra::{Budget, Field, Result, deeper};
use rustc_hash::FxHashMap;

impl Complex {
    pub(super) fn is_plainly_not_shellable(&self, budget: &Budget) -> Result<bool> {
        let core = self.core();
        // A shellable complex is sequentially Cohen–Macaulay over every field.
        for prime in [2, 3] {
            if !Reisner::new(Field::Prime(prime), budget).accepts(&core)? {
                return Ok(true);
            }
        }
        // Without top homology each of the largest facets brings a new side, so that a shelling read
        // backwards collapses them all.
        if !core.top_collapses(budget)?
            && core.homology(Field::Prime(2), budget)?.last() == Some(&0)
        {
            return Ok(true);
        }
        // The links of a shellable complex are shellable.
        for link in core.vertex_links() {
            if deeper(|| link.shelling(budget))?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the largest facets can be taken away one by one, each through a side that is then in
    /// no other. The order does not matter.
    fn top_collapses(&self, budget: &Budget) -> Result<bool> {
        let top = self.top_size();
        let mut around: FxHashMap<Face, Vec<&Face>> = FxHashMap::default();
        for facet in self.facets.iter().filter(|facet| facet.len() == top) {
            budget.check()?;
            for &vertex in facet {
                around.entry(without(facet, vertex)).or_default().push(facet);
            }
        }
        let mut free: Vec<&Face> = around.values().filter_map(|facets| only(facets)).collect();
        while let Some(facet) = free.pop() {
            budget.check()?;
            for &vertex in facet {
                let facets = around.entry(without(facet, vertex)).or_default();
                if let Some(place) = facets.iter().position(|&other| other == facet) {
                    facets.swap_remove(place);
                    free.extend(only(facets));
                }
            }
        }
        Ok(around.values().all(Vec::is_empty))
    }
}

fn only<'a>(facets: &[&'a Face]) -> Option<&'a Face> {
    (facets.len() == 1).then(|| facets[0])
}
