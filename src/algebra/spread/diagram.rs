//! Counts a set of monomials, and finds its k-th member, by remembering the sizes of subtrees.
//!
//! A monomial is built from the left. Each step either takes the current variable or passes it
//! for good, and taking comes first in descending lex order. What can still follow depends only on
//! a small state, so equal states share one node: this is a zero-suppressed decision diagram.

use crate::algebra::{Budget, Int, Monomial, Result};
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::sync::{Arc, OnceLock};

/// A diagram that needs more bytes is given up, for a method that needs little memory.
const MAX_BYTES: u64 = 256 << 20;

/// To walk past fewer monomials is quicker than to build a diagram.
const WORTH_BUILDING: u64 = 10_000;

/// To build so many bytes of a diagram takes about as long as to walk past one monomial.
const BYTES_PER_MONOMIAL: u64 = 64;

/// How much a diagram grows between two questions to the budget.
const BYTES_PER_RESERVE: u64 = 1 << 20;

/// The ways to complete a beginning.
pub enum Branch<State> {
    Empty,
    /// The beginning is itself the only member.
    Complete,
    Open(State),
}

/// The members that go on with `variable^exponent`, and then the others.
pub struct Fork<State> {
    pub variable: usize,
    pub exponent: u32,
    pub taken: Branch<State>,
    pub passed: Branch<State>,
}

/// A set of monomials, described by its decisions.
pub trait Decisions {
    type State: Clone + Eq + Hash;

    /// One for each degree, ascending.
    fn roots(&mut self, budget: &Budget) -> Result<Vec<Branch<Self::State>>>;

    fn fork(&mut self, state: &Self::State, budget: &Budget) -> Result<Fork<Self::State>>;

    /// The memory that the states so far hold on the heap.
    fn bytes(&self) -> u64 {
        0
    }
}

#[derive(Default)]
struct Node {
    variable: usize,
    exponent: u32,
    taken: usize,
    passed: usize,
    size: Int,
}

const EMPTY: usize = 0;
const COMPLETE: usize = 1;

pub struct Diagram {
    nodes: Vec<Node>,
    roots: Vec<usize>,
}

impl Diagram {
    /// `None` if it would be too large. The stack is explicit, as a path passes every variable.
    fn build<D: Decisions>(
        mut decisions: D,
        max_bytes: u64,
        budget: &Budget,
    ) -> Result<Option<Diagram>> {
        let mut nodes = vec![Node::default(), Node { size: Int::ONE, ..Node::default() }];
        let mut known: FxHashMap<D::State, usize> = FxHashMap::default();
        let mut pending: Vec<(D::State, Fork<D::State>)> = Vec::new();
        let mut roots = Vec::new();
        let bytes_per_state = (size_of::<Node>() + 2 * size_of::<(D::State, usize)>()) as u64;
        let mut bytes = 0;
        let mut reserved = 0;
        for root in decisions.roots(budget)? {
            loop {
                budget.check()?;
                let node_of = |branch: &Branch<D::State>| match branch {
                    Branch::Empty => Ok(EMPTY),
                    Branch::Complete => Ok(COMPLETE),
                    Branch::Open(state) => known.get(state).copied().ok_or_else(|| state.clone()),
                };
                let unknown = match pending.last() {
                    None => match node_of(&root) {
                        Ok(node) => {
                            roots.push(node);
                            break;
                        }
                        Err(state) => state,
                    },
                    Some((state, fork)) => match (node_of(&fork.taken), node_of(&fork.passed)) {
                        (Err(child), _) | (_, Err(child)) => child,
                        (Ok(taken), Ok(passed)) => {
                            let size = &nodes[taken].size + &nodes[passed].size;
                            bytes += size.bits() / 8;
                            let Fork { variable, exponent, .. } = *fork;
                            known.insert(state.clone(), nodes.len());
                            nodes.push(Node { variable, exponent, taken, passed, size });
                            pending.pop();
                            continue;
                        }
                    },
                };
                bytes += bytes_per_state;
                let held = bytes + decisions.bytes();
                if held > max_bytes {
                    return Ok(None);
                }
                if held > reserved + BYTES_PER_RESERVE {
                    reserved = held;
                    // A table that grows is copied to one of twice its size.
                    if budget.reserve(held, 2).is_err() {
                        return budget.check().map(|()| None);
                    }
                }
                let fork = decisions.fork(&unknown, budget)?;
                pending.push((unknown, fork));
            }
        }
        Ok(Some(Diagram { nodes, roots }))
    }

    pub fn count(&self) -> Int {
        self.roots.iter().map(|&root| self.nodes[root].size.clone()).sum()
    }

    /// The member with `rank` before it, if there are so many.
    pub fn member(&self, rank: &Int) -> Option<Monomial> {
        let mut rank = rank.clone();
        let mut place = *self.roots.iter().find(|&&root| self.holds_rank(root, &mut rank))?;
        let mut u = Monomial::one();
        while place != COMPLETE {
            let node = &self.nodes[place];
            if self.holds_rank(node.taken, &mut rank) {
                u.push(node.variable, node.exponent);
                place = node.taken;
            } else {
                place = node.passed;
            }
        }
        Some(u)
    }

    /// Where the rank lies past this node, it becomes the rank among what follows.
    fn holds_rank(&self, node: usize, rank: &mut Int) -> bool {
        let size = &self.nodes[node].size;
        let holds = *rank < *size;
        if !holds {
            *rank -= size;
        }
        holds
    }
}

/// A set's diagram, built when it is first needed and shared by the set's copies.
#[derive(Clone, Default)]
pub struct LazyDiagram(Arc<OnceLock<Option<Diagram>>>);

impl LazyDiagram {
    /// `None` if it is too large.
    pub fn get(&self, decisions: impl Decisions, budget: &Budget) -> Result<Option<&Diagram>> {
        self.within(MAX_BYTES, decisions, budget)
    }

    fn within(
        &self,
        max_bytes: u64,
        decisions: impl Decisions,
        budget: &Budget,
    ) -> Result<Option<&Diagram>> {
        if self.0.get().is_none() {
            let built = Diagram::build(decisions, max_bytes, budget)?;
            // A later call may be allowed more.
            if built.is_some() || max_bytes == MAX_BYTES {
                self.0.get_or_init(|| built);
            }
        }
        Ok(self.0.get().and_then(Option::as_ref))
    }

    /// As `get`, but `None` too where it is quicker to walk past so many.
    pub fn for_jump(
        &self,
        skipped: &Int,
        decisions: impl Decisions,
        budget: &Budget,
    ) -> Result<Option<&Diagram>> {
        if self.0.get().is_none() && skipped.saturated() < WORTH_BUILDING {
            return Ok(None);
        }
        let worth = skipped.saturated().saturating_mul(BYTES_PER_MONOMIAL);
        self.within(worth.min(MAX_BYTES), decisions, budget)
    }
}
