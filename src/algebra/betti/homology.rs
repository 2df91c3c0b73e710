//! The Betti numbers of S/I in one multidegree b (Miller and Sturmfels, Theorems 1.34 and 5.12).
//!
//! They depend only on a hypergraph: each generator that divides b gives the set of variables in
//! which it reaches b. The hypergraph is shrunk, split into pieces, and split at a vertex into link
//! and deletion. Only where those two have homology in one degree is a matrix reduced: the boundary
//! of the upper Koszul complex or of its Alexander dual, whichever is smaller.

use crate::algebra::linear::{Arithmetic, Modular, Rational, SparseEchelon};
use crate::algebra::masks::{Mask, keep_minimal};
use crate::algebra::{Budget, Field, Monomial, Result, deeper};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// (homological degree, Betti number) pairs. A degree may repeat, and its numbers then add.
pub type Numbers = SmallVec<[(usize, u64); 2]>;

const REMEMBERED: usize = 1 << 18;

pub struct Homology<'a, M> {
    field: Field,
    known: FxHashMap<Vec<M>, Numbers>,
    budget: &'a Budget,
}

fn merged(mut numbers: Numbers) -> Numbers {
    numbers.sort_unstable();
    numbers
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (same[0].0, same.iter().map(|entry| entry.1).sum()))
        .collect()
}

impl<'a, M: Mask> Homology<'a, M> {
    pub fn new(field: Field, budget: &'a Budget) -> Self {
        Homology { field, known: FxHashMap::default(), budget }
    }

    pub fn at(
        &mut self,
        degree: &Monomial,
        divisors: impl Iterator<Item = Monomial>,
    ) -> Result<Numbers> {
        let reached = |u: Monomial| {
            M::of(u.aligned(degree).filter(|(_, own, top)| own == top).map(|entry| entry.0))
        };
        self.whole(M::of(degree.support()), divisors.map(reached).collect())
    }

    fn whole(&mut self, mut vertices: M, mut sets: Vec<M>) -> Result<Numbers> {
        loop {
            keep_minimal(&mut sets);
            if sets.first().is_some_and(M::is_empty)
                || sets.iter().fold(M::default(), |all, set| all.or(set)) != vertices
            {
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
            sets.iter_mut().for_each(|set| *set = set.and(&vertices));
        }
        let mut product: Numbers = smallvec![(0, 1)];
        while let Some(mut piece) = sets.first().cloned().filter(|_| !product.is_empty()) {
            while let Some(set) = sets.iter().find(|set| set.meets(&piece) && !set.within(&piece)) {
                self.budget.check()?;
                piece = sets.iter().fold(piece.or(set), |all, set| {
                    if set.meets(&all) { all.or(set) } else { all }
                });
            }
            let own: Vec<M> = sets.extract_if(.., |set| set.meets(&piece)).collect();
            let factor = if own.len() == 1 {
                smallvec![(1, 1)]
            } else {
                deeper(|| self.connected(piece, own))?
            };
            product = merged(
                product
                    .iter()
                    .flat_map(|a| factor.iter().map(|b| (a.0 + b.0, a.1 * b.1)))
                    .collect(),
            );
        }
        Ok(product)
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
        let deletion = self
            .whole(rest.clone(), sets.iter().filter(|set| set.within(&rest)).cloned().collect())?;
        let numbers = if link.iter().any(|a| deletion.iter().any(|b| a.0 == b.0)) {
            match self.field {
                Field::Prime(p) => {
                    by_matrices(Modular::new(p), &vertices, &busiest, &sets, self.budget)?
                }
                Field::Rationals => by_matrices(Rational, &vertices, &busiest, &sets, self.budget)?,
            }
        } else {
            merged(
                link.into_iter()
                    .chain(deletion.into_iter().map(|(step, count)| (step + 1, count)))
                    .collect(),
            )
        };
        if self.known.len() == REMEMBERED {
            self.known.clear();
        }
        self.known.insert(sets, numbers.clone());
        Ok(numbers)
    }
}

/// The homology of the complex modulo the star of `apex`, which is a cone and so has none.
fn by_matrices<A: Arithmetic, M: Mask>(
    field: A,
    vertices: &M,
    apex: &M,
    sets: &[M],
    budget: &Budget,
) -> Result<Numbers> {
    let koszul = sets.iter().map(|set| 0.5f64.powi(set.count() as i32)).sum::<f64>() < 0.7;
    let is_face = |face: &M| {
        if koszul {
            sets.iter().any(|set| !set.meets(face))
        } else {
            !sets.iter().any(|set| set.within(face))
        }
    };
    let others: Vec<M> = vertices.without(apex).members().map(M::single).collect();
    let (mut cells, mut waiting) = (vec![Vec::new(); others.len() + 2], vec![(M::default(), 0)]);
    while let Some((face, from)) = waiting.pop() {
        budget.check()?;
        waiting.extend(
            (from..others.len())
                .map(|next| (face.or(&others[next]), next + 1))
                .filter(|larger| is_face(&larger.0)),
        );
        if !is_face(&face.or(apex)) {
            cells[face.count()].push(face);
        }
    }
    cells.iter_mut().for_each(|of_size| of_size.sort_unstable());
    let signs = [field.element(&1.into()), field.negative(&field.element(&1.into()))];
    let (mut numbers, mut above) = (Numbers::new(), SparseEchelon::new(field, 0));
    for size in (0..=others.len()).rev() {
        let facets: &[M] = size.checked_sub(1).map_or(&[], |below| &cells[below]);
        let mut boundaries = SparseEchelon::new(field, facets.len());
        let (mut room, mut cycles) = (boundaries.workspace(), 0);
        // A cell at which a boundary from above starts needs no row: its own would reduce to 0.
        for (_, cell) in (0..)
            .zip(&cells[size])
            .filter(|(index, _)| size == others.len() || above.pivot(*index).is_none())
        {
            let faces = cell.members().zip(signs.iter().cycle());
            let mut row: Vec<_> = faces
                .filter_map(|(vertex, sign)| {
                    Some((
                        facets.binary_search(&cell.without(&M::single(vertex))).ok()? as u32,
                        sign.clone(),
                    ))
                })
                .collect();
            row.reverse();
            let reduced = boundaries.reduce(&row, false, &mut room, budget)?;
            cycles += u64::from(reduced.is_empty());
            boundaries.insert(reduced);
        }
        numbers.extend(
            (cycles > 0).then(|| (if koszul { size + 1 } else { vertices.count() - size }, cycles)),
        );
        above = boundaries;
    }
    Ok(numbers)
}
