//! Monomials in the form that division wants.

use crate::algebra::{Monomial, Result};
use std::hash::{Hash, Hasher};

/// Variables are renumbered by their places in an ascending list of those that occur.
pub trait Packed: Clone + Eq + Hash + Send + Sync {
    fn pack(u: &Monomial, variables: &[usize]) -> Self;
    fn unpack(&self, variables: &[usize]) -> Monomial;
    fn times(&self, other: &Self) -> Result<Self>;
    fn divides(&self, other: &Self) -> bool;
    /// The quotient by a divisor.
    fn over(&self, divisor: &Self) -> Self;
    fn is_coprime(&self, other: &Self) -> bool;
}

/// A byte for each exponent. Its top bit stays clear, to catch a borrow.
#[derive(Clone, PartialEq, Eq)]
pub struct Bytes<const WORDS: usize>([u64; WORDS]);

const TOP_BITS: u64 = 0x8080_8080_8080_8080;

impl<const WORDS: usize> Bytes<WORDS> {
    pub fn hold(variables: usize, degree: u64) -> bool {
        variables <= 8 * WORDS && degree < 128
    }

    #[inline]
    fn zipped(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> [u64; WORDS] {
        std::array::from_fn(|word| combine(self.0[word], other.0[word]))
    }

    #[inline]
    fn has_top_bit(words: [u64; WORDS]) -> bool {
        words.iter().fold(0, |bits, word| bits | word) & TOP_BITS != 0
    }
}

impl<const WORDS: usize> Hash for Bytes<WORDS> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        // The hasher only multiplies, which would carry nothing of the high bytes downwards.
        self.0.iter().for_each(|word| state.write_u64(word ^ (word >> 28)));
    }
}

impl<const WORDS: usize> Packed for Bytes<WORDS> {
    fn pack(u: &Monomial, variables: &[usize]) -> Self {
        let mut words = [0; WORDS];
        for (variable, exponent) in u.powers() {
            let place = variables.partition_point(|&other| other < variable);
            words[place / 8] |= u64::from(exponent) << (8 * (place % 8));
        }
        Bytes(words)
    }

    fn unpack(&self, variables: &[usize]) -> Monomial {
        let exponents = self.0.iter().flat_map(|word| word.to_le_bytes()).map(u32::from);
        variables.iter().copied().zip(exponents).filter(|&(_, exponent)| exponent > 0).collect()
    }

    #[inline]
    fn times(&self, other: &Self) -> Result<Self> {
        Ok(Bytes(self.zipped(other, |a, b| a + b)))
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        !Self::has_top_bit(self.zipped(other, |a, b| b.wrapping_sub(a)))
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        Bytes(self.zipped(divisor, |a, b| a - b))
    }

    #[inline]
    fn is_coprime(&self, other: &Self) -> bool {
        !Self::has_top_bit(self.zipped(other, |a, b| (a + !TOP_BITS) & (b + !TOP_BITS)))
    }
}

impl Packed for Monomial {
    fn pack(u: &Monomial, _: &[usize]) -> Monomial {
        u.clone()
    }

    fn unpack(&self, _: &[usize]) -> Monomial {
        self.clone()
    }

    fn times(&self, other: &Monomial) -> Result<Monomial> {
        Monomial::times(self, other)
    }

    fn divides(&self, other: &Monomial) -> bool {
        Monomial::divides(self, other)
    }

    fn over(&self, divisor: &Monomial) -> Monomial {
        self.colon(divisor)
    }

    fn is_coprime(&self, other: &Monomial) -> bool {
        Monomial::is_coprime(self, other)
    }
}
