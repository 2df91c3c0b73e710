//! New ideals from ideals with any generators, from maps and from matrices.
//!
//! A homogeneous result has minimal generators.

mod colon;
mod determinant;
mod generators;
mod graded;
mod intersection;
mod maps;
mod projective;
mod revlex;
mod toric;
mod variables;

pub use determinant::Matrix;
pub use maps::kernel;
pub use projective::projective_ideal;
