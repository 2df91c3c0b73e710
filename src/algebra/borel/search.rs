//! A depth-first search for ideals: how it is walked, entered at any place, and split in shards.
//!
//! Where the search is cheap to count, a shard is a stretch of its order. Otherwise, and for the
//! threads of a count, the tree is split.
//!
//! A split cuts the tree at a depth at which it has many nodes. Everyone walks the small part above
//! the cut and numbers those nodes alike; each then goes below only its own. Shards own them by
//! number, and threads claim them from a counter as they come free.
//!
//! A first child has most of its parent's subtree, so depth counts each elder sibling as many
//! steps. The cut then lies deep where subtrees are large.

use super::down_sets::Allowance;
use super::formulas::Formula;
use crate::algebra::budget::Sought;
use crate::algebra::spread::{Spread, Stability};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// Subtrees differ widely in size, so a part needs many for its total to be near the mean.
pub const NODES_PER_PART: u64 = 8192;
/// The depth that each elder sibling adds.
pub const SIBLING_DEPTH: usize = 16;
/// So many ideals are walked past sooner than subtrees are counted.
const SHORT_JUMP: u64 = 4096;

pub trait Walk: Send + Sync {
    /// Moves to the next ideal that the gate lets through.
    fn advance(&mut self, gate: &mut Gate, budget: &Budget) -> Result<bool>;

    /// Moves past some ideals, and says how many; `None` at the end.
    fn count_some(&mut self, gate: &mut Gate, budget: &Budget) -> Result<Option<u64>> {
        Ok(self.advance(gate, budget)?.then_some(1))
    }

    /// Whether the walk can count a subtree without visiting it.
    fn counts_subtrees(&self) -> bool {
        false
    }

    /// Counts all that the gate still lets through, by subtrees if it can.
    fn count_rest(&mut self, gate: &mut Gate, _: &mut Allowance, budget: &Budget) -> Result<Int> {
        let mut total = Int::ZERO;
        while let Some(more) = self.count_some(gate, budget)? {
            total += &more.into();
        }
        Ok(total)
    }

    /// Counts a whole new walk by subtrees, if the allowance suffices.
    fn count_within(&mut self, _: &mut Allowance, _: &Budget) -> Result<Option<Int>> {
        Ok(None)
    }

    /// Passes the first ideals of a new walk without visiting them, or says that it cannot.
    fn jump(&mut self, _skipped: &Int, _: &Budget) -> Result<bool> {
        Ok(false)
    }

    /// Passes all but the last ideal of a new walk without counting them, or says that it cannot.
    fn jump_to_last(&mut self, _: &Budget) -> Result<bool> {
        Ok(false)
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
    /// Whether each tree of the last level is one node, so that no cut divides it.
    pub is_coarse: bool,
    /// Whether a count takes the subtrees past the cut whole, however large.
    pub takes_any_size: bool,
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
    pub fn coarse() -> Gate {
        Gate { is_coarse: true, ..Gate::default() }
    }

    /// The same gate, whose copies admit each node once among them.
    pub fn claimed(self) -> Gate {
        Gate { claims: Some(Claims { counter: Arc::default(), passed: 0, claimed: None }), ..self }
    }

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
    pub(super) start: Option<Box<dyn Walk>>,
    pub(super) gate: Gate,
    /// The places in the walk's order, for a shard that is a stretch of it.
    pub(super) span: Option<Range<Int>>,
    pub(super) formula: Option<Formula>,
    pub(super) count: OnceLock<Int>,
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
        Search { goal, start: Some(start), ..Search::empty(ring) }
    }

    pub(super) fn empty(ring: Ring) -> Search {
        Search {
            ring,
            goal: Arc::new(|_, _| Ok(false)),
            start: None,
            gate: Gate::default(),
            span: None,
            formula: None,
            count: OnceLock::new(),
        }
    }

