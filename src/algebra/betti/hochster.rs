//! The table of an edge ideal in few variables, by Hochster's formula (Miller and Sturmfels,
//! Corollary 5.12).
//!
//! Each set W of vertices adds the homology of the independence complex induced on it: faces of size
//! s count in row s and column |W| - s of the quotient. The link and the deletion of a vertex are
//! induced on smaller sets, so their homology is looked up. A set where the two could cancel at
//! every vertex is left to `homology`, and only there does the field matter.

use super::homology::Homology;
use super::{Betti, Entry};
use crate::algebra::masks::Mask;
use crate::algebra::{Budget, Field, Int, Monomial, Result};

const VERTICES: usize = 20;
/// With so many more variables than generators, the lcms are far fewer than the sets of variables.
const SPARE_VARIABLES: usize = 4;
/// Past this the table takes megabytes, which pays only with twice as many edges as vertices.
const VERTICES_IF_SPARSE: usize = 16;

/// The table of the quotient, if the ideal is one that this method suits.
pub fn of_quotient(gens: &[Monomial], field: Field, budget: &Budget) -> Result<Option<Betti>> {
    let mut vertices = 0;
    for u in gens {
        match u.last_variable() {
            Some(last) if u.degree() == 2 && u.is_squarefree() => vertices = vertices.max(last + 1),
            _ => return Ok(None),
        }
    }
    let most = if gens.len() >= 2 * vertices { VERTICES } else { VERTICES_IF_SPARSE };
    if vertices > most.min(gens.len() + SPARE_VARIABLES) {
        return Ok(None);
    }
    let mut sum = Sum {
        vertices,
        edges: gens.iter().map(|u| u64::of(u.support())).collect(),
        counts: vec![0; (vertices + 1).pow(2)],
        homology: Homology::new(field, budget),
        budget,
    };
    sum.over_induced_graphs()?;
    Ok(Some(sum.table()))
}

/// The homology of an independence complex, with ten bits for each size of face.
///
/// On n vertices no size is above n/2, and the counts add up to at most 4^(n/5) (Adamaszek,
/// "Extremal problems related to Betti numbers of flag complexes"). So each highest bit is free.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Packed(u128);

impl Packed {
    const BITS: usize = 10;
    const NONE: Packed = Packed(0);
    const LOWEST_BITS: u128 = ((1 << (12 * Self::BITS)) - 1) / ((1 << Self::BITS) - 1);
    const HIGHEST_BITS: u128 = Self::LOWEST_BITS << (Self::BITS - 1);

    fn of(size: usize, count: u64) -> Packed {
        Packed(u128::from(count) << (size * Self::BITS))
    }

    /// The highest bit of each size that has homology.
    fn sizes(self) -> u128 {
        (self.0 + (Self::HIGHEST_BITS - Self::LOWEST_BITS)) & Self::HIGHEST_BITS
    }

    /// The homology of a complex, unless that of the link could cancel against the deletion's.
    fn glued(link: Packed, deletion: Packed) -> Option<Packed> {
        (link.sizes() & deletion.sizes() == 0).then(|| Packed(deletion.0 + (link.0 << Self::BITS)))
    }

    /// The counts, from size 0 to the last that has one.
    fn counts(self) -> impl Iterator<Item = u64> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let count = (rest != 0).then_some(rest as u64 % (1 << Self::BITS));
            rest >>= Self::BITS;
            count
        })
    }
}

impl std::iter::Sum for Packed {
    fn sum<I: Iterator<Item = Packed>>(parts: I) -> Packed {
        Packed(parts.map(|Packed(bits)| bits).sum())
    }
}

struct Sum<'a> {
    vertices: usize,
    edges: Vec<u64>,
    /// A square, by the size of the faces and then by that of the set of vertices.
    counts: Vec<u64>,
    homology: Homology<'a, u64>,
    budget: &'a Budget,
}

impl Sum<'_> {
    fn add(&mut self, set: usize, homology: Packed) {
        let of_degree = self.counts[set.count_ones() as usize..].iter_mut();
        for (total, count) in of_degree.step_by(self.vertices + 1).zip(homology.counts()) {
            *total += count;
        }
    }

    /// The homology on any set of vertices.
    #[cold]
    fn in_general(&mut self, set: u64) -> Result<Packed> {
        let inside = self.edges.iter().copied().filter(|edge| edge.within(&set));
        let numbers = self.homology.whole(set, inside.collect())?.into_iter();
        Ok(numbers.map(|number| Packed::of(set.count() - number.step, number.count)).sum())
    }

    fn over_induced_graphs(&mut self) -> Result<()> {
        let mut neighbors = [0; VERTICES];
        for edge in &self.edges {
            for vertex in edge.members() {
                neighbors[vertex] |= *edge as usize ^ (1 << vertex);
            }
        }
        self.budget.reserve(1 << self.vertices, size_of::<Packed>())?;
        let mut known = Vec::with_capacity(1 << self.vertices);
        known.push(Packed::of(0, 1));
        self.add(0, known[0]);
        for set in 1..1usize << self.vertices {
            self.budget.check()?;
            let split_at = |vertex: usize| {
                let others = set ^ (1 << vertex);
                if others & neighbors[vertex] == 0 {
                    // The complex is a cone.
                    return Some(Packed::NONE);
                }
                Packed::glued(known[others & !neighbors[vertex]], known[others])
            };
            let homology = match (set as u64).members().find_map(split_at) {
                Some(homology) => homology,
                None => self.in_general(set as u64)?,
            };
            known.push(homology);
            if homology != Packed::NONE {
                self.add(set, homology);
            }
        }
        Ok(())
    }

    fn table(&self) -> Betti {
        let mut entries = Vec::with_capacity(2 * self.vertices);
        for (row, counts) in self.counts.chunks(self.vertices + 1).enumerate() {
            for (degree, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
                let value = Int::from(count);
                entries.push(Entry { column: degree - row, degree: degree as i64, value });
            }
        }
        Betti::from_rows(entries)
    }
}
