//! Shellings, of complexes that need not be pure (Björner and Wachs, Shellable nonpure complexes and
//! posets I, §2).
//!
//! The restriction of a facet is the set of its vertices whose opposite side lies in an earlier
//! facet. The facet may come next exactly when its restriction lies in no earlier one. That depends
//! on the set of the earlier facets and not on their order, so dead ends are remembered as sets.
//!
//! If there is a shelling, there is one by descending size, so each size is a search of its own.
//! The first try never steps back. If it fails, the `obstructions` are tried. Then the search starts
//! again and again in other orders, with ever more patience, so that one early mistake does not hold
//! it for long. It goes from either end in turn, since a ball with no shelling has very many
//! beginnings of one, but few endings.

use super::memory::MEMORY;
use super::stars::Stars;
use super::{Complex, Face, has, without};
use crate::algebra::{Budget, Field, Result};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::ops::Range;

enum Attempt {
    /// The facets in order.
    Found(Vec<usize>),
    Impossible,
    GaveUp,
}

#[derive(Clone, Copy)]
enum Direction {
    Forwards,
    /// Takes the facets away from the last on. Those that close a cycle can always come last, and
    /// homology tells how many they are.
    Backwards {
        cycles: usize,
    },
}

impl Direction {
    fn is_backwards(self) -> bool {
        matches!(self, Direction::Backwards { .. })
    }
}

/// A facet that was placed, or taken away.
struct Step {
    /// Its place among the candidates.
    place: usize,
    /// Its whole boundary was there already. It then changes nothing for the others, so no other
    /// choice would have done better.
    is_forced: bool,
}

