//! Sorts sequences, and finds their extremes.

use super::Keys;
use super::grouping::Numbered;
use super::meeting::meet;
use super::order::{Key, Stumble, order};
use super::table::Table;
use crate::algebra::Budget;
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::cmp::Ordering;

/// A stable merge sort that can fail or be interrupted, which the standard one cannot.
fn sort_positions(positions: &mut [usize], keys: &[Key], budget: &Budget) -> Result<(), Stumble> {
    let is_before = |a: usize, b: usize| order(&keys[a].0, &keys[b].0).map(Ordering::is_lt);
    if positions.len() <= 1 {
        return Ok(());
    }
    let middle = positions.len() / 2;
    sort_positions(&mut positions[..middle], keys, budget)?;
    sort_positions(&mut positions[middle..], keys, budget)?;
    let left: smallvec::SmallVec<[usize; 32]> = positions[..middle].into();
    let mut filled = 0;
    let mut right = middle;
    for position in left {
        budget.check()?;
        while right < positions.len() && is_before(positions[right], position)? {
            positions[filled] = positions[right];
            filled += 1;
            right += 1;
        }
        positions[filled] = position;
        filled += 1;
    }
    Ok(())
}

/// The positions of the keys in ascending order. Constants that meet a ring are placed in it.
fn ranking(keys: &mut [Key], budget: &Budget) -> Outcome<Vec<usize>> {
    budget.reserve(keys.len() as u64, 2 * size_of::<usize>())?;
    let mut positions: Vec<usize> = (0..keys.len()).collect();
    match sort_positions(&mut positions, keys, budget) {
        Ok(()) => return Ok(positions),
        Err(Stumble::Problem(problem)) => return Err(problem),
        Err(Stumble::Meeting) => positions.clear(),
    }
    let mut groups: Table<Vec<Numbered<()>>> = Table::default();
    for (number, key) in keys.iter().enumerate() {
        budget.check()?;
        groups.entry(key.clone())?.or_default().push(Numbered { number, item: () });
    }
    for (key, group) in groups.into_entries() {
        for Numbered { number, .. } in group {
            keys[number] = key.clone();
            positions.push(number);
        }
    }
    Ok(positions)
}

impl Machine<'_> {
    /// The sorting order of two values.
    pub fn compare(&mut self, left: &Value, right: &Value) -> Outcome<Ordering> {
        let mut left = self.key(left.copy())?;
        Ok(meet(&mut left, &mut self.key(right.copy())?)?.ordering)
    }

    pub fn sorted(&mut self, sequence: &Value) -> Outcome<Vec<Value>> {
        let mut keys = sequence.gather(self, &mut |machine, item| machine.key(item))?;
        let positions = ranking(&mut keys, self.budget)?;
        Ok(positions.into_iter().map(|position| std::mem::take(&mut keys[position].0)).collect())
    }
}

impl Keys<'_> {
    /// The items by ascending key. Those with equal keys keep their order.
    pub fn sorted_items(&self, machine: &mut Machine) -> Outcome<Vec<Value>> {
        let pairs = self
            .sequence
            .gather(machine, &mut |machine, item| Ok((self.key(&item, machine)?, item)))?;
        let (mut keys, mut items): (Vec<Key>, Vec<Value>) = pairs.into_iter().unzip();
        let positions = ranking(&mut keys, machine.budget)?;
        Ok(positions.into_iter().map(|position| std::mem::take(&mut items[position])).collect())
    }

    /// The first item whose key no other beats.
    pub fn extreme(&self, beats: Ordering, machine: &mut Machine) -> Outcome<Option<Value>> {
        // Where the best key takes a ring late, the constants that it has beaten may be better in
        // that ring. The sequence is then read again, and every key first meets this witness.
        let mut witnesses: Vec<Key> = Vec::new();
        loop {
            let known = witnesses.len();
            let mut best: Option<(Key, Value)> = None;
            let mut count = 0;
            self.sequence.each(machine, &mut |machine, item| {
                let mut key = self.key(&item, machine)?;
                for witness in &mut witnesses[..known] {
                    meet(&mut key, witness)?;
                }
                count += 1;
                if let Some((record, _)) = &mut best {
                    let met = meet(&mut key, record)?;
                    if met.changed_right && count > 2 {
                        witnesses.push(key.clone());
                    }
                    if met.ordering != beats {
                        return Ok(());
                    }
                }
                best = Some((key, item));
                Ok(())
            })?;
            if witnesses.len() == known {
                return Ok(best.map(|(_, item)| item));
            }
        }
    }
}
