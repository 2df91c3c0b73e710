//! Graphs. Their vertices count from 1 in tsi, and from 0 in `algebra`.

use super::adapter::{List, Natural, Seq, builtins};
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Ideal, Int, Result, Ring, brief, invalid, require};
use crate::diagnostic::Outcome;
use crate::formats::graph6::{self, GraphFile};
use crate::kinds::Picture;
use crate::notation::commas;
use crate::notation::pictures::simple_graph;
use crate::runtime::sequence::{Cursor, Demand, Sequence};
use crate::runtime::{Machine, Value};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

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

fn graph_ring(graph: &Graph, Natural(per_vertex): Natural) -> Result<Ring> {
    graph.default_ring(per_vertex)
}

fn draw(budget: &Budget, graph: &Graph) -> Result<Picture> {
    Ok(Picture { svg: simple_graph::draw(graph, budget)? })
}

fn read_graphs(machine: &mut Machine, path: &str) -> Outcome<Seq<Graph>> {
    let pass = Pass::open(machine, path)?;
    let is_repeatable = !is_standard_input(path) && pass.file.can_be_reopened();
    // A file is closed until it is read, so that a program can hold any number of them.
    let only_pass = (!is_repeatable).then(|| Mutex::new(Some(pass)));
    Ok(Seq::lazy(GraphsInFile { path: path.into(), only_pass }))
}

const STANDARD_INPUT: &str = "-";
const STANDARD_INPUT_DEVICE: &str = "/dev/stdin";

/// The process has one standard input, however often it is opened.
static IS_STANDARD_INPUT_TAKEN: AtomicBool = AtomicBool::new(false);

fn is_standard_input(path: &str) -> bool {
    path == STANDARD_INPUT || path == STANDARD_INPUT_DEVICE
}

fn name_in_messages(path: &str) -> &str {
    if path == STANDARD_INPUT { "standard input" } else { path }
}

struct GraphsInFile {
    path: String,
    /// For a pipe, whose one pass the first reader takes.
    only_pass: Option<Mutex<Option<Pass>>>,
}

impl Sequence for GraphsInFile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        let Some(only_pass) = &self.only_pass else {
            return Ok(Box::new(Pass::open(machine, &self.path)?));
        };
        machine.allow_effect()?;
        let pass = only_pass.lock().unwrap_or_else(PoisonError::into_inner).take();
        let is_taken = is_standard_input(&self.path)
            && machine.budget.host().may_stream_files()
            && IS_STANDARD_INPUT_TAKEN.swap(true, Ordering::Relaxed);
        Ok(Box::new(pass.filter(|_| !is_taken).ok_or_else(|| {
            invalid!("the graphs of {} can be read only once", name_in_messages(&self.path))
                .hint("keep them with `list(read_graphs(…))`")
        })?))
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
    fn open(machine: &mut Machine, path: &str) -> Outcome<Pass> {
        machine.allow_effect()?;
        let name = name_in_messages(path).to_string();
        let path = if path == STANDARD_INPUT { STANDARD_INPUT_DEVICE } else { path };
        let file = GraphFile::open(path.as_ref(), machine.budget)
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
