//! Maximum matchings, by Edmonds' blossom algorithm (Paths, trees, and flowers, 1965).
//!
//! A matching is largest when no path between two free vertices alternates between edges outside
//! and inside it. From each free vertex in turn a tree of alternating paths is grown. An edge
//! between two vertices at even depth closes an odd cycle, a blossom. Going round it one way or the
//! other reaches all its vertices at even depth, so from then on it counts as one vertex, its base.

use super::Graph;
use super::vertex_set::VertexSet;
use crate::algebra::{Budget, Result};
use smallvec::{SmallVec, smallvec};

type ByVertex<T> = SmallVec<[T; 16]>;

impl Graph {
    pub fn matching_number(&self, budget: &Budget) -> Result<usize> {
        let mut mates = self.greedy_matching();
        let mut size = mates.iter().flatten().count() / 2;
        // The tree of a search that fails meets no later augmenting path.
        let mut usable = VertexSet::all(self.vertices);
        for root in 0..self.vertices {
            if size < self.vertices / 2 && mates[root].is_none() {
                let mut tree = Tree::new(root, &mut mates);
                size += usize::from(tree.augment(self, &mut usable, budget)?);
            }
        }
        Ok(size)
    }

    fn greedy_matching(&self) -> ByVertex<Option<usize>> {
        let mut mates = smallvec![None; self.vertices];
        let mut free = VertexSet::all(self.vertices);
        while let Some(u) = free.pop_least() {
            if let Some(v) = VertexSet::common(&free, self.row(u)).least() {
                free.remove(v);
                mates[u] = Some(v);
                mates[v] = Some(u);
            }
        }
        mates
    }
}

struct Tree<'a> {
    mates: &'a mut [Option<usize>],
    /// The step towards the root, for a path that enters the vertex by its matching edge.
    parents: ByVertex<Option<usize>>,
    /// A union-find forest, whose roots are the bases of the blossoms.
    bases: ByVertex<usize>,
    even: VertexSet,
    /// The even vertices whose edges have not been tried.
    pending: VertexSet,
}

impl<'a> Tree<'a> {
    fn new(root: usize, mates: &'a mut [Option<usize>]) -> Tree<'a> {
        let n = mates.len();
        let mut tree = Tree {
            mates,
            parents: smallvec![None; n],
            bases: (0..n).collect(),
            even: VertexSet::empty(n),
            pending: VertexSet::empty(n),
        };
        tree.make_even(root);
        tree
    }

    fn make_even(&mut self, v: usize) {
        if !self.even.contains(v) {
            self.even.insert(v);
            self.pending.insert(v);
        }
    }

    fn base(&mut self, mut v: usize) -> usize {
        while self.bases[v] != v {
            self.bases[v] = self.bases[self.bases[v]];
            v = self.bases[v];
        }
        v
    }

    /// Enlarges the matching by a path from the root, or else takes the tree out of `usable`.
    fn augment(&mut self, graph: &Graph, usable: &mut VertexSet, budget: &Budget) -> Result<bool> {
        while let Some(u) = self.pending.pop_least() {
            for v in VertexSet::common(usable, graph.row(u)).members() {
                budget.check()?;
                if self.even.contains(v) {
                    self.shrink_blossom(u, v);
                } else if self.parents[v].is_none() {
                    self.parents[v] = Some(u);
                    let Some(mate) = self.mates[v] else {
                        self.flip_path(v);
                        return Ok(true);
                    };
                    self.make_even(mate);
                }
            }
        }
        usable.remove_all(&self.even);
        self.even.members().filter_map(|v| self.mates[v]).for_each(|mate| usable.remove(mate));
        Ok(false)
    }

    /// The base of the next blossom towards the root.
    fn base_above(&mut self, base: usize) -> Option<usize> {
        let parent = self.parents[self.mates[base]?]?;
        Some(self.base(parent))
    }

    /// Where the paths from two bases to the root meet. They are climbed by turns.
    fn common_base(&mut self, a: usize, b: usize) -> usize {
        let mut passed = VertexSet::empty(self.mates.len());
        let (mut climber, mut waiting) = (Some(a), Some(b));
        loop {
            if let Some(base) = climber {
                if passed.contains(base) {
                    return base;
                }
                passed.insert(base);
                climber = self.base_above(base);
            }
            std::mem::swap(&mut climber, &mut waiting);
        }
    }

    /// For an edge between even vertices.
    fn shrink_blossom(&mut self, u: usize, v: usize) {
        let (base_of_u, base_of_v) = (self.base(u), self.base(v));
        if base_of_u == base_of_v {
            return;
        }
        let base = self.common_base(base_of_u, base_of_v);
        let mut cycle = ByVertex::new();
        self.turn_path(u, v, base, &mut cycle);
        self.turn_path(v, u, base, &mut cycle);
        for member in cycle {
            let old = self.base(member);
            self.bases[old] = base;
            self.make_even(member);
        }
    }

    /// Lets the path from v up to the base be walked downwards and on to `across`, and adds its
    /// vertices to the cycle.
    fn turn_path(
        &mut self,
        mut v: usize,
        mut across: usize,
        base: usize,
        cycle: &mut ByVertex<usize>,
    ) {
        while self.base(v) != base
            && let Some(mate) = self.mates[v]
            && let Some(above) = self.parents[mate]
        {
            self.parents[v] = Some(across);
            cycle.extend([v, mate]);
            (v, across) = (above, mate);
        }
    }

    /// Trades the edges inside and outside the matching, from a free vertex to the root.
    fn flip_path(&mut self, free: usize) {
        let mut next = Some(free);
        while let Some(v) = next
            && let Some(parent) = self.parents[v]
        {
            next = self.mates[parent].replace(v);
            self.mates[v] = Some(parent);
        }
    }
}
