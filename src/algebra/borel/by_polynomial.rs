//! Every saturated strongly stable ideal with a Hilbert polynomial (Moore–Nagel, Algorithms 4.6 and
//! 5.8, with the regularity bound of Alberelli–Lella).
//!
//! There is a level for each difference of p, from the constant one down, each with one more
//! variable. A level makes exactly as many expansions as its coordinate of p still lacks. Two rules
//! cut branches early. Expanding in the highest degrees adds the least to the polynomial, so a
//! branch is hopeless if even that overshoots. And a choice that cannot fill its level ends the
//! choices after it, which have less to choose from; so a regularity bound costs no dead subtrees.

use super::expansions::{free_variables, is_almost_lex};
use super::poset::{Covers, Id, Poset, Purse, Table};
use super::search::{Gate, SIBLING_DEPTH, Search, Walk};
use crate::algebra::hilbert::{Coordinates, Decomposition, HilbertSeries};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring, UniPoly, brief, too_large};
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
struct Expansions {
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
    waiting: Vec<Id>,
    ranked: Vec<(u64, Id)>,
}

impl Search {
    pub fn with_polynomial(
        ring: Ring,
        p: &UniPoly,
        max_regularity: Option<&Int>,
        budget: &Budget,
    ) -> Result<Search> {
        let (decomposition, variables) = (Decomposition::of(p, budget)?, free_variables(ring)? + 1);
        let bound = max_regularity.filter(|bound| **bound < decomposition.gotzmann_number());
        // From one below the regularity on, the Hilbert function is the polynomial.
        let too_tight = |bound: &Int| {
            Result::Ok(
                !bound.is_positive()
                    || decomposition
                        .ideal_dimensions(variables, &(bound - 1), budget)?
                        .iter()
                        .any(Int::is_negative),
            )
        };
        if !decomposition.fits(variables) || bound.map_or(Ok(false), too_tight)? {
            return Ok(Search::empty(ring));
        }
        let mut lacking = decomposition.coordinates;
        lacking.0.resize(lacking.0.len().max(1), Int::ZERO);
        Expansions::search(
            p,
            Ideal::unit(ring),
            lacking,
            false,
            bound.map_or(u64::MAX, Int::saturated),
        )
    }

    pub fn almost_lex(ring: Ring, p: &UniPoly, budget: &Budget) -> Result<Search> {
        let decomposition = Decomposition::of(p, budget)?;
        if !decomposition.fits(free_variables(ring)? + 1) {
            return Ok(Search::empty(ring));
        }
        // In one variable, the ideal of one point is the zero ideal, and needs no expansion.
        let last = decomposition
            .exponents
            .first()
            .filter(|_| ring.variables() > 1)
            .cloned()
            .unwrap_or_default();
        Expansions::search(
            p,
            decomposition.lex_ideal(ring, true, budget)?,
            Coordinates(vec![last]),
            true,
            u64::MAX,
        )
    }

    /// The ideals whose total Betti numbers have the largest sum. Among the almost lex ideals of a
    /// polynomial some have every total at its maximum (Caviglia–Murai), so these are those.
    pub fn with_most_syzygies(&self, budget: &Budget) -> Result<Vec<Ideal>> {
        let (mut progress, mut ideal) = (self.begin(), Ideal::zero(self.ring()));
        let (mut best, mut most) = (Vec::new(), Int::ZERO);
        while progress.next(&mut ideal, budget)? {
            let sum = ideal
                .gens()
                .iter()
                .map(|u| Int::Small(2).pow(&u.last_variable().unwrap_or(0).into(), budget))
                .sum::<Result<Int>>()?;
            if sum > most {
                (best, most) = (Vec::new(), sum.clone());
            }
            best.extend((sum == most).then(|| ideal.clone()));
        }
        Ok(best)
    }
}

/// Whether a monomial is in the ideal that these levels have left.
fn remains(levels: &[Level], origin: &Ideal, table: &mut Table, mut id: Id) -> bool {
    levels.iter().rev().all(|level| {
        id = table.without(id, level.poset.covers.free);
        level.poset.expanded.get(id as usize) != Some(&true)
    }) && (origin.is_unit() || origin.contains(&table.monomials[id as usize]))
}

