//! The coefficient fields. An element of either is a `Rat`; over GF(p) it lies in 0..p-1.

use super::primes::{inverse_mod, is_word_prime, power_mod};
use super::{Int, Rat};
use crate::algebra::{Budget, Result, brief, invalid, require};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Rationals,
    Prime(u32),
}

impl Field {
    pub fn characteristic(self) -> u32 {
        if let Field::Prime(p) = self { p } else { 0 }
    }

    pub fn finite(size: &Int) -> Result<Field> {
        match size.to::<u32>() {
            Some(p) if p < 1 << 31 && is_word_prime(p) => Ok(Field::Prime(p)),
            _ => Err(invalid!("GF(p) takes a prime below 2^31, found {}", brief(size))),
        }
    }

    /// The element that a rational number stands for.
    pub fn element(self, number: &Rat) -> Result<Rat> {
        let Field::Prime(p) = self else { return Ok(number.clone()) };
        let residue = number.residue(p);
        residue
            .map(Rat::from)
            .ok_or_else(|| invalid!("the denominator of {} is 0 in {self}", brief(number)))
    }

    #[inline]
    fn reduce(self, number: Rat) -> Rat {
        match self {
            Field::Rationals => number,
            Field::Prime(p) => number.numerator().residue(p).into(),
        }
    }

    pub fn add(self, a: &Rat, b: &Rat) -> Rat {
        self.reduce(a + b)
    }

    pub fn mul(self, a: &Rat, b: &Rat) -> Rat {
        self.reduce(a * b)
    }

    pub fn neg(self, a: &Rat) -> Rat {
        self.reduce(-a)
    }

    pub fn inverse(self, a: &Rat) -> Result<Rat> {
        require!(!a.is_zero(), "division by zero in {self}");
        Ok(match self {
            Field::Rationals => a.inverse(),
            Field::Prime(p) => inverse_mod(a.numerator().residue(p), p).into(),
        })
    }

    /// A power with an exponent that is not negative.
    pub fn pow(self, a: &Rat, exponent: &Int, budget: &Budget) -> Result<Rat> {
        match self {
            Field::Prime(p) if !a.is_zero() => {
                Ok(power_mod(a.numerator().residue(p), exponent.residue(p - 1).into(), p).into())
            }
            _ => a.pow(exponent, budget),
        }
    }
}

impl Rat {
    /// The image modulo a prime, unless that divides the denominator.
    pub fn residue(&self, p: u32) -> Option<u32> {
        let top = self.numerator().residue(p);
        match self.denominator().residue(p) {
            0 => None,
            1 => Some(top),
            bottom => {
                Some((u64::from(top) * u64::from(inverse_mod(bottom, p)) % u64::from(p)) as u32)
            }
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Field::Rationals => out.write_str("QQ"),
            Field::Prime(p) => write!(out, "GF({p})"),
        }
    }
}
