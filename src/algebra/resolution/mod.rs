//! Free resolutions and Betti tables of homogeneous ideals of a polynomial ring.
//!
//! The leading terms of a Gröbner basis give the shape of a free resolution (`frame`), whose maps
//! come from division (`syzygies`). It is not minimal. `minimal` cancels its constant entries, and
//! `table` needs only their ranks, after `cut` has removed what variables it can.

mod cut;
mod division;
mod frame;
mod grading;
mod minimal;
mod packed;
mod syzygies;
mod table;

pub use minimal::Resolution;

use super::betti::{self, Betti, Entry};
use super::groebner::PolyIdeal;
use super::hilbert::HilbertSeries;
use super::{Budget, Int, Monomial, Order, Poly, Rat, Result, invalid, require};

/// The table of S/J, for a homogeneous ideal J.
pub fn of_quotient(ideal: &PolyIdeal, budget: &Budget) -> Result<Betti> {
    match ideal.monomial(budget)? {
        Some(monomial) => betti::of_quotient(&monomial, budget),
        None => table::of_quotient(&cut::by_regular_forms(ideal, budget)?, budget),
    }
}

/// The table of a homogeneous ideal.
pub fn of_ideal(ideal: &PolyIdeal, budget: &Budget) -> Result<Betti> {
    if let Some(monomial) = ideal.monomial(budget)? {
        return betti::of_ideal(&monomial, budget);
    }
    let quotient = of_quotient(ideal, budget)?;
    let syzygies = quotient.rows().iter().filter(|entry| entry.column > 0);
    Ok(syzygies.map(|entry| Entry { column: entry.column - 1, ..entry.clone() }).collect())
}

/// Whether some linear form multiplies each degree of S/I into the next with maximal rank.
///
/// For a monomial ideal the sum of the variables decides it (Migliore, Miró-Roig and Nagel,
/// "Monomial ideals, almost complete intersections and the weak Lefschetz property"). The
/// cokernels are the graded parts of the quotient by that form.
pub fn has_weak_lefschetz(ideal: &PolyIdeal, budget: &Budget) -> Result<bool> {
    let ring = ideal.ring();
    let Some(monomial) = ideal.monomial(budget)? else {
        return Err(invalid!("the weak Lefschetz property is decided for monomial ideals only"));
    };
    let series = HilbertSeries::of(&monomial, budget)?;
    let dimension = series.dimension(budget)?;
    require!(
        dimension <= 0,
        "the weak Lefschetz property needs an Artinian quotient, and this has dimension {dimension}"
    );
    if monomial.is_unit() || ring.variables() == 1 {
        return Ok(true);
    }
    let values = series.h_vector(budget)?;
    let variables = (0..ring.variables()).map(|variable| (Monomial::power(variable, 1), Rat::ONE));
    let form = Poly::from_terms(Some(ring), variables.collect());
    let section = PolyIdeal::new(ring, &[monomial.polys(), vec![form]].concat())?;
    let cokernels = HilbertSeries::of(&*section.initial(&Order::Grevlex, budget)?, budget)?;
    // No cokernel is less than the growth of the Hilbert function, so their sum decides.
    let growth = values.windows(2).map(|pair| pair[1].numerator() - pair[0].numerator());
    let least: Int = growth.filter(Int::is_positive).sum();
    Ok(cokernels.multiplicity(budget)? == &least + 1)
}
