//! Spread, lex, Borel and stable sets of monomials.

use super::adapter::{List, Natural, Seq, Size, builtins};
use super::monomials;
use crate::algebra::spread::{BorelUnion, Segment, Spread, StableSet};
use crate::algebra::{Ideal, Int, Monomial, Result, Ring, RingMonomial, require};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::sync::Arc;

builtins![
    is_spread,
    is_spread = is_spread_ideal,
    monomials = all_monomials,
    shadow = shadow_of_one,
    shadow,
    lex_next,
    lex_set,
    lex_segment,
    is_lex_segment,
    borel_set,
    borel_set = borel_union,
    borel_segment,
    is_borel_segment,
    stable_set,
    last_shadow_monomial,
];

type Given = Seq<Arc<RingMonomial>>;
type Listed = Seq<RingMonomial>;

fn is_spread(u: &RingMonomial, Size(t): Size) -> Result<bool> {
    let unsigned = u.unsigned()?;
    Ok(u.ring.is_none_or(|ring| Spread::new(ring, t).allows(unsigned)))
}

fn is_spread_ideal(ideal: &Ideal, Size(t): Size) -> bool {
    let spread = Spread::new(ideal.ring(), t);
    ideal.gens().iter().all(|u| spread.allows(u))
}

fn all_monomials(ring: Ring, degree: Int, Size(t): Size) -> Result<Listed> {
    Ok(monomials::lazy(match Natural::of(&degree) {
        Some(Natural(degree)) => Segment::all(ring, t, degree)?,
        None => Segment::empty(ring)?,
    }))
}

fn shadow_of_one(
    machine: &mut Machine,
    u: Arc<RingMonomial>,
    t: Size,
) -> Outcome<List<RingMonomial>> {
    shadow(machine, Seq::of(Value::list([u])), t)
}

fn shadow(machine: &mut Machine, us: Given, Size(t): Size) -> Outcome<List<RingMonomial>> {
    let (ring, us) = monomials::gather(machine, &us, None)?;
    if us.is_empty() {
        return Ok(List::from_iter([]));
    }
    let ring = Ring::known(ring)?;
    let spread = Spread::new(ring, t);
    us.iter().try_for_each(|u| spread.require(ring, u))?;
    Ok(monomials::list(ring, spread.shadow(&us, machine.budget)?))
}

fn lex_next(u: &RingMonomial, Size(t): Size, fixed_max: bool) -> Result<Option<RingMonomial>> {
    let (ring, u) = monomials::located(u)?;
    Ok(Segment::lex_next(ring, t, u, fixed_max)?.map(|next| RingMonomial::new(ring, next)))
}

fn lex_set(u: &RingMonomial, Size(t): Size, fixed_max: bool) -> Result<Listed> {
    let (ring, u) = monomials::located(u)?;
    Segment::lex_set(ring, t, u, fixed_max).map(monomials::lazy)
}

fn borel_set(u: &RingMonomial, Size(t): Size) -> Result<Listed> {
    let (ring, u) = monomials::located(u)?;
    Segment::borel_set(ring, t, u).map(monomials::lazy)
}

fn borel_union(machine: &mut Machine, us: Given, Size(t): Size) -> Outcome<Listed> {
    let (ring, us) = monomials::gather(machine, &us, None)?;
    if us.is_empty() {
        return Ok(Seq::of(Value::List(Arc::default())));
    }
    let ring = Ring::known(ring)?;
    let union = BorelUnion::new(ring, t, us, machine.budget)?;
    Ok(match union.principal() {
        Some(u) => monomials::lazy(Segment::borel_set(ring, t, &u)?),
        None => monomials::lazy(union),
    })
}

fn stable_set(u: &RingMonomial, Size(t): Size) -> Result<Listed> {
    let (ring, u) = monomials::located(u)?;
    StableSet::new(ring, t, u).map(monomials::lazy)
}

/// The monomials from the greatest down to a given one, in the lex or the Borel order.
type SetDownTo = fn(Ring, usize, &Monomial) -> Result<Segment>;

fn lex_down_to(ring: Ring, t: usize, u: &Monomial) -> Result<Segment> {
    Segment::lex_set(ring, t, u, false)
}

fn segment(first: &RingMonomial, last: &RingMonomial, t: usize, set: SetDownTo) -> Result<Listed> {
    let (ring, first, last) = monomials::in_one_ring(first, last)?;
    set(Ring::known(ring)?, t, last)?.starting_at(first).map(monomials::lazy)
}

fn lex_segment(first: &RingMonomial, last: &RingMonomial, Size(t): Size) -> Result<Listed> {
    segment(first, last, t, lex_down_to)
}

fn borel_segment(first: &RingMonomial, last: &RingMonomial, Size(t): Size) -> Result<Listed> {
    segment(first, last, t, Segment::borel_set)
}

fn is_segment(machine: &mut Machine, us: Given, t: usize, set: SetDownTo) -> Outcome<bool> {
    let (Some(ring), us) = monomials::gather(machine, &us, None)? else { return Ok(true) };
    Ok(Segment::is_segment(ring, t, us, |u| set(ring, t, u), machine.budget)?)
}

fn is_lex_segment(machine: &mut Machine, us: Given, Size(t): Size) -> Outcome<bool> {
    is_segment(machine, us, t, lex_down_to)
}

fn is_borel_segment(machine: &mut Machine, us: Given, Size(t): Size) -> Outcome<bool> {
    is_segment(machine, us, t, Segment::borel_set)
}

fn last_shadow_monomial(
    u: &RingMonomial,
    Natural(gap): Natural,
    Size(t): Size,
    Size(max_index): Size,
) -> Result<Option<RingMonomial>> {
    let (ring, u) = monomials::located(u)?;
    let spread = Spread::new(ring, t);
    spread.require(ring, u)?;
    require!(
        max_index <= spread.n,
        "`max_index` can be at most {}, the number of variables",
        spread.n
    );
    let narrowed = Spread { n: max_index, ..spread };
    let least = narrowed.last_in_shadow(&spread.pack(u), u.degree() + gap)?;
    Ok(least.map(|packed| RingMonomial::new(ring, spread.unpack(&packed))))
}
