//! Exact numbers and the fields built from them.

pub mod arrangements;
mod counting;
mod euclid;
mod field;
mod int;
mod primes;
mod rat;

pub use counting::{binomial, choose, factorial, multichoose};
pub use field::Field;
pub use int::Int;
pub use primes::is_prime;
pub use rat::Rat;
