//! Exponent vectors as lanes of machine words (Bachmann and Schönemann, "Monomial representations
//! for Gröbner bases computations").
//!
//! The top bit of each lane is kept clear. So words add without a carry between lanes, and one
//! subtraction compares all the lanes of a word.

use super::space::{Space, Ties};
use crate::algebra::Monomial;

#[derive(Clone, Copy)]
pub struct Packing {
    lane_bits: usize,
    /// The top bit of each lane.
    guards: u64,
    variables: usize,
    /// The variable that decides a tie stands in the highest lane of the first word.
    ties: Ties,
}

impl Packing {
    pub fn narrowest(space: &Space) -> Packing {
        let guards = 0x8080_8080_8080_8080;
        Packing { lane_bits: 8, guards, variables: space.variables, ties: space.ties }
    }

    pub fn wider(self) -> Option<Packing> {
        let guards = 0x8000_8000_8000_8000;
        (self.lane_bits == 8).then_some(Packing { lane_bits: 16, guards, ..self })
    }

    pub fn words(self) -> usize {
        (self.variables * self.lane_bits).div_ceil(64)
    }

    pub fn holds(self, u: &Monomial) -> bool {
        u.powers().all(|(_, exponent)| exponent < 1 << (self.lane_bits - 1))
    }

    /// The word of a variable, and the shift of its lane.
    #[inline]
    fn place(self, variable: usize) -> (usize, usize) {
        let lane = match self.ties {
            Ties::Lex => variable,
            Ties::Revlex => self.variables - 1 - variable,
        };
        let offset = lane * self.lane_bits;
        (offset / 64, 64 - self.lane_bits - offset % 64)
    }

    /// The words must be 0.
    pub fn pack(self, u: &Monomial, words: &mut [u64]) {
        for (variable, exponent) in u.powers() {
            let (word, shift) = self.place(variable);
            words[word] |= u64::from(exponent) << shift;
        }
    }

    pub fn unpack(self, words: &[u64]) -> Monomial {
        let exponent = |variable| {
            let (word, shift) = self.place(variable);
            (variable, (words[word] >> shift) as u32 & ((1 << self.lane_bits) - 1))
        };
        (0..self.variables).map(exponent).collect()
    }

    /// The guard of each lane in which `a` is at least `b`.
    #[inline]
    fn at_least(self, a: u64, b: u64) -> u64 {
        ((a | self.guards) - b) & self.guards
    }

    #[inline]
    pub fn divides(self, a: u64, b: u64) -> bool {
        self.at_least(b, a) == self.guards
    }

    #[inline]
    pub fn lcm(self, a: u64, b: u64) -> u64 {
        let guards = self.at_least(a, b);
        let from_a = guards - (guards >> (self.lane_bits - 1));
        a & from_a | b & !from_a
    }

    #[inline]
    pub fn degree(self, mut word: u64) -> u64 {
        const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        const LOW_PAIRS: u64 = 0x0000_ffff_0000_ffff;
        if self.lane_bits == 8 {
            word = (word & LOW_BYTES) + (word >> 8 & LOW_BYTES);
        }
        word = (word & LOW_PAIRS) + (word >> 16 & LOW_PAIRS);
        (word & 0xffff_ffff) + (word >> 32)
    }
}
