//! Graphs. Their vertices count from 1 in tsi, and from 0 in `algebra`.

use super::adapter::{List, Seq, Size, builtins};
use super::streamed::{OnlyPass, StreamedFile};
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Ideal, Int, Result, Ring, brief, require};
use crate::diagnostic::Outcome;
use crate::formats::graph6::{self, GraphFile};
use crate::kinds::Picture;
use crate::notation::commas;
use crate::notation::pictures::simple_graph;
use crate::runtime::sequence::{Cursor, Demand, Sequence};
use crate::runtime::{Machine, Value};

builtins![
    graph = graph_of_lists,
    graph = graph_of_pairs,
    graph = Graph::of_ideal,
    num_vertices = Graph::num_vertices,
    edges,
    neighbors,
    complement = Graph::complement,
    induced,
    is_connected = Graph::is_connected,
    is_bipartite = Graph::is_bipartite,
    is_chordal = Graph::is_chordal,
    independence_number = Graph::independence_number,
    chromatic_number = Graph::chromatic_number,
    matching_number = Graph::matching_number,
    induced_matching_number = Graph::induced_matching_number,
    edge_ideal = edge_ideal_in,
    edge_ideal,
    _graph_ring = graph_ring,
    parse_graph6 = graph6::parse,
    to_graph6 = graph6::write,
    to_sparse6 = graph6::write_sparse,
    read_graphs,
    draw,
];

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

fn graph_of_lists(machine: &mut Machine, Size(n): Size, edges: Seq<Seq<Int>>) -> Outcome<Graph> {
    let mut graph = Graph::edgeless(n)?;
    edges.for_each(machine, |machine, ends| Ok(add_edge(&mut graph, &ends.to_vec(machine)?)?))?;
    Ok(graph)
}

fn graph_of_pairs(machine: &mut Machine, Size(n): Size, edges: Seq<(Int, Int)>) -> Outcome<Graph> {
    let mut graph = Graph::edgeless(n)?;
    edges.for_each(machine, |_, (u, v)| Ok(add_edge(&mut graph, &[u, v])?))?;
    Ok(graph)
}

fn edges(budget: &Budget, graph: &Graph) -> Result<List<Vec<usize>>> {
    budget.reserve(graph.num_edges() as u64, 8 * size_of::<Value>())?;
    graph.edges().map(|(u, v)| budget.check().map(|()| vec![u + 1, v + 1])).collect()
}

fn neighbors(graph: &Graph, number: Int) -> Result<List<usize>> {
    Ok(graph.neighbors(vertex(graph, &number)?).map(|v| v + 1).collect())
}

fn induced(machine: &mut Machine, graph: &Graph, numbers: Seq<Int>) -> Outcome<Graph> {
    let mut is_kept = vec![false; graph.num_vertices()];
    numbers.for_each(machine, |_, number| {
        is_kept[vertex(graph, &number)?] = true;
        Ok(())
    })?;
    let kept: Vec<usize> = (0..graph.num_vertices()).filter(|&v| is_kept[v]).collect();
    Ok(graph.induced(&kept, machine.budget)?)
}

fn edge_ideal_in(budget: &Budget, ring: Ring, graph: &Graph) -> Result<Ideal> {
    graph.edge_ideal(ring, budget)
}

fn edge_ideal(budget: &Budget, graph: &Graph) -> Result<Ideal> {
    graph.edge_ideal(graph.default_ring(1)?, budget)
}

fn graph_ring(graph: &Graph, Size(per_vertex): Size) -> Result<Ring> {
    graph.default_ring(per_vertex)
}

fn draw(budget: &Budget, graph: &Graph) -> Result<Picture> {
    Ok(Picture { svg: simple_graph::draw(graph, budget)? })
}

fn read_graphs(machine: &mut Machine, path: &str) -> Outcome<Seq<Graph>> {
    let file = StreamedFile::at(path);
    let pass = Pass::open(machine, &file)?;
    let can_be_reopened = pass.file.can_be_reopened();
    Ok(Seq::lazy(GraphsInFile { only_pass: file.only_pass(pass, can_be_reopened), file }))
}

struct GraphsInFile {
    file: StreamedFile,
    only_pass: Option<OnlyPass<Pass>>,
}

impl Sequence for GraphsInFile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        Ok(Box::new(match &self.only_pass {
            Some(only_pass) => only_pass.take(machine, "graphs", "read_graphs")?,
            None => Pass::open(machine, &self.file)?,
        }))
    }

    fn reads_ahead(&self, _: Demand) -> bool {
        true
    }
}

struct Pass {
    name: String,
    file: GraphFile,
}

impl Pass {
    fn open(machine: &mut Machine, streamed: &StreamedFile) -> Outcome<Pass> {
        machine.allow_effect()?;
        let name = streamed.name.clone();
        let file = GraphFile::open(streamed.path.as_ref(), machine.budget)
            .map_err(|error| error.within(format_args!("cannot read {name}")))?;
        Ok(Pass { name, file })
    }
}

impl Cursor for Pass {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let graph = self.file.next(machine.budget).map_err(|error| error.within(&self.name))?;
        Ok(graph.map(Value::from))
    }
}
