//! Every saturated strongly stable ideal with a Hilbert polynomial (Moore–Nagel, Algorithms 4.6 and
//! 5.8, with the regularity bound of Alberelli–Lella).
//!
//! This file sets the searches up, and `levels` walks them.

use super::expansions::{free_variables, is_almost_lex};
use super::formulas::Formula;
use super::levels::Expansions;
use super::search::Search;
use crate::algebra::hilbert::{Coordinates, Decomposition, HilbertSeries};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, UniPoly};
use std::sync::Arc;

impl Search {
    pub fn with_polynomial(
        ring: Ring,
        p: &UniPoly,
        max_regularity: Option<&Int>,
        budget: &Budget,
    ) -> Result<Search> {
        let decomposition = Decomposition::of(p, budget)?;
        let variables = free_variables(ring)? + 1;
        let bound = max_regularity.filter(|bound| **bound < decomposition.gotzmann_number());
        if !decomposition.fits(variables) {
            return Ok(Search::empty(ring));
        }
        if let Some(bound) = bound
            && is_too_tight(bound, &decomposition, variables, budget)?
        {
            return Ok(Search::empty(ring));
        }
        let mut lacking = decomposition.coordinates;
        lacking.0.resize(lacking.0.len().max(1), Int::ZERO);
        let ceiling = bound.map_or(u64::MAX, Int::saturated);
        let formula = match &lacking.0[..] {
            [points] => Formula::for_points(variables, points, ceiling),
            _ => None,
        };
        let mut search =
            Search::by_expansions(p, Ideal::unit(ring), lacking, false, ceiling, budget)?;
        search.formula = formula;
        Ok(search)
    }

    pub fn almost_lex(ring: Ring, p: &UniPoly, budget: &Budget) -> Result<Search> {
        let decomposition = Decomposition::of(p, budget)?;
        if !decomposition.fits(free_variables(ring)? + 1) {
            return Ok(Search::empty(ring));
        }
        // In one variable, the ideal of one point is the zero ideal, and needs no expansion.
        let last = decomposition
            .exponents
            .first()
            .filter(|_| ring.variables() > 1)
            .cloned()
            .unwrap_or_default();
        let origin = decomposition.lex_ideal(ring, true, budget)?;
        Search::by_expansions(p, origin, Coordinates(vec![last]), true, u64::MAX, budget)
    }

    /// The ideals whose total Betti numbers have the largest sum. Among the almost lex ideals of a
    /// polynomial some have every total at its maximum (Caviglia–Murai), so these are those.
    pub fn with_most_syzygies(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        let mut progress = self.begin_at(&Int::ZERO, budget)?;
        let mut ideal = Ideal::zero(self.ring());
        let mut best = Vec::new();
        let mut most = Int::ZERO;
        while progress.next(&mut ideal, budget)? {
            let sum = betti_sum(&ideal, budget)?;
            if sum > most {
                best.clear();
                most = sum.clone();
            }
            if sum == most {
                best.push(ideal.clone());
            }
        }
        Ok(best)
    }

    fn by_expansions(
        p: &UniPoly,
        origin: Ideal,
        lacking: Coordinates,
        lex: bool,
        ceiling: u64,
        budget: &Budget,
    ) -> Result<Search> {
        let ring = origin.ring();
        let walk = Expansions::new(origin, lacking, lex, ceiling, budget)?;
        let p = p.clone();
        let is_allowed = move |u: &Monomial| {
            u.last_variable() != Some(ring.variables() - 1) && u.degree() <= ceiling
        };
        let goal = move |ideal: &Ideal, budget: &Budget| {
            Ok(ideal.gens().iter().all(is_allowed)
                && (!lex || is_almost_lex(ideal, budget)?)
                && HilbertSeries::of(ideal, budget)?.polynomial(budget)? == p)
        };
        Ok(Search::new(ring, Arc::new(goal), Box::new(walk)))
    }
}

/// Whether the bound on the regularity is plainly too low. From one below the regularity on, the
/// Hilbert function is the polynomial, so no dimension there can be negative.
fn is_too_tight(
    bound: &Int,
    decomposition: &Decomposition,
    variables: usize,
    budget: &Budget,
) -> Result<bool> {
    if !bound.is_positive() {
        return Ok(true);
    }
    let dimensions = decomposition.ideal_dimensions(variables, &(bound - 1), budget)?;
    Ok(dimensions.iter().any(Int::is_negative))
}

/// The sum of the total Betti numbers of a stable ideal (Eliahou and Kervaire).
fn betti_sum(ideal: &Ideal, budget: &Budget) -> Result<Int> {
    let share = |u: &Monomial| Int::Small(2).pow(&u.last_variable().unwrap_or(0).into(), budget);
    ideal.gens().iter().map(share).sum()
}
