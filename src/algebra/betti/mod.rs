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
use super::numbers::multichoose;
use super::{Budget, Ideal, Int, Result, limits};
use std::sync::Arc;

/// With so few, no Betti number of a stable ideal that fits in memory overflows a word.
const FEW_VARIABLES: usize = 12;

/// Eliahou–Kervaire for the ideals of a search, which come by the million.
fn in_machine_words(ideal: &Ideal) -> Betti {
    let mut entries = Vec::with_capacity(16);
    for of_degree in ideal.gens().chunk_by(|u, v| u.degree() == v.degree()) {
        let mut row = [0i64; FEW_VARIABLES];
        let mut highest = 0;
        for last in of_degree.iter().map(|u| u.last_variable().unwrap_or(0)) {
            row[last] += 1;
            highest = highest.max(last);
        }
        // From Σ row[m]·s^m to Σ row[m]·(1 + s)^m.
        for start in 0..highest {
            (start..highest).rev().for_each(|i| row[i] += row[i + 1]);
        }
        let degree = of_degree[0].degree() as i64;
        entries.extend((0..=highest).map(|i| (i, degree + i as i64, Int::Small(row[i]))));
    }
    Betti::from_rows(entries)
}

/// The table of an ideal, read in a polynomial ring whatever its own.
pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_known_strongly_stable() && ideal.ring().variables() <= FEW_VARIABLES {
        return Ok(in_machine_words(ideal));
    }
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
    let (last, mut entries) =
        (steps.map_or(Ok(usize::MAX), |steps| limits::check_steps(steps as u64))?, Vec::new());
    for (ideal, shift) in components.iter().zip(degrees) {
        for (i, j, value) in
            table(ideal, budget)?.into_rows().into_iter().filter(|entry| entry.0 <= last)
        {
            for k in 0..=if steps.is_some() && ideal.ring().is_exterior() { last - i } else { 0 } {
                budget.check()?;
                entries.push((
                    i + k,
                    j + shift + k as i64,
                    &value * &multichoose(j as usize, k, budget)?,
                ));
            }
        }
    }
    Ok(Betti::from_iter(entries).up_to(steps))
}
