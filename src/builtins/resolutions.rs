//! Free resolutions.

use super::adapter::{AtLeast, List, builtins};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::resolution::{self, Resolution};
use crate::algebra::{Budget, Poly, Quotient, Result};
use std::sync::Arc;

builtins![resolution, differential, has_weak_lefschetz, _divided_out];

fn resolution(budget: &Budget, quotient: &Quotient) -> Result<Resolution> {
    let hint = "resolutions are infinite there: ask for `betti(Q, steps: 4)`";
    let ideal =
        quotient.polynomial_ideal("a finite resolution").map_err(|error| error.hint(hint))?;
    Resolution::of(ideal.clone(), budget)
}

fn differential(
    budget: &Budget,
    resolution: &Resolution,
    AtLeast(index): AtLeast<1>,
) -> Result<List<List<Poly>>> {
    let index = index.saturated_usize();
    Ok(resolution.differential(index, budget)?.into_iter().map(List::from_iter).collect())
}

fn has_weak_lefschetz(budget: &Budget, quotient: &Quotient) -> Result<bool> {
    let ideal = quotient.polynomial_ideal("the weak Lefschetz property")?;
    resolution::has_weak_lefschetz(ideal, budget)
}

fn _divided_out(quotient: &Quotient) -> Result<Arc<PolyIdeal>> {
    quotient.polynomial_ideal("this").cloned()
}
