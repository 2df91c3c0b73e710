//! The walk through the expansions that give a Hilbert polynomial p (Moore–Nagel, Algorithm 4.6).
//!
//! There is a level for each difference of p, from the constant one down, each with one more
//! variable. A level makes exactly as many expansions as its coordinate of p still lacks. Two rules
//! cut branches early. Expanding in the highest degrees adds the least to the polynomial, so a
//! branch is hopeless if even that overshoots. And a choice that cannot fill its level ends the
//! choices after it, which have less to choose from; so a regularity bound costs no dead subtrees.

mod subtrees;

use super::down_sets::Allowance;
use super::poset::{Covers, Id, Poset, Purse, Table};
use super::search::{Gate, SIBLING_DEPTH, Walk};
use crate::algebra::hilbert::Coordinates;
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, brief, too_large};
use std::sync::Arc;

const MAX_EXPANSIONS: u64 = 5_000_000;

/// Whether a subtree is small enough to be counted by plain recursion, which reports no progress.
fn is_small(expansions: usize, choices: usize) -> bool {
    expansions < 4 || expansions + choices < 24
}

#[derive(Clone, Copy)]
struct Choice {
    /// The place in the untried list, and that list's length before.
    index: usize,
    untried: usize,
    /// The depth and the purse before.
    depth: usize,
    purse: Purse,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Arrive,
    /// The node has been given out as an ideal, and its children come next.
    Descend,
    Return,
}

#[derive(Clone)]
struct Level {
    poset: Poset,
    /// The generators at the start of the level, in descending lex order.
    gens: Vec<Id>,
    purse: Purse,
    choices: Vec<Choice>,
    /// How many of the choices are known, or taken, to lead on to a full quota.
    alive: usize,
}

impl Level {
    fn first_untried(&self) -> usize {
        self.choices.last().map_or(0, |choice| choice.index + 1)
    }
}

#[derive(Clone)]
pub struct Expansions {
    table: Table,
    /// The ideal from which the first level starts.
    origin: Arc<Ideal>,
    levels: Vec<Level>,
    /// How many levels have been entered.
    entered: usize,
    /// What the levels before the last have left of the polynomial.
    lacking: Coordinates,
    depth: usize,
    phase: Phase,
    /// Room for listing the generators, kept so that an ideal costs no allocation.
    waiting: Vec<Id>,
    ranked: Vec<Generator>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Generator {
    degree: u64,
    id: Id,
}

/// Whether a monomial is in the ideal that these levels have left.
fn remains(levels: &[Level], origin: &Ideal, table: &mut Table, mut id: Id) -> bool {
    for level in levels.iter().rev() {
        id = table.without(id, level.poset.covers.free);
        if level.poset.expanded.get(id as usize) == Some(&true) {
            return false;
        }
    }
    origin.is_unit() || origin.contains(&table.monomials[id as usize])
}

impl Expansions {
    /// `lex` and `ceiling` are as in `Covers`.
    pub fn new(
        origin: Ideal,
        lacking: Coordinates,
        lex: bool,
        ceiling: u64,
        budget: &Budget,
    ) -> Result<Expansions> {
        let ring = origin.ring();
        let mut table = Table::default();
        let level = |free| Level {
            poset: Poset::new(Covers { free, lex, ceiling }),
            gens: Vec::new(),
            purse: Purse { remaining: 0, axis: 0 },
            choices: Vec::new(),
            alive: 0,
        };
        let mut levels: Vec<Level> =
            (ring.variables() - lacking.0.len()..ring.variables()).map(level).collect();
        let mut gens = origin.gens().to_vec();
        gens.sort_unstable_by(|u, v| v.factors().cmp(u.factors()));
        levels[0].gens = gens.into_iter().map(|u| table.id(u)).collect();
        let mut walk = Expansions {
            table,
            origin: Arc::new(origin),
            levels,
            entered: 0,
            lacking,
            depth: 0,
            phase: Phase::Arrive,
            waiting: Vec::new(),
            ranked: Vec::new(),
        };
        walk.enter(budget)?;
        Ok(walk)
    }

    /// The number of levels after the current one, which is also its coordinate.
    fn below(&self) -> usize {
        self.levels.len() - self.entered
    }

    fn level(&mut self) -> &mut Level {
        &mut self.levels[self.entered - 1]
    }

    /// Shows `visit` the current generators, in descending lex order.
    #[inline]
    fn each_generator(
        level: &Level,
        table: &Table,
        waiting: &mut Vec<Id>,
        mut visit: impl FnMut(Id),
    ) {
        waiting.extend(level.gens.iter().rev());
        while let Some(mut id) = waiting.pop() {
            loop {
                if !level.poset.expanded[id as usize] {
                    visit(id);
                    break;
                }
                let children = table.children_among(id, level.poset.covers.free);
                let Some((first, others)) = children.split_first() else { break };
                for &other in others.iter().rev() {
                    waiting.push(other);
                }
                id = *first;
            }
        }
    }

