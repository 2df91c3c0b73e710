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

fn apply([p, q, r, s]: [i64; 4], (a, b): &(BigInt, BigInt)) -> (BigInt, BigInt) {
    poll();
    (a * p + b * q, a * r + b * s)
}

/// The greatest common divisor of two numbers that are not negative.
pub fn gcd(a: BigInt, b: BigInt) -> BigInt {
    let mut pair = if a < b { (b, a) } else { (a, b) };
    while !pair.1.is_zero() {
        if let (Some(a), Some(b)) = (pair.0.to_u64(), pair.1.to_u64()) {
            return a.gcd(&b).into();
        }
        pair = match leading_steps(&pair.0, &pair.1) {
            Some(steps) => apply(steps, &pair),
            None => {
                let (_, rest) = big::div_mod(&pair.0, &pair.1);
                (pair.1, rest)
            }
        };
    }
    pair.0
}

/// The fraction with this residue whose numerator and denominator are about the square root of the
/// modulus at most, if there is one (Wang); and otherwise some larger one.
pub fn reconstruct(residue: &BigInt, modulus: &BigInt) -> (BigInt, BigInt) {
    let half = modulus.bits() / 2;
    let (mut remainders, mut factors) =
        ((modulus.clone(), residue.clone()), (BigInt::ZERO, BigInt::from(1)));
    while remainders.1.bits() > half {
        // Near the end the steps are taken singly, so as not to pass the one that is wanted.
        (remainders, factors) = match leading_steps(&remainders.0, &remainders.1)
            .filter(|_| remainders.1.bits() > half + 64)
        {
            Some(steps) => (apply(steps, &remainders), apply(steps, &factors)),
            None => {
                let (quotient, rest) = big::div_mod(&remainders.0, &remainders.1);
                let next = factors.0 - big::product(&quotient, &factors.1);
                ((remainders.1, rest), (factors.1, next))
            }
        };
    }
    (remainders.1, factors.1)
}
