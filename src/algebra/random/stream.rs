//! The source of all draws: SHA-256 (FIPS 180-4) of a name and a counter.

use crate::algebra::Int;
use num_bigint::{BigInt, Sign};
use sha2::{Digest, Sha256};

const BLOCK: usize = 32;

/// The bytes of the hashes of `name 0`, `name 1` and so on, with all numbers in hexadecimal.
#[derive(Clone)]
pub struct Stream {
    /// Has read the name and a space.
    named: Sha256,
    blocks: u64,
    block: [u8; BLOCK],
    used: usize,
}

impl Stream {
    pub fn new(purpose: &str, seed: &Int) -> Stream {
        let named = Sha256::new().chain_update(purpose).chain_update(" ");
        Stream { named, blocks: 0, block: [0; BLOCK], used: BLOCK }.numbered(seed)
    }

    /// An independent stream, whose name is this one's and the number.
    pub fn numbered(&self, number: &Int) -> Stream {
        let named = self.named.clone().chain_update(format!("{:x} ", *number.big()));
        Stream { named, blocks: 0, block: [0; BLOCK], used: BLOCK }
    }

    fn byte(&mut self) -> u8 {
        if self.used == BLOCK {
            let counter = format!("{:x}", self.blocks);
            self.block = self.named.clone().chain_update(counter).finalize().into();
            self.blocks += 1;
            self.used = 0;
        }
        self.used += 1;
        self.block[self.used - 1]
    }

    /// Uniform in 0..bound, for a positive bound. More than half of the tries succeed.
    pub fn below(&mut self, bound: u64) -> u64 {
        let bits = u64::BITS - (bound - 1).leading_zeros();
        let mask = u64::MAX.checked_shr(u64::BITS - bits).unwrap_or(0);
        loop {
            let word = (0..bits.div_ceil(8)).fold(0, |word, _| word << 8 | u64::from(self.byte()));
            if word & mask < bound {
                return word & mask;
            }
        }
    }

    pub fn position(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    /// `below`, for a bound of any size.
    pub fn int_below(&mut self, bound: &Int) -> Int {
        if let Some(word) = bound.to() {
            return self.below(word).into();
        }
        let bits = (bound - 1).big().bits();
        loop {
            let mut bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| self.byte()).collect();
            bytes[0] &= u8::MAX >> (bits.next_multiple_of(8) - bits);
            let number = Int::from(BigInt::from_bytes_be(Sign::Plus, &bytes));
            if number < *bound {
                return number;
            }
        }
    }
}
