//! Saturated strongly stable ideals: searches, expansions and segments.

use super::adapter::{List, Seq, builtins};
use super::monomials;
use crate::algebra::borel::segments::{SegmentKind, weights};
use crate::algebra::borel::{Search, expansions};
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{Budget, Ideal, Int, Result, Ring, RingMonomial, UniPoly, monomial};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;

builtins![
    right_shifts,
    left_shifts,
    expandable,
    contractible,
    expand,
    contract,
    double_saturation = expansions::double_saturation,
    is_almost_lex = expansions::is_almost_lex,
    strongly_stable_ideals = with_polynomial,
    strongly_stable_ideals = with_bounded_regularity,
    strongly_stable_ideals = with_series,
    almost_lex_ideals,
    max_betti_ideals,
    _count_by_walking = count_by_walking,
    gen_segment,
    reg_segment,
    hilb_segment,
];

fn right_shifts(u: &RingMonomial) -> Result<List<RingMonomial>> {
    let (ring, u) = monomials::located(u)?;
    Ok(monomials::list(ring, monomial::right_shifts(u, expansions::free_variables(ring)?)?))
}

fn left_shifts(u: &RingMonomial) -> Result<List<RingMonomial>> {
    let (ring, u) = monomials::located(u)?;
    Ok(monomials::list(ring, monomial::left_shifts(u, expansions::free_variables(ring)?)?))
}

fn expandable(budget: &Budget, ideal: &Ideal) -> Result<List<RingMonomial>> {
    Ok(monomials::list(ideal.ring(), expansions::expandable(ideal, budget)?))
}

fn contractible(budget: &Budget, ideal: &Ideal) -> Result<List<RingMonomial>> {
    Ok(monomials::list(ideal.ring(), expansions::contractible(ideal, budget)?))
}

fn expand(budget: &Budget, ideal: &Ideal, u: &RingMonomial) -> Result<Ideal> {
    expansions::expand(ideal, u.within(ideal.ring())?, budget)
}

fn contract(budget: &Budget, ideal: &Ideal, u: &RingMonomial) -> Result<Ideal> {
    expansions::contract(ideal, u.within(ideal.ring())?, budget)
}

fn with_polynomial(budget: &Budget, ring: Ring, p: &UniPoly) -> Result<Seq<Ideal>> {
    Search::with_polynomial(ring, p, None, budget).map(Seq::lazy)
}

fn with_bounded_regularity(
    budget: &Budget,
    ring: Ring,
    p: &UniPoly,
    bound: Int,
) -> Result<Seq<Ideal>> {
    Search::with_polynomial(ring, p, Some(&bound), budget).map(Seq::lazy)
}

fn with_series(
    budget: &Budget,
    ring: Ring,
    series: &HilbertSeries,
    saturated: bool,
) -> Result<Seq<Ideal>> {
    Search::with_series(ring, series, saturated, budget).map(Seq::lazy)
}

fn almost_lex_ideals(budget: &Budget, ring: Ring, p: &UniPoly) -> Result<Seq<Ideal>> {
    Search::almost_lex(ring, p, budget).map(Seq::lazy)
}

fn max_betti_ideals(budget: &Budget, ring: Ring, p: &UniPoly) -> Result<Vec<Ideal>> {
    Search::almost_lex(ring, p, budget)?.with_most_syzygies(budget)
}

fn count_by_walking(machine: &mut Machine, ideals: Seq<Ideal>) -> Outcome<Int> {
    match ideals.as_search() {
        Some(search) => Ok(search.count_by_walking(machine.budget)?),
        None => ideals.count(machine),
    }
}

fn gen_segment(budget: &Budget, ideal: &Ideal) -> Result<Option<Vec<Int>>> {
    weights(ideal, SegmentKind::Generators, budget)
}

fn reg_segment(budget: &Budget, ideal: &Ideal) -> Result<Option<Vec<Int>>> {
    weights(ideal, SegmentKind::Regularity, budget)
}

fn hilb_segment(budget: &Budget, ideal: &Ideal) -> Result<Option<Vec<Int>>> {
    weights(ideal, SegmentKind::Hilbert, budget)
}
