//! A discrimination tree: the left sides of rules, spelled along the paths of a trie, so that one
//! walk matches a term against them all (McCune, Experiments with discrimination-tree indexing).

use super::term::{self, Cell, Head, Term};
use smallvec::SmallVec;
use std::ops::Range;

const ROOT: usize = 0;

#[derive(Default)]
struct Node {
    children: SmallVec<[(Head, usize); 2]>,
    /// No left side ends fewer cells from here, so a shorter term need not be followed.
    shortest_rest: usize,
    /// The variables on the path to here, which are numbered from 0.
    bound: u32,
    /// The left sides that pass through here.
    users: usize,
    rule: Option<usize>,
}

/// A branch that the walk has yet to try.
struct Branch {
    node: usize,
    /// The next cell of the term.
    position: usize,
    /// Where the term starts that the variable just passed stands for, if that is a new one.
    binding: Option<usize>,
}

pub struct Index {
    nodes: Vec<Node>,
    branches: Vec<Branch>,
    bindings: Vec<Range<usize>>,
}

impl Index {
    pub fn new() -> Index {
        Index { nodes: vec![Node::default()], branches: Vec::new(), bindings: Vec::new() }
    }

    fn child(&self, node: usize, head: Head) -> Option<usize> {
        self.nodes[node].children.iter().find(|(own, _)| *own == head).map(|&(_, child)| child)
    }

    /// Of two rules with one left side, the first is kept.
    pub fn insert(&mut self, left: &Term, rule: usize) {
        let mut node = ROOT;
        for (position, &Cell { head, .. }) in left.iter().enumerate() {
            let Node { children, shortest_rest, .. } = &mut self.nodes[node];
            let rest = left.len() - position;
            *shortest_rest = if children.is_empty() { rest } else { rest.min(*shortest_rest) };
            node = self.child(node, head).unwrap_or_else(|| {
                let bound = self.nodes[node].bound;
                let bound = bound + u32::from(head == Head::Variable(bound));
                let child = self.nodes.len();
                self.nodes.push(Node { bound, ..Node::default() });
                self.nodes[node].children.push((head, child));
                child
            });
            self.nodes[node].users += 1;
        }
        self.nodes[node].rule.get_or_insert(rule);
    }

    pub fn remove(&mut self, left: &Term) {
        let mut node = ROOT;
        for cell in left {
            let Some(child) = self.child(node, cell.head) else { return };
            self.nodes[child].users -= 1;
            if self.nodes[child].users == 0 {
                return self.nodes[node].children.retain(|(_, own)| *own != child);
            }
            node = child;
        }
    }

    /// A rule whose left side matches the whole term.
    pub fn find(&mut self, term: &Term) -> Option<usize> {
        self.branches.clear();
        self.branches.push(Branch { node: ROOT, position: 0, binding: None });
        while let Some(branch) = self.branches.pop() {
            if let Some(start) = branch.binding {
                let variable = self.nodes[branch.node].bound as usize - 1;
                *term::slot(&mut self.bindings, variable) = start..branch.position;
            }
            if let Some(rule) = self.follow_symbols(branch.node, branch.position, term) {
                return Some(rule);
            }
        }
        None
    }

    /// Walks as far as the symbols agree, and leaves a branch at each variable that fits.
    fn follow_symbols(&mut self, node: usize, start: usize, term: &Term) -> Option<usize> {
        let mut node = &self.nodes[node];
        for (position, cell) in term.iter().enumerate().skip(start) {
            if term.len() - position < node.shortest_rest {
                return None;
            }
            let mut next = None;
            for &(head, child) in &node.children {
                let Head::Variable(variable) = head else {
                    next = if head == cell.head { Some(child) } else { next };
                    continue;
                };
                let value = term::subterm(term, position);
                let is_new = variable == node.bound;
                if is_new || term[self.bindings[variable as usize].clone()] == *value {
                    let binding = is_new.then_some(position);
                    let position = position + value.len();
                    self.branches.push(Branch { node: child, position, binding });
                }
            }
            node = &self.nodes[next?];
        }
        node.rule
    }

    /// The cells of the term that a variable stands for, in the match that was found last.
    pub fn binding(&self, variable: u32) -> Range<usize> {
        self.bindings[variable as usize].clone()
    }

    pub fn matches_inside(&mut self, term: &Term) -> bool {
        (0..term.len()).any(|position| self.find(term::subterm(term, position)).is_some())
    }
}
