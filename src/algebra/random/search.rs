//! The complete search for t-spread monomials of given degrees of which none divides another.
//!
//! It takes the degree that lacks the fewest, and there the monomial that rules out the fewest
//! others. First it tries with that monomial, and then without.

use super::witness::Level;
use crate::algebra::spread::{MonomialSet, Segment, Spread};
use crate::algebra::{Budget, Error, Monomial, Result, Ring, too_large};
use fixedbitset::FixedBitSet;
use std::ops::Range;

/// The table of divisibility for so many takes 50 MB.
const MAX_MONOMIALS: u64 = 20_000;

/// In operations on 64 monomials at once: a few seconds.
const MAX_WORK: u64 = 2_000_000_000;

/// What to look at a monomial costs, beside its row of the table.
const OVERHEAD: u64 = 8;

#[derive(Clone)]
struct Position {
    /// The monomials that can still be chosen. A full level has none.
    open: FixedBitSet,
    /// For each level.
    lacking: Vec<usize>,
}

fn undecided() -> Error {
    too_large!("the search cannot tell whether a t-spread ideal has generators of these degrees")
        .hint("ask for fewer generators, or use more variables")
}

/// For each monomial, its divisors and multiples of other degrees.
fn clashes(
    monomials: &[Monomial],
    ranges: &[Range<usize>],
    budget: &Budget,
) -> Result<Vec<FixedBitSet>> {
    budget.reserve(monomials.len() as u64, monomials.len() / 8)?;
    let mut clashes = vec![FixedBitSet::with_capacity(monomials.len()); monomials.len()];
    for range in ranges {
        for low in range.clone() {
            budget.check()?;
            for high in range.end..monomials.len() {
                if monomials[low].divides(&monomials[high]) {
                    clashes[low].insert(high);
                    clashes[high].insert(low);
                }
            }
        }
    }
    Ok(clashes)
}

/// `None` if there are no such monomials.
pub fn antichain(
    ring: Ring,
    spread: Spread,
    levels: &[Level],
    budget: &Budget,
) -> Result<Option<Vec<Monomial>>> {
    let sizes = levels.iter().map(|level| spread.capped_count(level.degree));
    let size = sizes.fold(0, u64::saturating_add);
    if size > MAX_MONOMIALS {
        return Err(undecided());
    }
    let mut monomials = Vec::new();
    let mut ranges = Vec::new();
    for level in levels {
        let start = monomials.len();
        monomials.extend(Segment::all(ring, spread.t, level.degree)?.list(budget)?);
        ranges.push(start..monomials.len());
    }
    let clashes = clashes(&monomials, &ranges, budget)?;

    let mut open = FixedBitSet::with_capacity(monomials.len());
    open.insert_range(..);
    let mut position = Position { open, lacking: levels.iter().map(|level| level.count).collect() };
    // Each chosen monomial, with the position to go on from without it.
    let mut chosen: Vec<(usize, Position)> = Vec::new();
    let mut work = 0;
    while work <= MAX_WORK {
        budget.check()?;
        let Position { open, lacking } = &position;
        let unfilled = || (0..levels.len()).filter(|&level| lacking[level] > 0);
        let Some(level) = unfilled().min_by_key(|&level| lacking[level]) else {
            return Ok(Some(chosen.iter().map(|&(u, _)| monomials[u].clone()).collect()));
        };
        if unfilled().any(|level| open.count_ones(ranges[level].clone()) < lacking[level]) {
            let Some((_, without)) = chosen.pop() else { return Ok(None) };
            position = without;
            continue;
        }
        let mut best = (usize::MAX, 0);
        for u in ranges[level].clone().filter(|&u| open.contains(u)) {
            work += OVERHEAD + size.div_ceil(64);
            best = best.min((clashes[u].intersection_count(open), u));
            if best.0 == 0 {
                break;
            }
        }
        let (_, u) = best;
        work += OVERHEAD * OVERHEAD + ranges[level].len() as u64;
        position.open.remove(u);
        chosen.push((u, position.clone()));
        position.open.difference_with(&clashes[u]);
        position.lacking[level] -= 1;
        if position.lacking[level] == 0 {
            position.open.remove_range(ranges[level].clone());
        }
    }
    Err(undecided())
}
