//! How a search is counted: by a formula if it has one, by walking if it is small, and otherwise
//! by the sizes of its subtrees. Threads claim the subtrees as they come free.

use super::down_sets::Allowance;
use super::search::{Gate, NODES_PER_PART, Search};
use crate::algebra::budget::Sought;
use crate::algebra::{Budget, Int, Result};

/// A count that is over within so many ideals is walked, and starts no thread.
const SMALL_COUNT: u64 = 100_000;
/// A count of so many steps takes about a fifth of a second.
const CHEAP_COUNT: u64 = 500_000;

impl Search {
    /// Builds no ideal.
    pub fn count(&self, budget: &Budget) -> Result<Int> {
        if let Some(known) = self.count.get() {
            return Ok(known.clone());
        }
        let count = match self.formula {
            Some(formula) => formula.count(budget)?,
            None if self.has_subtree_counts() => self.count_by_subtrees(budget)?,
            None => self.count_by_walking(budget)?,
        };
        Ok(self.count.get_or_init(|| count).clone())
    }

    fn has_subtree_counts(&self) -> bool {
        self.start.as_ref().is_some_and(|start| start.counts_subtrees())
    }

    /// Counts what the gate lets through, and stops once that is more than `most`.
    fn walk_up_to(&self, mut gate: Gate, most: u64, budget: &Budget) -> Result<u64> {
        let Some(mut walk) = self.walk() else { return Ok(0) };
        let mut total = 0;
        let mut told = 0;
        while total <= most
            && let Some(more) = walk.count_some(&mut gate, budget)?
        {
            total += more;
            if total - told > SMALL_COUNT {
                budget.add_found(Sought::Ideals, total - told);
                told = total;
            }
        }
        Ok(total)
    }

    /// Visits every ideal, which is what the other ways are tested and measured against.
    pub fn count_by_walking(&self, budget: &Budget) -> Result<Int> {
        if self.span.is_some() {
            return Ok(self.begin_at(&Int::ZERO, budget)?.skip(u64::MAX, budget)?.into());
        }
        let most = if budget.threads() > 1 { SMALL_COUNT } else { u64::MAX };
        let alone = self.walk_up_to(self.gate.clone(), most, budget)?;
        if alone <= most {
            return Ok(alone.into());
        }
        let count_share = |gate| self.walk_up_to(gate, u64::MAX, budget).map(Int::from);
        self.on_threads(Gate::default(), count_share, budget)
    }

    fn count_by_subtrees(&self, budget: &Budget) -> Result<Int> {
        let walked = self.walk_up_to(self.gate.clone(), SMALL_COUNT, budget)?;
        if walked <= SMALL_COUNT {
            return Ok(walked.into());
        }
        let count_share = |mut gate: Gate| match self.walk() {
            Some(mut walk) => walk.count_rest(&mut gate, &mut Allowance::unlimited(), budget),
            None => Ok(Int::ZERO),
        };
        self.on_threads(Gate::coarse(), count_share, budget)
    }

    /// Adds up the threads' shares, at a shard's own cut or else at a new one of this kind.
    fn on_threads(
        &self,
        kind: Gate,
        count_share: impl Fn(Gate) -> Result<Int> + Sync + Send,
        budget: &Budget,
    ) -> Result<Int> {
        let gate = if self.gate.depth > 0 {
            self.gate.clone()
        } else {
            self.cut(kind, 0, 1, NODES_PER_PART / 4 * budget.threads() as u64, budget)?
        };
        // With no level above the last there is one subtree, whose count needs the threads idle.
        if gate.is_coarse && gate.depth == 1 {
            return count_share(gate);
        }
        budget.parallel(vec![gate.claimed(); budget.threads()], count_share).into_iter().sum()
    }

    /// The count, if the sizes of subtrees give it cheaply. That depends on the search alone.
    pub(super) fn cheap_count(&self, budget: &Budget) -> Result<Option<Int>> {
        match self.walk() {
            Some(mut walk) => walk.count_within(&mut Allowance::of_steps(CHEAP_COUNT), budget),
            None => Ok(Some(Int::ZERO)),
        }
    }
}
