//! The verdicts on complexes that a recursion has met before.

use super::{Complex, Face};
use rustc_hash::FxHashMap;

/// Past so many bytes, all is forgotten.
pub const MEMORY: usize = 256 << 20;

#[derive(Default)]
pub struct Verdicts {
    known: FxHashMap<Complex, bool>,
    bytes: usize,
}

impl Verdicts {
    pub fn get(&self, complex: &Complex) -> Option<bool> {
        self.known.get(complex).copied()
    }

    pub fn insert(&mut self, complex: Complex, verdict: bool) {
        if self.bytes > MEMORY {
            *self = Verdicts::default();
        }
        let facet = size_of::<Face>() + complex.top_size() * size_of::<u32>();
        self.bytes += 2 * size_of::<Complex>() + complex.facets.len() * facet;
        self.known.insert(complex, verdict);
    }
}
