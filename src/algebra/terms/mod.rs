//! Rewriting of the terms of declared types, and Knuth–Bendix completion.

pub mod completion;
pub mod reduction;
mod rules;
mod sorts;
mod specialisation;
mod system;

pub use rules::{Computed, Literal, Side, TermRule};
pub use sorts::{Constructor, Instance, Origin, Sort, Symbol, Variant};
pub use system::TermRules;
