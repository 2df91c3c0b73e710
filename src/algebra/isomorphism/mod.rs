//! Graphs up to isomorphism: canonical forms, and the search for one graph of each class.
//!
//! Vertices count from 0. A graph of any size is an `Adjacency`; one with at most 64 vertices can
//! be a slice of rows, each the bit mask of a vertex's neighbours.

mod adjacency;
mod augmentation;
mod canonical;
mod masks;
mod partition;
mod search;
mod tree;

pub use adjacency::Adjacency;
pub use canonical::{canonical_form, is_isomorphic};
pub use search::{GraphSearch, Progress};

/// Scrambles a number, so that sums and chains of different numbers seldom agree. Where they do,
/// an invariant tells fewer things apart, which costs time and changes no answer.
#[inline]
fn scramble(value: u64) -> u64 {
    let product = value.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}
