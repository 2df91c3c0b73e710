//! Largest independent sets and induced matchings, by branch and bound (after Tarjan and
//! Trojanowski, 1977).
//!
//! A vertex whose neighbours form a clique lies in some largest independent set, so it is taken at
//! once; that alone settles a chordal graph. Components are solved one by one. Otherwise a vertex of
//! the greatest degree is taken or left, unless a cover by few cliques shows that neither can help.

use super::vertex_set::VertexSet;
use super::{Graph, MAX_VERTICES};
use crate::algebra::{Budget, Result, deeper, too_large};

impl Graph {
    pub fn independence_number(&self, budget: &Budget) -> Result<usize> {
        if self.is_bipartite() {
            // König's theorem.
            return Ok(self.vertices - self.matching_number(budget)?);
        }
        self.largest_independent(VertexSet::all(self.vertices), 0, budget)
    }

    pub fn induced_matching_number(&self, budget: &Budget) -> Result<usize> {
        let conflicts = self.edge_conflicts(budget)?;
        conflicts.largest_independent(VertexSet::all(conflicts.vertices), 0, budget)
    }

    /// The square of the line graph: two edges conflict if they meet or a third joins them.
    fn edge_conflicts(&self, budget: &Budget) -> Result<Graph> {
        let count = self.num_edges();
        if count > MAX_VERTICES {
            return Err(too_large!(
                "induced matchings are found among at most {MAX_VERTICES} edges, \
                 and the graph has {count}"
            ));
        }
        let edges: Vec<(usize, usize)> = self.edges().collect();
        let mut conflicts = Graph::edgeless(count)?;
        for (place, &(u, v)) in edges.iter().enumerate() {
            budget.check()?;
            let mut near = VertexSet::empty(self.vertices);
            near.insert_all(self.row(u));
            near.insert_all(self.row(v));
            for (earlier, &(a, b)) in edges[..place].iter().enumerate() {
                if near.contains(a) || near.contains(b) {
                    conflicts.join(earlier, place);
                }
            }
        }
        Ok(conflicts)
    }

    /// The size of a largest independent subset, or `floor` if that is more.
    fn largest_independent(
        &self,
        mut set: VertexSet,
        floor: usize,
        budget: &Budget,
    ) -> Result<usize> {
        let mut size = self.take_simplicial(&mut set, budget)?;
        if size + self.greedy_clique_cover(&set) <= floor {
            return Ok(floor);
        }
        while let Some(component) = self.pop_component(&mut set) {
            // Only for the last component is it known how much it has to give.
            let needed = if set.least().is_none() { floor.saturating_sub(size) } else { 0 };
            size += deeper(|| self.branch(component, needed, budget))?;
        }
        Ok(size.max(floor))
    }

    /// `largest_independent`, as the better of taking and leaving one vertex.
    fn branch(&self, mut set: VertexSet, floor: usize, budget: &Budget) -> Result<usize> {
        let Some(v) = set.members().max_by_key(|&v| set.count_common(self.row(v))) else {
            return Ok(floor);
        };
        set.remove(v);
        let mut apart = set.clone();
        apart.remove_all(self.row(v));
        let with_v = 1 + self.largest_independent(apart, floor.saturating_sub(1), budget)?;
        self.largest_independent(set, with_v, budget)
    }

    /// Removes vertices whose neighbours form a clique, with those neighbours, and counts them.
    fn take_simplicial(&self, set: &mut VertexSet, budget: &Budget) -> Result<usize> {
        let mut taken = 0;
        let mut untried = set.clone();
        while let Some(v) = untried.pop_least() {
            budget.check()?;
            let neighbors = VertexSet::common(set, self.row(v));
            let degree = neighbors.count();
            if neighbors.members().all(|u| neighbors.count_common(self.row(u)) + 1 == degree) {
                taken += 1;
                set.remove(v);
                set.remove_all(&neighbors);
                neighbors.members().for_each(|u| untried.insert_all(self.row(u)));
                untried.keep_only(set);
            }
        }
        Ok(taken)
    }

    /// The number of some cliques that cover the set. An independent set meets each at most once.
    fn greedy_clique_cover(&self, set: &VertexSet) -> usize {
        let mut uncovered = set.clone();
        let mut cliques = 0;
        while let Some(first) = uncovered.pop_least() {
            cliques += 1;
            let mut candidates = VertexSet::common(&uncovered, self.row(first));
            while let Some(v) = candidates.least() {
                uncovered.remove(v);
                candidates.keep_only(self.row(v));
            }
        }
        cliques
    }
}
