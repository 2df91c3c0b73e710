//! Counts the faces of the simplicial complex of a squarefree ideal, on bit sets.
//!
//! A vertex is either left out of a face or put in, which bars its neighbours. What is left falls
//! into connected pieces, and each piece is counted once. Where the generators form a thin graph,
//! the vertices are taken in the reverse of an elimination order, so that the pieces repeat (as in
//! Darwiche's recursive conditioning); otherwise the busiest vertex goes first.

use crate::algebra::masks::{Mask, Words, keep_minimal};
use crate::algebra::{Budget, Int, Monomial, Result, deeper};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// No count of faces of one size then overflows 128 bits.
pub const FEW_VARIABLES: usize = 128;
pub const MAX_VARIABLES: usize = 1024;
/// The most neighbours that a vertex of a thin graph has when it is eliminated.
const MAX_WIDTH: usize = 32;
/// The bytes that each of the two generations of remembered pieces may hold.
const MEMORY: usize = 256 << 20;

trait Number: Clone + From<u32> + Into<Int> {
    fn add_product(&mut self, a: &Self, b: &Self);
    fn add(&mut self, other: &Self);
    fn bytes(&self) -> usize;
}

impl Number for u128 {
    fn add_product(&mut self, a: &u128, b: &u128) {
        *self += a * b;
    }

    fn add(&mut self, other: &u128) {
        *self += other;
    }

    fn bytes(&self) -> usize {
        16
    }
}

impl Number for Int {
    fn add_product(&mut self, a: &Int, b: &Int) {
        *self += &(a * b);
    }

    fn add(&mut self, other: &Int) {
        *self += other;
    }

