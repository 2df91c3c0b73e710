//! Cheap lower bounds on a power of an ideal, so that a hopeless one is refused at once.
//!
//! If r generators are multiplicatively independent, their C(k + r - 1, k) products of k differ.
//! In an exterior algebra, r generators with coprime leading monomials have C(r, k) such products.

use crate::algebra::linear::{Arithmetic, Modular, SparseEchelon};
use crate::algebra::poly::check_work;
use crate::algebra::{Budget, Field, Monomial, Poly, Rat, Result, Ring, limits};
use rustc_hash::FxHashSet;

/// Independence is tested at so many points, on generators with so many terms in all.
const POINTS: u32 = 48;
const SAMPLED_TERMS: usize = 5000;
const LARGE_PRIME: u32 = (1 << 31) - 1;

/// Refuses a power that multiplying by the generators again and again would refuse on the way.
pub fn check_power(ring: Ring, gens: &[Poly], power: u64, budget: &Budget) -> Result<()> {
    let steps = power.saturating_sub(1) as f64;
    let count = gens.len() as f64;
    if ring.is_exterior() {
        let coprime = coprime_leads(gens) as f64;
        let widest = choose(coprime, steps.min((coprime / 2.0).floor()));
        return limits::check_terms((widest * count) as u64, "generators");
    }
    let independent = triangular_leads(gens).max(independent_at_points(ring, gens, budget)?);
    let independent = independent.max(1) as f64;
    let last_factor = choose(steps + independent - 1.0, steps.min(independent - 1.0));
    limits::check_terms((last_factor * count) as u64, "generators")?;
    let all_factors = choose(steps + independent, steps.min(independent));
    check_work(all_factors * gens.iter().map(|f| f.terms().len() as f64).sum::<f64>() * 50.0)
}

fn choose(top: f64, bottom: f64) -> f64 {
    (1..=bottom as u64).map(|i| (top - bottom + i as f64) / i as f64).product()
}

fn coprime_leads(gens: &[Poly]) -> usize {
    let mut used = FxHashSet::default();
    let mut count = 0;
    for (lead, _) in gens.iter().filter_map(|f| f.terms().first()) {
        if !lead.is_one() && lead.support().all(|variable| !used.contains(&variable)) {
            used.extend(lead.support());
            count += 1;
        }
    }
    count
}

/// Generators are independent if their first terms, or their last, end in different variables.
fn triangular_leads(gens: &[Poly]) -> usize {
    let distinct = |ends: Vec<&(Monomial, Rat)>| {
        ends.iter().filter_map(|(u, _)| u.last_variable()).collect::<FxHashSet<_>>().len()
    };
    let by_first = distinct(gens.iter().filter_map(|f| f.terms().first()).collect());
    by_first.max(distinct(gens.iter().filter_map(|f| f.terms().last()).collect()))
}

/// A multiplicative relation is a linear one among the logarithmic derivatives, so their rank at
/// any points is a lower bound.
fn independent_at_points(ring: Ring, gens: &[Poly], budget: &Budget) -> Result<usize> {
    let prime = match ring.field() {
        Field::Prime(p) => p,
        Field::Rationals => LARGE_PRIME,
    };
    let field = Modular::new(prime);
    let mut echelon = SparseEchelon::new(field, POINTS as usize);
    let mut room = echelon.workspace();
    let mut rank = 0;
    let mut terms = 0;
    for f in gens.iter().take(2 * POINTS as usize) {
        terms += f.terms().len();
        if terms > SAMPLED_TERMS {
            break;
        }
        let values: Result<Vec<Rat>> =
            (0..POINTS).map(|point| logarithmic_derivative(f, point, prime, budget)).collect();
        // A generator that is 0 or has no value at a point is left out. That lowers the bound.
        let Ok(values) = values else { continue };
        let entries = (0..).zip(values).filter(|(_, value)| !value.is_zero());
        let row: Vec<_> = entries.map(|(at, value)| (at, field.element(&value))).collect();
        let rest = echelon.reduce(&row, true, &mut room, budget)?;
        if !rest.is_empty() {
            echelon.insert(rest);
            rank += 1;
        }
    }
    Ok(rank)
}

/// D(f)/f modulo the prime, where the seed picks a point and a derivation D = Σ d·x·∂/∂x.
fn logarithmic_derivative(f: &Poly, seed: u32, prime: u32, budget: &Budget) -> Result<Rat> {
    let field = Field::Prime(prime);
    let mut value = Rat::ZERO;
    let mut derivative = Rat::ZERO;
    for (u, coefficient) in f.terms() {
        let mut term = field.element(coefficient)?;
        let mut factor = Rat::ZERO;
        for (variable, exponent) in u.powers() {
            let mut random = fastrand::Rng::with_seed(u64::from(seed) << 32 | variable as u64);
            let coordinate = Rat::from(random.u32(..prime));
            let direction = Rat::from(random.u32(..prime));
            term = field.mul(&term, &field.pow(&coordinate, &exponent.into(), budget)?);
            factor = field.add(&factor, &field.mul(&direction, &(exponent % prime).into()));
        }
        value = field.add(&value, &term);
        derivative = field.add(&derivative, &field.mul(&term, &factor));
    }
    Ok(field.mul(&derivative, &field.inverse(&value)?))
}