struct Search<'a> {
    vertices: usize,
    /// By descending size.
    facets: &'a [Face],
    stars: Stars,
    /// A bit for each facet.
    placed: Vec<u64>,
    /// The sets of facets from which no shelling goes on, and those to which none leads.
    dead_ends: [FxHashSet<Vec<u64>>; 2],
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(vertices: usize, facets: &'a [Face], budget: &'a Budget) -> Self {
        let placed = vec![0; facets.len().div_ceil(64)];
        Search {
            vertices,
            facets,
            stars: Stars::of(facets),
            placed,
            dead_ends: Default::default(),
            budget,
        }
    }

    fn is_placed(&self, facet: usize) -> bool {
        self.placed[facet / 64] >> (facet % 64) & 1 == 1
    }

    fn toggle(&mut self, facet: usize) {
        self.placed[facet / 64] ^= 1 << (facet % 64);
    }

    fn is_covered(&self, set: &[u32]) -> bool {
        self.stars.cover_among(set, |word| self.placed[word])
    }

    /// The restriction of a facet, if that may follow the placed ones.
    fn restriction(&self, facet: &Face) -> Result<Option<Face>> {
        let mut restriction = Face::new();
        for &vertex in facet {
            self.budget.check()?;
            if self.is_covered(&without(facet, vertex)) {
                restriction.push(vertex);
            }
        }
        Ok((!self.is_covered(&restriction)).then_some(restriction))
    }

    /// Whether a facet may end a shelling of itself and the placed ones. Its restriction would close
    /// a cycle in the link of its other vertices, so that link must have homology.
    fn may_end(&self, facet: &Face, closes_cycle: bool) -> Result<bool> {
        let Some(restriction) = self.restriction(facet)? else { return Ok(false) };
        let others: Face = facet.iter().copied().filter(|&own| !has(&restriction, own)).collect();
        if closes_cycle || others.is_empty() || restriction.len() <= 1 {
            return Ok(closes_cycle == others.is_empty());
        }
        let placed = (0..self.facets.len()).filter(|&index| self.is_placed(index));
        let present = placed.map(|index| &self.facets[index]).chain([facet]);
        let star = present.filter(|own| others.iter().all(|&vertex| has(own, vertex)));
        let link = Complex::from_facets(self.vertices, star.cloned().collect()).link(&others);
        Ok(link.homology(Field::Prime(2), self.budget)?[restriction.len()] > 0)
    }

    fn is_dead_end(&self, direction: Direction) -> bool {
        self.dead_ends[usize::from(direction.is_backwards())].contains(&self.placed)
    }

    fn remember_dead_end(&mut self, direction: Direction) {
        let known = &mut self.dead_ends[usize::from(direction.is_backwards())];
        if known.len() * (64 + size_of_val(self.placed.as_slice())) > MEMORY {
            known.clear();
        }
        known.insert(self.placed.clone());
    }

    /// Places the first candidate from `start` on that may come next and leads to no known dead end.
    fn place_next(&mut self, candidates: &[usize], start: usize) -> Result<Option<Step>> {
        for (place, &facet) in candidates.iter().enumerate().skip(start) {
            if self.is_placed(facet) {
                continue;
            }
            self.budget.check()?;
            let Some(restriction) = self.restriction(&self.facets[facet])? else { continue };
            let is_forced = restriction.len() == self.facets[facet].len();
            self.toggle(facet);
            if !self.is_dead_end(Direction::Forwards) {
                return Ok(Some(Step { place, is_forced }));
            }
            self.toggle(facet);
            if is_forced {
                break;
            }
        }
        Ok(None)
    }

    /// Takes away the first candidate from `start` on that may have come last.
    fn take_last(
        &mut self,
        candidates: &[usize],
        start: usize,
        cycles: usize,
    ) -> Result<Option<Step>> {
        for (place, &facet) in candidates.iter().enumerate().skip(start) {
            if !self.is_placed(facet) {
                continue;
            }
            self.budget.check()?;
            self.toggle(facet);
            if !self.is_dead_end(Direction::Backwards { cycles })
                && self.may_end(&self.facets[facet], cycles > 0)?
            {
                return Ok(Some(Step { place, is_forced: false }));
            }
            self.toggle(facet);
        }
        Ok(None)
    }

    /// Moves every candidate, stepping back at most `patience` times.
    fn walk(
        &mut self,
        candidates: &[usize],
        direction: Direction,
        mut patience: usize,
    ) -> Result<Attempt> {
        let mut steps: Vec<Step> = Vec::new();
        let mut start = 0;
        while steps.len() < candidates.len() {
            let next = match direction {
                Direction::Forwards => self.place_next(candidates, start)?,
                Direction::Backwards { cycles } => {
                    self.take_last(candidates, start, cycles.saturating_sub(steps.len()))?
                }
            };
            if let Some(step) = next {
                steps.push(step);
                start = 0;
                continue;
            }
            self.remember_dead_end(direction);
            let Some(last) = steps.pop() else { return Ok(Attempt::Impossible) };
            if patience == 0 {
                return Ok(Attempt::GaveUp);
            }
            patience -= 1;
            self.toggle(candidates[last.place]);
            start = if last.is_forced { candidates.len() } else { last.place + 1 };
        }
        Ok(Attempt::Found(steps.iter().map(|step| candidates[step.place]).collect()))
    }

    fn set_placed(&mut self, facets: &[usize], is_placed: bool) {
        for &facet in facets {
            if self.is_placed(facet) != is_placed {
                self.toggle(facet);
            }
        }
    }

    /// Orders the facets of one size. The larger ones are placed, and these are afterwards.
    fn attempt(
        &mut self,
        candidates: &[usize],
        direction: Direction,
        patience: usize,
    ) -> Result<Attempt> {
        self.set_placed(candidates, direction.is_backwards());
        let mut attempt = self.walk(candidates, direction, patience)?;
        self.set_placed(candidates, true);
        if direction.is_backwards()
            && let Attempt::Found(order) = &mut attempt
        {
            order.reverse();
        }
        Ok(attempt)
    }

    /// The facets by their distance from the first, as far as shared vertices lead. Most can then be
    /// placed when they are first looked at, however the vertices are numbered.
    fn outwards(&self, level: Range<usize>) -> Vec<usize> {
        let mut stars = vec![Vec::new(); self.vertices];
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
    fn exhaust(&mut self, mut candidates: Vec<usize>, cycles: usize) -> Result<Attempt> {
        let mut random = fastrand::Rng::with_seed(0);
        let mut patience = candidates.len();
        loop {
            for direction in [Direction::Backwards { cycles }, Direction::Forwards] {
                match self.attempt(&candidates, direction, patience)? {
                    Attempt::GaveUp => shuffle(&mut candidates, &mut random),
                    certain => return Ok(certain),
                }
            }
            patience = patience.saturating_add(patience / 4 + 1);
        }
    }
}

