//! Notices that a run has come back to an earlier state, and so cannot end.
//!
//! At growing intervals the state is noted, and the periodic checks compare it with the present one.
//! The note is dropped when anything else could bear on the run (reading a term, a guard or a computed
//! part), when the nodes move, and when its allowance of work is spent. So a loop can be missed, but
//! none is reported that is not there.
//!
//! Source: Brent, An improved Monte Carlo factorization algorithm (1980).

use super::heap::{Heap, Node};
use super::signature::OPAQUE;

/// The intervals, counted in checks, double up to this.
const LONGEST_INTERVAL: u64 = 4096;
/// The words that may be copied or compared, for each check of an interval.
const WORK_PER_CHECK: usize = 2;

/// The machine at the moment when a rule fires.
pub struct State<'a> {
    /// The address after the instruction that is being run.
    pub next: u32,
    pub stack: &'a [Node],
    pub returns: &'a [u32],
}

#[derive(Default)]
pub struct CycleWatch {
    checks: u64,
    /// The work left for this note. At 0 there is no note.
    allowance: usize,
    next: u32,
    stack: Vec<Node>,
    returns: Vec<u32>,
}

impl CycleWatch {
    #[inline]
    pub fn forget(&mut self) {
        self.allowance = 0;
    }

    pub fn has_come_back<V: Clone>(
        &mut self,
        now: &State,
        heap: &Heap<V>,
        arities: &[u32],
    ) -> bool {
        if self.is_noted(now, heap, arities) {
            return true;
        }
        self.checks += 1;
        if self.checks.is_power_of_two() || self.checks.is_multiple_of(LONGEST_INTERVAL) {
            self.allowance = WORK_PER_CHECK * self.checks.min(LONGEST_INTERVAL) as usize;
            if self.spend(now.stack.len() + now.returns.len()) {
                self.next = now.next;
                now.stack.clone_into(&mut self.stack);
                now.returns.clone_into(&mut self.returns);
            }
        }
        false
    }

    fn spend(&mut self, work: usize) -> bool {
        self.allowance = self.allowance.saturating_sub(work);
        self.allowance > 0
    }

    fn is_noted<V: Clone>(&mut self, now: &State, heap: &Heap<V>, arities: &[u32]) -> bool {
        let is_alike = self.next == now.next
            && self.stack.len() == now.stack.len()
            && self.returns.len() == now.returns.len();
        if !is_alike
            || !self.spend(now.stack.len() + now.returns.len())
            || self.returns != now.returns
        {
            return false;
        }
        let mut waiting: Vec<_> =
            self.stack.iter().copied().zip(now.stack.iter().copied()).collect();
        while let Some((old, new)) = waiting.pop() {
            if old == new {
                continue;
            }
            let symbol = heap.symbol(old);
            let arity = arities[symbol as usize];
            if symbol == OPAQUE || symbol != heap.symbol(new) || !self.spend(arity as usize) {
                return false;
            }
            waiting
                .extend((0..arity).map(|field| (heap.field(old, field), heap.field(new, field))));
        }
        true
    }
}
