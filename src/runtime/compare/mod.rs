//! Equality, the sorting order and `<`, and the sets and maps that rest on them.
//!
//! There is one order, on keys. Two things make a value a key: whatever is lazy in it is forced,
//! and its constants take the ring of the values that it is compared with. `==` gives the answer
//! of that order, but forces no more than it needs.

mod constants;
mod equality;
mod keys;
mod order;
mod table;

pub use keys::Keys;
pub use order::{Key, magnitude, order};
pub use table::{Map, Set};

use crate::algebra::{Budget, deeper};
use crate::diagnostic::Outcome;

/// Goes into a part of a value. Parts nest to any depth, and shared ones can be met any number of
/// times, so this is where a walk makes room on the stack and polls.
#[inline]
fn descend<T>(walk: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    Budget::check_current()?;
    deeper(walk)
}
