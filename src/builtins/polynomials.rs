//! Orders, polynomials and Gröbner bases.

use super::adapter::{List, Natural, Seq, builtins};
use super::monomials;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{
    Budget, Ideal, Int, Order, Poly, Rat, Result, Ring, RingMonomial, brief, invalid, require,
    symmetric, too_large,
};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    _lex = lex,
    _deglex = deglex,
    _grevlex = grevlex,
    weight_order,
    terms,
    coefficient,
    lead_monomial,
    sort_monomials,
    lift = Poly::as_constant,
    evaluate,
    substitute,
    is_homogeneous = Poly::is_homogeneous,
    is_homogeneous = PolyIdeal::is_homogeneous,
    gens = PolyIdeal::gens,
    is_subset = PolyIdeal::is_subset,
    groebner_basis,
    initial_ideal = PolyIdeal::initial,
    normal_form,
    lex_ideal,
    gin,
    elementary_symmetric,
    complete_symmetric,
    garsia_decomposition,
];

fn lex() -> Order {
    Order::Lex
}

fn deglex() -> Order {
    Order::Deglex
}

fn grevlex() -> Order {
    Order::Grevlex
}

fn weight_order(machine: &mut Machine, weights: Seq<Int>) -> Outcome<Order> {
    let weights = weights.map(machine, |_, weight| {
        require!(!weight.is_negative(), "a weight must be at least 0, found {}", brief(&weight));
        Ok(weight.to().ok_or_else(|| too_large!("a weight must be below 2^64"))?)
    })?;
    Ok(Order::Weights(weights))
}

fn terms(f: &Poly) -> List<(Poly, RingMonomial)> {
    let ring = f.ring();
    let terms = f.terms().iter().cloned();
    terms.map(|(u, c)| (Poly::constant(ring, c), monomials::positive(ring, u))).collect()
}

fn coefficient(f: &Poly, u: &RingMonomial) -> Result<Poly> {
    let f = f.placed(u.ring)?;
    let wanted = u.unsigned()?;
    let found = f.terms().binary_search_by(|(own, _)| wanted.cmp(own));
    let value = found.ok().map(|index| &f.terms()[index]).map_or(Rat::ZERO, |(_, c)| c.clone());
    Ok(Poly::constant(f.ring(), value))
}

fn lead_monomial(f: &Poly, order: &Order) -> Result<RingMonomial> {
    let (lead, _) = f.lead_term(order)?.ok_or_else(|| invalid!("0 has no leading monomial"))?;
    Ok(monomials::positive(f.ring(), lead.clone()))
}

fn sort_monomials(
    machine: &mut Machine,
    us: Seq<Arc<RingMonomial>>,
    order: &Order,
) -> Outcome<List<RingMonomial>> {
    let (ring, mut us) = monomials::gather(machine, &us, None)?;
    if let Some(ring) = ring {
        order.check(ring)?;
    }
    us.sort_by(|u, v| order.compare(u, v));
    Ok(us.into_iter().map(|u| monomials::positive(ring, u)).collect())
}

fn evaluate(machine: &mut Machine, f: &Poly, point: Seq<Arc<Poly>>) -> Outcome<Poly> {
    let ring = f.ring();
    if let Some(ring) = ring {
        ring.require_polynomial("the value at a point")?;
    }
    let point = point
        .map(machine, |_, entry| Ok(Poly::constant(ring, entry.placed(ring)?.as_constant()?)))?;
    Ok(f.substitute(&point, machine.budget)?)
}

fn substitute(machine: &mut Machine, f: &Poly, images: Seq<Arc<Poly>>) -> Outcome<Poly> {
    Ok(f.substitute(&monomials::polys(machine, &images)?, machine.budget)?)
}

fn groebner_basis(budget: &Budget, ideal: &PolyIdeal, order: &Order) -> Result<Vec<Poly>> {
    Ok(ideal.basis(order, budget)?.polys())
}

fn normal_form(budget: &Budget, f: &Poly, ideal: &PolyIdeal, order: &Order) -> Result<Poly> {
    ideal.basis(order, budget)?.normal_form(f, budget)
}

fn lex_ideal(budget: &Budget, ideal: &PolyIdeal) -> Result<Ideal> {
    ideal.require_homogeneous(budget)?;
    ideal.initial(&Order::Grevlex, budget)?.lex_ideal(0, budget)
}

fn gin(budget: &Budget, ideal: &PolyIdeal, order: &Order, seed: Int) -> Result<Ideal> {
    ideal.generic_initial(order, seed.residue(u32::MAX).into(), budget)
}

fn elementary_symmetric(budget: &Budget, ring: Ring, Natural(degree): Natural) -> Result<Poly> {
    symmetric::symmetric(ring, degree, 1, budget)
}

fn complete_symmetric(budget: &Budget, ring: Ring, Natural(degree): Natural) -> Result<Poly> {
    symmetric::symmetric(ring, degree, 0, budget)
}

fn garsia_decomposition(budget: &Budget, f: &Poly) -> Result<List<(RingMonomial, Poly)>> {
    let ring = Ring::known(f.ring())?;
    let pairs = symmetric::garsia_decomposition(f, budget)?;
    Ok(pairs.into_iter().map(|(w, g)| (RingMonomial::new(ring, w), g)).collect())
}
