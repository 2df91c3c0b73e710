//! Primality by the Miller–Rabin test.
//!
//! The first thirteen primes as bases decide every number below 3.3·10^24 (Sorenson and Webster,
//! 2017). Above that a failed round still proves a number composite, but passing proves nothing.

use super::Int;
use crate::algebra::{Budget, Result, too_large};
use num_bigint::BigInt;
use num_traits::One;

const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const PROVEN_BELOW: u128 = 3_317_044_064_679_887_385_961_981;

pub fn is_prime(n: &Int, budget: &Budget) -> Result<bool> {
    if let Some(word) = n.to::<u32>() {
        return Ok(is_word_prime(word));
    }
    if n.is_negative() || BASES.iter().any(|&p| n.residue(p) == 0) {
        return Ok(false);
    }
    let big = n.big().into_owned();
    let passes = n.bits() <= 1 << 13
        && budget
            .unpolled(n.bits() << 7, move || BASES.iter().all(|&base| passes_round(&big, base)))?;
    if n.bits() > 1 << 13 || passes && *n >= Int::from(PROVEN_BELOW) {
        return Err(too_large!("a number can be proved prime only below {PROVEN_BELOW}"));
    }
    Ok(passes)
}

fn passes_round(n: &BigInt, base: u32) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let start = BigInt::from(base).modpow(&(&minus_one >> twos), n);
    start.is_one()
        || std::iter::successors(Some(start), |x| Some(x * x % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The bases 2, 7 and 61 decide every 32-bit number (Jaeschke, 1993).
pub fn is_word_prime(n: u32) -> bool {
    if n < 2 || [2, 7, 61].contains(&n) {
        return n >= 2;
    }
    let twos = (n - 1).trailing_zeros();
    [2, 7, 61].iter().all(|&base| {
        let start = u64::from(power_mod(base, u64::from((n - 1) >> twos), n));
        let squares = std::iter::successors(Some(start), |x| Some(x * x % u64::from(n)));
        twos > 0 && (start == 1 || squares.take(twos as usize).any(|x| x == u64::from(n - 1)))
    })
}

pub fn power_mod(base: u32, mut exponent: u64, modulus: u32) -> u32 {
    let modulus = u64::from(modulus);
    let mut square = u64::from(base) % modulus;
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = power * square % modulus;
        }
        square = square * square % modulus;
        exponent /= 2;
    }
    power as u32
}

/// The inverse of a residue that is not 0, by Fermat's little theorem.
pub fn inverse_mod(residue: u32, prime: u32) -> u32 {
    power_mod(residue, u64::from(prime) - 2, prime)
}

/// The odd primes below a bound, descending.
pub fn primes_below(bound: u32) -> impl Iterator<Item = u32> {
    (3..bound).rev().filter(|&n| is_word_prime(n))
}