    fn bytes(&self) -> usize {
        96 + self.bits() as usize / 8
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Piece<M> {
    /// The vertices still open.
    open: M,
    /// The generators of degree 3 or more, as far as they are open.
    sets: Vec<M>,
}

/// The counts of the pieces met before.
type Memory<M, N> = FxHashMap<Piece<M>, Rc<[N]>>;

struct Counter<'a, M, N> {
    neighbours: Vec<M>,
    /// Higher goes first. Without it, the busiest does.
    priority: Option<Vec<usize>>,
    newer: Memory<M, N>,
    /// These go when the newer ones fill their share of memory.
    older: Memory<M, N>,
    /// The bytes in `newer`.
    held: usize,
    budget: &'a Budget,
}

/// The number of faces of each size. Beyond `FEW_VARIABLES`, only for a thin graph.
pub fn count(gens: &[Monomial], variables: usize, budget: &Budget) -> Result<Option<Vec<Int>>> {
    match variables {
        ..=FEW_VARIABLES => count_with::<u128, u128>(gens, variables, budget),
        129..=256 => count_with::<Words<4>, Int>(gens, variables, budget),
        _ => count_with::<Words<16>, Int>(gens, variables, budget),
    }
}

fn count_with<M: Mask, N: Number>(
    gens: &[Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<Option<Vec<Int>>> {
    let sets: Vec<M> = gens.iter().map(|u| M::of(u.support())).collect();
    let priority = elimination_order(adjacency(&sets, variables), budget)?;
    if priority.is_none() && variables > FEW_VARIABLES {
        return Ok(None);
    }
    let (edges, larger): (Vec<M>, Vec<M>) = sets.into_iter().partition(|set| set.count() == 2);
    let neighbours = adjacency(&edges, variables);
    let mut counter = Counter::<M, N> {
        neighbours,
        priority,
        newer: Memory::default(),
        older: Memory::default(),
        held: 0,
        budget,
    };
    let counts = counter.whole(M::of(0..variables), larger)?;
    Ok(Some(counts.into_iter().map(Into::into).collect()))
}

fn adjacency<M: Mask>(sets: &[M], variables: usize) -> Vec<M> {
    let mut neighbours = vec![M::default(); variables];
    for set in sets {
        for vertex in set.members() {
            neighbours[vertex] = neighbours[vertex].or(&set.without(&M::single(vertex)));
        }
    }
    neighbours
}

/// When each vertex goes in the min-fill order, unless that order is too wide to help.
fn elimination_order<M: Mask>(
    mut neighbours: Vec<M>,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    let variables = neighbours.len();
    let fill = |neighbours: &[M], vertex: usize| -> usize {
        neighbours[vertex]
            .members()
            .map(|other| neighbours[vertex].without(&neighbours[other]).count() - 1)
            .sum()
    };
    let mut fills: Vec<usize> = (0..variables).map(|vertex| fill(&neighbours, vertex)).collect();
    let mut open = M::of(0..variables);
    let mut order = vec![0; variables];
    for turn in 0..variables {
        budget.check()?;
        let Some(vertex) = open.members().min_by_key(|&vertex| fills[vertex]) else { break };
        let clique = neighbours[vertex].clone();
        let mut changed = M::default();
        if clique.count() > MAX_WIDTH.min(variables / 4) {
            return Ok(None);
        }
        for other in clique.members() {
            neighbours[other] = neighbours[other].or(&clique).without(&M::of([other, vertex]));
            changed = changed.or(&neighbours[other]);
        }
        for other in changed.or(&clique).members() {
            fills[other] = fill(&neighbours, other);
        }
        open = open.without(&M::single(vertex));
        order[vertex] = turn;
    }
    Ok(Some(order))
}

fn multiply<N: Number>(product: &mut Vec<N>, factor: &[N]) {
    let length = product.len();
    // The constant term of every count is 1.
    if length == 1 {
        return product.extend_from_slice(&factor[1..]);
    }
    product.resize(length + factor.len() - 1, 0.into());
    for size in (0..length).rev() {
        let own = product[size].clone();
        for (sum, other) in product[size + 1..].iter_mut().zip(&factor[1..]) {
            sum.add_product(&own, other);
        }
    }
}

impl<M: Mask, N: Number> Counter<'_, M, N> {
    fn whole(&mut self, open: M, mut sets: Vec<M>) -> Result<Vec<N>> {
        let mut open =
            sets.iter().filter(|set| set.count() == 1).fold(open, |open, set| open.without(set));
        sets.retain(|set| {
            set.within(&open) && set.members().all(|vertex| !self.neighbours[vertex].meets(set))
        });
        let mut product = Vec::with_capacity(open.count() + 1);
        product.push(1.into());
        while let Some(first) = open.lowest() {
            let piece = self.connected_to(M::single(first), &open, &sets);
            open = open.without(&piece);
            if piece == M::single(first) {
                multiply(&mut product, &[1.into(), 1.into()]);
            } else {
                let own = sets.iter().filter(|set| set.meets(&piece)).cloned().collect();
                multiply(&mut product, &self.piece(Piece { open: piece, sets: own })?);
            }
        }
        Ok(product)
    }

    fn connected_to(&self, mut piece: M, open: &M, sets: &[M]) -> M {
        let mut fresh = piece.clone();
        while !fresh.is_empty() {
            let reached =
                fresh.members().fold(M::default(), |all, vertex| all.or(&self.neighbours[vertex]));
            let touched = sets.iter().filter(|set| set.meets(&fresh));
            fresh = touched.fold(reached.and(open), |all, set| all.or(set)).without(&piece);
            piece = piece.or(&fresh);
        }
        piece
    }

    fn pivot(&self, Piece { open, sets }: &Piece<M>) -> usize {
        if let Some(priority) = &self.priority {
            return open.members().max_by_key(|&vertex| priority[vertex]).unwrap_or(0);
        }
        let mut weights = [0usize; FEW_VARIABLES];
        for set in sets {
            let weight = 1 + (256 >> set.count().min(9));
            for vertex in set.members() {
                weights[vertex] += weight;
            }
        }
        open.members()
            .max_by_key(|&vertex| weights[vertex] + 64 * self.neighbours[vertex].and(open).count())
            .unwrap_or(0)
    }

    fn piece(&mut self, piece: Piece<M>) -> Result<Rc<[N]>> {
        if let Some(known) = self.newer.get(&piece).or_else(|| self.older.get(&piece)) {
            return Ok(known.clone());
        }
        self.budget.check()?;
        let vertex = self.pivot(&piece);
        let single = M::single(vertex);
        let sets = &piece.sets;
        let rest = piece.open.without(&single);
        let open = rest.without(&self.neighbours[vertex]);
        let mut counts = deeper(|| self.whole(rest, sets.clone()))?;
        let mut shrunk: Vec<M> =
            sets.iter().map(|set| set.without(&single)).filter(|set| set.within(&open)).collect();
        keep_minimal(&mut shrunk);
        let with = deeper(|| self.whole(open, shrunk))?;
        counts.resize(counts.len().max(with.len() + 1), 0.into());
        for (sum, more) in counts[1..].iter_mut().zip(&with) {
            sum.add(more);
        }
        self.held +=
            100 + counts.iter().map(N::bytes).sum::<usize>() + size_of::<M>() * (sets.len() + 1);
        if self.held > MEMORY {
            self.older = std::mem::take(&mut self.newer);
            self.held = 0;
        }
        Ok(self.newer.entry(piece).or_insert(counts.into()).clone())
    }
}
