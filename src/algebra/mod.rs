//! The mathematics. Nothing here knows a value, a span, a terminal or a file.
//!
//! Each subject uses only those before it, and that holds for the methods it adds to their types:
//! `support`, `numbers`, `rings`, `linear`, `ideal`, `spread`, `hilbert`, `betti`, `borel`,
//! `groebner`, `resolution`, `symmetric`, `points`, `constructions`, `rewrite`, `exterior`,
//! `quotient`, `powers`, `toolbox`, `complexes`, `isomorphism`, `graphs`, `random`, `terms`.

pub mod betti;
pub mod borel;
pub mod complexes;
pub mod constructions;
pub mod exterior;
pub mod graphs;
pub mod groebner;
pub mod hilbert;
pub mod ideal;
pub mod isomorphism;
pub mod linear;
pub mod numbers;
pub mod points;
mod powers;
mod quotient;
pub mod random;
pub mod resolution;
pub mod rewrite;
mod rings;
pub mod spread;
mod support;
pub mod symmetric;
pub mod terms;
pub mod toolbox;

pub use ideal::Ideal;
pub use numbers::{Field, Int, Rat};
pub use quotient::Quotient;
pub use rings::element::RingMonomial;
pub use rings::monomial::Monomial;
pub use rings::order::Order;
pub use rings::poly::Poly;
pub use rings::ring::{Ring, RingKind};
pub use rings::univariate::UniPoly;
use rings::{element, masks, order, univariate};
pub use rings::{monomial, names, poly};
pub use support::budget::{Budget, Stop, deeper};
pub use support::error::{Cause, Error, Result, brief};
pub(crate) use support::error::{invalid, require, too_large};
pub use support::{budget, limits};
