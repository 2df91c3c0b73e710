//! The search for one graph of each class: a depth-first walk of the tree of `augmentation`.
//!
//! The tree is cut at the graphs with some number of vertices. Shards own those graphs by their
//! number in the walk, and the threads of a count take them as they come free.

use super::augmentation::Parent;
use super::masks::{Masks, components};
use crate::algebra::budget::Sought;
use crate::algebra::{Budget, Int, Result, too_large};
use std::sync::{Mutex, PoisonError};

/// A set of vertices is one word.
const MOST_VERTICES: usize = 64;
/// Subtrees differ widely in size, so a part needs many for its total to be near the mean.
const NODES_PER_PART: u128 = 2048;
/// The graphs with up to so many vertices are all walked in a few milliseconds.
const FEW_VERTICES: usize = 8;
/// The budget hears of the graphs found in batches of this size.
const BATCH: u64 = 256;

/// The descendants of one graph that have so many vertices.
struct Walk {
    vertices: usize,
    connected: bool,
    /// The graph to start from, until the first step.
    root: Option<Masks>,
    ancestors: Vec<Parent>,
}

impl Walk {
    fn new(root: Option<Masks>, vertices: usize, connected: bool) -> Walk {
        Walk { vertices, connected, root, ancestors: Vec::new() }
    }

    /// Moves to the next graph, and gives what `read` makes of a function that builds it.
    #[inline]
    fn advance<T>(
        &mut self,
        budget: &Budget,
        read: impl FnOnce(&dyn Fn() -> Masks) -> T,
    ) -> Result<Option<T>> {
        if self.root.is_some()
            && let Some(root) = self.root.take()
        {
            if root.len() == self.vertices {
                let is_wanted = !self.connected || components(&root).len() <= 1;
                return Ok(is_wanted.then(|| read(&|| root.clone())));
            }
            self.descend(root, budget)?;
        }
        while let Some(parent) = self.ancestors.last_mut() {
            match parent.next_child(budget)? {
                None => drop(self.ancestors.pop()),
                Some(neighbors) if parent.num_vertices() + 1 == self.vertices => {
                    return Ok(Some(read(&|| parent.child(neighbors))));
                }
                Some(neighbors) => {
                    let child = parent.child(neighbors);
                    self.descend(child, budget)?;
                }
            }
        }
        Ok(None)
    }

    fn descend(&mut self, rows: Masks, budget: &Budget) -> Result<()> {
        let connected = self.connected && rows.len() + 1 == self.vertices;
        self.ancestors.push(Parent::new(rows, connected, budget)?);
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Shard {
    part: u64,
    parts: u64,
}

/// The graphs at the cut that belong to a shard.
struct Roots {
    walk: Walk,
    shard: Shard,
    seen: u64,
}

impl Roots {
    fn next(&mut self, budget: &Budget) -> Result<Option<Masks>> {
        loop {
            let is_owned = self.seen % self.shard.parts == self.shard.part;
            self.seen += 1;
            match self.walk.advance(budget, |build| is_owned.then(build))? {
                Some(None) => {}
                root => return Ok(root.flatten()),
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct GraphSearch {
    vertices: usize,
    connected: bool,
    shard: Option<Shard>,
}

impl GraphSearch {
    pub fn new(vertices: u64, connected: bool) -> Result<GraphSearch> {
        if vertices > MOST_VERTICES as u64 {
            return Err(too_large!("`graphs` lists graphs with at most {MOST_VERTICES} vertices"));
        }
        Ok(GraphSearch { vertices: vertices as usize, connected, shard: None })
    }

    pub fn num_vertices(&self) -> usize {
        self.vertices
    }

    /// One of so many disjoint parts, unless this search is a part already.
    pub fn shard(&self, part: u64, parts: u64) -> Option<GraphSearch> {
        self.shard.is_none().then_some(GraphSearch { shard: Some(Shard { part, parts }), ..*self })
    }

    /// The number of vertices at which to cut the tree for so many parts. Every part walks all
    /// that lies above, so a large tree is cut at least two levels before its end.
    fn cut(&self, parts: u64) -> usize {
        let deepest = self.vertices.saturating_sub(2).max(self.vertices.min(FEW_VERTICES));
        // There are at least 2^C(k, 2) / k! classes with k vertices.
        let has_enough = |&k: &usize| {
            let labellings: u128 = (1..=k as u128).product();
            (1 << (k * (k - 1) / 2)) / labellings >= NODES_PER_PART * u128::from(parts)
        };
        (1..deepest.min(16)).find(has_enough).unwrap_or(deepest)
    }

    /// The order of the graphs below them does not depend on the number of threads.
    fn roots(&self, threads: usize) -> Roots {
        let cut = self.cut(self.shard.map_or(threads as u64, |shard| shard.parts));
        let shard = self.shard.unwrap_or(Shard { part: 0, parts: 1 });
        Roots { walk: Walk::new(Some(Masks::new()), cut, false), shard, seen: 0 }
    }

    pub fn begin(&self) -> Progress {
        let walk = Walk::new(None, self.vertices, self.connected);
        Progress { roots: self.roots(1), walk, untold: 0 }
    }

    /// Builds no graph of the last level, apart from the few that need a closer look.
    pub fn count(&self, budget: &Budget) -> Result<Int> {
        let threads = if self.vertices > FEW_VERTICES { budget.threads() } else { 1 };
        let roots = Mutex::new(self.roots(threads));
        let next_root = || roots.lock().unwrap_or_else(PoisonError::into_inner).next(budget);
        let count_share = |()| {
            let mut walk = Walk::new(None, self.vertices, self.connected);
            let mut total = 0u64;
            while let Some(root) = next_root()? {
                walk.root = Some(root);
                while walk.advance(budget, |_| ())?.is_some() {
                    total += 1;
                    if total.is_multiple_of(BATCH) {
                        budget.add_found(Sought::Graphs, BATCH);
                    }
                }
            }
            Ok(Int::from(total))
        };
        budget.parallel(vec![(); threads], count_share).into_iter().sum()
    }
}

/// A search under way.
pub struct Progress {
    roots: Roots,
    walk: Walk,
    /// Graphs met that the budget has not been told of.
    untold: u64,
}

impl Progress {
    /// Appends the rows of the next graph, and says whether there was one.
    pub fn next(&mut self, rows: &mut Vec<u64>, budget: &Budget) -> Result<bool> {
        while self.walk.advance(budget, |build| rows.extend_from_slice(&build()))?.is_none() {
            self.walk.root = self.roots.next(budget)?;
            if self.walk.root.is_none() {
                return Ok(false);
            }
        }
        self.untold += 1;
        if self.untold == 16 {
            budget.add_found(Sought::Graphs, std::mem::take(&mut self.untold));
        }
        Ok(true)
    }
}
