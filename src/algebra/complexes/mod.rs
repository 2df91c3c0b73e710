//! Simplicial complexes, kept by their facets. Vertices count from 0 here, and from 1 in tsi.

mod cliques;
mod cohen_macaulay;
mod decomposition;
mod faces;
mod homology;
mod ideals;
mod large_field;
mod memory;
mod obstructions;
mod shelling;
mod shifting;
mod stars;

pub use shifting::Shifting;

use super::{Budget, Result, limits};
use smallvec::SmallVec;
use stars::Stars;
use std::cmp::Reverse;

/// Its vertices, ascending.
pub type Face = SmallVec<[u32; 6]>;

/// The void complex has no facet, and the empty complex has the empty one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Complex {
    /// Not every one need be a face.
    vertices: usize,
    /// Ascending, and none within another.
    facets: Vec<Face>,
}

/// Asks before so many faces of this size are made.
pub fn reserve_faces(count: u64, size: usize, budget: &Budget) -> Result<()> {
    limits::check_terms(count, "faces")?;
    budget.reserve(count, size_of::<Face>() + size * size_of::<u32>())
}

fn without(face: &[u32], vertex: u32) -> Face {
    face.iter().copied().filter(|&own| own != vertex).collect()
}

fn has(face: &[u32], vertex: u32) -> bool {
    face.binary_search(&vertex).is_ok()
}

impl Complex {
    /// The least complex with these faces.
    pub fn new(vertices: usize, mut faces: Vec<Face>, budget: &Budget) -> Result<Complex> {
        faces.sort_unstable();
        faces.dedup();
        faces.sort_by_key(|face| Reverse(face.len()));
        let mut facets = Vec::new();
        let mut larger = Stars::default();
        for of_size in faces.chunk_by(|a, b| a.len() == b.len()) {
            for facet in &facets[larger.count()..] {
                larger.push(Face::as_slice(facet));
            }
            for face in of_size {
                budget.check()?;
                if !larger.cover(face) {
                    facets.push(face.clone());
                }
            }
        }
        Ok(Complex::from_facets(vertices, facets))
    }

    /// From faces in any order, none of which lies within another.
    fn from_facets(vertices: usize, mut facets: Vec<Face>) -> Complex {
        facets.sort_unstable();
        Complex { vertices, facets }
    }

    pub fn vertices(&self) -> usize {
        self.vertices
    }

    pub fn facets(&self) -> &[Face] {
        &self.facets
    }

    pub fn is_void(&self) -> bool {
        self.facets.is_empty()
    }

    /// The size of the largest face, which is one more than the dimension.
    pub fn top_size(&self) -> usize {
        self.facets.iter().map(Face::len).max().unwrap_or(0)
    }

    /// The sizes that facets have, ascending.
    fn facet_sizes(&self) -> Vec<usize> {
        let mut sizes: Vec<usize> = self.facets.iter().map(Face::len).collect();
        sizes.sort_unstable();
        sizes.dedup();
        sizes
    }

    /// The vertices that are faces, ascending.
    pub fn support(&self) -> Vec<u32> {
        let mut support: Vec<u32> = self.facets.iter().flatten().copied().collect();
        support.sort_unstable();
        support.dedup();
        support
    }

    /// The vertices that lie in every facet.
    fn apexes(&self) -> Face {
        let mut common = self.facets.first().cloned().unwrap_or_default();
        for facet in &self.facets {
            common.retain(|vertex| has(facet, *vertex));
        }
        common
    }

    /// The same complex on the vertices that are faces, renumbered in their order.
    fn compressed(mut self) -> Complex {
        let support = self.support();
        for vertex in self.facets.iter_mut().flatten() {
            *vertex = support.partition_point(|other| other < vertex) as u32;
        }
        Complex { vertices: support.len(), facets: self.facets }
    }

    /// What the complex is a cone over, compressed. Many links of one complex have the same core.
    fn core(&self) -> Complex {
        self.link(&self.apexes()).compressed()
    }

    /// The link of a set that is no face is void.
    pub fn link(&self, face: &[u32]) -> Complex {
        let around = self.facets.iter().filter(|facet| face.iter().all(|&own| has(facet, own)));
        let rest = |facet: &Face| facet.iter().copied().filter(|&own| !has(face, own)).collect();
        Complex::from_facets(self.vertices, around.map(rest).collect())
    }

    pub fn deletion(&self, vertex: u32, budget: &Budget) -> Result<Complex> {
        let faces = self.facets.iter().map(|facet| without(facet, vertex)).collect();
        Complex::new(self.vertices, faces, budget)
    }

    /// The link of each vertex in turn, without a pass over all facets for each.
    fn vertex_links(&self) -> impl Iterator<Item = Complex> {
        let mut stars = vec![Vec::new(); self.vertices];
        for facet in &self.facets {
            for &vertex in facet {
                stars[vertex as usize].push(facet);
            }
        }
        (0..).zip(stars).map(|(vertex, star)| {
            let facets = star.into_iter().map(|facet| without(facet, vertex)).collect();
            Complex::from_facets(self.vertices, facets)
        })
    }
}
