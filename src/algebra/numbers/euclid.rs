//! Euclid's algorithm on big integers, by Lehmer's method (Knuth, TAOCP volume 2, §4.5.2).
//!
//! The leading words decide some twenty quotients at a time, and one pass over the long numbers
//! then applies them all. num-bigint's own gcd makes a pass for each bit.

use super::big;
use crate::algebra::budget::poll;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The matrix of the steps that the leading words of a ≥ b determine, if they determine any.
fn leading_steps(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits().checked_sub(61)?;
    let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        (p, r) = (r, p - quotient * r);
        (q, s) = (s, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

fn apply([p, q, r, s]: [i64; 4], a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    poll();
    (a * p + b * q, a * r + b * s)
}

/// The greatest common divisor of two numbers that are not negative.
pub fn gcd(a: BigInt, b: BigInt) -> BigInt {
    let (mut a, mut b) = if a < b { (b, a) } else { (a, b) };
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        (a, b) = match leading_steps(&a, &b) {
            Some(steps) => apply(steps, &a, &b),
            None => {
                let (_, rest) = big::div_mod(&a, &b);
                (b, rest)
            }
        };
    }
    a
}

/// The fraction with this residue whose numerator and denominator are about the square root of the
/// modulus at most, if there is one (Wang); and otherwise some larger one.
pub fn reconstruct(residue: &BigInt, modulus: &BigInt) -> (BigInt, BigInt) {
    let half = modulus.bits() / 2;
    // Modulo the modulus, a is the residue times its factor, and so is b.
    let (mut a, mut b) = (modulus.clone(), residue.clone());
    let (mut a_factor, mut b_factor) = (BigInt::ZERO, BigInt::from(1));
    while b.bits() > half {
        // Near the end the steps are taken singly, so as not to pass the one that is wanted.
        if b.bits() > half + 64
            && let Some(steps) = leading_steps(&a, &b)
        {
            (a, b) = apply(steps, &a, &b);
            (a_factor, b_factor) = apply(steps, &a_factor, &b_factor);
        } else {
            let (quotient, rest) = big::div_mod(&a, &b);
            let next_factor = a_factor - big::product(&quotient, &b_factor);
            (a, b) = (b, rest);
            (a_factor, b_factor) = (b_factor, next_factor);
        }
    }
    (b, b_factor)
}
