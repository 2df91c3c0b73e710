//! The lex standard monomials of points, by the Lex Game (Felszeghy–Rónyai, Theorem 2 and
//! Corollary 3).
//!
//! Stan wins with w exactly when more than w(n) values of the last coordinate leave him a winning
//! game. So going up the trie of the points, each point holds one standard monomial of its branch,
//! and where branches meet, the k-th holder of a monomial multiplies it by the k-th power of the
//! next variable. That is one table look-up for each coordinate, and no arithmetic in the field.

use super::Points;
use crate::algebra::{Budget, Monomial, Result};

/// A standard monomial. It is its parent times `variable`; 0 is the monomial 1, and also "none".
#[derive(Clone, Copy, Default)]
struct Node {
    variable: u32,
    /// The child with the latest variable, and the sibling with the one before this one's.
    last_child: u32,
    elder: u32,
    /// The last meeting at which a point held this monomial, and what that point then took.
    meeting: u64,
    taken: u32,
}

impl Points {
    /// The last variable in which two rows differ.
    fn parting(&self, a: &[u64], b: &[u64]) -> u32 {
        let per_word = 64 / self.width;
        let mut words = a.iter().zip(b).enumerate().filter(|(_, (a, b))| a != b);
        words.next().map_or(0, |(word, (x, y))| {
            (a.len() - 1 - word) * per_word + (x ^ y).ilog2() as usize / self.width
        }) as u32
    }

    /// In listing order.
    pub(super) fn lex_standard_monomials(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let partings: Vec<u32> =
            self.rows().zip(self.rows().skip(1)).map(|(a, b)| self.parting(a, b)).collect();
        let mut held = vec![0u32; self.count()];
        let mut nodes = vec![Node::default(); self.count().min(1)];
        let mut meeting = 0;
        let mut meets_at = vec![false; self.ring.variables()];
        for &variable in &partings {
            meets_at[variable as usize] = true;
        }
        for variable in (0..meets_at.len() as u32).filter(|&variable| meets_at[variable as usize]) {
            budget.check()?;
            let mut start = 0;
            for branch in partings.split(|&parting| parting > variable) {
                let holders = &mut held[start..=start + branch.len()];
                start += holders.len();
                if branch.contains(&variable) {
                    meeting += 1;
                    for holder in holders {
                        *holder = take(&mut nodes, *holder, variable, meeting);
                    }
                }
            }
        }
        listed(&nodes, budget)
    }
}

/// What the next holder of a monomial takes at this meeting.
#[inline]
fn take(nodes: &mut Vec<Node>, held: u32, variable: u32, meeting: u64) -> u32 {
    let mut taken = held;
    let is_held_already = nodes[held as usize].meeting == meeting;
    nodes[held as usize].meeting = meeting;
    if is_held_already {
        let before = nodes[held as usize].taken as usize;
        taken = nodes[before].last_child;
        if taken == 0 || nodes[taken as usize].variable != variable {
            nodes.push(Node { variable, elder: taken, ..Node::default() });
            taken = nodes.len() as u32 - 1;
            nodes[before].last_child = taken;
        }
    }
    nodes[held as usize].taken = taken;
    taken
}

/// Breadth first, with children by ascending variable, the tree is in listing order already.
fn listed(nodes: &[Node], budget: &Budget) -> Result<Vec<Monomial>> {
    budget.reserve(nodes.len() as u64, 2 * size_of::<Monomial>())?;
    if nodes.is_empty() {
        return Ok(Vec::new());
    }
    let mut order = vec![0];
    let mut monomials = Vec::with_capacity(nodes.len());
    monomials.push(Monomial::one());
    for parent in 0..nodes.len() {
        budget.check()?;
        let first = order.len();
        let mut child = nodes[order[parent] as usize].last_child;
        while child != 0 {
            order.push(child);
            child = nodes[child as usize].elder;
        }
        order[first..].reverse();
        for &child in &order[first..] {
            budget.check()?;
            monomials
                .push(monomials[parent].times_variable(nodes[child as usize].variable as usize)?);
        }
    }
    Ok(monomials)
}
