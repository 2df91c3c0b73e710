//! Exact linear algebra, shared by Betti tables, Gröbner bases and point sets.

mod arithmetic;
pub mod simplex;
mod sparse;

pub use arithmetic::{Arithmetic, Modular, Rational};
pub use sparse::{SparseEchelon, SparseRow};
