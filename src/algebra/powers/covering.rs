//! The minimal solutions in natural numbers of inequalities `weights·x ≥ bound` with weights ≥ 0.
//!
//! The unknowns are fixed one after another. Each starts at what the inequalities that end with it
//! still lack, and rises until it is of no more use. A solution is minimal when no unknown can be
//! lowered by 1. Sums only grow along a branch, so it is left as soon as one can, and no solution
//! is ever compared with another. A branch is also left when the zeros so far strand a variable,
//! by meeting each of the given supports that it lies in.

use crate::algebra::{Budget, Int, Monomial, Result, deeper, limits};
use std::ops::ControlFlow;

pub struct Cover {
    /// Distinct variables, at least one, each with a positive weight.
    pub weights: Vec<(usize, Int)>,
    pub bound: Int,
}

pub struct System<'a> {
    pub covers: Vec<Cover>,
    /// Each variable of a minimal solution lies in one of these whose variables all occur in it.
    /// The generators of an ideal serve for its symbolic powers and the closures of its powers.
    pub supports: &'a [Monomial],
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
    /// The positions of the supports that it lies in.
    supports: Vec<usize>,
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

    fn is_stranded(&self, zeros: &[usize]) -> bool {
        self.supports.iter().all(|&support| zeros[support] > 0)
    }

    fn add(&self, amount: i64, surplus: &mut [Int]) {
        if amount != 0 {
            for entry in &self.entries {
                surplus[entry.row] += &(&entry.weight * amount);
            }
        }
    }
}

/// Takes the unknowns breadth first through the supports, so that a stranded one shows early.
fn neighbors_together(mut waiting: Vec<Option<Unknown>>, supports: &[Monomial]) -> Vec<Unknown> {
    let mut unreached: Vec<Option<&Monomial>> = supports.iter().map(Some).collect();
    let mut ordered: Vec<Unknown> = Vec::new();
    let mut done = 0;
    for start in 0..waiting.len() {
        ordered.extend(waiting[start].take());
        while let Some(unknown) = ordered.get(done) {
            let reached = unknown.supports.iter().filter_map(|&support| unreached[support].take());
            let neighbors: Vec<usize> = reached.flat_map(Monomial::support).collect();
            ordered.extend(neighbors.into_iter().filter_map(|variable| waiting[variable].take()));
            done += 1;
        }
    }
    ordered
}

/// Those with the widest range come last, where their value is forced and not searched for.
fn unknowns(system: &System, surplus: &[Int]) -> Vec<Unknown> {
    let System { covers, supports, ceilings } = system;
    let mut by_variable: Vec<Option<Unknown>> = ceilings.iter().map(|_| None).collect();
    for (row, cover) in covers.iter().enumerate() {
        for &(variable, ref weight) in &cover.weights {
            let unknown = by_variable[variable].get_or_insert_with(|| Unknown {
                variable,
                ceiling: ceilings[variable],
                entries: Vec::new(),
                supports: Vec::new(),
            });
            unknown.entries.push(Entry { row, weight: weight.clone(), is_last: false });
        }
    }
    for (position, support) in supports.iter().enumerate() {
        for variable in support.support() {
            if let Some(unknown) = &mut by_variable[variable] {
                unknown.supports.push(position);
            }
        }
    }
    let mut unknowns = neighbors_together(by_variable, supports);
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
    /// For each support, how many of its unknowns are fixed at 0.
    zeros: Vec<usize>,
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
        let least = unknown.least(&self.surplus);
        if least == 0 && self.leave_out(unknown, later)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        if unknown.is_stranded(&self.zeros) {
            return Ok(ControlFlow::Continue(()));
        }
        let mut added = 0;
        for value in least.max(1)..=unknown.most(&self.surplus) {
            self.budget.check()?;
            let value = limits::check_exponent(value)?;
            unknown.add(i64::from(value) - added, &mut self.surplus);
            added = i64::from(value);
            if self.is_wasteful() {
                break;
            }
            self.chosen.push((unknown, value));
            if deeper(|| self.extend(later))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            self.chosen.pop();
        }
        unknown.add(-added, &mut self.surplus);
        Ok(ControlFlow::Continue(()))
    }

    /// Goes on with the unknown at 0.
    fn leave_out(&mut self, unknown: &Unknown, later: &'a [Unknown]) -> Result<ControlFlow<()>> {
        self.budget.check()?;
        for &support in &unknown.supports {
            self.zeros[support] += 1;
        }
        let flow = if self.chosen.iter().any(|(other, _)| other.is_stranded(&self.zeros)) {
            ControlFlow::Continue(())
        } else {
            deeper(|| self.extend(later))?
        };
        for &support in &unknown.supports {
            self.zeros[support] -= 1;
        }
        Ok(flow)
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
    let zeros = vec![0; system.supports.len()];
    Search { surplus, zeros, chosen: Vec::new(), visit, budget }.extend(&unknowns)
}

pub fn minimal_solutions(system: &System, budget: &Budget) -> Result<Vec<Monomial>> {
    let mut solutions = Vec::new();
    let keep = |solution| {
        solutions.push(solution);
        limits::check_terms(solutions.len() as u64, "generators").map(ControlFlow::Continue)
    };
    visit_minimal(system, keep, budget).map(|_| solutions)
}
