//! Where the engine computes: a graded free module over an algebra whose first variables
//! anticommute and whose others commute.
//!
//! Terms compare by component, then by degree, then by weight, and last by `Ties`. That is no loss:
//! on homogeneous elements every order agrees with one that looks at the degree first.

use crate::algebra::groebner::{Setting, Term};
use crate::algebra::{Monomial, Order};
use std::cmp::{Ordering, Reverse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    Lex,
    Revlex,
}

#[derive(Clone)]
pub struct Space {
    pub variables: usize,
    /// So many of the first variables anticommute, and have the square 0.
    pub odd_variables: usize,
    /// The degree of each basis element.
    pub shifts: Vec<i64>,
    /// Variables past the end have the weight 0.
    pub weights: Vec<u64>,
    pub ties: Ties,
}

impl Space {
    pub fn of(setting: &Setting, shifts: &[i64]) -> Space {
        let variables = setting.ring.variables();
        let (weights, ties) = match &setting.order {
            Order::Grevlex => (Vec::new(), Ties::Revlex),
            Order::Lex => (Vec::new(), Ties::Lex),
            // These weights matter once there is a variable that homogenises.
            Order::Deglex => (vec![1; variables], Ties::Lex),
            Order::Weights(weights) => (weights.clone(), Ties::Lex),
        };
        let odd_variables = if setting.ring.is_exterior() { variables } else { 0 };
        Space { variables, odd_variables, shifts: shifts.to_vec(), weights, ties }
    }

    /// With one more variable, which is the least and commutes with all. Setting it to 1 in a
    /// homogeneous element keeps the terms in the order of the setting.
    pub fn homogenized(self) -> Space {
        Space { variables: self.variables + 1, ..self }
    }

    /// Whether the elements are those of a polynomial ring.
    pub fn is_commutative_ring(&self) -> bool {
        self.odd_variables == 0 && self.shifts.len() == 1
    }

    pub fn weight(&self, u: &Monomial) -> u128 {
        let of_power = |(variable, exponent): (usize, u32)| {
            u128::from(self.weights.get(variable).copied().unwrap_or(0)) * u128::from(exponent)
        };
        u.powers().map(of_power).sum()
    }

    /// The order of two monomials of one degree and one weight.
    pub fn break_tie(&self, u: &Monomial, v: &Monomial) -> Ordering {
        match self.ties {
            Ties::Lex => Order::Lex.compare(u, v),
            Ties::Revlex => Order::Grevlex.compare(u, v),
        }
    }

    pub fn compare(&self, a: &Term, b: &Term) -> Ordering {
        let rank = |term: &Term| {
            (Reverse(term.component), term.monomial.degree(), self.weight(&term.monomial))
        };
        rank(a).cmp(&rank(b)).then_with(|| self.break_tie(&a.monomial, &b.monomial))
    }
}
