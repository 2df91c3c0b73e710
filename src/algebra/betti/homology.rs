//! The Betti numbers of S/I in one multidegree b (Miller and Sturmfels, Theorems 1.34 and 5.12).
//!
//! They depend only on a hypergraph: each generator that divides b gives the set of variables in
//! which it reaches b. The hypergraph is shrunk, split into pieces, and split at a vertex into link
//! and deletion. Only where those two have homology in one degree is a matrix reduced: the boundary
//! of the upper Koszul complex or of its Alexander dual, whichever is smaller. On few vertices,
//! `matching` is tried first.

use super::matching;
use crate::algebra::linear::{Arithmetic, Modular, Rational, SparseEchelon};
use crate::algebra::masks::{Exponents, Lanes, Mask, keep_minimal};
use crate::algebra::{Budget, Field, Monomial, Result, deeper};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// A Betti number, with its homological degree.
#[derive(Clone, Copy)]
pub struct Number {
    pub step: usize,
    pub count: u64,
}

/// A step may repeat, and its counts then add.
pub type Numbers = SmallVec<[Number; 2]>;

const REMEMBERED: usize = 1 << 18;

pub struct Homology<'a, M> {
    field: Field,
    known: FxHashMap<Vec<M>, Numbers>,
    budget: &'a Budget,
}

/// A monomial that can be compared with a multiple.
pub trait Reaching<M>: Exponents {
    /// The variables of the multiple in which the exponents are equal.
    fn reaching(&self, multiple: &Self) -> M;
}

impl<M: Mask> Reaching<M> for Monomial {
    fn reaching(&self, multiple: &Monomial) -> M {
        let at_top = self.aligned(multiple).filter(|(_, own, top)| own == top);
        M::of(at_top.map(|(variable, _, _)| variable))
    }
}

impl<const N: usize> Reaching<u64> for Lanes<N> {
    #[inline]
    fn reaching(&self, multiple: &Self) -> u64 {
        let (Lanes(own), Lanes(top)) = (self, multiple);
        let bit = |lane: usize| u64::from((own[lane] == top[lane]) & (top[lane] > 0)) << lane;
        (0..N).map(bit).sum()
    }
}

/// The numbers of a hypergraph on few vertices, if a Morse matching shows them.
fn by_matching<M: Mask>(vertices: &M, sets: &[M]) -> Option<Numbers> {
    let count = vertices.count();
    if count > matching::VERTICES {
        return None;
    }
    let singles: SmallVec<[M; matching::VERTICES]> = vertices.members().map(M::single).collect();
    let renumbered = |set: &M| {
        singles.iter().rev().fold(0, |bits, vertex| bits << 1 | usize::from(set.meets(vertex)))
    };
    let faces = matching::truth_table(sets.iter().map(renumbered), count);
    let by_size = matching::homology(&faces)?.into_iter().enumerate();
    let number = |(size, found): (usize, u16)| Number { step: count - size, count: found.into() };
    Some(by_size.filter(|&(_, found)| found > 0).map(number).collect())
}

fn merged(mut numbers: Numbers) -> Numbers {
    numbers.sort_unstable_by_key(|number| number.step);
    let sum = |same: &[Number]| Number {
        step: same[0].step,
        count: same.iter().map(|number| number.count).fold(0, u64::saturating_add),
    };
    numbers.chunk_by(|a, b| a.step == b.step).map(sum).collect()
}

/// For two pieces that share no vertex.
fn tensor(left: &Numbers, right: &Numbers) -> Numbers {
    let mut products = Numbers::new();
    for a in left {
        for b in right {
            products.push(Number { step: a.step + b.step, count: a.count.saturating_mul(b.count) });
        }
    }
    merged(products)
}

impl<'a, M: Mask> Homology<'a, M> {
    pub fn new(field: Field, budget: &'a Budget) -> Self {
        Homology { field, known: FxHashMap::default(), budget }
    }

    pub fn at<E: Reaching<M>>(&mut self, degree: &E, gens: &[E]) -> Result<Numbers> {
        let divisors = gens.iter().filter(|u| u.divides(degree));
        self.whole(degree.reaching(degree), divisors.map(|u| u.reaching(degree)).collect())
    }

    /// The numbers of a hypergraph, in the multidegree of all these vertices.
    pub fn whole(&mut self, mut vertices: M, mut sets: Vec<M>) -> Result<Numbers> {
        if let Some(numbers) = by_matching(&vertices, &sets) {
            return Ok(numbers);
        }
        loop {
            keep_minimal(&mut sets);
            let covered = sets.iter().fold(M::default(), |all, set| all.or(set));
            if sets.first().is_some_and(M::is_empty) || covered != vertices {
                return Ok(Numbers::new());
            }
            // A vertex that is in every set with some other one is covered whenever that one is.
            let before = vertices.clone();
            for vertex in before.members().map(M::single) {
                self.budget.check()?;
                if vertex.within(&vertices) {
                    let companions = sets
                        .iter()
                        .filter(|set| set.meets(&vertex))
                        .fold(vertices.clone(), |all, set| all.and(set));
                    vertices = vertices.without(&companions).or(&vertex);
                }
            }
            if vertices == before {
                break;
            }
            for set in &mut sets {
                *set = set.and(&vertices);
            }
        }
        let mut product: Numbers = smallvec![Number { step: 0, count: 1 }];
        while !product.is_empty()
            && let Some(first) = sets.first()
        {
            let piece = self.connected_to(first.clone(), &sets)?;
            let own: Vec<M> = sets.extract_if(.., |set| set.meets(&piece)).collect();
            let factor = if own.len() == 1 {
                smallvec![Number { step: 1, count: 1 }]
            } else {
                deeper(|| self.connected(piece, own))?
            };
            product = tensor(&product, &factor);
        }
        Ok(product)
    }

