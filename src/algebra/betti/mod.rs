//! Graded Betti numbers of monomial ideals.
//!
//! A stable ideal has them by formula (Eliahou–Kervaire; Amata, formula 3). Any other is split into
//! parts that share no variable, whose resolutions multiply, and each part goes to `mayer_vietoris`.

mod homology;
mod mayer_vietoris;
mod table;

pub use table::Betti;

use super::hilbert::binomial_sum;
use super::ideal::independent_parts;
use super::{Budget, Ideal, Int, Result};

/// The table of an ideal, read in a polynomial ring whatever its own.
pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if let Some(shape) = ideal.stable_shape(budget)? {
        let (mut entries, mut row) = (Vec::with_capacity(2 * shape.len()), Vec::new());
        for of_degree in shape.chunk_by(|a, b| a.0 == b.0) {
            binomial_sum(
                of_degree.iter().map(|entry| (entry.1, entry.2.into())),
                1,
                &mut row,
                budget,
            )?;
            entries.extend(
                row.drain(..)
                    .enumerate()
                    .map(|(i, value)| (i, of_degree[0].0 as i64 + i as i64, value)),
            );
        }
        return Ok(Betti::from_rows(entries));
    }
    let mut quotient = Betti::from_iter([(0, 0, Int::ONE)]);
    for part in independent_parts(ideal.gens()) {
        quotient = quotient
            .tensor(&mayer_vietoris::of_quotient(&part, ideal.ring().field(), budget)?, budget)?;
    }
    Ok(quotient
        .rows()
        .iter()
        .filter(|entry| entry.0 > 0)
        .map(|(i, j, value)| (i - 1, *j, value.clone()))
        .collect())
}

pub fn of_quotient(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_unit() {
        return Ok(Betti::from_rows(Vec::new()));
    }
    let shifted =
        of_ideal(ideal, budget)?.into_rows().into_iter().map(|(i, j, value)| (i + 1, j, value));
    Ok(Betti::from_rows(std::iter::once((0, 0, Int::ONE)).chain(shifted).collect()))
}
