//! Pictures of mathematical objects, as SVG.

pub mod graph;
pub mod simple_graph;
pub mod staircase;
pub mod svg;
pub mod tree;
