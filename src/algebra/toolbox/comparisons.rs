//! Compares one generator with all the others at once, through sets of their positions.

use crate::algebra::{Budget, Monomial, Result};
use fixedbitset::FixedBitSet;
use std::collections::BTreeMap;

/// The generators in which a variable has at least this exponent.
struct Level {
    exponent: u32,
    reached_by: FixedBitSet,
}

/// The generators v for which v : u is one and the same variable.
pub struct Neighbors<'a> {
    pub positions: Vec<usize>,
    /// All the v for which that variable divides v : u.
    pub exceeding: &'a FixedBitSet,
}

pub struct Comparisons<'a> {
    gens: &'a [Monomial],
    /// For each variable that occurs, by ascending exponent.
    levels: BTreeMap<usize, Vec<Level>>,
}

impl<'a> Comparisons<'a> {
    pub fn new(gens: &'a [Monomial], budget: &Budget) -> Result<Self> {
        let mut powers: Vec<(usize, u32)> = gens.iter().flat_map(Monomial::powers).collect();
        powers.sort_unstable();
        powers.dedup();
        budget.reserve(powers.len() as u64, gens.len() / 8)?;
        let mut levels: BTreeMap<usize, Vec<Level>> = BTreeMap::new();
        for (variable, exponent) in powers {
            let reached_by = FixedBitSet::with_capacity(gens.len());
            levels.entry(variable).or_default().push(Level { exponent, reached_by });
        }
        for (position, u) in gens.iter().enumerate() {
            budget.check()?;
            for (variable, exponent) in u.powers() {
                let own = levels.entry(variable).or_default().iter_mut();
                for level in own.take_while(|level| level.exponent <= exponent) {
                    level.reached_by.insert(position);
                }
            }
        }
        Ok(Comparisons { gens, levels })
    }

    /// The generators in which the variable has an exponent above this one, if there are any.
    pub fn above(&self, variable: usize, exponent: u32) -> Option<&FixedBitSet> {
        let levels = self.levels.get(&variable)?;
        let next = levels.partition_point(|level| level.exponent <= exponent);
        levels.get(next).map(|level| &level.reached_by)
    }

    /// An entry for each variable that is v : u for some generator v.
    pub fn neighbors(&self, u: &Monomial, budget: &Budget) -> Result<Vec<Neighbors<'_>>> {
        let exceeding_in =
            |&variable: &usize| Some((variable, self.above(variable, u.exponent(variable))?));
        let exceeding: Vec<_> = self.levels.keys().filter_map(exceeding_in).collect();
        // The generators that exceed u in some variable, and in two.
        let mut once = FixedBitSet::with_capacity(self.gens.len());
        let mut twice = once.clone();
        for (_, set) in &exceeding {
            budget.check()?;
            let words = once.as_mut_slice().iter_mut().zip(twice.as_mut_slice());
            for ((once, twice), word) in words.zip(set.as_slice()) {
                *twice |= *once & word;
                *once |= word;
            }
        }
        let mut only_here = once;
        let mut neighbors = Vec::new();
        for (variable, exceeding) in exceeding {
            budget.check()?;
            let own = u.exponent(variable);
            let is_next = |&position: &usize| self.gens[position].exponent(variable) - 1 == own;
            only_here.clone_from(exceeding);
            only_here.difference_with(&twice);
            let positions: Vec<usize> = only_here.ones().filter(is_next).collect();
            if !positions.is_empty() {
                neighbors.push(Neighbors { positions, exceeding });
            }
        }
        Ok(neighbors)
    }
}
