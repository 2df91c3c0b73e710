//! Sets of vertices, as the bits of a slice of words.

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
