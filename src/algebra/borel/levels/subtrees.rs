//! Counts and passes whole subtrees of the last level, without walking them.
//!
//! The ideals that a node reaches by its choices from some place on are the down-sets of one size
//! in the poset that is left. Where counting those takes too much memory, the walk goes on, and
//! counts the smaller subtrees further down.
//!
//! A jump climbs and then descends. It passes the choices that are left at each node on the way up
//! from the first ideal, until they hold the target, so it never counts far more than it passes.
//! A target that proves to be near the end of its tree is reached from the root instead.

use super::{Expansions, Phase, remains};
use crate::algebra::borel::down_sets::Allowance;
use crate::algebra::borel::remainder::{MAX_ELEMENTS, remainder};
use crate::algebra::borel::search::Gate;
use crate::algebra::budget::Sought;
use crate::algebra::{Budget, Int, Result};

/// The steps that any jump risks on counting a whole tree of the last level.
const LEAST_RISK: u64 = 20_000;
/// A target in the last of so many parts of a tree is nearer to its root than to its first ideal.
const LATE_PART: i64 = 16;

/// Whether walking a subtree is quicker than setting up its poset.
fn is_tiny(expansions: usize, choices: usize) -> bool {
    expansions < 2 || expansions < 4 && choices < 24 || expansions + 2 * choices < 22
}

impl Expansions {
    /// Whether the current node of the last level is an ideal itself.
    fn is_ideal(&mut self) -> bool {
        self.level().purse.remaining == 0 || self.level().poset.axis.is_some()
    }

    /// Notes that the choices made so far lead to an ideal.
    fn mark_alive(&mut self) {
        self.level().alive = self.level().choices.len();
    }

