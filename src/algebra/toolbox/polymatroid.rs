//! The exchange property (Herzog and Hibi, "Discrete polymatroids").
//!
//! For a generator u and a variable x of it, take the y for which u·y/x is a generator. Every
//! generator must have as much of x as u has, or more of one of these y.

use super::comparisons::Comparisons;
use crate::algebra::{Budget, Ideal, Result};

pub fn is_polymatroidal(ideal: &Ideal, budget: &Budget) -> Result<bool> {
    let gens = ideal.gens();
    if gens.iter().any(|u| u.degree() != gens[0].degree()) {
        return Ok(false);
    }
    let comparisons = Comparisons::new(gens, budget)?;
    for u in gens {
        let neighbors = comparisons.neighbors(u, budget)?;
        for (variable, exponent) in u.powers() {
            let mut served = comparisons.above(variable, exponent - 1).cloned().unwrap_or_default();
            let has_less = |&position: &usize| gens[position].exponent(variable) < exponent;
            for gaining in &neighbors {
                budget.check()?;
                if gaining.positions.iter().any(has_less) {
                    served.union_with(gaining.exceeding);
                }
            }
            if served.count_ones(..) < gens.len() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
