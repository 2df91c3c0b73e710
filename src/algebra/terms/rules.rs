//! Rules on terms, as they are declared.

use super::{Sort, Symbol};
use crate::algebra::{Int, Rat};
use std::any::Any;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Literal {
    Number(Rat),
    Text(Arc<str>),
    Bool(bool),
}

impl Literal {
    /// From decimal integers, unless the denominator is 0.
    pub fn fraction(numerator: &str, denominator: &str) -> Option<Literal> {
        let denominator = denominator.parse().ok().filter(|own: &Int| !own.is_zero())?;
        Some(Literal::Number(Rat::new(&numerator.parse().ok()?, &denominator)))
    }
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

impl TermRule {
    /// Whether this rule applies to every term that the other's left side matches.
    pub fn covers(&self, other: &TermRule) -> bool {
        self.guard.is_none() && self.left.matches(&other.left, &mut Vec::new())
    }
}

impl Side {
    /// Whether some values of the parameters make this left side the other. They go to `bound`.
    fn matches<'a>(&self, other: &'a Side, bound: &mut Vec<(usize, &'a Side)>) -> bool {
        let Side::Parameter(index) = self else {
            return self.agrees(other, &mut |own, other| own.matches(other, bound));
        };
        if let Some((_, value)) = bound.iter().find(|(own, _)| own == index) {
            return value.is_same(other);
        }
        bound.push((*index, other));
        true
    }

    fn is_same(&self, other: &Side) -> bool {
        self.agrees(other, &mut Side::is_same)
    }

    /// Whether the two are equal at the top, and their fields pass the test.
    fn agrees<'a>(&self, other: &'a Side, test: &mut dyn FnMut(&Side, &'a Side) -> bool) -> bool {
        match (self, other) {
            (Side::Parameter(a), Side::Parameter(b)) => a == b,
            (Side::Literal(a), Side::Literal(b)) => a == b,
            (Side::Apply(f, own), Side::Apply(g, others)) => {
                f == g && own.iter().zip(others).all(|(a, b)| test(a, b))
            }
            _ => false,
        }
    }
}
