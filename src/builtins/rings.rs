//! Fields, rings and monomials.

use super::adapter::{List, Seq, Size, builtins};
use super::monomials;
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::points::Points;
use crate::algebra::{
    Budget, Field, Ideal, Int, Monomial, Poly, Quotient, Result, Ring, RingKind, RingMonomial,
    limits,
};
use crate::diagnostic::Outcome;
use crate::notation::Written;
use crate::runtime::{Machine, Value};

builtins![
    _rationals = rationals,
    GF = finite_field,
    poly_ring,
    exterior_algebra,
    vars,
    num_vars = Ring::variables,
    one,
    field_of = Ring::field,
    is_exterior = Ring::is_exterior,
    ring_of = ring_of::<RingMonomial>,
    ring_of = ring_of::<Poly>,
    ring_of = Ideal::ring,
    ring_of = PolyIdeal::ring,
    ring_of = Quotient::ring,
    ring_of = Points::ring,
    ring_of = FreeModule::ring,
    ring_of = ring_of::<Vector>,
    ring_of = ring_of::<Submodule>,
    degree = monomial_degree,
    degree = poly_degree,
    exponents,
    monomial,
    indices,
    support,
    min_index,
    max_index,
    divides,
    gcd,
    lcm,
    is_squarefree,
    is_squarefree = is_squarefree_ideal,
    borel_ge,
];

fn rationals() -> Field {
    Field::Rationals
}

fn finite_field(size: Int) -> Result<Field> {
    Field::finite(&size)
}

fn poly_ring(Size(n): Size, field: Field) -> Result<Ring> {
    Ring::numbered(field, RingKind::Polynomial, n)
}

fn exterior_algebra(Size(n): Size, field: Field) -> Result<Ring> {
    Ring::numbered(field, RingKind::Exterior, n)
}

fn vars(ring: Ring) -> List<RingMonomial> {
    monomials::list(ring, (0..ring.variables()).map(|variable| Monomial::power(variable, 1)))
}

fn one(ring: Ring) -> RingMonomial {
    RingMonomial::new(ring, Monomial::one())
}

fn ring_of<T: Written>(value: &T) -> Result<Ring> {
    Ring::known(value.ring())
}

fn monomial_degree(u: &RingMonomial) -> Result<u64> {
    Ok(u.unsigned()?.degree())
}

fn poly_degree(f: &Poly) -> Int {
    f.degree().map_or(Int::Small(-1), Int::from)
}

fn exponents(u: &RingMonomial) -> Result<Vec<u32>> {
    let (ring, u) = monomials::located(u)?;
    Ok(u.exponents(ring.variables()))
}

fn monomial(machine: &mut Machine, ring: Ring, exponents: Seq<Int>) -> Outcome<RingMonomial> {
    let u = monomials::from_exponents(machine, ring, &exponents)?;
    if ring.is_exterior() && !u.is_squarefree() {
        return Ok(RingMonomial { sign: 0, ..one(ring) });
    }
    Ok(RingMonomial::new(ring, u))
}

fn indices(budget: &Budget, u: &RingMonomial) -> Result<List<usize>> {
    let u = u.unsigned()?;
    budget.reserve(u.degree(), 2 * size_of::<Value>())?;
    limits::check_terms(u.degree(), "indices")?;
    Ok(u.indices().map(|variable| variable + 1).collect())
}

fn support(u: &RingMonomial) -> Result<List<usize>> {
    Ok(u.unsigned()?.support().map(|variable| variable + 1).collect())
}

fn min_index(u: &RingMonomial) -> Result<usize> {
    Ok(u.unsigned()?.support().next().map_or(0, |variable| variable + 1))
}

fn max_index(u: &RingMonomial) -> Result<usize> {
    Ok(u.unsigned()?.last_variable().map_or(0, |variable| variable + 1))
}

fn divides(u: &RingMonomial, v: &RingMonomial) -> Result<bool> {
    let (_, u, v) = monomials::in_one_ring(u, v)?;
    Ok(u.divides(v))
}

fn gcd(u: &RingMonomial, v: &RingMonomial) -> Result<RingMonomial> {
    let (ring, u, v) = monomials::in_one_ring(u, v)?;
    Ok(monomials::positive(ring, u.gcd(v)))
}

fn lcm(u: &RingMonomial, v: &RingMonomial) -> Result<RingMonomial> {
    let (ring, u, v) = monomials::in_one_ring(u, v)?;
    Ok(monomials::positive(ring, u.lcm(v)))
}

fn is_squarefree(u: &RingMonomial) -> Result<bool> {
    Ok(u.unsigned()?.is_squarefree())
}

fn is_squarefree_ideal(ideal: &Ideal) -> bool {
    ideal.gens().iter().all(Monomial::is_squarefree)
}

fn borel_ge(v: &RingMonomial, u: &RingMonomial) -> Result<bool> {
    let (_, v, u) = monomials::in_one_ring(v, u)?;
    Ok(v.borel_ge(u))
}
