//! The minimal solutions in natural numbers of inequalities `weights·x ≥ bound` with weights ≥ 0.
//!
//! The unknowns are fixed one after another. Each starts at what the inequalities that end with it
//! still lack, and rises until it is of no more use. A solution is minimal when no unknown can be
//! lowered by 1. Sums only grow along a branch, so it is left as soon as one can, and no solution
//! is ever compared with another.

use crate::algebra::{Budget, Int, Monomial, Result, deeper, limits};
use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub struct Cover {
    /// Distinct variables, at least one, each with a positive weight.
    pub weights: Vec<(usize, Int)>,
    pub bound: Int,
}

pub struct System {
    pub covers: Vec<Cover>,
    /// For each variable, a value that no minimal solution exceeds.
    pub ceilings: Vec<u64>,
}

/// An unknown's part in one inequality.
struct Entry {
    row: usize,
    weight: Int,
    /// No later unknown has a part in it.
    is_last: bool,
}

struct Unknown {
    variable: usize,
    ceiling: u64,
    entries: Vec<Entry>,
}

impl Entry {
    /// The least value that meets the inequality with no further help.
    fn enough(&self, surplus: &[Int]) -> u64 {
        (-&surplus[self.row].over(&self.weight)).saturated()
    }
}

impl Unknown {
    fn most(&self, surplus: &[Int]) -> u64 {
        let useful = self.entries.iter().map(|entry| entry.enough(surplus)).max();
        useful.unwrap_or(0).min(self.ceiling)
    }

    fn least(&self, surplus: &[Int]) -> u64 {
        let ending = self.entries.iter().filter(|entry| entry.is_last);
        ending.map(|entry| entry.enough(surplus)).max().unwrap_or(0)
    }

    fn can_be_lowered(&self, surplus: &[Int]) -> bool {
        self.entries.iter().all(|entry| surplus[entry.row] >= entry.weight)
    }

    fn add(&self, amount: i64, surplus: &mut [Int]) {
        if amount != 0 {
            for entry in &self.entries {
                surplus[entry.row] += &(&entry.weight * amount);
            }
        }
    }
}

/// Those with the widest range come last, where their value is forced and not searched for.
fn unknowns(system: &System, surplus: &[Int]) -> Vec<Unknown> {
    let System { covers, ceilings } = system;
    let mut columns: BTreeMap<usize, Vec<Entry>> = BTreeMap::new();
    for (row, cover) in covers.iter().enumerate() {
        for (variable, weight) in &cover.weights {
            let entry = Entry { row, weight: weight.clone(), is_last: false };
            columns.entry(*variable).or_default().push(entry);
        }
    }
    let mut unknowns: Vec<Unknown> = columns
        .into_iter()
        .map(|(variable, entries)| Unknown { variable, ceiling: ceilings[variable], entries })
        .collect();
    unknowns.sort_by_cached_key(|unknown| unknown.most(surplus));
    let mut is_seen = vec![false; covers.len()];
    for entry in unknowns.iter_mut().rev().flat_map(|unknown| &mut unknown.entries) {
        entry.is_last = !std::mem::replace(&mut is_seen[entry.row], true);
    }
    unknowns
}

struct Search<'a, F> {
    /// For each inequality, its sum so far less its bound.
    surplus: Vec<Int>,
    /// The unknowns fixed at a positive value.
    chosen: Vec<(&'a Unknown, u32)>,
    visit: F,
    budget: &'a Budget,
}

impl<'a, F: FnMut(Monomial) -> Result<ControlFlow<()>>> Search<'a, F> {
    fn solution(&self) -> Monomial {
        let mut powers: Vec<(usize, u32)> =
            self.chosen.iter().map(|&(unknown, value)| (unknown.variable, value)).collect();
        powers.sort_unstable();
        powers.into_iter().collect()
    }

    fn is_wasteful(&self) -> bool {
        self.chosen.iter().any(|(unknown, _)| unknown.can_be_lowered(&self.surplus))
    }

    fn extend(&mut self, open: &'a [Unknown]) -> Result<ControlFlow<()>> {
        let is_solved = !self.surplus.iter().any(Int::is_negative);
        let Some((unknown, later)) = open.split_first().filter(|_| !is_solved) else {
            let solution = self.solution();
            return (self.visit)(solution);
        };
        let earlier = self.chosen.len();
        let mut added = 0;
        for value in unknown.least(&self.surplus)..=unknown.most(&self.surplus) {
            self.budget.check()?;
            let value = limits::check_exponent(value)?;
            unknown.add(i64::from(value) - added, &mut self.surplus);
            added = i64::from(value);
            if value > 0 {
                if self.is_wasteful() {
                    break;
                }
                self.chosen.push((unknown, value));
            }
            if deeper(|| self.extend(later))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            self.chosen.truncate(earlier);
        }
        unknown.add(-added, &mut self.surplus);
        Ok(ControlFlow::Continue(()))
    }
}

/// Shows each minimal solution once, as a monomial, until `visit` breaks off.
pub fn visit_minimal(
    system: &System,
    visit: impl FnMut(Monomial) -> Result<ControlFlow<()>>,
    budget: &Budget,
) -> Result<ControlFlow<()>> {
    let surplus: Vec<Int> = system.covers.iter().map(|cover| -&cover.bound).collect();
    let unknowns = unknowns(system, &surplus);
    Search { surplus, chosen: Vec::new(), visit, budget }.extend(&unknowns)
}

pub fn minimal_solutions(system: &System, budget: &Budget) -> Result<Vec<Monomial>> {
    let mut solutions = Vec::new();
    let keep = |solution| {
        solutions.push(solution);
        limits::check_terms(solutions.len() as u64, "generators").map(ControlFlow::Continue)
    };
    visit_minimal(system, keep, budget).map(|_| solutions)
}
