//! Hilbert series and polynomials.

mod dense;
mod faces;
mod gotzmann;
mod pivot;
mod series;

pub use gotzmann::{Coordinates, Decomposition};
pub use pivot::numerator;
pub use series::HilbertSeries;

use super::{Budget, Int, Result, UniPoly};

/// The coefficients of Σ counts[m]·(1 + sign·t)^m, by Horner's rule. The counts ascend by m.
pub fn binomial_sum(
    counts: impl DoubleEndedIterator<Item = (usize, Int)>,
    sign: i64,
    sum: &mut Vec<Int>,
    budget: &Budget,
) -> Result<()> {
    let mut counts = counts.rev().peekable();
    sum.clear();
    for power in (0..counts.peek().map_or(0, |highest| highest.0 + 1)).rev() {
        budget.check()?;
        sum.push(Int::ZERO);
        for index in (1..sum.len()).rev() {
            sum[index] = if sign < 0 {
                &sum[index] - &sum[index - 1]
            } else {
                &sum[index] + &sum[index - 1]
            };
        }
        if let Some((_, count)) = counts.next_if(|next| next.0 == power) {
            sum[0] += &count;
        }
    }
    Ok(())
}

fn from_coefficients<T: Into<Int>>(coefficients: impl IntoIterator<Item = T>) -> UniPoly {
    (0..)
        .zip(coefficients)
        .map(|(degree, coefficient)| (degree, Into::<Int>::into(coefficient).into()))
        .collect()
}
