//! More on monomial ideals.

use super::adapter::{List, Size, builtins};
use super::monomials;
use crate::algebra::betti::{self, Multigraded};
use crate::algebra::{
    Budget, Ideal, Int, Quotient, Result, Ring, RingMonomial, invalid, limits, toolbox,
};
use std::sync::Arc;

builtins![
    _refuse_exterior,
    _monomial_relations,
    _reserve_pairs,
    multigraded_betti,
    homological_shift_ideal,
    linear_quotients,
    is_polymatroidal = toolbox::is_polymatroidal,
];

fn _refuse_exterior(ring: Ring, what: &str) -> Result<()> {
    ring.require_polynomial(what).map(drop)
}

fn _monomial_relations(budget: &Budget, quotient: &Quotient, what: &str) -> Result<Arc<Ideal>> {
    let monomial = quotient.polynomial_ideal(what)?.monomial(budget)?;
    monomial.ok_or_else(|| invalid!("{what} is computed only for the quotient by a monomial ideal"))
}

fn _reserve_pairs(count: Int) -> Result<()> {
    limits::check_terms(count.saturated(), "standard pairs")
}

fn multigraded_betti(budget: &Budget, ideal: &Ideal) -> Result<List<(usize, RingMonomial, u64)>> {
    let ring = ideal.ring().require_polynomial("a finite list of multigraded Betti numbers")?;
    let numbers = betti::multigraded(ideal, 0..=usize::MAX, budget)?;
    budget.reserve(numbers.len() as u64, 2 * size_of::<Multigraded>())?;
    let triple = |number: Multigraded| {
        (number.column, RingMonomial::new(ring, number.multidegree), number.count)
    };
    Ok(numbers.into_iter().map(triple).collect())
}

fn homological_shift_ideal(budget: &Budget, ideal: &Ideal, Size(k): Size) -> Result<Ideal> {
    let ring = ideal.ring().require_polynomial("a homological shift ideal")?;
    let numbers = betti::multigraded(ideal, k..=k, budget)?;
    Ideal::new(ring, numbers.into_iter().map(|number| number.multidegree).collect(), budget)
}

fn linear_quotients(budget: &Budget, ideal: &Ideal) -> Result<Option<List<RingMonomial>>> {
    let order = toolbox::linear_quotients(ideal, budget)?;
    Ok(order.map(|order| monomials::list(ideal.ring(), order)))
}
