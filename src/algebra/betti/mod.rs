//! Graded Betti numbers of monomial ideals.
//!
//! A stable ideal has them by the formula in `eliahou_kervaire`. Any other is split into parts that
//! share no variable, whose resolutions multiply, and each part goes to `mayer_vietoris`.

mod eliahou_kervaire;
mod homology;
mod mayer_vietoris;
mod table;

pub use homology::{Homology, Numbers};
pub use table::{Betti, Entry};

use super::ideal::independent_parts;
use super::numbers::multichoose;
use super::{Budget, Ideal, Result, limits};
use eliahou_kervaire::FEW_VARIABLES;
use std::sync::Arc;

/// The table of an ideal, read in a polynomial ring whatever its own.
pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_known_strongly_stable() && ideal.ring().variables() <= FEW_VARIABLES {
        return eliahou_kervaire::in_few_variables(ideal);
    }
    if let Some(shape) = ideal.stable_shape(budget)? {
        return eliahou_kervaire::of_shape(&shape, budget);
    }
    let mut quotient = Betti::from_rows(vec![Entry::RING]);
    for part in independent_parts(ideal.gens()) {
        let factor = mayer_vietoris::of_quotient(&part, ideal.ring().field(), budget)?;
        quotient = quotient.tensor(&factor, budget)?;
    }
    let syzygies = quotient.into_rows().into_iter().filter(|entry| entry.column > 0);
    Ok(syzygies.map(|entry| Entry { column: entry.column - 1, ..entry }).collect())
}

pub fn of_quotient(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_unit() {
        return Ok(Betti::from_rows(Vec::new()));
    }
    let entries = of_ideal(ideal, budget)?.into_rows().into_iter();
    let shifted = entries.map(|entry| Entry { column: entry.column + 1, ..entry });
    Ok(Betti::from_rows(std::iter::once(Entry::RING).chain(shifted).collect()))
}

/// The table of a sum of ideals or of quotients, each shifted by its degree. With `steps` it is the
/// first columns over the ring itself.
///
/// Over an exterior algebra, β(i, a) of the squarefree ideal gives s^i·u^a over the product of the
/// 1 - s·u(j) for j in a (Aramova, Avramov and Herzog). That depends only on the degree of a.
pub fn direct_sum(
    components: &[Arc<Ideal>],
    degrees: &[i64],
    table: fn(&Ideal, &Budget) -> Result<Betti>,
    steps: Option<usize>,
    budget: &Budget,
) -> Result<Betti> {
    let last = match steps {
        Some(steps) => limits::check_steps(steps as u64)?,
        None => usize::MAX,
    };
    let mut entries = Vec::new();
    for (ideal, shift) in components.iter().zip(degrees) {
        let goes_on = steps.is_some() && ideal.ring().is_exterior();
        for Entry { column, degree, value } in table(ideal, budget)?.into_rows() {
            if column > last {
                continue;
            }
            let further = if goes_on { last - column } else { 0 };
            for k in 0..=further {
                budget.check()?;
                entries.push(Entry {
                    column: column + k,
                    degree: degree + shift + k as i64,
                    value: &value * &multichoose(degree as usize, k, budget)?,
                });
            }
        }
    }
    Ok(Betti::from_iter(entries).up_to(steps))
}
