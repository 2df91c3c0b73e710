//! Factorials and binomial coefficients, by products split in halves so that the factors of
//! each multiplication are of like size.

use super::Int;
use crate::algebra::{Budget, Result, limits};

/// start · (start + 1) ⋯ (start + count - 1)
fn rising(start: &Int, count: u64) -> Int {
    if count <= 8 {
        return (0..count as i64).fold(Int::ONE, |product, k| &product * &(start + k));
    }
    let half = count / 2;
    &rising(start, half) * &rising(&(start + half as i64), count - half)
}

pub fn factorial(n: u64, budget: &Budget) -> Result<Int> {
    let bits = n as f64 * (n.max(3) as f64 / std::f64::consts::E).log2();
    limits::check_bits(bits)?;
    budget.check()?;
    Ok(rising(&Int::ONE, n))
}

/// C(n, k), which is 0 unless 0 ≤ k ≤ n.
pub fn binomial(n: &Int, k: &Int, budget: &Budget) -> Result<Int> {
    if k.is_negative() || k > n {
        return Ok(Int::ZERO);
    }
    let k = k.saturated().min((n - k).saturated());
    if let Some(small) = n.to().and_then(|n| word_binomial(n, k)) {
        return Ok(small.into());
    }
    let bits = k as f64 * n.log2();
    limits::check_bits(bits)?;
    budget.check()?;
    let start = n - (k as i64 - 1);
    Ok(rising(&start, k).over(&rising(&Int::ONE, k)))
}

fn word_binomial(n: u64, k: u64) -> Option<u64> {
    (0..k).try_fold(1u64, |product, i| Some(product.checked_mul(n - i)? / (i + 1)))
}

/// `binomial` for machine integers.
pub fn choose(n: impl Into<Int>, k: impl Into<Int>, budget: &Budget) -> Result<Int> {
    binomial(&n.into(), &k.into(), budget)
}

/// The number of monomials of a degree in so many variables; 0 for a negative degree.
pub fn multichoose(variables: usize, degree: impl Into<Int>, budget: &Budget) -> Result<Int> {
    let degree = degree.into();
    if degree.is_zero() {
        return Ok(Int::ONE);
    }
    binomial(&(&degree + (variables as i64 - 1)), &degree, budget)
}