    /// Whether the search finds this ideal. Only a walk can tell which shard does.
    pub fn contains(&self, ideal: &Ideal, budget: &Budget) -> Result<Option<bool>> {
        self.ring.same(ideal.ring())?;
        let found = Spread::of(ideal, 0)?.escape(ideal, Stability::Strong, budget)?.is_none()
            && (self.goal)(ideal, budget)?;
        Ok((!found || self.is_whole()).then_some(found))
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    fn is_whole(&self) -> bool {
        self.gate.depth == 0 && self.span.is_none()
    }

    pub(super) fn walk(&self) -> Option<Box<dyn Walk>> {
        self.start.as_ref().map(|start| start.fork())
    }

    fn progress(&self, walk: Option<Box<dyn Walk>>, left: u64) -> Progress {
        Progress { walk, gate: self.gate.clone(), left, untold: Some(0) }
    }

    /// The search after its first `skipped` ideals.
    pub fn begin_at(&self, skipped: &Int, budget: &Budget) -> Result<Progress> {
        let place = self.span.as_ref().map_or(skipped.clone(), |span| &span.start + skipped);
        let is_far = place.saturated() > SHORT_JUMP;
        if is_far && let Some(formula) = self.formula.filter(|formula| formula.is_quick()) {
            let count = self.count.get().cloned().map_or_else(|| formula.count(budget), Ok)?;
            self.count.get_or_init(|| count);
        }
        if self.count.get().is_some_and(|count| count <= skipped) {
            return Ok(self.progress(None, 0));
        }
        let mut progress = self.progress(self.walk(), u64::MAX);
        let has_jumped = match &mut progress.walk {
            Some(walk) if is_far && self.gate.depth == 0 => walk.jump(&place, budget)?,
            _ => false,
        };
        if !has_jumped {
            progress.skip(place.saturated(), budget)?;
        }
        progress.left =
            self.span.as_ref().map_or(u64::MAX, |span| (&span.end - &place).saturated());
        Ok(progress)
    }

    /// The search from its last ideal on.
    pub fn begin_at_last(&self, budget: &Budget) -> Result<Progress> {
        if let Some(mut walk) = self.walk().filter(|_| self.is_whole())
            && walk.jump_to_last(budget)?
        {
            return Ok(self.progress(Some(walk), 1));
        }
        self.begin_at(&(&self.count(budget)? - 1).max(Int::ZERO), budget)
    }

    /// A gate of this kind at the first depth with enough nodes. It depends on the search alone.
    pub(super) fn cut(
        &self,
        kind: Gate,
        part: u64,
        parts: u64,
        nodes: u64,
        budget: &Budget,
    ) -> Result<Gate> {
        let mut depth = 1;
        while let Some(start) = &self.start {
            let mut probe = Gate { depth, part: nodes, ..kind.clone() };
            start.fork().advance(&mut probe, budget)?;
            if probe.is_satisfied() || !probe.reached {
                break;
            }
            depth += 3 + depth / 16;
        }
        Ok(Gate { depth, part, parts, ..kind })
    }

    /// One of so many disjoint parts, unless this search is a part of a cut tree already.
    pub fn shard(&self, part: u64, parts: u64, budget: &Budget) -> Result<Option<Search>> {
        if self.gate.depth > 0 {
            return Ok(None);
        }
        let whole = match &self.span {
            Some(span) => Some(span.clone()),
            None => self.cheap_count(budget)?.map(|count| Int::ZERO..count),
        };
        let mut shard =
            Search { start: self.walk(), goal: self.goal.clone(), ..Search::empty(self.ring) };
        if let Some(Range { start, end }) = whole {
            let boundary =
                |part: u64| &start + &(&(&end - &start) * &part.into()).over(&parts.into());
            shard.count = OnceLock::from(&boundary(part + 1) - &boundary(part));
            shard.span = Some(boundary(part)..boundary(part + 1));
        } else {
            shard.gate = self.cut(Gate::default(), part, parts, NODES_PER_PART * parts, budget)?;
        }
        Ok(Some(shard))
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
        let left = self.left;
        stretch.left = self.skip(count, budget).unwrap_or_else(|_| {
            self.walk = None;
            left
        });
        Ok((stretch.left > 0).then_some(stretch))
    }
}
