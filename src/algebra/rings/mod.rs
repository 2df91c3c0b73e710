//! Polynomial rings and exterior algebras, their elements, and term orders.

pub mod element;
pub mod masks;
pub mod monomial;
pub mod names;
pub mod order;
pub mod poly;
pub mod ring;
mod substitution;
pub mod univariate;
