//! The chromatic number, by backtracking in the order of Brélaz's DSATUR (1979).
//!
//! The number of colours rises from the size of a clique until it is enough. A vertex with fewer
//! neighbours than colours can always be coloured last, so it is set aside. In each component of the
//! rest, the next vertex is one whose neighbours show the most colours.

use super::Graph;
use super::vertex_set::VertexSet;
use crate::algebra::{Budget, Result, deeper};

impl Graph {
    pub fn chromatic_number(&self, budget: &Budget) -> Result<usize> {
        let clique = self.greedy_clique(budget)?;
        if self.is_bipartite() {
            return Ok(clique);
        }
        let mut colors = clique.max(3);
        while !self.is_colorable(colors, budget)? {
            colors += 1;
        }
        Ok(colors)
    }

    /// The size of the largest of the maximal cliques that grow greedily from each vertex.
    fn greedy_clique(&self, budget: &Budget) -> Result<usize> {
        let all = VertexSet::all(self.vertices);
        let mut largest = 0;
        for first in 0..self.vertices {
            let mut candidates = VertexSet::common(&all, self.row(first));
            let mut size = 1;
            while size + candidates.count() > largest
                && let Some(v) = candidates.least()
            {
                budget.check()?;
                size += 1;
                candidates.keep_only(self.row(v));
            }
            largest = largest.max(size);
        }
        Ok(largest)
    }

    /// The largest set in which every vertex has at least so many neighbours.
    fn core(&self, degree: usize, budget: &Budget) -> Result<VertexSet> {
        let mut core = VertexSet::all(self.vertices);
        let mut untried = core.clone();
        while let Some(v) = untried.pop_least() {
            budget.check()?;
            let neighbors = VertexSet::common(&core, self.row(v));
            if neighbors.count() < degree {
                core.remove(v);
                untried.insert_all(&neighbors);
            }
        }
        Ok(core)
    }

    fn is_colorable(&self, colors: usize, budget: &Budget) -> Result<bool> {
        let mut core = self.core(colors, budget)?;
        while let Some(uncolored) = self.pop_component(&mut core) {
            let mut coloring = Coloring {
                graph: self,
                uncolored,
                barred: vec![VertexSet::empty(self.vertices); colors],
                saturation: vec![0; self.vertices],
            };
            if !coloring.can_be_completed(0, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

struct Coloring<'a> {
    graph: &'a Graph,
    uncolored: VertexSet,
    /// For each colour, the vertices with a neighbour of that colour.
    barred: Vec<VertexSet>,
    /// For each vertex, the number of colours that are barred to it.
    saturation: Vec<usize>,
}

impl Coloring<'_> {
    /// Ties go to the vertex with the most uncoloured neighbours.
    fn most_constrained(&self) -> Option<usize> {
        let most = self.uncolored.members().map(|v| self.saturation[v]).max()?;
        let tied = self.uncolored.members().filter(|&v| self.saturation[v] == most);
        tied.max_by_key(|&v| self.uncolored.count_common(self.graph.row(v)))
    }

    /// So far the first `used` colours occur. The others are alike, so only one of them is tried.
    fn can_be_completed(&mut self, used: usize, budget: &Budget) -> Result<bool> {
        budget.check()?;
        let Some(v) = self.most_constrained() else { return Ok(true) };
        self.uncolored.remove(v);
        for color in 0..self.barred.len().min(used + 1) {
            if self.barred[color].contains(v) {
                continue;
            }
            let mut newly_barred = VertexSet::common(&self.uncolored, self.graph.row(v));
            newly_barred.remove_all(&self.barred[color]);
            self.barred[color].insert_all(&newly_barred);
            newly_barred.members().for_each(|u| self.saturation[u] += 1);
            if deeper(|| self.can_be_completed(used.max(color + 1), budget))? {
                return Ok(true);
            }
            self.barred[color].remove_all(&newly_barred);
            newly_barred.members().for_each(|u| self.saturation[u] -= 1);
        }
        self.uncolored.insert(v);
        Ok(false)
    }
}
