//! Simple graphs, kept as their adjacency matrices, a bit for each entry.
//!
//! Vertices count from 0 here, and from 1 in messages.

mod chordal;
mod coloring;
mod connectivity;
mod ideals;
mod independence;
mod matching;
mod vertex_set;

use super::{Budget, Error, Result, brief, invalid, require, too_large};
use smallvec::{SmallVec, smallvec};
use std::cmp::Ordering;
use std::fmt::Display;
use vertex_set::{Members, WORD};

/// The matrix of so many vertices takes 50 MB.
pub const MAX_VERTICES: usize = 20_000;

/// The matrix is symmetric, with zeros on its diagonal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    vertices: usize,
    /// Row after row, each a whole number of words. Up to 16 vertices need no allocation.
    matrix: SmallVec<[u64; 16]>,
}

impl Graph {
    pub fn edgeless(vertices: usize) -> Result<Graph> {
        if vertices > MAX_VERTICES {
            return Err(too_large!("a graph can have at most {MAX_VERTICES} vertices"));
        }
        Ok(Graph { vertices, matrix: smallvec![0; vertices * vertices.div_ceil(WORD)] })
    }

    /// Repeated edges collapse. A loop or a vertex out of range is an error.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Graph> {
        let mut graph = Graph::edgeless(vertices)?;
        for (u, v) in edges {
            graph.add_edge(u, v)?;
        }
        Ok(graph)
    }

    /// From at most 64 rows of an adjacency matrix: bit v of row u says whether uv is an edge.
    pub fn from_rows(rows: &[u64]) -> Graph {
        debug_assert!(rows.len() <= WORD);
        Graph { vertices: rows.len(), matrix: SmallVec::from_slice(rows) }
    }

    pub fn add_edge(&mut self, u: usize, v: usize) -> Result<()> {
        if u.max(v) >= self.vertices {
            return Err(self.no_such_vertex(u.max(v) as u128 + 1));
        }
        require!(u != v, "a graph has no loops, but this joins the vertex {} to itself", u + 1);
        self.join(u, v);
        Ok(())
    }

    /// Adds the edge between two different vertices.
    #[inline]
    fn join(&mut self, u: usize, v: usize) {
        let words = self.words();
        self.matrix[u * words + v / WORD] |= 1 << (v % WORD);
        self.matrix[v * words + u / WORD] |= 1 << (u % WORD);
    }

    /// The error for a number, counted from 1, that is out of range.
    pub fn no_such_vertex(&self, number: impl Display) -> Error {
        match self.vertices {
            0 => invalid!("there is no vertex {}: the graph has none", brief(number)),
            n => invalid!("the vertex {} is not in 1..{n}", brief(number)),
        }
    }

    #[inline]
    pub fn num_vertices(&self) -> usize {
        self.vertices
    }

    pub fn num_edges(&self) -> usize {
        vertex_set::count(&self.matrix) / 2
    }

    /// The length of a row.
    #[inline]
    fn words(&self) -> usize {
        self.vertices.div_ceil(WORD)
    }

    /// The neighbours as a bit set, which is one word for up to 64 vertices.
    #[inline]
    pub fn row(&self, v: usize) -> &[u64] {
        &self.matrix[v * self.words()..][..self.words()]
    }

    #[inline]
    pub fn has_edge(&self, u: usize, v: usize) -> bool {
        vertex_set::contains(self.row(u), v)
    }

    /// Ascending.
    #[inline]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> + '_ {
        Members::of(self.row(v))
    }

    /// The pairs u < v, in dictionary order.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.vertices).flat_map(|u| Members::from(self.row(u), u).map(move |v| (u, v)))
    }

    pub fn complement(&self) -> Graph {
        let mut complement = self.clone();
        for v in 0..self.vertices {
            let row = &mut complement.matrix[v * self.words()..][..self.words()];
            for (place, word) in row.iter_mut().enumerate() {
                *word ^= vertex_set::word_of_all(self.vertices, place);
            }
            row[v / WORD] &= !(1 << (v % WORD));
        }
        complement
    }

    /// The graph on these different vertices, numbered by their places in the list.
    pub fn induced(&self, vertices: &[usize], budget: &Budget) -> Result<Graph> {
        let mut induced = Graph::edgeless(vertices.len())?;
        for (place, &v) in vertices.iter().enumerate() {
            budget.check()?;
            for earlier in (0..place).filter(|&earlier| self.has_edge(v, vertices[earlier])) {
                induced.join(earlier, place);
            }
        }
        Ok(induced)
    }
}

/// By the number of vertices, and then by the list of edges.
impl Ord for Graph {
    fn cmp(&self, other: &Graph) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        self.vertices.cmp(&other.vertices).then_with(|| self.edges().cmp(other.edges()))
    }
}

impl PartialOrd for Graph {
    fn partial_cmp(&self, other: &Graph) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
