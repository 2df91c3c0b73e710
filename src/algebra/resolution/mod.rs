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
use super::groebner::{PolyIdeal, lead};
use super::hilbert::HilbertSeries;
use super::{Budget, Int, Monomial, Order, Poly, Rat, Result, invalid, require};

/// The table of S/J for a homogeneous ideal J or, with `steps`, its first columns.
pub fn of_quotient(ideal: &PolyIdeal, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
    right_up_to(ideal, steps.unwrap_or(usize::MAX), budget)?.first_columns(steps)
}

/// The same for the ideal itself.
pub fn of_ideal(ideal: &PolyIdeal, steps: Option<usize>, budget: &Budget) -> Result<Betti> {
    if let Some(monomial) = ideal.monomial(budget)? {
        return betti::of_ideal(&monomial, budget)?.first_columns(steps);
    }
    let quotient = right_up_to(ideal, steps.unwrap_or(usize::MAX).saturating_add(1), budget)?;
    let syzygies = quotient.rows().iter().filter(|entry| entry.column > 0);
    let shifted = syzygies.map(|entry| Entry { column: entry.column - 1, ..entry.clone() });
    Betti::from_iter(shifted).first_columns(steps)
}

/// A table that is that of S/J in the columns up to `last`.
fn right_up_to(ideal: &PolyIdeal, last: usize, budget: &Budget) -> Result<Betti> {
    if let Some(monomial) = ideal.monomial(budget)? {
        return betti::of_quotient(&monomial, budget);
    }
    let basis = ideal.basis(&Order::Grevlex, budget)?;
    let linear = basis.elements.iter().filter(|own| lead(own).monomial.degree() == 1).count();
    if linear == 0 {
        return table::of_quotient(&cut::by_regular_forms(ideal, budget)?, last, budget);
    }
    // The leading variable of a linear element occurs in no other, so the linear elements are
    // regular on the quotient by the rest. Each adds a copy of the table, one column further.
    let mut rest = basis.polys();
    rest.retain(|f| f.degree() > Some(1));
    let mut table = right_up_to(&PolyIdeal::new(ideal.ring(), &rest)?, last, budget)?;
    for _ in 0..linear {
        budget.check()?;
        let further = table.rows().iter().filter(|entry| entry.column < last).map(|entry| Entry {
            column: entry.column + 1,
            degree: entry.degree + 1,
            value: entry.value.clone(),
        });
        table = table.rows().iter().cloned().chain(further).collect();
    }
    Ok(table)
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
