//! Counts the t-spread monomials of an ideal without listing them.
//!
//! In a strongly stable ideal each of them begins with exactly one generator, so the count is a sum
//! of binomials. Any other ideal is first joined by the quadrics that are not t-spread; what lies
//! outside is then a simplicial complex, whose faces the Hilbert numerator counts.

use super::numerator;
use crate::algebra::numbers::{choose, multichoose};
use crate::algebra::spread::{ShapeEntry, Spread};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, limits, require};

/// The members of one degree in a stable ideal of this shape.
fn count_by_shape(
    shape: &[ShapeEntry],
    spread: Spread,
    degree: u64,
    budget: &Budget,
) -> Result<Int> {
    let mut count = Int::ZERO;
    for entry in shape {
        budget.check()?;
        let variables = spread.width(degree).saturating_sub(entry.last);
        let rest = i128::from(degree) - i128::from(entry.degree);
        count += &(&multichoose(variables, rest, budget)? * &entry.count.into());
    }
    Ok(count)
}

fn counts_inside(
    ideal: &Ideal,
    spread: Spread,
    degrees: impl Iterator<Item = u64>,
    budget: &Budget,
) -> Result<Vec<Int>> {
    let Spread { n, t } = spread;
    let ideal = ideal.spread_part(t);
    if let Some(shape) = spread.shape(&ideal, budget)? {
        return degrees.map(|degree| count_by_shape(&shape, spread, degree, budget)).collect();
    }
    limits::check_terms(n as u64 * t.min(n) as u64, "generators")?;
    let narrow =
        (0..n).flat_map(|i| (i + 1..n.min(i + t)).map(move |j| Monomial::squarefree([i, j])));
    let gens = ideal.gens().iter().cloned().chain(narrow).collect();
    let numerator = numerator(&Ideal::new(ideal.ring(), gens, budget)?, budget)?;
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
    let inside = counts_inside(ideal, spread, degrees.clone(), budget)?;
    degrees.zip(inside).map(|(d, inside)| Ok(&spread.count(d, budget)? - &inside)).collect()
}
