//! A depth-first search for ideals: how it is walked, counted on all threads, and split in shards.
//!
//! A split cuts the tree at a depth at which it has many nodes. Everyone walks the small part above
//! the cut and numbers those nodes alike; each then goes below only its own. Shards own them by
//! number, and threads claim them from a counter as they come free.
//!
//! A first child has most of its parent's subtree, so depth counts each elder sibling as many
//! steps. The cut then lies deep where subtrees are large.

use crate::algebra::budget::Sought;
use crate::algebra::spread::{Spread, Stability};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Subtrees differ widely in size, so a part needs many for its total to be near the mean.
const NODES_PER_PART: u64 = 8192;
/// The depth that each elder sibling adds.
pub const SIBLING_DEPTH: usize = 16;
/// A count that is over within so many ideals starts no thread.
const SMALL_COUNT: u64 = 100_000;

pub trait Walk: Send + Sync {
    /// Moves to the next ideal that the gate lets through.
    fn advance(&mut self, gate: &mut Gate, budget: &Budget) -> Result<bool>;

    /// Moves past some ideals, and says how many; `None` at the end.
    fn count_some(&mut self, gate: &mut Gate, budget: &Budget) -> Result<Option<u64>> {
        Ok(self.advance(gate, budget)?.then_some(1))
    }

    /// Writes the current ideal's generators, in listing order.
    fn generators(&mut self, out: &mut Vec<Monomial>);

    fn fork(&self) -> Box<dyn Walk>;
}

/// Decides which nodes at the cut, and which ideals above it, a walk may enter.
#[derive(Clone, Default)]
pub struct Gate {
    /// The depth of the cut, or 0 for none.
    pub depth: usize,
    part: u64,
    /// 0 for a probe, which enters nothing and stops at `part` nodes.
    parts: u64,
    seen: u64,
    /// Whether any node lay at the cut, so that a deeper one could find more.
    reached: bool,
    claims: Option<Claims>,
}

#[derive(Clone)]
struct Claims {
    counter: Arc<AtomicU64>,
    passed: u64,
    claimed: Option<u64>,
}

impl Gate {
    /// Whether a node belongs to this gate's part. A probe owns none.
    fn owns(&self, node: u64) -> bool {
        // Siblings shrink from first to last, so each round of parts starts somewhere else.
        let turn = |round: u64| round.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
        self.parts > 0 && (node + turn(node / self.parts)) % self.parts == self.part
    }

    pub fn admits(&mut self, depth: usize) -> bool {
        self.reached |= depth >= self.depth;
        let node = self.seen;
        self.seen += 1;
        if !self.owns(node) {
            return false;
        }
        let Some(claims) = &mut self.claims else { return true };
        claims.passed += 1;
        let claimed = *claims.claimed.get_or_insert_with(|| claims.counter.fetch_add(1, Relaxed));
        let is_claimed = claimed + 1 == claims.passed;
        if is_claimed {
            claims.claimed = None;
        }
        is_claimed
    }

    /// Whether a step between these depths crosses the cut.
    pub fn is_crossed(&self, from: usize, to: usize) -> bool {
        from < self.depth && self.depth <= to
    }

    /// Whether a probe has seen enough.
    pub fn is_satisfied(&self) -> bool {
        self.parts == 0 && self.depth > 0 && self.seen >= self.part
    }
}

/// What a search looks for, as a test of a strongly stable ideal.
pub type Goal = Arc<dyn Fn(&Ideal, &Budget) -> Result<bool> + Send + Sync>;

pub struct Search {
    ring: Ring,
    goal: Goal,
    /// `None` for a search with no ideals.
    start: Option<Box<dyn Walk>>,
    gate: Gate,
}

/// A search under way.
pub struct Progress {
    walk: Option<Box<dyn Walk>>,
    gate: Gate,
    /// How many more ideals belong to this stretch.
    left: u64,
    /// Ideals met that the budget has not been told of. A stretch that was split off has none.
    untold: Option<u64>,
}

impl Search {
    pub(super) fn new(ring: Ring, goal: Goal, start: Box<dyn Walk>) -> Search {
        Search { ring, goal, start: Some(start), gate: Gate::default() }
    }

    pub(super) fn empty(ring: Ring) -> Search {
        Search { ring, goal: Arc::new(|_, _| Ok(false)), start: None, gate: Gate::default() }
    }

