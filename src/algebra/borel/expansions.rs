//! Shifts, expansions and contractions (Moore–Nagel, §3 and §5). The last variable takes no part.

use crate::algebra::monomial::{left_shifts, right_shifts, sort_listing};
use crate::algebra::spread::Spread;
use crate::algebra::{Budget, Ideal, Monomial, Result, Ring, invalid, require};

/// The number of variables but the last.
pub fn free_variables(ring: Ring) -> Result<usize> {
    Ok(ring.require_polynomial("the theory of saturated ideals")?.variables() - 1)
}

/// `free_variables`, of an ideal that must be saturated and strongly stable.
pub fn require_saturated(ideal: &Ideal, budget: &Budget) -> Result<usize> {
    let free = free_variables(ideal.ring())?;
    Spread::of(ideal, 0)?.require_strongly_stable(ideal, budget)?;
    match ideal.gens().iter().find(|u| u.last_variable() == Some(free)) {
        Some(u) => Err(invalid!(
            "the ideal is not saturated: its generator {} has the last variable",
            u.shown(ideal.ring())
        )
        .hint("see `saturation`")),
        None => Ok(free),
    }
}

pub fn expandable(ideal: &Ideal, budget: &Budget) -> Result<Vec<Monomial>> {
    Spread { n: require_saturated(ideal, budget)?, t: 0 }.borel_generators(ideal, budget)
}

pub fn contractible(ideal: &Ideal, budget: &Budget) -> Result<Vec<Monomial>> {
    let free = require_saturated(ideal, budget)?;
    let ends_in_last_free = |u: &&Monomial| u.last_variable().is_some_and(|last| last + 1 == free);
    let mut found = Vec::new();
    for generator in ideal.gens().iter().filter(ends_in_last_free) {
        budget.reserve(generator.factors().len() as u64, size_of_val(generator.factors()))?;
        let u = generator.colon(&Monomial::power(free - 1, 1));
        if left_shifts(&u, free)?.iter().all(|shift| ideal.contains(shift)) {
            found.push(u);
        }
    }
    sort_listing(&mut found);
    Ok(found)
}

pub fn expand(ideal: &Ideal, u: &Monomial, budget: &Budget) -> Result<Ideal> {
    let ring = ideal.ring();
    let free = require_saturated(ideal, budget)?;
    require!(
        ideal.gens().contains(u),
        "{} cannot be expanded: it is no minimal generator",
        u.shown(ring)
    );
    if let Some(shift) = right_shifts(u, free)?.iter().find(|shift| ideal.contains(shift)) {
        return Err(invalid!(
            "{} cannot be expanded: its right shift {} is in the ideal",
            u.shown(ring),
            shift.shown(ring)
        ));
    }
    let mut gens: Vec<Monomial> = ideal.gens().iter().filter(|v| *v != u).cloned().collect();
    for variable in u.last_variable().unwrap_or(0)..free {
        gens.push(u.times_variable(variable)?);
    }
    Ok(Ideal::from_unordered(ring, gens))
}

pub fn contract(ideal: &Ideal, u: &Monomial, budget: &Budget) -> Result<Ideal> {
    let ring = ideal.ring();
    let free = require_saturated(ideal, budget)?;
    require!(free > 0, "nothing can be contracted in a ring of one variable");
    let multiple = u.times_variable(free - 1)?;
    require!(
        ideal.gens().contains(&multiple),
        "{} cannot be contracted: {} is no minimal generator",
        u.shown(ring),
        multiple.shown(ring)
    );
    if let Some(shift) = left_shifts(u, free)?.iter().find(|shift| !ideal.contains(shift)) {
        return Err(invalid!(
            "{} cannot be contracted: its left shift {} is outside the ideal",
            u.shown(ring),
            shift.shown(ring)
        ));
    }
    ideal.sum(&Ideal::from_minimal(ring, vec![u.clone()]), budget)
}

/// Sets the last two variables to 1.
pub fn double_saturation(ideal: &Ideal, budget: &Budget) -> Result<Ideal> {
    let free = free_variables(ideal.ring())?;
    Spread::of(ideal, 0)?.require_strongly_stable(ideal, budget)?;
    Ideal::new(
        ideal.ring(),
        ideal.gens().iter().map(|u| u.restricted(|variable| variable + 1 < free)).collect(),
        budget,
    )
}

/// Saturated, and lex once the last variable is dropped. Such an ideal is strongly stable.
pub fn is_almost_lex(ideal: &Ideal, budget: &Budget) -> Result<bool> {
    let free = free_variables(ideal.ring())?;
    Ok(ideal.is_unit() || Spread { n: free, t: 0 }.is_lex(ideal.gens(), budget)?)
}