    /// Starts the next level from the ideal that the current one has reached.
    fn enter(&mut self, budget: &Budget) -> Result<()> {
        let quota = &self.lacking.0[self.below() - 1];
        if quota.saturated() > MAX_EXPANSIONS {
            return Err(too_large!(
                "each ideal here takes {} expansions at one level, \
                 and the limit is {MAX_EXPANSIONS}",
                brief(quota)
            ));
        }
        let (earlier, later) = self.levels.split_at_mut(self.entered);
        let level = &mut later[0];
        if let Some(previous) = earlier.last() {
            level.gens.clear();
            Expansions::each_generator(previous, &self.table, &mut self.waiting, |id| {
                level.gens.push(id)
            });
        }
        level.purse = Purse { remaining: quota.saturated_usize(), axis: 0 };
        self.entered += 1;
        let gens = if level.purse.remaining > 0 { &level.gens[..] } else { &[] };
        let is_last = self.entered == self.lacking.0.len();
        let mut start = |table: &mut Table, id| remains(earlier, &self.origin, table, id);
        level.poset.begin(gens, is_last, &mut self.table, &mut start, budget)
    }

    /// Makes the first expansion that can be paid, from this place of the untried list on.
    #[inline]
    fn choose(&mut self, from: usize, gate: &mut Gate, budget: &Budget) -> Result<Phase> {
        let (earlier, later) = self.levels.split_at_mut(self.entered - 1);
        let level = &mut later[0];
        let mut affordable = level
            .poset
            .untried
            .iter()
            .enumerate()
            .skip(from)
            .filter_map(|(index, &id)| Some((index, id, level.poset.pay(id, level.purse)?)));
        let Some((index, id, rest)) = affordable.next() else { return Ok(Phase::Return) };
        let elders = index - level.first_untried();
        let depth = self.depth;
        let purse = level.purse;
        level.purse = rest;
        level.alive = level.alive.min(level.choices.len());
        level.choices.push(Choice { index, untried: level.poset.untried.len(), depth, purse });
        level.poset.expand(id, &mut self.table, &mut |table, id| {
            remains(earlier, &self.origin, table, id)
        })?;
        self.depth += 1 + SIBLING_DEPTH * elders;
        let mut hopeless = false;
        if self.below() > 0 {
            self.lacking.remove(self.below(), &self.table.degree(id).into(), &Int::ONE, budget)?;
            hopeless = self.overshoots(index + 1, budget)?;
        }
        // What lies beyond a cut is unknown to those who do not enter, so all take it as alive.
        if hopeless || gate.is_crossed(depth, self.depth) {
            self.level().alive = self.level().choices.len();
            if hopeless || !gate.admits(self.depth) {
                return Ok(Phase::Return);
            }
        }
        Ok(Phase::Arrive)
    }

    /// Whether the completion that expands in the highest degrees adds too much to the polynomial.
    fn overshoots(&self, from: usize, budget: &Budget) -> Result<bool> {
        let level = &self.levels[self.entered - 1];
        let highest = |ids: &[Id]| ids.iter().map(|&id| self.table.degree(id)).max().unwrap_or(0);
        // The untried list holds every monomial expanded so far, and its multiples are one higher.
        let top = Int::from(highest(&level.gens).max(highest(&level.poset.untried[..from]) + 1));
        let ceiling = Int::from(level.poset.covers.ceiling - 1);
        let mut lacking = self.lacking.clone();
        let mut start = Int::from(highest(&level.poset.untried[from..]));
        for coordinate in (1..=self.below()).rev() {
            budget.check()?;
            let end = &start + &lacking.0[coordinate];
            let bounded = if level.poset.covers.ceiling == u64::MAX {
                end.clone()
            } else {
                end.clone().min(ceiling.clone()).max(start.clone())
            };
            lacking.remove_run(coordinate, &start, &bounded, budget)?;
            lacking.remove(coordinate, &bounded, &(&end - &bounded), budget)?;
            if lacking.0[coordinate - 1].is_negative() {
                return Ok(true);
            }
            start = bounded.max(top.clone());
        }
        Ok(false)
    }

    /// Moves to the next ideal that the gate lets through, or, when counting, to a small subtree of
    /// the last level past the gate. A coarse gate stops it at any subtree of that level.
    #[inline]
    fn seek(&mut self, counting: bool, gate: &mut Gate, budget: &Budget) -> Result<bool> {
        while self.entered > 0 && !gate.is_satisfied() {
            budget.check()?;
            let below = self.below();
            let past_gate = self.depth >= gate.depth;
            let level = &mut self.levels[self.entered - 1];
            let remaining = level.purse.remaining;
            let from = level.first_untried();
            match self.phase {
                Phase::Return => self.phase = self.backtrack(gate, budget)?,
                Phase::Arrive if below == 0 && gate.is_coarse => {
                    if past_gate || gate.admits(self.depth) {
                        return Ok(true);
                    }
                    self.phase = Phase::Return;
                }
                Phase::Arrive
                    if below == 0
                        && past_gate
                        && counting
                        && (gate.takes_any_size
                            || is_small(remaining, level.poset.untried.len() - from)) =>
                {
                    return Ok(true);
                }
                Phase::Arrive if remaining == 0 || level.poset.axis.is_some() => {
                    level.alive = level.choices.len();
                    if below > 0 && !self.lacking.0[below - 1].is_negative() {
                        self.enter(budget)?;
                        continue;
                    }
                    self.phase = if remaining == 0 { Phase::Return } else { Phase::Descend };
                    if below == 0 && (past_gate || gate.admits(self.depth)) {
                        return Ok(true);
                    }
                }
                _ => self.phase = self.choose(from, gate, budget)?,
            }
        }
        Ok(false)
    }

