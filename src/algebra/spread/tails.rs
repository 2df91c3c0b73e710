//! The ends of generators, numbered so that a state of a diagram is a short list of numbers.

use crate::algebra::Monomial;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Ascending, without repeats.
pub type TailSet = Rc<[u32]>;

#[derive(Default)]
pub struct Tails {
    monomials: Vec<Monomial>,
    numbers: FxHashMap<Monomial, u32>,
    /// For a tail and an exponent, the tail without that power of its first variable.
    shortened: FxHashMap<(u32, u32), u32>,
    bytes: u64,
}

impl Tails {
    pub fn number(&mut self, u: &Monomial) -> u32 {
        if let Some(&number) = self.numbers.get(u) {
            return number;
        }
        let number = self.monomials.len() as u32;
        self.bytes += 3 * (size_of::<Monomial>() + size_of_val(u.factors())) as u64;
        self.monomials.push(u.clone());
        self.numbers.insert(u.clone(), number);
        number
    }

    pub fn get(&self, tail: u32) -> &Monomial {
        &self.monomials[tail as usize]
    }

    /// The first variable and its exponent. That of 1 comes after every variable.
    pub fn head(&self, tail: u32) -> (usize, u32) {
        self.get(tail).powers().next().unwrap_or((usize::MAX, 0))
    }

    /// The tail without its first `length` variables, counted with their exponents.
    pub fn shorten(&mut self, tail: u32, length: u32) -> u32 {
        if let Some(&shorter) = self.shortened.get(&(tail, length)) {
            return shorter;
        }
        let mut beginning = self.get(tail).clone();
        beginning.truncate(length.into());
        let shorter = self.number(&self.get(tail).colon(&beginning));
        self.shortened.insert((tail, length), shorter);
        shorter
    }

    pub fn set(&mut self, mut tails: Vec<u32>) -> TailSet {
        tails.sort_unstable();
        tails.dedup();
        self.bytes += 16 + size_of_val(&tails[..]) as u64;
        tails.into()
    }

    /// About the memory of the tails, and of all sets made so far.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}