    /// The vertices that a chain of sets links to the given ones.
    fn connected_to(&self, mut piece: M, sets: &[M]) -> Result<M> {
        while let Some(crossing) = sets.iter().find(|set| set.meets(&piece) && !set.within(&piece))
        {
            self.budget.check()?;
            piece = piece.or(crossing);
            for set in sets {
                if set.meets(&piece) {
                    piece = piece.or(set);
                }
            }
        }
        Ok(piece)
    }

    fn connected(&mut self, vertices: M, sets: Vec<M>) -> Result<Numbers> {
        if let Some(known) = self.known.get(&sets) {
            return Ok(known.clone());
        }
        self.budget.check()?;
        let busiest = vertices
            .members()
            .map(M::single)
            .max_by_key(|vertex| sets.iter().filter(|set| set.meets(vertex)).count())
            .unwrap_or_default();
        let rest = vertices.without(&busiest);
        let link = self.whole(rest.clone(), sets.iter().map(|set| set.and(&rest)).collect())?;
        let avoiding = sets.iter().filter(|set| set.within(&rest)).cloned().collect();
        let deletion = self.whole(rest, avoiding)?;
        let may_cancel = link.iter().any(|a| deletion.iter().any(|b| a.step == b.step));
        let numbers = if may_cancel {
            match self.field {
                Field::Prime(p) => {
                    by_matrices(Modular::new(p), &vertices, &busiest, &sets, self.budget)?
                }
                Field::Rationals => by_matrices(Rational, &vertices, &busiest, &sets, self.budget)?,
            }
        } else {
            let shifted =
                deletion.into_iter().map(|number| Number { step: number.step + 1, ..number });
            merged(link.into_iter().chain(shifted).collect())
        };
        if self.known.len() == REMEMBERED {
            self.known.clear();
        }
        self.known.insert(sets, numbers.clone());
        Ok(numbers)
    }
}

/// The faces outside the star of `apex`, sorted within each size.
fn cells_by_size<M: Mask>(
    vertices: &M,
    apex: &M,
    is_face: impl Fn(&M) -> bool,
    budget: &Budget,
) -> Result<Vec<Vec<M>>> {
    let others: Vec<M> = vertices.without(apex).members().map(M::single).collect();
    let mut cells = vec![Vec::new(); others.len() + 1];
    // Each face, with the first of `others` that may still join it.
    let mut waiting = vec![(M::default(), 0)];
    while let Some((face, from)) = waiting.pop() {
        budget.check()?;
        for (next, vertex) in others.iter().enumerate().skip(from) {
            let larger = face.or(vertex);
            if is_face(&larger) {
                waiting.push((larger, next + 1));
            }
        }
        if !is_face(&face.or(apex)) {
            cells[face.count()].push(face);
        }
    }
    for of_size in &mut cells {
        of_size.sort_unstable();
    }
    Ok(cells)
}

/// The boundary of a cell as a sparse row, whose columns are the `facets`.
fn boundary<M: Mask, S: Clone>(cell: &M, facets: &[M], signs: &[S; 2]) -> Vec<(u32, S)> {
    let mut row = Vec::new();
    for (vertex, sign) in cell.members().zip(signs.iter().cycle()) {
        if let Ok(column) = facets.binary_search(&cell.without(&M::single(vertex))) {
            row.push((column as u32, sign.clone()));
        }
    }
    row.reverse();
    row
}

/// The homology of the complex modulo the star of `apex`, which is a cone and so has none.
fn by_matrices<A: Arithmetic, M: Mask>(
    field: A,
    vertices: &M,
    apex: &M,
    sets: &[M],
    budget: &Budget,
) -> Result<Numbers> {
    // An estimate of which complex is the smaller. Both give the same numbers.
    let koszul = sets.iter().map(|set| 0.5f64.powi(set.count() as i32)).sum::<f64>() < 0.7;
    let is_face = |face: &M| {
        if koszul {
            sets.iter().any(|set| !set.meets(face))
        } else {
            !sets.iter().any(|set| set.within(face))
        }
    };
    let cells = cells_by_size(vertices, apex, is_face, budget)?;
    let largest = cells.len() - 1;
    let signs = [field.element(&1.into()), field.negative(&field.element(&1.into()))];
    let mut numbers = Numbers::new();
    let mut above = SparseEchelon::new(field, 0);
    for size in (0..=largest).rev() {
        let facets: &[M] = size.checked_sub(1).map_or(&[], |below| &cells[below]);
        let mut boundaries = SparseEchelon::new(field, facets.len());
        let mut room = boundaries.workspace();
        let mut cycles = 0;
        for (index, cell) in (0..).zip(&cells[size]) {
            // A cell at which a boundary from above starts needs no row: its own would reduce to 0.
            if size < largest && above.pivot(index).is_some() {
                continue;
            }
            let row = boundary(cell, facets, &signs);
            let reduced = boundaries.reduce(&row, false, &mut room, budget)?;
            cycles += u64::from(reduced.is_empty());
            boundaries.insert(reduced);
        }
        if cycles > 0 {
            let step = if koszul { size + 1 } else { vertices.count() - size };
            numbers.push(Number { step, count: cycles });
        }
        above = boundaries;
    }
    Ok(numbers)
}