    /// Undoes one choice, and makes the next if that is worth trying.
    #[inline]
    fn backtrack(&mut self, gate: &mut Gate, budget: &Budget) -> Result<Phase> {
        match self.undo(budget)? {
            Some(from) => self.choose(from, gate, budget),
            None => Ok(Phase::Return),
        }
    }

    /// Undoes one choice, and gives the place of the next if that is worth trying.
    #[inline(always)]
    fn undo(&mut self, budget: &Budget) -> Result<Option<usize>> {
        let below = self.below();
        let level = &mut self.levels[self.entered - 1];
        let Some(Choice { index, untried, depth, purse }) = level.choices.pop() else {
            self.entered -= 1;
            return Ok(None);
        };
        let id = level.poset.untried[index];
        let alive = level.alive > level.choices.len();
        level.poset.contract(id, untried);
        self.depth = depth;
        level.purse = purse;
        if below > 0 {
            self.lacking.remove(below, &self.table.degree(id).into(), &Int::Small(-1), budget)?;
        }
        Ok((alive && index + 1 < untried).then_some(index + 1))
    }
}

impl Walk for Expansions {
    fn advance(&mut self, gate: &mut Gate, budget: &Budget) -> Result<bool> {
        self.seek(false, gate, budget)
    }

    fn count_some(&mut self, gate: &mut Gate, budget: &Budget) -> Result<Option<u64>> {
        if !self.seek(true, gate, budget)? {
            return Ok(None);
        }
        if self.phase != Phase::Arrive {
            return Ok(Some(1));
        }
        let (earlier, later) = self.levels.split_at_mut(self.entered - 1);
        let level = &mut later[0];
        let count = level.poset.count(
            level.first_untried(),
            level.purse,
            &mut self.table,
            &mut |table, id| remains(earlier, &self.origin, table, id),
            budget,
        )?;
        if count > 0 {
            level.alive = level.choices.len();
        }
        self.phase = Phase::Return;
        Ok(Some(count))
    }

    fn counts_subtrees(&self) -> bool {
        true
    }

    fn count_rest(
        &mut self,
        gate: &mut Gate,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Int> {
        gate.takes_any_size = true;
        let mut total = Int::ZERO;
        while self.seek(true, gate, budget)? {
            let is_subtree = self.phase == Phase::Arrive;
            total += &if is_subtree { self.count_subtree(allowance, budget)? } else { Int::ONE };
        }
        Ok(total)
    }

    fn count_within(&mut self, allowance: &mut Allowance, budget: &Budget) -> Result<Option<Int>> {
        let mut total = Int::ZERO;
        while self.seek(false, &mut Gate::coarse(), budget)? {
            let Some(size) = self.count_whole(allowance, budget)? else { return Ok(None) };
            total += &size;
        }
        Ok(Some(total))
    }

    fn jump(&mut self, skipped: &Int, budget: &Budget) -> Result<bool> {
        self.pass(skipped.clone(), budget).map(|()| true)
    }

    fn jump_to_last(&mut self, budget: &Budget) -> Result<bool> {
        self.approach_last(budget)
    }

    fn generators(&mut self, out: &mut Vec<Monomial>) {
        let table = &self.table;
        let ranked = &mut self.ranked;
        let level = &mut self.levels[self.entered - 1];
        let on_axis = level.purse.axis + level.purse.remaining;
        let axis = level.poset.axis.filter(|_| on_axis > 0);
        // With its first monomial expanded, the axis ends in the last generator, raised further.
        if let Some(least) = axis {
            level.poset.expanded[least as usize] = true;
        }
        ranked.clear();
        Expansions::each_generator(level, table, &mut self.waiting, |id| {
            ranked.push(Generator { degree: table.degree(id), id })
        });
        let mut raised = None;
        if let Some(least) = axis {
            level.poset.expanded[least as usize] = false;
            if let Some(last) = ranked.last_mut() {
                last.degree += (on_axis - 1) as u64;
                raised = Some(*last);
            }
        }
        ranked.sort_by_key(|generator| generator.degree);
        out.resize_with(ranked.len(), Monomial::one);
        for (slot, &generator) in out.iter_mut().zip(ranked.iter()) {
            slot.clone_from(&table.monomials[generator.id as usize]);
            if raised == Some(generator) {
                slot.push(level.poset.covers.free - 1, (generator.degree - slot.degree()) as u32);
            }
        }
    }

    fn fork(&self) -> Box<dyn Walk> {
        Box::new(self.clone())
    }
}
