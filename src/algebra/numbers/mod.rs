//! Exact numbers and the fields built from them.

mod accumulator;
pub mod arrangements;
mod big;
mod counting;
mod euclid;
mod field;
mod int;
pub mod macaulay;
mod primes;
mod rat;

pub use accumulator::{Accumulator, Factor};
pub use counting::{binomial, choose, factorial, multichoose};
pub use euclid::reconstruct;
pub use field::Field;
pub use int::Int;
pub use primes::{inverse_mod, is_prime, primes_below};
pub use rat::Rat;
