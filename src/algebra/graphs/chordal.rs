//! Chordal graphs, by maximum cardinality search (Tarjan and Yannakakis, 1984).
//!
//! The search always visits a vertex with the most visited neighbours. The graph is chordal exactly
//! when those neighbours form a clique each time. It is enough that the latest of them is adjacent
//! to the others, since its own visited neighbours are known to form one.

use super::Graph;
use super::vertex_set::VertexSet;
use crate::algebra::{Budget, Result};
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Copy, Default)]
struct VisitedNeighbors {
    count: usize,
    latest: Option<usize>,
}

impl Graph {
    pub fn is_chordal(&self, budget: &Budget) -> Result<bool> {
        let mut visited: SmallVec<[VisitedNeighbors; 16]> =
            smallvec![VisitedNeighbors::default(); self.vertices];
        let mut unvisited = VertexSet::all(self.vertices);
        while let Some(v) = unvisited.members().max_by_key(|&v| visited[v].count) {
            budget.check()?;
            unvisited.remove(v);
            if let Some(latest) = visited[v].latest {
                let mut shared = VertexSet::common(self.row(v), self.row(latest));
                shared.remove_all(&unvisited);
                if shared.count() + 1 < visited[v].count {
                    return Ok(false);
                }
            }
            for u in VertexSet::common(&unvisited, self.row(v)).members() {
                visited[u].count += 1;
                visited[u].latest = Some(v);
            }
        }
        Ok(true)
    }
}
