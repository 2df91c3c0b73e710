//! Finds whether a set lies in one of many facets, by intersecting the stars of its vertices.
//!
//! A star is a bit set of facets that leaves out its empty words, so it suits both a few vertices in
//! many facets and many vertices in a few each.

use super::Face;
use rustc_hash::FxHashMap;

/// The facets 64·index and on.
struct Word {
    index: usize,
    bits: u64,
}

#[derive(Default)]
pub struct Stars {
    of_vertex: FxHashMap<u32, Vec<Word>>,
    count: usize,
}

fn bits_at(star: &[Word], index: usize) -> u64 {
    star.binary_search_by_key(&index, |word| word.index).map_or(0, |place| star[place].bits)
}

impl Stars {
    pub fn of(facets: &[Face]) -> Stars {
        let mut stars = Stars::default();
        for facet in facets {
            stars.push(facet);
        }
        stars
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, facet: &[u32]) {
        let index = self.count / 64;
        let bit = 1 << (self.count % 64);
        for &vertex in facet {
            let star = self.of_vertex.entry(vertex).or_default();
            match star.last_mut() {
                Some(word) if word.index == index => word.bits |= bit,
                _ => star.push(Word { index, bits: bit }),
            }
        }
        self.count += 1;
    }

    /// Whether the set lies in some facet.
    pub fn cover(&self, set: &[u32]) -> bool {
        self.cover_among(set, |_| u64::MAX)
    }

    /// The same for some of the facets, which `among` gives as a bit set, word by word.
    pub fn cover_among(&self, set: &[u32], among: impl Fn(usize) -> u64) -> bool {
        let star = |vertex: &u32| self.of_vertex.get(vertex).map_or(&[][..], Vec::as_slice);
        let Some(smallest) = set.iter().map(star).min_by_key(|star| star.len()) else {
            return (0..self.count).any(|facet| among(facet / 64) >> (facet % 64) & 1 == 1);
        };
        smallest.iter().any(|word| {
            let mut common = word.bits & among(word.index);
            common != 0
                && set.iter().all(|vertex| {
                    common &= bits_at(star(vertex), word.index);
                    common != 0
                })
        })
    }

    /// Whether the set lies in a facet other than this one.
    pub fn cover_apart_from(&self, set: &[u32], facet: usize) -> bool {
        self.cover_among(set, |index| !(u64::from(index == facet / 64) << (facet % 64)))
    }
}
