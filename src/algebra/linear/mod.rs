//! Exact linear algebra, shared by Betti tables, Gröbner bases and point sets.

mod arithmetic;
mod bits;
mod dense;
pub mod inequalities;
mod lifting;
mod panels;
mod ranks;
mod relations;
pub mod simplex;
mod sparse;

pub use arithmetic::{Arithmetic, Modular, Rational};
pub use bits::Bits;
pub use dense::{Echelon, Residues};
pub use lifting::{dot, solve};
pub use ranks::Ranks;
pub use relations::{rank, relations};
pub use sparse::SparseEchelon;
