//! Shellings, of complexes that need not be pure (Björner and Wachs, Shellable nonpure complexes and
//! posets I, §2).
//!
//! The restriction of a facet is the set of its vertices whose opposite side lies in an earlier
//! facet. The facet may come next exactly when its restriction lies in no earlier one. That depends
//! on the set of the earlier facets and not on their order, so dead ends are remembered as sets.
//!
//! If there is a shelling, there is one by descending size, so each size is a search of its own.
//! The first try never steps back. If it fails, the `obstructions` are tried. Then the search
//! starts again and again in other orders, with ever more patience, so that one early mistake does
//! not hold it for long.

use super::memory::MEMORY;
use super::stars::Stars;
use super::{Complex, Face, without};
use crate::algebra::{Budget, Result};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::ops::Range;

enum Attempt {
    /// The facets in order.
    Found(Vec<usize>),
    Impossible,
    GaveUp,
}

/// A facet that was placed.
struct Step {
    /// Its place among the candidates.
    place: usize,
    /// Its whole boundary was there already. It then changes nothing for the others, so no other
    /// choice would have done better.
    is_forced: bool,
}

struct Search<'a> {
    /// By descending size.
    facets: &'a [Face],
    stars: Stars,
    /// A bit for each facet.
    placed: Vec<u64>,
    dead_ends: FxHashSet<Vec<u64>>,
    budget: &'a Budget,
}

impl Search<'_> {
    fn is_placed(&self, facet: usize) -> bool {
        self.placed[facet / 64] >> (facet % 64) & 1 == 1
    }

    fn toggle(&mut self, facet: usize) {
        self.placed[facet / 64] ^= 1 << (facet % 64);
    }

    fn is_covered(&self, set: &[u32]) -> bool {
        self.stars.cover_among(set, |word| self.placed[word])
    }

    fn restriction(&self, facet: &Face) -> Face {
        facet.iter().copied().filter(|&vertex| self.is_covered(&without(facet, vertex))).collect()
    }

    /// Places the first candidate from `start` on that may come next and leads to no known dead end.
    fn place_next(&mut self, candidates: &[usize], start: usize) -> Result<Option<Step>> {
        for (place, &facet) in candidates.iter().enumerate().skip(start) {
            if self.is_placed(facet) {
                continue;
            }
            self.budget.check()?;
            let restriction = self.restriction(&self.facets[facet]);
            if self.is_covered(&restriction) {
                continue;
            }
            let is_forced = restriction.len() == self.facets[facet].len();
            self.toggle(facet);
            if !self.dead_ends.contains(&self.placed) {
                return Ok(Some(Step { place, is_forced }));
            }
            self.toggle(facet);
            if is_forced {
                break;
            }
        }
        Ok(None)
    }

    fn remember_dead_end(&mut self) {
        if self.dead_ends.len() * (64 + size_of_val(self.placed.as_slice())) > MEMORY {
            self.dead_ends.clear();
        }
        self.dead_ends.insert(self.placed.clone());
    }

    /// Places all the candidates, stepping back at most `patience` times, or else none of them.
    fn attempt(&mut self, candidates: &[usize], mut patience: usize) -> Result<Attempt> {
        let before = self.placed.clone();
        let mut steps: Vec<Step> = Vec::new();
        let mut start = 0;
        while steps.len() < candidates.len() {
            if let Some(step) = self.place_next(candidates, start)? {
                steps.push(step);
                start = 0;
                continue;
            }
            self.remember_dead_end();
            let Some(last) = steps.pop() else { return Ok(Attempt::Impossible) };
            if patience == 0 {
                self.placed = before;
                return Ok(Attempt::GaveUp);
            }
            patience -= 1;
            self.toggle(candidates[last.place]);
            start = if last.is_forced { candidates.len() } else { last.place + 1 };
        }
        Ok(Attempt::Found(steps.iter().map(|step| candidates[step.place]).collect()))
    }

    /// The facets by their distance from the first, as far as shared vertices lead. Most can then be
    /// placed when they are first looked at, however the vertices are numbered.
    fn outwards(&self, level: Range<usize>, complex: &Complex) -> Vec<usize> {
        let mut stars = vec![Vec::new(); complex.vertices];
        for facet in level.clone() {
            for &vertex in &self.facets[facet] {
                stars[vertex as usize].push(facet);
            }
        }
        let mut order = Vec::new();
        let mut seen = FxHashSet::default();
        let mut done = 0;
        for first in level {
            order.extend(seen.insert(first).then_some(first));
            while let Some(&facet) = order.get(done) {
                for &vertex in &self.facets[facet] {
                    let star = std::mem::take(&mut stars[vertex as usize]);
                    order.extend(star.into_iter().filter(|&other| seen.insert(other)));
                }
                done += 1;
            }
        }
        order
    }

    /// Searches until the answer is certain.
    fn exhaust(&mut self, mut candidates: Vec<usize>) -> Result<Attempt> {
        let mut random = fastrand::Rng::with_seed(0);
        let mut patience = candidates.len();
        loop {
            match self.attempt(&candidates, patience)? {
                Attempt::GaveUp => random.shuffle(&mut candidates),
                certain => return Ok(certain),
            }
            patience = patience.saturating_add(patience / 4 + 1);
        }
    }
}

impl Complex {
    /// The facets in the order of a shelling, the larger ones first.
    pub fn shelling(&self, budget: &Budget) -> Result<Option<Vec<Face>>> {
        let mut facets = self.facets.clone();
        facets.sort_by_key(|facet| Reverse(facet.len()));
        let mut search = Search {
            facets: &facets,
            stars: Stars::of(&facets),
            placed: vec![0; facets.len().div_ceil(64)],
            dead_ends: FxHashSet::default(),
            budget,
        };
        let mut order = Vec::new();
        let mut has_tried_obstructions = false;
        for of_size in facets.chunk_by(|a, b| a.len() == b.len()) {
            let candidates = search.outwards(order.len()..order.len() + of_size.len(), self);
            let mut attempt = search.attempt(&candidates, 0)?;
            if matches!(attempt, Attempt::GaveUp) {
                if !has_tried_obstructions && self.is_plainly_not_shellable(budget)? {
                    return Ok(None);
                }
                has_tried_obstructions = true;
                attempt = search.exhaust(candidates)?;
            }
            let Attempt::Found(found) = attempt else { return Ok(None) };
            order.extend(found.into_iter().map(|facet| facets[facet].clone()));
        }
        Ok(Some(order))
    }
}
