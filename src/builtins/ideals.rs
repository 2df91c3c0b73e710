//! Operations on monomial ideals.

use super::adapter::{List, Natural, Seq, Size, builtins};
use super::monomials;
use crate::algebra::hilbert::GradedPart;
use crate::algebra::spread::Segment;
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, RingMonomial, invalid, limits};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    gens,
    maximal_ideal = Ideal::maximal,
    is_subset = Ideal::is_subset,
    intersect = Ideal::intersect,
    colon = Ideal::colon,
    saturation = Ideal::saturated,
    saturation = Ideal::saturation,
    radical = Ideal::radical,
    initial_degree,
    truncate,
    alexander_dual,
    alexander_dual = dual_within,
    irreducible_decomposition = Ideal::irreducible_decomposition,
    associated_primes = Ideal::associated_primes,
    standard_monomials,
    standard_monomials = standard_in_degree,
    monomials = monomials_in_degree,
];

fn gens(ideal: &Ideal) -> List<RingMonomial> {
    monomials::list(ideal.ring(), ideal.gens().iter().cloned())
}

fn initial_degree(ideal: &Ideal) -> Result<u64> {
    let least = ideal.gens().first();
    least.map(Monomial::degree).ok_or_else(|| invalid!("the zero ideal has no initial degree"))
}

fn truncate(budget: &Budget, ideal: Arc<Ideal>, degree: Int) -> Result<Ideal> {
    ideal.truncate(degree.saturated(), budget)
}

fn alexander_dual(budget: &Budget, ideal: &Ideal) -> Result<Ideal> {
    ideal.alexander_dual(&ideal.lcm(), budget)
}

fn dual_within(machine: &mut Machine, ideal: &Ideal, exponents: Seq<Int>) -> Outcome<Ideal> {
    let corner = monomials::from_exponents(machine, ideal.ring(), &exponents)?;
    Ok(ideal.alexander_dual(&corner, machine.budget)?)
}

fn standard_monomials(ideal: Arc<Ideal>) -> Seq<RingMonomial> {
    monomials::lazy(GradedPart::outside(ideal, None))
}

fn standard_in_degree(ideal: Arc<Ideal>, degree: Int) -> Result<Seq<RingMonomial>> {
    in_degree(ideal.ring(), &degree, |degree| GradedPart::outside(ideal, Some(degree)))
}

fn monomials_in_degree(ideal: Arc<Ideal>, degree: Int, Size(t): Size) -> Result<Seq<RingMonomial>> {
    in_degree(ideal.ring(), &degree, |degree| GradedPart::inside(ideal, degree, t))
}

/// A negative degree has no monomials. In an exterior algebra, all that are too large are alike.
fn in_degree(
    ring: Ring,
    degree: &Int,
    part: impl FnOnce(u64) -> GradedPart,
) -> Result<Seq<RingMonomial>> {
    let Some(Natural(degree)) = Natural::of(degree) else {
        return Segment::empty(ring).map(monomials::lazy);
    };
    if !ring.is_exterior() {
        limits::check_exponent(degree)?;
    }
    Ok(monomials::lazy(part(degree)))
}
