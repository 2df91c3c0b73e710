//! The operations on big integers that take more than linear time, made so that a stop ends them.

use crate::algebra::budget::{interruptible, poll};
use num_bigint::BigInt;
use num_integer::Integer;

/// An operation on numbers whose lengths in bits have a smaller product takes some milliseconds.
const QUICK: u64 = 1 << 40;

fn of_two<T: Send + 'static>(a: &BigInt, b: &BigInt, operation: fn(&BigInt, &BigInt) -> T) -> T {
    poll();
    if a.bits().saturating_mul(b.bits()) < QUICK {
        return operation(a, b);
    }
    let (a, b) = (a.clone(), b.clone());
    interruptible(move || operation(&a, &b))
}

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    of_two(a, b, |a, b| a * b)
}

/// The quotient rounded down, and the remainder.
pub fn div_mod(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    of_two(a, b, BigInt::div_mod_floor)
}

pub fn digits(n: &BigInt) -> String {
    of_two(n, n, |n, _| n.to_string())
}

pub fn from_digits(text: &str) -> Option<BigInt> {
    poll();
    if text.len() < 100_000 {
        return text.parse().ok();
    }
    let text = text.to_string();
    interruptible(move || text.parse().ok())
}
