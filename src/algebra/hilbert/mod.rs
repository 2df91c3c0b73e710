//! Hilbert series and polynomials, and all else that counts the monomials of an ideal.

mod dense;
mod f_vector;
mod faces;
mod gotzmann;
mod graded_parts;
mod lex_ideal;
mod pivot;
mod series;

pub use f_vector::{count_inside, f_vector};
pub use gotzmann::{Coordinates, Decomposition};
pub use graded_parts::GradedPart;
#[cfg(test)]
pub use lex_ideal::lex_generators_at_least;
pub use pivot::numerator;
pub use series::HilbertSeries;

use super::{Budget, Int, Result, UniPoly};

/// The coefficients of Σ counts[m]·(1 - t)^m, by Horner's rule. The counts ascend by m.
fn binomial_sum(
    counts: impl DoubleEndedIterator<Item = (usize, Int)>,
    budget: &Budget,
) -> Result<Vec<Int>> {
    let mut counts = counts.rev().peekable();
    let length = counts.peek().map_or(0, |(highest, _)| highest + 1);
    let mut sum = Vec::with_capacity(length);
    for power in (0..length).rev() {
        budget.check()?;
        sum.push(Int::ZERO);
        for index in (1..sum.len()).rev() {
            sum[index] = &sum[index] - &sum[index - 1];
        }
        if let Some((_, count)) = counts.next_if(|&(next, _)| next == power) {
            sum[0] += &count;
        }
    }
    Ok(sum)
}

fn from_coefficients<T: Into<Int>>(coefficients: impl IntoIterator<Item = T>) -> UniPoly {
    (0..)
        .zip(coefficients)
        .map(|(degree, coefficient)| (degree, Into::<Int>::into(coefficient).into()))
        .collect()
}
