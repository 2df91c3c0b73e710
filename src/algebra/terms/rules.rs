//! Rules on terms, as they are declared.

use super::{Sort, Symbol};
use crate::algebra::Rat;
use std::any::Any;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Literal {
    Number(Rat),
    Text(Arc<str>),
    Bool(bool),
}

/// An expression that only the language can evaluate.
#[derive(Clone, Debug)]
pub struct Computed {
    pub text: Arc<str>,
    pub sort: Sort,
    /// The parameters that it reads, which are the arguments of its function.
    pub parameters: Vec<usize>,
    /// The place of that function in the rule's `functions`.
    pub function: usize,
}

/// A side of a rule. Only a right side has computed parts.
#[derive(Clone, Debug)]
pub enum Side {
    Parameter(usize),
    Apply(Symbol, Vec<Side>),
    Literal(Literal),
    Computed(Computed),
}

#[derive(Clone, Debug)]
pub struct TermRule {
    pub name: Arc<str>,
    /// Each occurs on the left.
    pub parameters: Vec<(Arc<str>, Sort)>,
    /// It starts with a constructor.
    pub left: Side,
    pub right: Side,
    pub guard: Option<Computed>,
    /// The language's function values.
    pub functions: Vec<Arc<dyn Any + Send + Sync>>,
}
