//! Term orders. In each, the first variable is the greatest, weights aside.

use crate::algebra::{Monomial, Result, Ring, require};
use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    Lex,
    Deglex,
    Grevlex,
    /// Refined by lex.
    Weights(Vec<u64>),
}

impl Order {
    /// Comes before any comparison in a ring.
    pub fn check(&self, ring: Ring) -> Result<&Order> {
        if let Order::Weights(weights) = self {
            require!(
                weights.len() == ring.variables(),
                "the order has {} weights, but the ring has {} variables",
                weights.len(),
                ring.variables()
            );
        }
        Ok(self)
    }

    pub fn is_graded(&self) -> bool {
        matches!(self, Order::Deglex | Order::Grevlex)
    }

    #[inline]
    pub fn compare(&self, u: &Monomial, v: &Monomial) -> Ordering {
        match self {
            Order::Lex => u.factors().cmp(v.factors()),
            Order::Deglex => u.cmp(v),
            Order::Grevlex => {
                u.degree().cmp(&v.degree()).then_with(|| v.powers().rev().cmp(u.powers().rev()))
            }
            Order::Weights(weights) => {
                let weigh = |u: &Monomial| {
                    u.powers()
                        .map(|(variable, exponent)| {
                            u128::from(weights[variable]) * u128::from(exponent)
                        })
                        .sum::<u128>()
                };
                weigh(u).cmp(&weigh(v)).then_with(|| u.factors().cmp(v.factors()))
            }
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Order::Lex => out.write_str("lex"),
            Order::Deglex => out.write_str("deglex"),
            Order::Grevlex => out.write_str("grevlex"),
            Order::Weights(weights) => write!(out, "weight_order({weights:?})"),
        }
    }
}

/// A monomial that sorts by an order.
#[derive(Clone, PartialEq, Eq)]
pub struct Ranked<'a>(pub Monomial, pub &'a Order);

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let Ranked(u, order) = self;
        let Ranked(v, _) = other;
        order.compare(u, v)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
