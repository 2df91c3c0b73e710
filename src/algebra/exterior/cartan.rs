//! The Betti numbers of any graded quotient N = F/M, as Cartan homology (Aramova, Herzog and Hibi).
//!
//! With D the divided powers, the entry in column i and row r is the homology at N(r) ⊗ D(i). The
//! complex of the initial module has the same dimensions and known homology. Each unit of rank that
//! a differential has beyond that one's cancels a pair of neighbouring entries. So a rank is only
//! computed where both neighbours are still there.

use super::presentation::{Action, Presentation};
use super::strand::{Cokernel, Differential};
use crate::algebra::betti::{self, Betti, Entry};
use crate::algebra::numbers::multichoose;
use crate::algebra::{Budget, Field, Int, Result};
use std::collections::btree_map::Entry as Slot;
use std::collections::{BTreeMap, BTreeSet};

/// Up to this step a differential is always reduced as a matrix.
const EARLY_STEPS: usize = 4;
/// Later, one with more columns than this has its rank read from a Hilbert series.
const WIDEST_MATRIX: usize = 4000;
/// After this step every rank is read so.
const LATE_STEPS: usize = 12;

/// A place in the table, or the differential that starts there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    column: usize,
    row: i64,
}

impl Place {
    fn of(entry: &Entry) -> Place {
        Place { column: entry.column, row: entry.row() }
    }

    /// Where the differential leads.
    fn next(self) -> Option<Place> {
        Some(Place { column: self.column.checked_sub(1)?, row: self.row + 1 })
    }

    fn degree(self) -> i64 {
        self.row + self.column as i64
    }

    fn entry(self, value: Int) -> Entry {
        Entry { column: self.column, degree: self.degree(), value }
    }
}

type Numbers = BTreeMap<Place, Int>;

fn can_cancel(numbers: &Numbers, source: Place) -> bool {
    let is_there = |place| numbers.get(&place).is_some_and(Int::is_positive);
    is_there(source) && source.next().is_some_and(is_there)
}

fn cancel(numbers: &mut Numbers, source: Place, pairs: &Int) {
    for place in [Some(source), source.next()].into_iter().flatten() {
        numbers.entry(place).and_modify(|value| *value = &*value - pairs);
    }
}

pub struct Cartan<'a> {
    module: &'a Presentation,
    budget: &'a Budget,
    dimensions: BTreeMap<i64, Int>,
    actions: BTreeMap<i64, Action>,
    cokernels: BTreeMap<i64, Cokernel>,
}

