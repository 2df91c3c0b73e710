//! Counts the t-spread monomials of an ideal without listing them.
//!
//! In a strongly stable ideal each of them begins with exactly one generator, so the count is a sum
//! of binomials. Any other ideal is first joined by the quadrics that are not t-spread; what lies
//! outside is then a simplicial complex, whose faces the Hilbert numerator counts.

use super::Spread;
use crate::algebra::hilbert::numerator;
use crate::algebra::numbers::{choose, multichoose};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, limits, require};

fn counts_inside(
    ideal: &Ideal,
    spread: Spread,
    degrees: impl Iterator<Item = u64>,
    budget: &Budget,
) -> Result<Vec<Int>> {
    let Spread { n, t } = spread;
    let ideal = ideal.spread_part(t);
    if let Some(shape) = spread.shape(&ideal, budget)? {
        let multiples = |d: u64, &(degree, last, count): &(u64, usize, u64)| {
            budget.check()?;
            Ok(&multichoose(
                spread.width(d).saturating_sub(last),
                i128::from(d) - i128::from(degree),
                budget,
            )? * &count.into())
        };
        return degrees.map(|d| shape.iter().map(|entry| multiples(d, entry)).sum()).collect();
    }
    limits::check_terms(n as u64 * t.min(n) as u64, "generators")?;
    let narrow =
        (0..n).flat_map(|i| (i + 1..n.min(i + t)).map(move |j| Monomial::squarefree([i, j])));
    let numerator = numerator(
        &Ideal::new(ideal.ring(), ideal.gens().iter().cloned().chain(narrow).collect(), budget)?,
        budget,
    )?;
    let inside = |d: u64| {
        let mut count = spread.count(d, budget)?;
        for (degree, coefficient) in numerator.terms() {
            budget.check()?;
            let rest = i128::from(d) - i128::from(*degree);
            let multiples = if t == 0 {
                multichoose(n, rest, budget)?
            } else {
                choose(n as u64 - degree, rest, budget)?
            };
            count -= &(coefficient.numerator() * &multiples);
        }
        Ok(count)
    };
    degrees.map(inside).collect()
}

pub fn count_inside(ideal: &Ideal, spread: Spread, degree: u64, budget: &Budget) -> Result<Int> {
    Ok(counts_inside(ideal, spread, std::iter::once(degree), budget)?.into_iter().sum())
}

/// The number of t-spread monomials outside the ideal, in degrees 0..ceil(n/t).
pub fn f_vector(ideal: &Ideal, t: usize, budget: &Budget) -> Result<Vec<Int>> {
    let spread = Spread::of(ideal, t)?;
    require!(spread.t > 0, "an f-vector needs t ≥ 1; for t = 0 see `hilbert_function`");
    let degrees = 0..=spread.top_degree();
    degrees
        .clone()
        .zip(counts_inside(ideal, spread, degrees, budget)?)
        .map(|(d, inside)| Ok(&spread.count(d, budget)? - &inside))
        .collect()
}
