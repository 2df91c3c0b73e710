//! The search tree of a canonical labelling (McKay, *Practical graph isomorphism*, 1981).
//!
//! A node is a partition of the vertices into ordered cells. A child singles out one vertex of a
//! cell and refines the rest, and a leaf orders all vertices. Nothing depends on the vertices'
//! names, so the greatest leaf is canonical. Two leaves that give the same graph differ by an
//! automorphism, and what an automorphism maps to a part of the tree already seen is left out.

use crate::algebra::{Budget, Result, deeper};

/// Hears traces, which are invariants of a refinement so far, and says whether to go on with it.
pub type Referee<'a> = &'a mut dyn FnMut(u64) -> bool;

pub trait Node: Sized {
    /// The graph, renumbered by a leaf.
    type Form: Ord;

    fn expand(&self, budget: &Budget) -> Result<Expansion<Self::Form>>;

    /// `None` if the referee ends the refinement.
    fn single_out(&self, vertex: u32, referee: Referee, budget: &Budget) -> Result<Option<Self>>;
}

pub enum Expansion<Form> {
    /// The vertices to single out, one for each child, in increasing order.
    Branch(Vec<u32>),
    /// Its order must keep the order of the node's cells.
    Leaf(Labelling<Form>),
}

pub struct Labelling<Form> {
    /// The vertices, in the order of their new numbers.
    pub order: Vec<u32>,
    pub form: Form,
}

/// The image of each vertex.
pub type Permutation = Vec<u32>;

pub struct Explored<Form> {
    pub canonical: Labelling<Form>,
    /// With the automorphisms that the nodes themselves allow for, these generate the group.
    pub automorphisms: Vec<Permutation>,
}

/// The way from the root to a node.
#[derive(Clone, Default)]
struct Path {
    vertices: Vec<u32>,
    traces: Vec<u64>,
}

struct Leaf<Form> {
    path: Path,
    labelling: Labelling<Form>,
}

impl<Form: Ord> Leaf<Form> {
    fn rank(&self) -> (&[u64], &Form) {
        (&self.path.traces, &self.labelling.form)
    }
}

struct Tree<'a, Form> {
    path: Path,
    /// The first leaf and then, if that is another, the greatest so far.
    kept: Vec<Leaf<Form>>,
    automorphisms: Vec<Permutation>,
    budget: &'a Budget,
}

pub fn explore<N: Node>(root: &N, budget: &Budget) -> Result<Explored<N::Form>> {
    let choices = match root.expand(budget)? {
        Expansion::Leaf(canonical) => return Ok(Explored { canonical, automorphisms: Vec::new() }),
        Expansion::Branch(choices) => choices,
    };
    let mut tree =
        Tree { path: Path::default(), kept: Vec::new(), automorphisms: Vec::new(), budget };
    tree.branch(root, &choices)?;
    let greatest = tree.kept.swap_remove(tree.kept.len() - 1);
    Ok(Explored { canonical: greatest.labelling, automorphisms: tree.automorphisms })
}

impl<Form: Ord> Tree<'_, Form> {
    fn depth(&self) -> usize {
        self.path.vertices.len()
    }

    /// Explores below a node, and gives the depth of the ancestor at which to go on.
    fn visit<N: Node<Form = Form>>(&mut self, node: &N) -> Result<usize> {
        match node.expand(self.budget)? {
            Expansion::Leaf(labelling) => Ok(self.meet(labelling)),
            Expansion::Branch(choices) => deeper(|| self.branch(node, &choices)),
        }
    }

    fn branch<N: Node<Form = Form>>(&mut self, node: &N, choices: &[u32]) -> Result<usize> {
        let mut orbits = Orbits::default();
        let mut known = 0;
        for (elders, &vertex) in choices.iter().enumerate() {
            self.budget.check()?;
            if elders > 0 {
                let fixes_path = |map: &&Permutation| {
                    self.path.vertices.iter().all(|&fixed| map[fixed as usize] == fixed)
                };
                self.automorphisms[known..].iter().filter(fixes_path).for_each(|m| orbits.add(m));
                known = self.automorphisms.len();
                if orbits.least(vertex) < vertex {
                    continue;
                }
            }
            let heard = self.path.traces.len();
            let budget = self.budget;
            let mut referee = |trace| {
                self.path.traces.push(trace);
                !self.is_hopeless()
            };
            let child = node.single_out(vertex, &mut referee, budget)?;
            self.path.vertices.push(vertex);
            let resume = child.map_or(Ok(self.depth()), |child| self.visit(&child))?;
            self.path.vertices.pop();
            self.path.traces.truncate(heard);
            if resume < self.depth() {
                return Ok(resume);
            }
        }
        Ok(self.depth())
    }

    /// Whether no leaf below can be like the first one, or as great as the greatest.
    fn is_hopeless(&self) -> bool {
        let (Some(first), Some(greatest)) = (self.kept.first(), self.kept.last()) else {
            return false;
        };
        let traces = &self.path.traces;
        let is_less = traces.iter().lt(greatest.path.traces.iter().take(traces.len()));
        is_less && !first.path.traces.starts_with(traces)
    }

    fn meet(&mut self, labelling: Labelling<Form>) -> usize {
        let rank = (&self.path.traces[..], &labelling.form);
        if let Some(like) = self.kept.iter().find(|leaf| leaf.rank() == rank) {
            let mut map = vec![0; labelling.order.len()];
            for (&from, &to) in like.labelling.order.iter().zip(&labelling.order) {
                map[from as usize] = to;
            }
            self.automorphisms.push(map);
            // From where the two paths part, this subtree is the image of the other.
            let steps = like.path.vertices.iter().zip(&self.path.vertices);
            return steps.take_while(|(theirs, ours)| theirs == ours).count();
        }
        if self.kept.last().is_none_or(|greatest| greatest.rank() < rank) {
            self.kept.truncate(1);
            self.kept.push(Leaf { path: self.path.clone(), labelling });
        }
        self.depth()
    }
}

/// The orbits of some permutations, as a forest whose roots are the least vertices.
#[derive(Default)]
struct Orbits {
    /// Empty before the first permutation.
    parents: Vec<u32>,
}

impl Orbits {
    fn add(&mut self, map: &[u32]) {
        if self.parents.is_empty() {
            self.parents.extend(0..map.len() as u32);
        }
        for (from, &to) in (0..).zip(map).filter(|&(from, &to)| from != to) {
            let (from, to) = (self.least(from), self.least(to));
            self.parents[from.max(to) as usize] = from.min(to);
        }
    }

    fn least(&mut self, mut vertex: u32) -> u32 {
        while let Some(&parent) = self.parents.get(vertex as usize)
            && parent != vertex
        {
            self.parents[vertex as usize] = self.parents[parent as usize];
            vertex = parent;
        }
        vertex
    }
}
