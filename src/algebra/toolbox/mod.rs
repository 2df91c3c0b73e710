//! Everyday questions about monomial ideals that need more speed than the prelude has.

mod comparisons;
mod linear_quotients;
mod polymatroid;

pub use linear_quotients::linear_quotients;
pub use polymatroid::is_polymatroidal;