/// `Rng::shuffle` draws a `usize`, so its order would depend on the platform.
fn shuffle(items: &mut [usize], random: &mut fastrand::Rng) {
    for last in 1..items.len() {
        items.swap(last, random.u64(..=last as u64) as usize);
    }
}

impl Complex {
    /// The facets in the order of a shelling, the larger ones first.
    pub fn shelling(&self, budget: &Budget) -> Result<Option<Vec<Face>>> {
        let mut facets = self.facets.clone();
        facets.sort_by_key(|facet| Reverse(facet.len()));
        let mut search = Search::new(self.vertices, &facets, budget);
        let mut order = Vec::new();
        let mut has_tried_obstructions = false;
        for of_size in facets.chunk_by(|a, b| a.len() == b.len()) {
            let candidates = search.outwards(order.len()..order.len() + of_size.len());
            let mut attempt = search.attempt(&candidates, Direction::Forwards, 0)?;
            if matches!(attempt, Attempt::GaveUp) {
                if !has_tried_obstructions && self.is_plainly_not_shellable(budget)? {
                    return Ok(None);
                }
                has_tried_obstructions = true;
                let cycles = self.homology(Field::Prime(2), budget)?[of_size[0].len()];
                attempt = search.exhaust(candidates, cycles as usize)?;
            }
            let Attempt::Found(found) = attempt else { return Ok(None) };
            order.extend(found.into_iter().map(|facet| facets[facet].clone()));
        }
        Ok(Some(order))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_shelling(order: &[usize], facets: &[Face], budget: &Budget) -> bool {
        order.iter().enumerate().all(|(count, &next)| {
            let shared = |&earlier: &usize| {
                facets[earlier].iter().copied().filter(|own| facets[next].contains(own)).collect()
            };
            let shared =
                Complex::new(6, order[..count].iter().map(shared).collect(), budget).unwrap();
            shared.facets.iter().all(|side| side.len() + 1 == facets[next].len())
        })
    }

    /// The first try or an obstruction settles nearly every complex, so this goes round both.
    #[test]
    fn either_direction_alone_finds_a_shelling_if_there_is_one() {
        let budget = Budget::new(1);
        let mut random = fastrand::Rng::with_seed(1);
        let mut triangles =
            Complex::from_facets(6, vec![(0..6).collect()]).faces(3, &budget).unwrap();
        for count in (1..=12).cycle().take(240) {
            random.shuffle(&mut triangles);
            let facets = &triangles[..count];
            let complex = Complex::from_facets(6, facets.to_vec());
            let is_shellable = complex.shelling(&budget).unwrap().is_some();
            let cycles = complex.homology(Field::Prime(2), &budget).unwrap()[3] as usize;
            let candidates: Vec<usize> = (0..count).collect();
            for direction in [Direction::Forwards, Direction::Backwards { cycles }] {
                match Search::new(6, facets, &budget)
                    .attempt(&candidates, direction, usize::MAX)
                    .unwrap()
                {
                    Attempt::Found(order) => {
                        assert!(is_shellable && is_shelling(&order, facets, &budget))
                    }
                    _ => assert!(!is_shellable),
                }
            }
        }
    }
}
