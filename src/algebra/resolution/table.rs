//! The Betti table, as the homology of the constant entries of Schreyer's resolution.
//!
//! It arises from the table of the initial ideal by cancelling neighbouring entries of one degree
//! (Peeva, "Consecutive cancellations in Betti numbers"), so a rank is computed only where that
//! table has such a pair, and there for each grade apart.
//!
//! Over QQ the resolution has an image modulo any prime that divides no denominator of the basis.
//! Ranks can only fall there. One that fell leaves homology on both of its sides, so only those
//! that have it are computed again over QQ.

use super::frame::Frame;
use super::syzygies::{self, Block};
use crate::algebra::betti::{self, Betti, Entry};
use crate::algebra::groebner::Basis;
use crate::algebra::linear::{Modular, Rational};
use crate::algebra::numbers::primes_below;
use crate::algebra::{Budget, Field, Int, Result};
use std::collections::{BTreeMap, BTreeSet};

/// Below this, the sums of most dense eliminations need no folding.
const PRIME_BOUND: u32 = 1 << 24;

/// The map from a level to the one before, in one total degree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    degree: u64,
    level: usize,
}

impl Block {
    fn place(&self) -> Place {
        Place { degree: self.grade.degree, level: self.level }
    }
}

/// Where the table has an entry, and one of the same degree in the column before.
fn neighbours(table: &Betti) -> BTreeSet<Place> {
    let place = |entry: &Entry| Place { degree: entry.degree as u64, level: entry.column };
    let filled: BTreeSet<Place> = table.rows().iter().map(place).collect();
    let next = filled.iter().map(|place| Place { level: place.level + 1, ..*place });
    next.filter(|place| filled.contains(place)).collect()
}

fn size(frame: &Frame, block: Block) -> usize {
    frame.levels[block.level].blocks.get(&block.grade).map_or(0, Vec::len)
}

fn blocks(frame: &Frame) -> impl Iterator<Item = Block> {
    let levels = frame.levels.iter().enumerate();
    levels.flat_map(|(level, own)| own.blocks.keys().map(move |&grade| Block { level, grade }))
}

/// The ranks in the resolution of the initial ideal, which has the same frame.
fn initial_ranks(frame: &Frame, initial: &Betti) -> Result<BTreeMap<Place, Int>> {
    let mut sizes: BTreeMap<Place, usize> = BTreeMap::new();
    for block in blocks(frame) {
        *sizes.entry(block.place()).or_default() += size(frame, block);
    }
    let mut ranks: BTreeMap<Place, Int> = BTreeMap::new();
    for (place, size) in sizes {
        let homology = initial.get(&place.level.into(), &place.degree.into())?;
        let outgoing = ranks.get(&place).cloned().unwrap_or_default();
        let incoming = &(&Int::from(size) - &homology) - &outgoing;
        ranks.insert(Place { level: place.level + 1, ..place }, incoming);
    }
    Ok(ranks)
}

/// The initial ideal's table, less what the greater ranks at the open places cancel.
fn cancelled(
    frame: &Frame,
    initial: &Betti,
    open: &BTreeSet<Place>,
    ranks: &BTreeMap<Block, usize>,
) -> Result<Betti> {
    let mut changes = initial_ranks(frame, initial)?;
    changes.retain(|place, _| open.contains(place));
    for (block, &rank) in ranks {
        *changes.entry(block.place()).or_default() -= &Int::from(rank);
    }
    let on_both_sides = changes.into_iter().flat_map(|(Place { degree, level }, change)| {
        let entry = |column| Entry { column, degree: degree as i64, value: change.clone() };
        [entry(level - 1), entry(level)]
    });
    Ok(initial.rows().iter().cloned().chain(on_both_sides).collect())
}

/// Whether homology may be left on both sides of a block. A rank that is not known counts as 0.
fn may_have_fallen(frame: &Frame, ranks: &BTreeMap<Block, usize>, block: Block) -> bool {
    let at = |level: usize| Block { level, ..block };
    let rank = |level: usize| ranks.get(&at(level)).copied().unwrap_or(0);
    let has_homology = |level: usize| size(frame, at(level)) > rank(level) + rank(level + 1);
    has_homology(block.level) && has_homology(block.level - 1)
}

fn prime_with_image(basis: &Basis, budget: &Budget) -> Result<Option<u32>> {
    for prime in primes_below(PRIME_BOUND) {
        budget.check()?;
        if basis.elements.iter().flatten().all(|(_, c)| c.denominator().residue(prime) != 0) {
            return Ok(Some(prime));
        }
    }
    Ok(None)
}

/// The table of the quotient by the ideal of a homogeneous Gröbner basis. It is right in the
/// columns up to `last`, and only a bound in the others.
pub fn of_quotient(basis: &Basis, last: usize, budget: &Budget) -> Result<Betti> {
    let initial = betti::of_quotient(&basis.initial(0), budget)?;
    let last_level = last.saturating_add(1);
    let mut open = neighbours(&initial);
    open.retain(|place| place.level <= last_level);
    if open.is_empty() || basis.is_monomial() {
        return Ok(initial);
    }
    let frame = Frame::of(basis, last_level, budget)?;
    let mut wanted: BTreeSet<Block> = blocks(&frame)
        .filter(|block| open.contains(&block.place()))
        .filter(|block| size(&frame, Block { level: block.level - 1, ..*block }) > 0)
        .collect();
    let field = basis.setting.ring.field();
    let prime = match field {
        Field::Prime(prime) => Some(prime),
        Field::Rationals => prime_with_image(basis, budget)?,
    };
    let mut ranks = BTreeMap::new();
    if let Some(prime) = prime {
        ranks = syzygies::ranks(Modular::new(prime), basis, &frame, &wanted, budget)?;
    }
    if field == Field::Rationals {
        let doubtful = neighbours(&cancelled(&frame, &initial, &open, &ranks)?);
        wanted.retain(|block| {
            doubtful.contains(&block.place()) && may_have_fallen(&frame, &ranks, *block)
        });
        ranks.extend(syzygies::ranks(Rational, basis, &frame, &wanted, budget)?);
    }
    cancelled(&frame, &initial, &open, &ranks)
}
