//! Finite sets of points, and their vanishing ideals (Felszeghy–Rónyai).

mod buchberger_moller;
mod lex_game;
mod vanishing;

pub use vanishing::{interpolate, row_name};

use super::groebner::ByOrder;
use super::{Budget, Monomial, Rat, Result, Ring, brief, invalid, limits, require};
use rustc_hash::FxHashMap;

/// A point is a row of words that hold the numbers of its values, the last coordinate highest. The
/// rows ascend, so that points which share their last coordinates are neighbours, as in a trie.
#[derive(Debug)]
pub struct Points {
    ring: Ring,
    /// The values that occur, ascending.
    values: Vec<Rat>,
    /// The bits of a coordinate.
    width: usize,
    words: Vec<u64>,
    standard: ByOrder<Vec<Monomial>>,
}

/// Takes the points one by one.
pub struct PointsBuilder {
    ring: Ring,
    numbers: FxHashMap<Rat, u32>,
    coordinates: Vec<u32>,
}

impl PointsBuilder {
    pub fn new(ring: Ring) -> Result<PointsBuilder> {
        Ok(PointsBuilder {
            ring: ring.require_polynomial("a set of points")?,
            numbers: FxHashMap::default(),
            coordinates: Vec::new(),
        })
    }

    pub fn push(&mut self, row: &[Rat], budget: &Budget) -> Result<()> {
        require!(
            row.len() == self.ring.variables(),
            "expected {} coordinates, one for each variable, found {}",
            self.ring.variables(),
            row.len()
        );
        let must_grow = self.coordinates.capacity() - self.coordinates.len() < row.len();
        let growth = if must_grow { self.coordinates.len() } else { 0 };
        budget.reserve(growth as u64, size_of::<u32>())?;
        for coordinate in row {
            let next = self.numbers.len() as u32;
            let value = self.ring.field().element(coordinate)?;
            self.coordinates.push(*self.numbers.entry(value).or_insert(next));
        }
        Ok(())
    }

    pub fn finish(self) -> Points {
        let mut values: Vec<(Rat, u32)> = self.numbers.into_iter().collect();
        values.sort_unstable();
        let mut places = vec![0; values.len()];
        for (place, (_, number)) in values.iter().enumerate() {
            places[*number as usize] = place as u64;
        }
        let width = values.len().max(2).next_power_of_two().ilog2() as usize;
        let mut points = Points {
            ring: self.ring,
            values: values.into_iter().map(|(value, _)| value).collect(),
            width,
            words: Vec::new(),
            standard: ByOrder::default(),
        };
        let pack = |chunk: &[u32]| {
            chunk.iter().rev().fold(0, |word, &number| word << width | places[number as usize])
        };
        let words: Vec<u64> = self
            .coordinates
            .chunks(self.ring.variables())
            .flat_map(|row| row.chunks(64 / width).rev().map(pack))
            .collect();
        let mut rows: Vec<(u64, &[u64])> =
            words.chunks(points.stride()).map(|row| (row[0], &row[1..])).collect();
        rows.sort_unstable();
        rows.dedup();
        points.words = rows
            .into_iter()
            .flat_map(|(first, rest)| std::iter::once(first).chain(rest.iter().copied()))
            .collect();
        points
    }
}

impl Points {
    pub fn ring(&self) -> Ring {
        self.ring
    }

    fn stride(&self) -> usize {
        self.ring.variables().div_ceil(64 / self.width)
    }

    pub fn count(&self) -> usize {
        self.words.len() / self.stride()
    }

    fn rows(&self) -> impl Iterator<Item = &[u64]> + Clone {
        self.words.chunks(self.stride())
    }

    /// The place in `values` of one coordinate.
    fn number(&self, row: &[u64], variable: usize) -> usize {
        let per_word = 64 / self.width;
        (row[row.len() - 1 - variable / per_word] >> (variable % per_word * self.width)
            & ((1 << self.width) - 1)) as usize
    }

    fn point(&self, row: &[u64]) -> Vec<Rat> {
        (0..self.ring.variables())
            .map(|variable| self.values[self.number(row, variable)].clone())
            .collect()
    }

    /// The points in dictionary order.
    pub fn coordinates(&self) -> Vec<Vec<Rat>> {
        let mut rows: Vec<&[u64]> = self.rows().collect();
        let numbers =
            |row| (0..self.ring.variables()).map(move |variable| self.number(row, variable));
        rows.sort_by(|a, b| numbers(*a).cmp(numbers(*b)));
        rows.into_iter().map(|row| self.point(row)).collect()
    }

    pub fn contains(&self, point: &[Rat], budget: &Budget) -> Result<bool> {
        let mut builder = PointsBuilder::new(self.ring)?;
        builder.push(point, budget)?;
        let wanted = builder.finish().coordinates().concat();
        let (mut low, mut high) = (0, self.count());
        while low < high {
            let middle = low + (high - low) / 2;
            let point = self.point(&self.words[middle * self.stride()..][..self.stride()]);
            match point.iter().rev().cmp(wanted.iter().rev()) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Ok(true),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        Ok(false)
    }

    /// The other points of {0, 1}^n.
    pub fn complement(&self, budget: &Budget) -> Result<Points> {
        if let Some(value) = self.values.iter().find(|value| !value.is_zero() && !value.is_one()) {
            return Err(invalid!(
                "a complement is taken within {{0, 1}}^n, but a point has the coordinate {}",
                brief(value)
            ));
        }
        let n = self.ring.variables();
        limits::check_terms(1 << n.min(63), "points")?;
        let mut others = PointsBuilder::new(self.ring)?;
        let mut taken = vec![false; 1 << n];
        for row in self.rows() {
            let append = |bits: usize, value: &Rat| bits << 1 | usize::from(value.is_one());
            taken[self.point(row).iter().rev().fold(0, append)] = true;
        }
        for bits in (0..1usize << n).filter(|&bits| !taken[bits]) {
            let point: Vec<Rat> = (0..n).map(|variable| (bits >> variable & 1).into()).collect();
            others.push(&point, budget)?;
        }
        Ok(others.finish())
    }
}