impl Expansions {
    fn search(
        p: &UniPoly,
        origin: Ideal,
        lacking: Coordinates,
        lex: bool,
        ceiling: u64,
    ) -> Result<Search> {
        let (ring, mut table) = (origin.ring(), Table::default());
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
        let (waiting, ranked) = Default::default();
        let mut walk = Expansions {
            table,
            origin: Arc::new(origin),
            levels,
            entered: 0,
            lacking,
            depth: 0,
            phase: Phase::Arrive,
            waiting,
            ranked,
        };
        walk.enter()?;
        let p = p.clone();
        let goal =
            move |ideal: &Ideal, budget: &Budget| {
                Ok(ideal.gens().iter().all(|u| {
                    u.last_variable() != Some(ring.variables() - 1) && u.degree() <= ceiling
                }) && (!lex || is_almost_lex(ideal, budget)?)
                    && HilbertSeries::of(ideal, budget)?.polynomial(budget)? == p)
            };
        Ok(Search::new(ring, Arc::new(goal), Box::new(walk)))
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
                    break visit(id);
                }
                let Some((first, others)) = table.children[id as usize]
                    [..table.child_count(id, level.poset.covers.free)]
                    .split_first()
                else {
                    break;
                };
                others.iter().rev().for_each(|other| waiting.push(*other));
                id = *first;
            }
        }
    }

    fn enter(&mut self) -> Result<()> {
        let quota = &self.lacking.0[self.below() - 1];
        if quota.saturated() > MAX_EXPANSIONS {
            return Err(too_large!(
                "each ideal here takes {} expansions at one level, and the limit is {MAX_EXPANSIONS}",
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
        (level.purse, self.entered) =
            (Purse { remaining: quota.saturated() as usize, axis: 0 }, self.entered + 1);
        let (gens, is_last) = (
            if level.purse.remaining > 0 { &level.gens[..] } else { &[] },
            self.entered == self.lacking.0.len(),
        );
        level.poset.begin(gens, is_last, &mut self.table, &mut |table, id| {
            remains(earlier, &self.origin, table, id)
        })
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
        let (elders, depth, purse) =
            (index - level.first_untried(), self.depth, std::mem::replace(&mut level.purse, rest));
        level.alive = level.alive.min(level.choices.len());
        level.choices.push(Choice { index, untried: level.poset.untried.len(), depth, purse });
        level.poset.expand(id, &mut self.table, &mut |table, id| {
            remains(earlier, &self.origin, table, id)
        })?;
        self.depth += 1 + SIBLING_DEPTH * elders;
        let hopeless = self.below() > 0 && {
            self.lacking.remove(self.below(), &self.table.degree(id).into(), &Int::ONE, budget)?;
            self.overshoots(index + 1, budget)?
        };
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
        let (mut lacking, ceiling) =
            (self.lacking.clone(), Int::from(level.poset.covers.ceiling - 1));
        let mut start = Int::from(highest(&level.poset.untried[from..]));
        for coordinate in (1..=self.below()).rev() {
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
    /// the last level past the gate.
    #[inline]
    fn seek(&mut self, counting: bool, gate: &mut Gate, budget: &Budget) -> Result<bool> {
        while self.entered > 0 && !gate.is_satisfied() {
            budget.check()?;
            let (below, past_gate) = (self.below(), self.depth >= gate.depth);
            let level = &mut self.levels[self.entered - 1];
            let (remaining, from) = (level.purse.remaining, level.first_untried());
            match self.phase {
                Phase::Return => self.phase = self.backtrack(gate, budget)?,
                Phase::Arrive
                    if below == 0
                        && past_gate
                        && counting
                        && is_small(remaining, level.poset.untried.len() - from) =>
                {
                    return Ok(true);
                }
                Phase::Arrive if remaining == 0 || level.poset.axis.is_some() => {
                    level.alive = level.choices.len();
                    if below > 0 && !self.lacking.0[below - 1].is_negative() {
                        self.enter()?;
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
        let (below, level) = (self.below(), &mut self.levels[self.entered - 1]);
        let Some(Choice { index, untried, depth, purse }) = level.choices.pop() else {
            self.entered -= 1;
            return Ok(Phase::Return);
        };
        let (id, alive) = (level.poset.untried[index], level.alive > level.choices.len());
        level.poset.contract(id, untried);
        (self.depth, level.purse) = (depth, purse);
        if below > 0 {
            self.lacking.remove(below, &self.table.degree(id).into(), &Int::Small(-1), budget)?;
        }
        if alive && index + 1 < untried {
            self.choose(index + 1, gate, budget)
        } else {
            Ok(Phase::Return)
        }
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

    fn generators(&mut self, out: &mut Vec<Monomial>) {
        let (table, ranked, level) =
            (&self.table, &mut self.ranked, &mut self.levels[self.entered - 1]);
        let axis = level.poset.axis.filter(|_| level.purse.axis + level.purse.remaining > 0);
        // With its first monomial expanded, the axis ends in the last generator, raised further.
        axis.iter().for_each(|&least| level.poset.expanded[least as usize] = true);
        ranked.clear();
        Expansions::each_generator(level, table, &mut self.waiting, |id| {
            ranked.push((table.degree(id), id))
        });
        axis.iter().for_each(|&least| level.poset.expanded[least as usize] = false);
        let raised = axis.and(ranked.last_mut()).map(|last| {
            last.0 += (level.purse.axis + level.purse.remaining - 1) as u64;
            *last
        });
        ranked.sort_by_key(|entry| entry.0);
        out.resize_with(ranked.len(), Monomial::one);
        for (slot, &(degree, id)) in out.iter_mut().zip(ranked.iter()) {
            slot.clone_from(&table.monomials[id as usize]);
            if raised == Some((degree, id)) {
                slot.push(level.poset.covers.free - 1, (degree - slot.degree()) as u32);
            }
        }
    }

    fn fork(&self) -> Box<dyn Walk> {
        Box::new(self.clone())
    }
}
