//! Sums of products of big integers, which allocate nothing for each product.
//!
//! What is added and what is subtracted are kept apart, as plain arrays of words, so a product goes
//! straight into its place by the schoolbook method and no sign is ever compared.

use super::Int;
use num_bigint::{BigInt, BigUint, Sign};

/// From this many words in both factors on, num-bigint's faster methods win.
const LONG: usize = 40;

/// An integer in the form that is multiplied.
pub struct Factor {
    is_negative: bool,
    words: Vec<u64>,
}

impl From<&Int> for Factor {
    fn from(n: &Int) -> Factor {
        Factor { is_negative: n.is_negative(), words: n.big().iter_u64_digits().collect() }
    }
}

fn number(words: &[u64]) -> BigInt {
    let halves = words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
    BigInt::from_biguint(Sign::Plus, BigUint::new(halves.collect()))
}

impl Factor {
    pub fn value(&self) -> Int {
        Int::from(number(&self.words)).alternated(self.is_negative.into())
    }
}

#[derive(Clone, Default)]
pub struct Accumulator {
    added: Vec<u64>,
    subtracted: Vec<u64>,
}

/// Adds `factor` times `words` to the sum, which is long enough for the result.
#[inline]
fn add_multiple(sum: &mut [u64], factor: u64, words: &[u64]) {
    let (low, high) = sum.split_at_mut(words.len());
    let mut carry = 0;
    for (own, &word) in low.iter_mut().zip(words) {
        (*own, carry) = word.carrying_mul_add(factor, carry, *own);
    }
    for own in high {
        let overflows;
        (*own, overflows) = own.overflowing_add(carry);
        if !overflows {
            break;
        }
        carry = 1;
    }
}

impl Accumulator {
    /// Adds the product, or subtracts it if it is negated.
    #[inline]
    pub fn add_product(&mut self, a: &Factor, b: &Factor, is_negated: bool) {
        let is_negative = a.is_negative ^ b.is_negative ^ is_negated;
        let sum = if is_negative { &mut self.subtracted } else { &mut self.added };
        let (short, long) =
            if a.words.len() < b.words.len() { (&a.words, &b.words) } else { (&b.words, &a.words) };
        // One more word holds the carries of 2^64 products.
        sum.resize(sum.len().max(short.len() + long.len() + 1), 0);
        if short.len() >= LONG {
            let product = super::big::product(&number(short), &number(long));
            return add_multiple(sum, 1, &product.iter_u64_digits().collect::<Vec<_>>());
        }
        for (place, &word) in short.iter().enumerate() {
            add_multiple(&mut sum[place..], word, long);
        }
    }

    /// Empties the sum, and gives what it held.
    pub fn take(&mut self) -> Int {
        let value = if self.added == self.subtracted {
            Int::ZERO
        } else {
            (number(&self.added) - number(&self.subtracted)).into()
        };
        self.added.clear();
        self.subtracted.clear();
        value
    }
}
