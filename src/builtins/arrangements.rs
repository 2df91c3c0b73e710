//! Subsets and permutations, as sequences that can jump to any rank.

use super::adapter::{Natural, Seq, builtins};
use crate::algebra::numbers::arrangements::{
    next_permutation, next_subset, nth_permutation, nth_subset,
};
use crate::algebra::numbers::{choose, factorial};
use crate::algebra::{Budget, Int, Result, too_large};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{self, Machine, Value};
use std::cmp::Ordering;
use std::sync::Arc;

builtins![subsets = all_subsets, subsets = subsets_of_size, permutations];

fn all_subsets(Natural(n): Natural) -> Result<Seq<Vec<Int>>> {
    subsets(n, 0, n)
}

fn subsets_of_size(Natural(n): Natural, size: Int) -> Result<Seq<Vec<Int>>> {
    match size.to() {
        Some(size) => subsets(n, size, size),
        None => subsets(n, 1, 0),
    }
}

fn subsets(n: u64, smallest: u64, largest: u64) -> Result<Seq<Vec<Int>>> {
    if n >= Natural::MAX {
        return Err(too_large!("`n` must be less than 2^{}", Natural::MAX.ilog2()));
    }
    Ok(Seq::lazy(Subsets { n, smallest, largest: largest.min(n) }))
}

fn permutations(machine: &mut Machine, items: Seq<Value>) -> Outcome<Seq<Vec<Value>>> {
    Ok(Seq::lazy(Permutations(items.collect(machine)?)))
}

/// The subsets of 1..n whose sizes lie in a range.
#[derive(Clone, Copy)]
struct Subsets {
    n: u64,
    smallest: u64,
    largest: u64,
}

impl Subsets {
    fn nth(&self, rank: &Int, budget: &Budget) -> Result<Option<Vec<u64>>> {
        let mut rank = rank.clone();
        for size in self.smallest..=self.largest {
            let of_size = if rank.is_zero() { Int::ONE } else { choose(self.n, size, budget)? };
            if rank < of_size {
                return nth_subset(self.n, size, &rank, budget).map(Some);
            }
            rank -= &of_size;
        }
        Ok(None)
    }
}

impl Sequence for Subsets {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let Subsets { n, largest, .. } = *self;
        let mut current = self.nth(skipped, machine.budget)?;
        Ok(Some(cursor(move |_| {
            let Some(subset) = &mut current else { return Ok(None) };
            let item = Value::list(subset.iter().map(|element| element + 1));
            if !next_subset(subset, n) {
                let size = subset.len() as u64;
                current = (size < largest).then(|| (0..=size).collect());
            }
            Ok(Some(item))
        })))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(match self.smallest.cmp(&self.largest) {
            Ordering::Less => Int::Small(2).pow(&self.n.into(), machine.budget)?,
            Ordering::Equal => choose(self.n, self.smallest, machine.budget)?,
            Ordering::Greater => Int::ZERO,
        }))
    }

    fn contains(&self, item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        let Value::List(items) = item else { return Ok(None) };
        let element =
            |item: &Value| item.to::<Int>().ok()?.to().filter(|k| (1..=self.n).contains(k));
        let elements: Option<Vec<u64>> = items.iter().map(element).collect();
        let ascends = elements.is_some_and(|elements| elements.is_sorted_by(|a, b| a < b));
        Ok(Some(ascends && (self.smallest..=self.largest).contains(&(items.len() as u64))))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}

struct Permutations(Arc<runtime::List>);

impl Sequence for Permutations {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let items = self.0.clone();
        let mut current = nth_permutation(items.len(), skipped, machine.budget)?;
        Ok(Some(cursor(move |_| {
            let Some(order) = &mut current else { return Ok(None) };
            let item = Value::list(order.iter().map(|&place| items[place].copy()));
            if !next_permutation(order) {
                current = None;
            }
            Ok(Some(item))
        })))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(factorial(self.0.len() as u64, machine.budget)?))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}
