//! Simple graphs.

use super::Kind;
use crate::algebra::graphs::{Graph, MAX_VERTICES};
use crate::algebra::{Budget, Result, Ring};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{
    Buffer, Extent, Macaulay2, Singular, Written, latex, macaulay2, singular, text,
};
use std::cmp::Ordering;

impl Kind for Graph {
    const NAME: &'static str = "Graph";

    fn compare(&self, other: &Graph) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Graph> {
        let mut object = reader.object(&["graph"])?;
        let vertices = object
            .field("vertices", |own| own.bounded("the number of vertices", 0, MAX_VERTICES))?;
        let mut graph = Graph::edgeless(vertices)?;
        let vertex = |reader: &mut Reader| reader.bounded("a vertex", 1, vertices);
        object.field("edges", |reader| {
            reader.each(|reader| {
                let (u, v) = reader.pair(vertex, vertex)?;
                graph.add_edge(u - 1, v - 1)
            })
        })?;
        Ok(graph)
    }
}

impl Written for Graph {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        let budget = Budget::current();
        write!(out, "graph({}, [", self.num_vertices())?;
        text::separated(self.edges(), out, |(u, v), out| {
            budget.check()?;
            write!(out, "[{}, {}]", u + 1, v + 1)
        })?;
        write!(out, "])")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    /// The pair of the vertex set and the edge set.
    fn latex(&self) -> Result<String> {
        let vertices = match self.num_vertices() {
            n @ 0..=3 => latex::set((1..=n).map(|v| v.to_string())),
            n => latex::set(["1".into(), "\\dots".into(), n.to_string()]),
        };
        let edges = latex::set(written_edges(self, |u, v| format!("\\{{{u}, {v}\\}}"))?);
        Ok(format!("({vertices}, {edges})"))
    }

    /// The function is looked up by its name, which is unknown until the package has loaded.
    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        let vertices = macaulay2::list(1..=self.num_vertices());
        let edges = macaulay2::list(written_edges(self, |u, v| macaulay2::list([u, v]))?);
        Ok(format!("(needsPackage \"Graphs\"; value \"graph\")({vertices}, {edges})"))
    }

    /// The list of the number of vertices and the list of edges.
    fn singular(&self, _: &mut Singular) -> Result<String> {
        let edges = singular::list(written_edges(self, |u, v| singular::list([u, v]))?);
        Ok(singular::list([self.num_vertices().to_string(), edges]))
    }

    fn json(&self) -> Result<Tree> {
        let edges = written_edges(self, |u, v| json!([u, v]))?;
        Ok(json!({"type": "graph", "vertices": self.num_vertices(), "edges": Tree::Array(edges)}))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.num_edges(), noun: "edges", function: "edges" }
    }
}

/// What `write` makes of each edge, whose vertices count from 1.
fn written_edges<T>(graph: &Graph, write: impl Fn(usize, usize) -> T) -> Result<Vec<T>> {
    let budget = Budget::current();
    budget.reserve(graph.num_edges() as u64, 4 * size_of::<Tree>())?;
    graph.edges().map(|(u, v)| budget.check().map(|()| write(u + 1, v + 1))).collect()
}