    /// The ideals at the current node, and below its choices from `from` on.
    fn size(
        &mut self,
        from: usize,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Option<Int>> {
        let (earlier, later) = self.levels.split_at_mut(self.entered - 1);
        let level = &mut later[0];
        let (poset, purse, table) = (&mut level.poset, level.purse, &mut self.table);
        let start = &mut |table: &mut _, id| remains(earlier, &self.origin, table, id);
        if is_tiny(purse.remaining, poset.untried.len() - from) {
            let size = poset.count(from, purse, table, start, budget)?;
            return Ok(allowance.spend(8 + size / 16).then(|| size.into()));
        }
        if purse.remaining > MAX_ELEMENTS / 2 {
            return Ok(None);
        }
        match remainder(poset, (from, purse), table, start, allowance, budget)? {
            Some(left) => left.count_down_sets(purse.remaining, allowance, budget),
            None => Ok(None),
        }
    }

    /// The same without the node itself.
    fn size_below(
        &mut self,
        from: usize,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Option<Int>> {
        let own = i64::from(self.is_ideal());
        Ok(self.size(from, allowance, budget)?.map(|size| &size - own))
    }

    /// Passes the subtree at which the walk has arrived, if it can be counted in one piece.
    pub(super) fn count_whole(
        &mut self,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Option<Int>> {
        let from = self.level().first_untried();
        let size = self.size(from, allowance, budget)?;
        if let Some(size) = &size {
            if size.is_positive() {
                self.mark_alive();
            }
            self.phase = Phase::Return;
        }
        Ok(size)
    }

    /// Passes that subtree, in as many pieces as it takes, and counts it.
    pub(super) fn count_subtree(
        &mut self,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<Int> {
        let top = self.level().choices.len();
        let mut total = Int::ZERO;
        // A first child is almost as large as its parent, so after a failure several are passed.
        let mut reach = usize::MAX;
        while self.phase != Phase::Return || self.level().choices.len() > top {
            budget.check()?;
            if self.phase == Phase::Return {
                self.phase = self.backtrack(&mut Gate::default(), budget)?;
                reach = usize::MAX;
                continue;
            }
            let remaining = self.level().purse.remaining;
            if self.phase == Phase::Arrive && remaining <= reach {
                if let Some(size) = self.count_whole(allowance, budget)? {
                    // The meter is a machine word, and shows a lower bound.
                    budget.add_found(Sought::Ideals, size.saturated().min(u32::MAX.into()));
                    total += &size;
                    continue;
                }
                reach = remaining - remaining.div_ceil(8);
            }
            total += &u32::from(self.step_down(budget)?).into();
        }
        Ok(total)
    }

    /// Takes one step of the walk from a node of the last level, and says if it passed an ideal.
    fn step_down(&mut self, budget: &Budget) -> Result<bool> {
        if self.phase == Phase::Arrive && self.is_ideal() {
            self.mark_alive();
            let is_leaf = self.level().purse.remaining == 0;
            self.phase = if is_leaf { Phase::Return } else { Phase::Descend };
            return Ok(true);
        }
        let from = self.level().first_untried();
        self.phase = self.choose(from, &mut Gate::default(), budget)?;
        Ok(false)
    }

    /// Passes so many ideals from the start of the walk, or all that there are.
    pub(super) fn pass(&mut self, mut left: Int, budget: &Budget) -> Result<()> {
        let mut allowance = Allowance::unlimited();
        while left.is_positive() && self.seek(false, &mut Gate::coarse(), budget)? {
            // A count takes about the cube root of its result in steps.
            let expected = 8 << (left.bits() / 3).min(56);
            let taken = u64::MAX - allowance.steps;
            let mut trial = Allowance::unlimited();
            trial.steps = taken.max(expected).max(LEAST_RISK).min(left.saturated());
            let before = trial.steps;
            let whole = self.size(0, &mut trial, budget)?;
            allowance.spend(before - trial.steps);
            match whole {
                Some(size) if size <= left => {
                    left -= &size;
                    self.phase = Phase::Return;
                }
                Some(size) if &(&size - &left) * LATE_PART <= size => {
                    let own = i64::from(self.is_ideal());
                    left = &left - own;
                    self.descend(0, &size - own, &mut left, &mut allowance, budget)?;
                    self.climb(&mut left, &mut allowance, budget)?;
                }
                _ => self.climb(&mut left, &mut allowance, budget)?,
            }
        }
        Ok(())
    }

    /// Passes ideals until none is left to pass, or the last level ends.
    fn climb(&mut self, left: &mut Int, allowance: &mut Allowance, budget: &Budget) -> Result<()> {
        while left.is_positive() && self.below() == 0 {
            budget.check()?;
            if self.phase != Phase::Return {
                *left -= &u32::from(self.step_down(budget)?).into();
            } else if let Some(from) = self.undo(budget)? {
                match self.size_below(from, allowance, budget)? {
                    Some(size) if size <= *left => *left -= &size,
                    Some(size) => self.descend(from, size, left, allowance, budget)?,
                    None => self.phase = self.choose(from, &mut Gate::default(), budget)?,
                }
            }
        }
        Ok(())
    }

    /// Goes towards a target among the `size` ideals below the choices from `from` on. The later
    /// choices have the smaller poset, so it is they that are counted, and the first by difference.
    fn descend(
        &mut self,
        mut from: usize,
        mut size: Int,
        left: &mut Int,
        allowance: &mut Allowance,
        budget: &Budget,
    ) -> Result<()> {
        loop {
            self.mark_alive();
            let later = self.size_below(from + 1, allowance, budget)?;
            let first = later.as_ref().map(|later| &size - later);
            if let Some(first) = first.as_ref().filter(|first| *first <= left) {
                *left -= first;
                size -= first;
                from += 1;
                continue;
            }
            self.phase = self.choose(from, &mut Gate::default(), budget)?;
            let Some(first) = first.filter(|_| left.is_positive()) else { return Ok(()) };
            let own = i64::from(self.is_ideal());
            (from, size) = (self.level().first_untried(), &first - own);
            *left = &*left - own;
        }
    }

    /// Goes from the start of the walk to just before its last ideal, where that takes no count:
    /// without a bound on the regularity every node of the last level is an ideal.
    pub(super) fn approach_last(&mut self, budget: &Budget) -> Result<bool> {
        let covers = self.levels[self.levels.len() - 1].poset.covers;
        if covers.ceiling != u64::MAX || covers.free == 0 {
            return Ok(false);
        }
        let mut scout = self.clone();
        let mut last = None;
        let mut roots = 0u64;
        while scout.seek(false, &mut Gate::coarse(), budget)? {
            last = if scout.is_ideal() { Some(roots) } else { last };
            roots += 1;
            scout.phase = Phase::Return;
        }
        let Some(last) = last else { return Ok(false) };
        for _ in 0..last {
            self.seek(false, &mut Gate::coarse(), budget)?;
            self.phase = Phase::Return;
        }
        self.seek(false, &mut Gate::coarse(), budget)?;
        loop {
            budget.check()?;
            let level = self.level();
            let mut choices = level.first_untried()..level.poset.untried.len();
            let is_affordable =
                |&index: &usize| level.poset.pay(level.poset.untried[index], level.purse).is_some();
            let Some(index) = choices.rfind(is_affordable) else { return Ok(true) };
            self.phase = self.choose(index, &mut Gate::default(), budget)?;
        }
    }
}
