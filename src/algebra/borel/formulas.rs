//! The number of ideals of c points in the plane or in space, from a generating function.
//!
//! In the plane the monomials outside an ideal are a partition of c into distinct parts. In space
//! they are the orbits of a totally symmetric plane partition, so the q-TSPP theorem of Koutschan,
//! Kauers and Zeilberger counts them: the series is the product of (1 - q^(h+1))/(1 - q^h) with
//! h = i + j + k - 2, over 1 ≤ i ≤ j ≤ k. A bound on the regularity bounds the parts, or k.

use crate::algebra::{Budget, Int, Result};
use num_bigint::BigInt;

/// A search for points that a formula counts.
#[derive(Clone, Copy)]
pub struct Formula {
    in_space: bool,
    points: usize,
    /// The bound on the regularity, which is at least 1.
    ceiling: u64,
}

impl Formula {
    pub fn for_points(variables: usize, points: &Int, ceiling: u64) -> Option<Formula> {
        let points = points.to::<usize>().filter(|_| variables == 3 || variables == 4)?;
        Some(Formula { in_space: variables == 4, points, ceiling })
    }

    /// Whether the count takes a few milliseconds at most.
    pub fn is_quick(self) -> bool {
        self.points <= 1000
    }

    pub fn count(self, budget: &Budget) -> Result<Int> {
        if self.ceiling >= self.points as u64 && !self.in_space {
            return distinct_partitions(self.points, budget);
        }
        let side = u128::from(self.ceiling).min(self.points as u128);
        let triangle = side * (side + 1) / 2;
        let room = if self.in_space { triangle * (side + 2) / 3 } else { triangle };
        let Some(gaps) = room.checked_sub(self.points as u128) else { return Ok(Int::ZERO) };
        // Taking the complement and turning it over shows that the series is a palindrome.
        let degree = gaps.min(self.points as u128) as usize;
        budget.reserve(degree as u64, 4 * size_of::<i64>())?;
        let poles = if self.in_space { poles_in_space } else { poles_in_plane };
        last_coefficient(&poles(side as usize, degree), budget)
    }
}

/// The power of 1/(1 - q^m) in the series, for each m up to the degree.
fn poles_in_plane(side: usize, degree: usize) -> Vec<i64> {
    (0..=degree).map(|m| i64::from(m <= side) - i64::from(m % 2 == 0 && m / 2 <= side)).collect()
}

fn poles_in_space(side: usize, degree: usize) -> Vec<i64> {
    // The triples, by h, are q times a Gaussian binomial, and the poles are 1 - q times that.
    let mut poles: Vec<i64> = (0..=degree).map(|m| i64::from(m == 1)).collect();
    for step in [2, 3] {
        for m in step..=degree {
            poles[m] += poles[m - step];
        }
    }
    for step in side..side + 3 {
        for m in (step..=degree).rev() {
            poles[m] -= poles[m - step];
        }
    }
    poles
}

/// The last coefficient that the poles determine. The logarithmic derivative of the product gives
/// n·a(n) = Σ w(k)·a(n - k), where w(k) is the sum of m·poles(m) over the divisors m of k.
fn last_coefficient(poles: &[i64], budget: &Budget) -> Result<Int> {
    let mut weights = vec![0i64; poles.len()];
    for (m, pole) in poles.iter().enumerate().skip(1) {
        budget.check()?;
        weights[m..].iter_mut().step_by(m).for_each(|weight| *weight += m as i64 * pole);
    }
    let mut last = BigInt::from(1);
    let mut earlier: Vec<Vec<u32>> = Vec::new();
    // Summed digit by digit, and carried once. With n < 2^23, a column stays below 2^110.
    let mut columns: Vec<i128> = Vec::new();
    for n in 1..poles.len() {
        budget.check()?;
        let (_, digits) = last.to_u32_digits();
        columns.resize(columns.len().max(digits.len()), 0);
        columns.fill(0);
        earlier.push(digits);
        for (digits, &weight) in earlier.iter().rev().zip(&weights[1..]) {
            for (column, &digit) in columns.iter_mut().zip(digits) {
                *column += i128::from(weight) * i128::from(digit);
            }
        }
        last = columns.iter().rev().fold(BigInt::ZERO, |high, &low| (high << 32) + low) / n;
    }
    Ok(last.into())
}

/// The series is E(q²)/E(q), where Euler's product E has terms at the pentagonal numbers only.
fn distinct_partitions(size: usize, budget: &Budget) -> Result<Int> {
    let pentagonal =
        || (1usize..).flat_map(|k| [k * (3 * k - 1) / 2, k * (3 * k + 1) / 2].map(|m| (k, m)));
    let mut counts = vec![BigInt::from(1)];
    for n in 1..=size {
        budget.check()?;
        let mut count = BigInt::ZERO;
        for (k, m) in pentagonal().take_while(|&(_, m)| m <= n) {
            if k % 2 == 1 {
                count += &counts[n - m];
            } else {
                count -= &counts[n - m];
            }
            if 2 * m == n {
                count += if k % 2 == 1 { -1 } else { 1 };
            }
        }
        counts.push(count);
    }
    Ok(counts.swap_remove(size).into())
}
