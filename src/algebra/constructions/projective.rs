//! The ideal of points of projective space, by Buchberger and Möller's method in each degree
//! (Abbott, Bigatti, Kreuzer and Robbiano, 2000).
//!
//! The monomials of a degree that no leading monomial divides are evaluated at the points, and the
//! relations among the values are the new elements of the Gröbner basis. Once the forms of a degree
//! separate the points, the ideal has generators of at most one degree more. No chart is chosen, so
//! the points may meet every hyperplane, as they can over a small field.

use super::generators::minimal_in_basis;
use crate::algebra::groebner::{Basis, PolyIdeal, Setting};
use crate::algebra::linear::relations;
use crate::algebra::points::row_name;
use crate::algebra::{Budget, Monomial, Order, Poly, Rat, Result, Ring, invalid, require};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// A monomial with its value at each point.
struct Evaluated {
    monomial: Monomial,
    values: Vec<Rat>,
}

/// The same coordinates for all rows that name one point. Over QQ they are integers.
fn representative(ring: Ring, row: &[Rat]) -> Result<Vec<Rat>> {
    require!(
        row.len() == ring.variables(),
        "expected {} coordinates, one for each variable, found {}",
        ring.variables(),
        row.len()
    );
    let field = ring.field();
    let row = row.iter().map(|entry| field.element(entry)).collect::<Result<Vec<_>>>()?;
    let first = row.iter().find(|entry| !entry.is_zero());
    let first =
        first.ok_or_else(|| invalid!("a projective point needs a coordinate that is not 0"))?;
    let scale = field.inverse(first)?;
    let scaled: Vec<Rat> = row.iter().map(|entry| field.mul(entry, &scale)).collect();
    let (_, integers) = Rat::clear_denominators(scaled.iter());
    Ok(integers.into_iter().map(Rat::from).collect())
}

/// The monomials of the next degree all of whose divisors are standard, ascending.
fn next_candidates(
    ring: Ring,
    standard: &[Evaluated],
    points: &BTreeSet<Vec<Rat>>,
    budget: &Budget,
) -> Result<Vec<Evaluated>> {
    let known: FxHashSet<&Monomial> = standard.iter().map(|own| &own.monomial).collect();
    let mut candidates = Vec::new();
    for parent in standard {
        for variable in parent.monomial.last_variable().unwrap_or(0)..ring.variables() {
            budget.check()?;
            let monomial = parent.monomial.times_variable(variable)?;
            let is_known = |own| known.contains(&monomial.colon(&Monomial::power(own, 1)));
            if monomial.support().all(is_known) {
                let factors = parent.values.iter().zip(points);
                let values =
                    factors.map(|(value, point)| ring.field().mul(value, &point[variable]));
                candidates.push(Evaluated { monomial, values: values.collect() });
            }
        }
    }
    candidates.sort_by(|a, b| Order::Grevlex.compare(&a.monomial, &b.monomial));
    Ok(candidates)
}

/// Adds the relations among the candidates to the basis, and returns the standard ones.
fn split(
    ring: Ring,
    candidates: Vec<Evaluated>,
    basis: &mut Vec<Poly>,
    budget: &Budget,
) -> Result<Vec<Evaluated>> {
    let rows: Vec<Vec<Rat>> = candidates.iter().map(|own| own.values.clone()).collect();
    let (independent, coefficients) = relations(&rows, ring.field(), budget)?;
    let mut coefficients = coefficients.iter();
    let mut standard: Vec<Evaluated> = Vec::new();
    for (candidate, is_independent) in candidates.into_iter().zip(independent) {
        if is_independent {
            standard.push(candidate);
            continue;
        }
        let tail = standard.iter().zip(coefficients.by_ref());
        let tail = tail.map(|(own, c)| (own.monomial.clone(), ring.field().neg(c)));
        let terms = tail.chain([(candidate.monomial, Rat::ONE)]).collect();
        basis.push(Poly::from_terms(Some(ring), terms));
    }
    Ok(standard)
}

pub fn projective_ideal(ring: Ring, rows: &[Vec<Rat>], budget: &Budget) -> Result<PolyIdeal> {
    ring.require_polynomial("a set of points")?;
    let mut points = BTreeSet::new();
    for (index, row) in rows.iter().enumerate() {
        budget.check()?;
        points
            .insert(representative(ring, row).map_err(|error| error.within(row_name(index, row)))?);
    }
    if points.is_empty() {
        return PolyIdeal::new(ring, &[Poly::monomial(ring, Monomial::one())]);
    }
    let one = Evaluated { monomial: Monomial::one(), values: vec![Rat::ONE; points.len()] };
    let mut standard = vec![one];
    let mut basis = Vec::new();
    let mut is_complete = false;
    while !is_complete {
        is_complete = standard.len() == points.len();
        let candidates = next_candidates(ring, &standard, &points, budget)?;
        standard = split(ring, candidates, &mut basis, budget)?;
    }
    let truncated = Basis::known(Setting::new(ring, &Order::Grevlex)?, &basis);
    PolyIdeal::new(ring, &minimal_in_basis(&truncated, budget)?)
}
