//! Subsets and permutations in dictionary order: each one's successor, and the one of a rank.

use super::{Int, choose};
use crate::algebra::{Budget, Result};

/// Moves an ascending list within 0..n to the next of its size.
pub fn next_subset(subset: &mut [u64], n: u64) -> bool {
    let size = subset.len();
    let Some(place) = (0..size).rfind(|&place| subset[place] + ((size - place) as u64) < n) else {
        return false;
    };
    let start = subset[place] + 1;
    for (element, value) in subset[place..].iter_mut().zip(start..) {
        *element = value;
    }
    true
}

/// The subset of this rank, which is less than C(n, size).
pub fn nth_subset(n: u64, size: u64, rank: &Int, budget: &Budget) -> Result<Vec<u64>> {
    budget.reserve(size, 32)?;
    if rank.is_zero() {
        return Ok((0..size).collect());
    }
    // The subsets from this one on are counted by the combinatorial number system.
    let mut remaining = &choose(n, size, budget)? - rank;
    let mut subset = Vec::new();
    let mut low = 0;
    for left in (1..=size).rev() {
        let mut high = n - left;
        while low < high {
            let middle = low + (high - low) / 2;
            if choose(n - middle - 1, left, budget)? < remaining {
                high = middle
            } else {
                low = middle + 1
            }
        }
        remaining -= &choose(n - low - 1, left, budget)?;
        subset.push(low);
        low += 1;
    }
    Ok(subset)
}

pub fn next_permutation(order: &mut [usize]) -> bool {
    let Some(rise) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    order[rise + 1..].reverse();
    let larger = rise + 1 + order[rise + 1..].partition_point(|&value| value < order[rise]);
    order.swap(rise, larger);
    true
}

/// The permutation of 0..n with this rank, if there are so many.
pub fn nth_permutation(n: usize, rank: &Int, budget: &Budget) -> Result<Option<Vec<usize>>> {
    budget.reserve(n as u64, size_of::<usize>())?;
    let mut order: Vec<usize> = (0..n).collect();
    let mut rank = rank.clone();
    // Only the last few places move: as many as the rank has factorial digits.
    let mut digits = Vec::new();
    while !rank.is_zero() {
        budget.check()?;
        let (quotient, digit) = rank.div_mod(&(digits.len() + 1).into());
        digits.push(digit.saturated_usize());
        rank = quotient;
    }
    let Some(start) = n.checked_sub(digits.len()) else { return Ok(None) };
    for (place, digit) in (start..).zip(digits.iter().rev()) {
        order[place..=place + digit].rotate_right(1);
    }
    Ok(Some(order))
}
