//! Graphs up to isomorphism.

use super::adapter::{Seq, Size, builtins};
use crate::algebra::graphs::Graph;
use crate::algebra::isomorphism::{self, Adjacency, GraphSearch};
use crate::algebra::{Budget, Result};

builtins![graphs, canonical_form, is_isomorphic];

fn graphs(Size(vertices): Size, connected: bool) -> Result<Seq<Graph>> {
    GraphSearch::new(vertices as u64, connected).map(Seq::lazy)
}

fn canonical_form(budget: &Budget, graph: &Graph) -> Result<Graph> {
    let form = isomorphism::canonical_form(&sparser_side(graph, budget)?, budget)?;
    let mut canonical = Graph::edgeless(graph.num_vertices())?;
    for u in form.vertices() {
        budget.check()?;
        for &v in form.neighbors(u).iter().take_while(|&&v| v < u) {
            canonical.add_edge(u as usize, v as usize)?;
        }
    }
    Ok(if is_dense(graph) { canonical.complement() } else { canonical })
}

fn is_isomorphic(budget: &Budget, left: &Graph, right: &Graph) -> Result<bool> {
    if left.num_vertices() != right.num_vertices() || left.num_edges() != right.num_edges() {
        return Ok(false);
    }
    isomorphism::is_isomorphic(&sparser_side(left, budget)?, &sparser_side(right, budget)?, budget)
}

/// Whether the complement has fewer edges.
fn is_dense(graph: &Graph) -> bool {
    4 * graph.num_edges() > graph.num_vertices() * graph.num_vertices().saturating_sub(1)
}

/// The lists of neighbours of the graph or, if it is dense, of its complement.
fn sparser_side(graph: &Graph, budget: &Budget) -> Result<Adjacency> {
    let complement = is_dense(graph).then(|| graph.complement());
    let graph = complement.as_ref().unwrap_or(graph);
    budget.reserve(2 * graph.num_edges() as u64, size_of::<u32>())?;
    let mut adjacency = Adjacency::default();
    for vertex in 0..graph.num_vertices() {
        budget.check()?;
        adjacency.push(graph.neighbors(vertex).map(|other| other as u32));
    }
    Ok(adjacency)
}
