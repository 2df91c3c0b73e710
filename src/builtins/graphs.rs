//! Graphs. Their vertices count from 1 in tsi, and from 0 in `algebra`.

use super::adapter::{Natural, Seq, builtins};
use crate::algebra::graphs::Graph;
use crate::algebra::{Int, Result, brief, require};
use crate::diagnostic::Outcome;
use crate::notation::commas;
use crate::runtime::Machine;

builtins![graph = graph_of_lists, graph = graph_of_pairs, num_vertices = Graph::num_vertices];

fn vertex(graph: &Graph, number: &Int) -> Result<usize> {
    let position = (number - 1).to().filter(|&v: &usize| v < graph.num_vertices());
    position.ok_or_else(|| graph.no_such_vertex(number))
}

fn add_edge(graph: &mut Graph, ends: &[Int]) -> Result<()> {
    let mut add = || {
        require!(ends.len() == 2, "expected 2 vertices, found {}", ends.len());
        graph.add_edge(vertex(graph, &ends[0])?, vertex(graph, &ends[1])?)
    };
    let added: Result<()> = add();
    added.map_err(|error| error.within(format!("the edge [{}]", brief(commas(ends)))))
}

fn graph_of_lists(
    machine: &mut Machine,
    Natural(n): Natural,
    edges: Seq<Seq<Int>>,
) -> Outcome<Graph> {
    let mut graph = Graph::edgeless(n)?;
    edges.for_each(machine, |machine, ends| Ok(add_edge(&mut graph, &ends.to_vec(machine)?)?))?;
    Ok(graph)
}

fn graph_of_pairs(
    machine: &mut Machine,
    Natural(n): Natural,
    edges: Seq<(Int, Int)>,
) -> Outcome<Graph> {
    let mut graph = Graph::edgeless(n)?;
    edges.for_each(machine, |_, (u, v)| Ok(add_edge(&mut graph, &[u, v])?))?;
    Ok(graph)
}
