//! The mathematics. Nothing here knows a value, a span, a terminal or a file.

pub mod betti;
pub mod borel;
pub mod budget;
mod element;
mod error;
pub mod exterior;
pub mod groebner;
pub mod hilbert;
pub mod ideal;
pub mod limits;
pub mod linear;
mod masks;
pub mod monomial;
pub mod names;
pub mod numbers;
mod order;
pub mod points;
pub mod poly;
mod quotient;
pub mod rewrite;
mod ring;
pub mod spread;
pub mod substitution;
mod univariate;

pub use budget::{Budget, Stop, deeper};
pub use element::RingMonomial;
pub use error::{Cause, Error, Result, brief};
pub(crate) use error::{invalid, require, too_large};
pub use ideal::Ideal;
pub use monomial::Monomial;
pub use numbers::{Field, Int, Rat};
pub use order::Order;
pub use poly::Poly;
pub use quotient::Quotient;
pub use ring::{Ring, RingKind};
pub use univariate::UniPoly;
