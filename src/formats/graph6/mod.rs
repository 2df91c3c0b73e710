//! nauty's formats graph6 and sparse6, which write a graph as one line (McKay, `formats.txt`).
//!
//! Both start with the number of vertices, sparse6 after a colon. graph6 goes on with the upper
//! triangle of the adjacency matrix, column by column.

mod bits;
mod file;
mod sparse;

pub use file::GraphFile;
pub use sparse::write as write_sparse;

use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Result, invalid, require};
use bits::{BITS_PER_CHARACTER, Reader, Writer};

/// The graph of a text with one line.
pub fn parse(text: &str, budget: &Budget) -> Result<Graph> {
    let line = content(text);
    require!(!line.is_empty(), "expected a graph in graph6 or sparse6, found no text");
    if line.contains(['\n', '\r']) {
        return Err(invalid!("expected one graph, found several lines")
            .hint("`read_graphs` reads a file of them"));
    }
    parse_line(line, budget)
}

/// Without the spaces around it and the header that a file may start with.
fn content(line: &str) -> &str {
    // Ctrl-Z ends a text file from DOS.
    let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}');
    let after_header = line.strip_prefix(">>graph6<<").or_else(|| line.strip_prefix(">>sparse6<<"));
    after_header.unwrap_or(line).trim_start()
}

fn parse_line(line: &str, budget: &Budget) -> Result<Graph> {
    require!(!line.starts_with('&'), "this is digraph6, and a graph has no directed edges");
    if line.starts_with(';') {
        return Err(invalid!("incremental sparse6 cannot be read")
            .hint("nauty's `copyg -s` turns it into sparse6"));
    }
    match line.strip_prefix(':') {
        Some(rest) => sparse::parse(Reader::new(rest)?, budget),
        None => parse_dense(Reader::new(line)?, budget),
    }
}

fn parse_dense(mut bits: Reader, budget: &Budget) -> Result<Graph> {
    let n = bits.vertex_count()?;
    let mut graph = Graph::edgeless(n)?;
    let expected = (n * n.saturating_sub(1) / 2).div_ceil(BITS_PER_CHARACTER);
    let found = bits.left() / BITS_PER_CHARACTER;
    require!(
        found == expected,
        "the graph6 text is {}: it starts with {n} vertices, so the rest must have the length \
         {expected}, not {found}",
        if found < expected { "cut short" } else { "too long" }
    );
    for v in 1..n {
        budget.check()?;
        for u in 0..v {
            if bits.next() == Some(true) {
                graph.add_edge(u, v)?;
            }
        }
    }
    require!(
        bits.all(|bit| !bit),
        "the graph6 text is damaged: its last character has more edges than {n} vertices allow"
    );
    Ok(graph)
}

pub fn write(graph: &Graph, budget: &Budget) -> Result<String> {
    let mut bits = Writer::default();
    bits.vertex_count(graph.num_vertices());
    for v in 1..graph.num_vertices() {
        budget.check()?;
        (0..v).for_each(|u| bits.push(graph.has_edge(v, u)));
    }
    Ok(bits.finish(false))
}
