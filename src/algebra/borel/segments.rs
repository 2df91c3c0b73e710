//! Whether a weight order separates an ideal from what lies outside it (Alberelli–Lella, §4).
//!
//! Descending weights respect the Borel order, so only the Borel-least monomials inside and the
//! Borel-greatest outside matter. With a threshold for each degree that is a small linear program.

use super::successors;
use crate::algebra::hilbert::{Decomposition, HilbertSeries};
use crate::algebra::linear::simplex;
use crate::algebra::monomial::{left_shifts, right_shifts};
use crate::algebra::spread::Spread;
use crate::algebra::{Budget, Ideal, Int, Monomial, Rat, Result, invalid, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SegmentKind {
    /// Each generator, against what is outside in its degree.
    Generators,
    Regularity,
    /// In the degree of the Gotzmann number. Only an unsaturated ideal has generators above it,
    /// and those count as for `Generators`.
    Hilbert,
}

/// What must weigh more, and what must weigh less, in one degree.
struct Sides {
    inside: Vec<Monomial>,
    outside: Vec<Monomial>,
}

impl Sides {
    fn are_separated_by(&self, weights: &[Int]) -> bool {
        let weigh = |u: &Monomial| -> Int {
            u.powers().map(|(variable, exponent)| &weights[variable] * i64::from(exponent)).sum()
        };
        let least_inside = self.inside.iter().map(weigh).min();
        least_inside.is_none_or(|least| self.outside.iter().all(|u| weigh(u) < least))
    }
}

/// The exponents added up as far as each variable: what a step between two weights adds to u.
fn partial_degrees(u: &Monomial, variables: usize) -> Vec<i64> {
    let mut sums: Vec<i64> = u.exponents(variables).into_iter().map(i64::from).collect();
    for variable in 1..variables {
        sums[variable] += sums[variable - 1];
    }
    sums
}

fn sides(ideal: &Ideal, degree: u64, generators_only: bool, budget: &Budget) -> Result<Sides> {
    let variables = ideal.ring().variables();
    let exponent = limits::check_exponent(degree)?;
    let mut sides = Sides { inside: Vec::new(), outside: Vec::new() };
    for generator in ideal.gens().iter().filter(|u| u.degree() <= degree) {
        budget.check()?;
        let mut least = generator.clone();
        least.push(variables - 1, exponent - generator.degree() as u32);
        if (!generators_only || generator.degree() == degree)
            && !right_shifts(&least, variables)?.iter().any(|shift| ideal.contains(shift))
        {
            sides.inside.push(least);
        }
        for u in successors(generator, variables, exponent).filter(|u| !ideal.contains(u)) {
            if left_shifts(&u, variables)?.iter().all(|shift| ideal.contains(shift)) {
                sides.outside.push(u);
            }
        }
    }
    Ok(sides)
}

/// Positive, strictly descending weights that prove the ideal a segment, if there are any.
pub fn weights(ideal: &Ideal, kind: SegmentKind, budget: &Budget) -> Result<Option<Vec<Int>>> {
    let variables = ideal.ring().require_polynomial("a segment ideal")?.variables();
    Spread::of(ideal, 0)?.require_strongly_stable(ideal, budget)?;
    // The generators of the truncation in this degree must outweigh what is outside.
    let truncation = match kind {
        SegmentKind::Generators => 0,
        SegmentKind::Regularity => ideal.gens().last().map_or(0, Monomial::degree),
        SegmentKind::Hilbert => {
            let polynomial = HilbertSeries::of(ideal, budget)?.polynomial(budget)?;
            Decomposition::of(&polynomial, budget)?.gotzmann_number().saturated()
        }
    };
    let mut degrees: Vec<u64> = ideal.gens().iter().map(|u| u.degree().max(truncation)).collect();
    degrees.dedup();
    let mut all_sides = degrees
        .iter()
        .map(|&degree| sides(ideal, degree, degree > truncation, budget))
        .collect::<Result<Vec<_>>>()?;
    // Any weights will do for a degree with nothing outside.
    all_sides.retain(|sides| !sides.outside.is_empty());
    // The unknowns are by how much more than 1 each weight exceeds the next, and the thresholds.
    let mut rows = Vec::new();
    for (index, Sides { inside, outside }) in all_sides.iter().enumerate() {
        for (u, sign) in inside.iter().map(|u| (u, 1)).chain(outside.iter().map(|u| (u, -1))) {
            budget.reserve(variables as u64, size_of::<Rat>())?;
            let partial = partial_degrees(u, variables);
            let thresholds = (0..degrees.len()).map(|other| if other == index { -sign } else { 0 });
            let constant = sign * partial.iter().sum::<i64>() - i64::from(sign > 0);
            let steps = partial.iter().map(|sum| sign * sum);
            rows.push(steps.chain(thresholds).chain([constant]).map(Rat::from).collect());
        }
    }
    let Some(point) = simplex::feasible_point(rows, variables + degrees.len(), budget)? else {
        return Ok(None);
    };
    let steps: Vec<Rat> = point[..variables].iter().map(|excess| excess + &Rat::ONE).collect();
    let (_, mut weights) = Rat::clear_denominators(steps.iter());
    for variable in (1..variables).rev() {
        weights[variable - 1] = &weights[variable - 1] + &weights[variable];
    }
    if all_sides.iter().all(|sides| sides.are_separated_by(&weights)) {
        Ok(Some(weights))
    } else {
        Err(invalid!("internal error: the weights found do not separate the ideal"))
    }
}
