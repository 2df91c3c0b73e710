//! sparse6, which lists the edges by their greater ends.
//!
//! An item is a bit and a vertex. The bit says whether the current vertex goes up by one. The item's
//! vertex then becomes the current one if it is greater, and is otherwise joined to it.

use super::bits::{BITS_PER_CHARACTER, Reader, Writer};
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Result, require};

/// The bits of the greatest of n vertices.
fn vertex_width(n: usize) -> usize {
    n.next_power_of_two().ilog2() as usize
}

pub fn parse(mut bits: Reader, budget: &Budget) -> Result<Graph> {
    let n = bits.vertex_count()?;
    let mut graph = Graph::edgeless(n)?;
    let width = vertex_width(n);
    let mut current = 0;
    loop {
        budget.check()?;
        let may_be_padding = bits.left() < BITS_PER_CHARACTER;
        let Some(item) = bits.number(1 + width) else {
            // Padding is all ones, but for its first bit.
            require!(
                may_be_padding && bits.skip(1).all(|bit| bit),
                "the sparse6 text is cut short in an edge"
            );
            return Ok(graph);
        };
        let vertex = item % (1 << width);
        current += item >> width;
        if current.max(vertex) >= n {
            if !may_be_padding {
                return Err(graph.no_such_vertex(current.max(vertex) + 1));
            }
            return Ok(graph);
        }
        if vertex > current {
            current = vertex;
        } else {
            require!(
                !graph.has_edge(vertex, current),
                "a graph has no multiple edges, but this has [{}, {}] twice",
                vertex + 1,
                current + 1
            );
            graph.add_edge(vertex, current)?;
        }
    }
}

pub fn write(graph: &Graph, budget: &Budget) -> Result<String> {
    let n = graph.num_vertices();
    let width = vertex_width(n);
    budget.reserve(graph.num_edges() as u64, 1 + width / 2)?;
    let mut bits = Writer::default();
    bits.vertex_count(n);
    let mut current = 0;
    for v in 1..n {
        budget.check()?;
        for u in graph.neighbors(v).take_while(|&u| u < v) {
            if v > current + 1 {
                bits.push(true);
                bits.number(v, width);
                current = v;
            }
            bits.push(v > current);
            bits.number(u, width);
            current = v;
        }
    }
    let ones_would_be_a_loop = n == 1 << width && current + 2 == n && bits.padding() > width;
    if ones_would_be_a_loop {
        bits.push(false);
    }
    Ok(format!(":{}", bits.finish(true)))
}
