//! Counts the faces of the simplicial complex of a squarefree ideal, on bit sets.
//!
//! A vertex is either left out of a face or put in, which bars its neighbours. What is left falls
//! into connected pieces, and each piece is counted once. Where the generators form a thin graph,
//! the vertices are taken in the reverse of an elimination order, so that the pieces repeat (as in
//! Darwiche's recursive conditioning); otherwise the busiest vertex goes first.

use crate::algebra::masks::{Mask, keep_minimal};
use crate::algebra::{Budget, Monomial, Result};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// No count of faces of one size then overflows 128 bits.
pub const MAX_VARIABLES: usize = 128;
/// The bytes that the memory of pieces may hold.
const MEMORY: usize = 256 << 20;

/// The vertices still open, and the generators of degree 3 or more as far as they are open.
type Piece = (u128, Vec<u128>);

struct Counter<'a> {
    neighbours: Vec<u128>,
    /// Higher goes first. It is empty where the busiest goes first.
    priority: Vec<usize>,
    known: FxHashMap<Piece, Rc<[u128]>>,
    held: usize,
    budget: &'a Budget,
}

/// The number of faces of each size.
pub fn count(gens: &[Monomial], variables: usize, budget: &Budget) -> Result<Vec<u128>> {
    let sets: Vec<u128> = gens.iter().map(|u| Mask::of(u.support())).collect();
    let (edges, larger): (Vec<u128>, Vec<u128>) = sets.iter().partition(|set| set.count() == 2);
    let (neighbours, priority) =
        (adjacency(&edges, variables), elimination_order(adjacency(&sets, variables)));
    Counter { neighbours, priority, known: FxHashMap::default(), held: 0, budget }
        .whole(Mask::of(0..variables), larger)
}

fn adjacency(sets: &[u128], variables: usize) -> Vec<u128> {
    let mut neighbours = vec![0; variables];
    for set in sets {
        set.members().for_each(|vertex| neighbours[vertex] |= set ^ (1 << vertex));
    }
    neighbours
}

/// When each vertex goes in the min-fill order, or nothing if that order is too wide to help.
fn elimination_order(mut neighbours: Vec<u128>) -> Vec<usize> {
    let variables = neighbours.len();
    let (mut open, mut order): (u128, _) = (Mask::of(0..variables), vec![0; variables]);
    for turn in 0..variables {
        let fill = |vertex: usize| {
            neighbours[vertex]
                .members()
                .map(|other| (neighbours[vertex] & !neighbours[other]).count() - 1)
                .sum::<usize>()
        };
        let Some(vertex) = open.members().min_by_key(|&vertex| fill(vertex)) else { break };
        let clique = neighbours[vertex];
        if clique.count() * 4 > variables {
            return Vec::new();
        }
        clique.members().for_each(|other| {
            neighbours[other] = (neighbours[other] | clique) & !(1 << other | 1 << vertex)
        });
        (open, order[vertex]) = (open ^ (1 << vertex), turn);
    }
    order
}

fn multiply(product: &mut Vec<u128>, factor: &[u128]) {
    let length = product.len();
    product.resize(length + factor.len() - 1, 0);
    // The constant term of every count is 1.
    for size in (0..length).rev() {
        let own = product[size];
        product[size + 1..]
            .iter_mut()
            .zip(&factor[1..])
            .for_each(|(sum, other)| *sum += own * other);
    }
}

impl Counter<'_> {
    fn whole(&mut self, mut open: u128, mut sets: Vec<u128>) -> Result<Vec<u128>> {
        open &=
            !sets.iter().filter(|set| set.is_power_of_two()).fold(0, |barred, set| barred | set);
        sets.retain(|set| {
            set.within(&open) && set.members().all(|vertex| !self.neighbours[vertex].meets(set))
        });
        let mut product = Vec::with_capacity(open.count() + 1);
        product.push(1);
        while open != 0 {
            let piece = self.connected_to(open & open.wrapping_neg(), open, &sets);
            open ^= piece;
            if piece.is_power_of_two() {
                multiply(&mut product, &[1, 1]);
            } else {
                multiply(
                    &mut product,
                    &self.piece((
                        piece,
                        sets.iter().copied().filter(|set| set.meets(&piece)).collect(),
                    ))?,
                );
            }
        }
        Ok(product)
    }

    fn connected_to(&self, mut piece: u128, open: u128, sets: &[u128]) -> u128 {
        let mut fresh = piece;
        while fresh != 0 {
            let reached = fresh.members().fold(0, |all, vertex| all | self.neighbours[vertex]);
            fresh = sets
                .iter()
                .filter(|set| set.meets(&fresh))
                .fold(reached & open, |all, set| all | set)
                & !piece;
            piece |= fresh;
        }
        piece
    }

    fn pivot(&self, (open, sets): &Piece) -> usize {
        if !self.priority.is_empty() {
            return open.members().max_by_key(|&vertex| self.priority[vertex]).unwrap_or(0);
        }
        let mut weights = [0usize; MAX_VARIABLES];
        sets.iter().for_each(|set| {
            set.members().for_each(|vertex| weights[vertex] += 1 + (256 >> set.count().min(9)))
        });
        open.members()
            .max_by_key(|&vertex| weights[vertex] + 64 * (self.neighbours[vertex] & open).count())
            .unwrap_or(0)
    }

    fn piece(&mut self, piece: Piece) -> Result<Rc<[u128]>> {
        if let Some(known) = self.known.get(&piece) {
            return Ok(known.clone());
        }
        self.budget.check()?;
        let vertex = self.pivot(&piece);
        let rest = piece.0 ^ (1 << vertex);
        let mut counts = self.whole(rest, piece.1.clone())?;
        let open = rest & !self.neighbours[vertex];
        let mut shrunk: Vec<u128> = piece
            .1
            .iter()
            .map(|set| set & !(1 << vertex))
            .filter(|set| set.within(&open))
            .collect();
        keep_minimal(&mut shrunk);
        let with = self.whole(open, shrunk)?;
        counts.resize(counts.len().max(with.len() + 1), 0);
        counts[1..].iter_mut().zip(with).for_each(|(sum, more)| *sum += more);
        self.held += 100 + 16 * (counts.len() + piece.1.len());
        if self.held > MEMORY {
            (self.known, self.held) = Default::default();
        }
        Ok(self.known.entry(piece).or_insert(counts.into()).clone())
    }
}
