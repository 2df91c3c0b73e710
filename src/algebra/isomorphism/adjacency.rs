//! A graph as its lists of neighbours, end to end.

use crate::algebra::{Budget, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Adjacency {
    /// Where the neighbours of each vertex end.
    ends: Vec<usize>,
    neighbors: Vec<u32>,
}

impl Adjacency {
    /// Adds a vertex. In the end each edge must have been given from both sides.
    pub fn push(&mut self, neighbors: impl IntoIterator<Item = u32>) {
        let start = self.neighbors.len();
        self.neighbors.extend(neighbors);
        self.neighbors[start..].sort_unstable();
        self.ends.push(self.neighbors.len());
    }

    pub fn num_vertices(&self) -> usize {
        self.ends.len()
    }

    pub fn vertices(&self) -> std::ops::Range<u32> {
        0..self.ends.len() as u32
    }

    /// In increasing order.
    #[inline]
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.neighbors[start..self.ends[vertex as usize]]
    }

    pub(super) fn sorted_degrees(&self) -> Vec<usize> {
        let mut degrees: Vec<_> = self.vertices().map(|v| self.neighbors(v).len()).collect();
        degrees.sort_unstable();
        degrees
    }

    /// The graph on a union of components, numbered in the order given. `numbers` is room for a
    /// number for each vertex of the whole graph.
    pub(super) fn renumbered(
        &self,
        order: &[u32],
        numbers: &mut [u32],
        budget: &Budget,
    ) -> Result<Adjacency> {
        for (number, &vertex) in (0..).zip(order) {
            numbers[vertex as usize] = number;
        }
        let mut graph = Adjacency::default();
        for &vertex in order {
            budget.check()?;
            graph.push(self.neighbors(vertex).iter().map(|&other| numbers[other as usize]));
        }
        Ok(graph)
    }

    /// The components that hold these vertices.
    pub(super) fn components(&self, vertices: impl Iterator<Item = u32>) -> Vec<Vec<u32>> {
        let mut is_seen = vec![false; self.num_vertices()];
        let mut is_new = |vertex: &u32| !std::mem::replace(&mut is_seen[*vertex as usize], true);
        let mut components = Vec::new();
        for start in vertices {
            if !is_new(&start) {
                continue;
            }
            let mut component = vec![start];
            let mut done = 0;
            while let Some(&vertex) = component.get(done) {
                component.extend(self.neighbors(vertex).iter().copied().filter(&mut is_new));
                done += 1;
            }
            components.push(component);
        }
        components
    }
}
