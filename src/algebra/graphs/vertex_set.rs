//! Sets of vertices, as the bits of a slice of words.

use smallvec::{SmallVec, smallvec};
use std::ops::Deref;

pub const WORD: usize = u64::BITS as usize;

#[inline]
pub fn contains(set: &[u64], v: usize) -> bool {
    set[v / WORD] >> (v % WORD) & 1 == 1
}

#[inline]
pub fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// The word at this place of the set of all vertices.
#[inline]
pub fn word_of_all(vertices: usize, place: usize) -> u64 {
    u64::MAX >> (WORD * (place + 1)).saturating_sub(vertices)
}

/// A subset of one graph's vertices. The other operand of a method is a subset of the same.
#[derive(Clone)]
pub struct VertexSet(SmallVec<[u64; 2]>);

impl VertexSet {
    pub fn empty(vertices: usize) -> VertexSet {
        VertexSet(smallvec![0; vertices.div_ceil(WORD)])
    }

    pub fn all(vertices: usize) -> VertexSet {
        VertexSet((0..vertices.div_ceil(WORD)).map(|place| word_of_all(vertices, place)).collect())
    }

    #[inline]
    pub fn common(a: &[u64], b: &[u64]) -> VertexSet {
        VertexSet(a.iter().zip(b).map(|(a, b)| a & b).collect())
    }

    #[inline]
    pub fn contains(&self, v: usize) -> bool {
        contains(self, v)
    }

    #[inline]
    pub fn count(&self) -> usize {
        count(self)
    }

    #[inline]
    pub fn count_common(&self, other: &[u64]) -> usize {
        self.iter().zip(other).map(|(own, other)| (own & other).count_ones() as usize).sum()
    }

    #[inline]
    pub fn members(&self) -> Members<'_> {
        Members::of(self)
    }

    #[inline]
    pub fn least(&self) -> Option<usize> {
        self.members().next()
    }

    #[inline]
    pub fn pop_least(&mut self) -> Option<usize> {
        self.least().inspect(|&v| self.remove(v))
    }

    #[inline]
    pub fn insert(&mut self, v: usize) {
        self.0[v / WORD] |= 1 << (v % WORD);
    }

    #[inline]
    pub fn remove(&mut self, v: usize) {
        self.0[v / WORD] &= !(1 << (v % WORD));
    }

    #[inline]
    pub fn insert_all(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(own, other)| *own |= other);
    }

    #[inline]
    pub fn remove_all(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(own, other)| *own &= !other);
    }

    #[inline]
    pub fn keep_only(&mut self, other: &[u64]) {
        self.0.iter_mut().zip(other).for_each(|(own, other)| *own &= other);
    }
}

impl Deref for VertexSet {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

/// The members of a set, ascending.
pub struct Members<'a> {
    set: &'a [u64],
    place: usize,
    /// What is left of the word at that place.
    word: u64,
}

impl Members<'_> {
    #[inline]
    pub fn of(set: &[u64]) -> Members<'_> {
        Members::from(set, 0)
    }

    /// Those from `least` on.
    #[inline]
    pub fn from(set: &[u64], least: usize) -> Members<'_> {
        let place = least / WORD;
        let word = set.get(place).map_or(0, |word| word & (u64::MAX << (least % WORD)));
        Members { set, place, word }
    }
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            self.place += 1;
            self.word = *self.set.get(self.place)?;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(self.place * WORD + bit)
    }
}