    /// Whether the search finds this ideal. Only a walk can tell which shard does.
    pub fn contains(&self, ideal: &Ideal, budget: &Budget) -> Result<Option<bool>> {
        self.ring.same(ideal.ring())?;
        let found = Spread::of(ideal, 0)?.escape(ideal, Stability::Strong, budget)?.is_none()
            && (self.goal)(ideal, budget)?;
        Ok((!found || self.gate.depth == 0).then_some(found))
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    pub fn begin(&self) -> Progress {
        Progress {
            walk: self.start.as_ref().map(|start| start.fork()),
            gate: self.gate.clone(),
            left: u64::MAX,
            untold: Some(0),
        }
    }

    /// A gate at the first depth with enough nodes. It depends on nothing but the search.
    fn gate(&self, part: u64, parts: u64, nodes: u64, budget: &Budget) -> Result<Gate> {
        let mut depth = 1;
        while let Some(start) = &self.start {
            let mut probe = Gate { depth, part: nodes, ..Gate::default() };
            start.fork().advance(&mut probe, budget)?;
            if probe.is_satisfied() || !probe.reached {
                break;
            }
            depth += 3 + depth / 16;
        }
        Ok(Gate { depth, part, parts, ..Gate::default() })
    }

    /// One of so many disjoint parts, unless this search is a part already.
    pub fn shard(&self, part: u64, parts: u64, budget: &Budget) -> Result<Option<Search>> {
        if self.gate.depth > 0 {
            return Ok(None);
        }
        Ok(Some(Search {
            gate: self.gate(part, parts, NODES_PER_PART * parts, budget)?,
            start: self.begin().walk,
            ring: self.ring,
            goal: self.goal.clone(),
        }))
    }

    /// Counts what the gate lets through, and stops once that is more than `most`.
    fn count_up_to(&self, mut gate: Gate, most: u64, budget: &Budget) -> Result<u64> {
        let Some(mut walk) = self.begin().walk else { return Ok(0) };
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

    /// Builds no ideal.
    pub fn count(&self, budget: &Budget) -> Result<Int> {
        let most = if budget.threads() > 1 { SMALL_COUNT } else { u64::MAX };
        let alone = self.count_up_to(self.gate.clone(), most, budget)?;
        if alone <= most {
            return Ok(alone.into());
        }
        let mut gate = if self.gate.depth > 0 {
            self.gate.clone()
        } else {
            self.gate(0, 1, NODES_PER_PART / 4 * budget.threads() as u64, budget)?
        };
        gate.claims = Some(Claims { counter: Arc::default(), passed: 0, claimed: None });
        let count_share = |gate| self.count_up_to(gate, u64::MAX, budget).map(Int::from);
        budget.parallel(vec![gate; budget.threads()], count_share).into_iter().sum()
    }
}

impl Progress {
    #[inline]
    fn step(&mut self, budget: &Budget) -> Result<Option<&mut Box<dyn Walk>>> {
        let advanced = match &mut self.walk {
            Some(walk) if self.left > 0 => walk.advance(&mut self.gate, budget)?,
            _ => false,
        };
        if !advanced {
            self.walk = None;
        }
        self.left = self.left.saturating_sub(1);
        if let Some(untold) = &mut self.untold {
            *untold += 1;
            if *untold == 16 {
                budget.add_found(Sought::Ideals, std::mem::take(untold));
            }
        }
        Ok(self.walk.as_mut())
    }

    /// Writes the next ideal over `out`, which is of the search's ring.
    pub fn next(&mut self, out: &mut Ideal, budget: &Budget) -> Result<bool> {
        let Some(walk) = self.step(budget)? else { return Ok(false) };
        out.refill_strongly_stable(|gens| walk.generators(gens));
        Ok(true)
    }

    /// Passes up to `count` ideals without building them, and says how many there were.
    pub fn skip(&mut self, count: u64, budget: &Budget) -> Result<u64> {
        let mut passed = 0;
        while passed < count && self.step(budget)?.is_some() {
            passed += 1;
        }
        Ok(passed)
    }

    /// The next `count` ideals as a stretch of their own. Passing them costs far less than
    /// building them, which is left to whoever reads the stretch.
    pub fn split_off(&mut self, count: u64, budget: &Budget) -> Result<Option<Progress>> {
        let mut stretch = Progress {
            walk: self.walk.as_ref().map(|walk| walk.fork()),
            gate: self.gate.clone(),
            left: 0,
            untold: None,
        };
        // A failure is left for the reader of the stretch to meet, after the ideals before it.
        stretch.left = self.skip(count, budget).unwrap_or_else(|_| {
            self.walk = None;
            u64::MAX
        });
        Ok((stretch.left > 0).then_some(stretch))
    }
}