impl<'a> Cartan<'a> {
    pub fn new(module: &'a Presentation, budget: &'a Budget) -> Result<Cartan<'a>> {
        let dimensions = module.dimensions(budget)?;
        let (actions, cokernels) = Default::default();
        Ok(Cartan { module, budget, dimensions, actions, cokernels })
    }

    fn initial_table(&self, steps: usize) -> Result<Betti> {
        let Presentation { initial, degrees, .. } = self.module;
        betti::direct_sum(initial, degrees, betti::of_quotient, Some(steps), self.budget)
    }

    fn dimension(&self, place: Place) -> Result<Int> {
        let Some(own) = self.dimensions.get(&place.row) else { return Ok(Int::ZERO) };
        Ok(own * &multichoose(self.module.ring().variables(), place.column, self.budget)?)
    }

    fn action(&mut self, row: i64) -> Result<&Action> {
        Ok(match self.actions.entry(row) {
            Slot::Occupied(known) => known.into_mut(),
            Slot::Vacant(slot) => slot.insert(self.module.action(row, self.budget)?),
        })
    }

    fn cokernel(&mut self, row: i64) -> Result<&Cokernel> {
        if !self.cokernels.contains_key(&row) {
            let budget = self.budget;
            let cokernel = Cokernel::new(self.action(row)?, budget)?;
            self.cokernels.insert(row, cokernel);
        }
        Ok(&self.cokernels[&row])
    }

    fn differential(&mut self, source: Place) -> Result<Differential<'_>> {
        let budget = self.budget;
        Differential::new(self.action(source.row)?, source.column, source.degree(), budget)
    }

    fn rank_by_series(&mut self, source: Place) -> Result<Int> {
        let budget = self.budget;
        Ok(&self.dimension(source)?
            - &self.cokernel(source.row)?.dimension(source.column, budget)?)
    }

    fn prefers_series(&self, source: Place) -> Result<bool> {
        let is_wide = self.dimension(source)? > Int::from(WIDEST_MATRIX);
        Ok(source.column > LATE_STEPS || source.column > EARLY_STEPS && is_wide)
    }

    /// The rank for the initial module: an alternating sum over the rest of its complex.
    fn initial_rank(&self, initial: &Numbers, source: Place) -> Result<Int> {
        let mut rank = Int::ZERO;
        for (&row, _) in self.dimensions.range(source.row + 1..=source.degree()) {
            self.budget.check()?;
            let distance = (row - source.row) as usize;
            let place = Place { column: source.column - distance, row };
            let ranks = &self.dimension(place)? - initial.get(&place).unwrap_or(&Int::ZERO);
            rank += &ranks.alternated(distance as u64 - 1);
        }
        Ok(rank)
    }

    /// The entries of the columns 0..steps.
    pub fn entries(&mut self, steps: usize) -> Result<Vec<Entry>> {
        let budget = self.budget;
        let table = self.initial_table(steps + 1)?;
        let initial: Numbers =
            table.rows().iter().map(|entry| (Place::of(entry), entry.value.clone())).collect();
        let mut numbers = initial.clone();
        let mut bounded = Vec::new();
        for &source in initial.keys() {
            if !can_cancel(&numbers, source) {
                continue;
            }
            let rank = if self.prefers_series(source)? {
                self.rank_by_series(source)?
            } else {
                let rank = Int::from(self.differential(source)?.modular_rank(budget)?);
                // An unlucky prime can give less than the initial module has.
                let rank = rank.max(self.initial_rank(&initial, source)?);
                if self.module.ring().field() == Field::Rationals {
                    bounded.push((source, rank.clone()));
                }
                rank
            };
            cancel(&mut numbers, source, &(&rank - &self.initial_rank(&initial, source)?));
        }
        // A lower bound is the rank if it leaves no homology at one end.
        for (source, bound) in bounded {
            if can_cancel(&numbers, source) {
                let rank = match self.differential(source)?.rational_rank(budget)? {
                    Some(rank) => Int::from(rank),
                    None => self.rank_by_series(source)?,
                };
                cancel(&mut numbers, source, &(&rank - &bound));
            }
        }
        numbers.retain(|place, value| place.column <= steps && !value.is_zero());
        Ok(numbers.into_iter().map(|(place, value)| place.entry(value)).collect())
    }

    /// The first entry of a row from column 1 on, however far to the right it lies.
    fn first_in_row(&mut self, row: i64) -> Result<Option<Entry>> {
        // The row's series is a fraction. If so many coefficients are 0, then its numerator is.
        let own = self.cokernel(row)?.numerator_degree;
        let before = self.cokernel(row - 1)?.numerator_degree;
        for column in 1..=own.max(before) + self.module.ring().variables() + 1 {
            let place = Place { column, row };
            let leaving = self.rank_by_series(place)?;
            let arriving = self.rank_by_series(Place { column: column + 1, row: row - 1 })?;
            let value = &self.dimension(place)? - &(&leaving + &arriving);
            if !value.is_zero() {
                return Ok(Some(place.entry(value)));
            }
        }
        Ok(None)
    }

    /// The first columns, and an entry of the last row that has one after column 0.
    pub fn entries_to_last_row(&mut self) -> Result<Vec<Entry>> {
        let later_rows = |entries: &[Entry]| -> BTreeSet<i64> {
            entries.iter().filter(|entry| entry.column > 0).map(Entry::row).collect()
        };
        let possible = later_rows(self.initial_table(self.module.ring().variables())?.rows());
        let mut entries = Vec::new();
        for steps in 1..EARLY_STEPS {
            entries = self.entries(steps)?;
            if later_rows(&entries).last() == possible.last() {
                break;
            }
        }
        let reached = later_rows(&entries).last().copied();
        for &row in possible.iter().rev().take_while(|&&row| Some(row) > reached) {
            if let Some(entry) = self.first_in_row(row)? {
                entries.push(entry);
                break;
            }
        }
        Ok(entries)
    }
}
