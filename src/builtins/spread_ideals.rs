//! Stable, strongly stable and lex ideals, f-vectors and extremal Betti numbers.

use super::adapter::{AtLeast, List, Natural, Seq, Size, builtins};
use super::monomials;
use crate::algebra::numbers::macaulay;
use crate::algebra::spread::{self, Corner, Spread, Stability};
use crate::algebra::{Budget, Ideal, Int, Result, Ring, RingMonomial, hilbert, limits, require};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;

builtins![
    spread_part,
    veronese_ideal,
    pascal_ideal,
    is_strongly_stable,
    is_stable,
    strongly_stable_closure,
    stable_closure,
    is_lex,
    borel_generators,
    f_vector,
    is_f_vector,
    lex_ideal = lex_ideal_of_f_vector,
    lex_ideal,
    macaulay_expansion,
    macaulay_bound,
    kruskal_katona_bound,
    spread_bound,
    extremal_monomials,
];

fn spread_part(ideal: &Ideal, Size(t): Size) -> Ideal {
    ideal.spread_part(t)
}

fn veronese_ideal(budget: &Budget, ring: Ring, degree: Int, Size(t): Size) -> Result<Ideal> {
    match Natural::of(&degree) {
        Some(Natural(degree)) => Ideal::veronese(ring, degree, t, budget),
        None => Ok(Ideal::zero(ring)),
    }
}

fn pascal_ideal(budget: &Budget, ring: Ring, Size(t): Size) -> Result<Ideal> {
    Ideal::pascal(ring, t, budget)
}

fn is_strongly_stable(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<bool> {
    Ok(Spread::of(ideal, t)?.escape(ideal, Stability::Strong, budget)?.is_none())
}

fn is_stable(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<bool> {
    Ok(Spread::of(ideal, t)?.escape(ideal, Stability::Stable, budget)?.is_none())
}

fn strongly_stable_closure(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<Ideal> {
    Spread::of(ideal, t)?.closure(ideal, Stability::Strong, budget)
}

fn stable_closure(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<Ideal> {
    Spread::of(ideal, t)?.closure(ideal, Stability::Stable, budget)
}

fn is_lex(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<bool> {
    ideal.is_lex(t, budget)
}

fn borel_generators(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<List<RingMonomial>> {
    Ok(monomials::list(ideal.ring(), Spread::of(ideal, t)?.borel_generators(ideal, budget)?))
}

fn f_vector(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<Vec<Int>> {
    hilbert::f_vector(ideal, t, budget)
}

fn is_f_vector(machine: &mut Machine, ring: Ring, f: Seq<Int>, Size(t): Size) -> Outcome<bool> {
    Ok(spread::is_f_vector(Spread::new(ring, t), &f.to_vec(machine)?, machine.budget)?)
}

fn lex_ideal_of_f_vector(
    machine: &mut Machine,
    ring: Ring,
    f: Seq<Int>,
    Size(t): Size,
) -> Outcome<Ideal> {
    Ok(spread::lex_ideal(ring, t, &f.to_vec(machine)?, machine.budget)?)
}

fn lex_ideal(budget: &Budget, ideal: &Ideal, Size(t): Size) -> Result<Ideal> {
    ideal.lex_ideal(t, budget)
}

fn macaulay_expansion(
    budget: &Budget,
    AtLeast(a): AtLeast<0>,
    AtLeast(d): AtLeast<1>,
) -> Result<Vec<(Int, Int)>> {
    macaulay::expansion(&a, &d, budget)
}

fn macaulay_bound(budget: &Budget, AtLeast(a): AtLeast<0>, AtLeast(d): AtLeast<1>) -> Result<Int> {
    macaulay::shifted(&a, &d, 1, budget)
}

fn kruskal_katona_bound(
    budget: &Budget,
    AtLeast(a): AtLeast<0>,
    AtLeast(d): AtLeast<1>,
) -> Result<Int> {
    macaulay::shifted(&a, &d, 0, budget)
}

fn spread_bound(
    budget: &Budget,
    AtLeast(a): AtLeast<0>,
    Natural(degree): Natural,
    AtLeast(n): AtLeast<1>,
    Size(t): Size,
) -> Result<Int> {
    let n = limits::check_variables(n.saturated().into())?;
    spread::spread_bound(Spread { n, t: t.min(limits::VARIABLES) }, &a, degree, budget)
}

fn extremal_monomials(
    machine: &mut Machine,
    ring: Ring,
    places: Seq<(Int, Int)>,
    values: Seq<Int>,
    Size(t): Size,
) -> Outcome<Option<List<RingMonomial>>> {
    ring.require_polynomial("an extremal Betti number")?;
    let places = places.to_vec(machine)?;
    let values = values.to_vec(machine)?;
    require!(
        places.len() == values.len(),
        "there are {} corners, but {} values",
        places.len(),
        values.len()
    );
    let corners = places.into_iter().zip(values).map(|((k, l), value)| Corner { k, l, value });
    let found =
        spread::extremal_monomials(Spread::new(ring, t), corners.collect(), machine.budget)?;
    Ok(found.map(|found| monomials::list(ring, found)))
}
