//! Equality, the sorting order and `<`, and the sets and maps that rest on them.
//!
//! There is one order, on keys: values in which whatever was lazy has been forced. `==` gives the
//! answer of that order, but forces no more than it needs.

mod equality;
mod grouping;
mod keys;
mod meeting;
mod order;
mod sorting;
mod table;

pub use keys::Keys;
pub use order::{Key, magnitude};
pub use table::{Map, Set};
