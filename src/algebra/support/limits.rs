//! The fixed limits of the mathematics. `docs/limits.md` states each of them.

use crate::algebra::{Result, too_large};

pub const VARIABLES: usize = 100_000;
pub const EXPONENT: u64 = u32::MAX as u64;
/// About five million decimal digits.
pub const INTEGER_BITS: u64 = 1 << 24;
/// The terms of a polynomial, and the generators of an ideal.
pub const TERMS: u64 = 20_000_000;
/// The steps of one normal form, and the monomials of one closure.
pub const REWRITING: u64 = 2_000_000;
/// The steps of one normal form of a term.
pub const TERM_STEPS: u64 = 20_000_000_000;
/// The estimated machine-word operations of one polynomial product or power.
pub const PRODUCT_WORK: f64 = 1e11;

pub fn check_bits(bits: f64) -> Result<()> {
    if bits > INTEGER_BITS as f64 {
        return Err(too_large!("the number would have more than {INTEGER_BITS} binary digits"));
    }
    Ok(())
}

pub fn check_variables(count: u128) -> Result<usize> {
    if count > VARIABLES as u128 {
        return Err(too_large!("there can be at most {VARIABLES} variables"));
    }
    Ok(count as usize)
}

#[inline]
pub fn check_exponent(exponent: u64) -> Result<u32> {
    u32::try_from(exponent).map_err(|_| too_large!("an exponent can be at most {EXPONENT}"))
}

pub fn check_terms(count: u64, what: &str) -> Result<()> {
    if count > TERMS {
        return Err(too_large!("the result would have more than {TERMS} {what}"));
    }
    Ok(())
}

/// The cells of a table, which need not fit in a `usize` of 32 bits even if it is sparse enough
/// to fit in memory.
#[inline]
pub fn cells(rows: usize, columns: usize) -> u64 {
    (rows as u64).saturating_mul(columns as u64)
}

/// C(n, k), or `u64::MAX` if that is less. It takes at most 64 steps, since C(n, i) ≥ 2^i.
pub fn capped_binomial(n: u64, k: u64) -> u64 {
    let Some(others) = n.checked_sub(k) else { return 0 };
    let next = |value: u64, i: u64| {
        u64::try_from(u128::from(value) * u128::from(n - i) / u128::from(i + 1)).ok()
    };
    (0..k.min(others)).try_fold(1, next).unwrap_or(u64::MAX)
}

/// At most the number of monomials of a degree, and equal to it where all fits in a word.
pub fn capped_multichoose(variables: u64, degree: u64) -> u64 {
    match variables.checked_sub(1) {
        Some(bars) => capped_binomial(degree.saturating_add(bars), bars),
        None => u64::from(degree == 0),
    }
}

/// Reading digits takes quadratic time, so written numbers have a lower limit than computed ones.
pub fn check_digits(written: &str) -> Result<()> {
    if written.len() > 1_000_000 {
        return Err(too_large!("a number can be written with at most 1000000 digits"));
    }
    Ok(())
}

/// The columns of an endless Betti table.
pub fn check_steps(steps: u64) -> Result<usize> {
    if steps > 100_000 {
        return Err(too_large!("a Betti table can have at most 100000 steps"));
    }
    Ok(steps as usize)
}
