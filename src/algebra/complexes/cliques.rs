//! The maximal cliques of a graph, by Bron and Kerbosch's search with the pivot of Tomita, Tanaka
//! and Takahashi.

use super::{Complex, Face, has};
use crate::algebra::{Budget, Result, deeper, limits};

struct Search<'a> {
    neighbors: &'a [Vec<u32>],
    clique: Face,
    found: Vec<Face>,
    budget: &'a Budget,
}

impl Search<'_> {
    fn adjacent(&self, vertex: u32, among: &[u32]) -> impl Iterator<Item = u32> {
        among.iter().copied().filter(move |&other| has(&self.neighbors[vertex as usize], other))
    }

    /// A vertex with as many open neighbours as any, or with all but one.
    fn pivot(&self, open: &[u32], barred: &[u32]) -> Result<u32> {
        let mut best = open[0];
        let mut most = 0;
        for &vertex in barred.iter().chain(open) {
            self.budget.check()?;
            let count = self.adjacent(vertex, open).count();
            if count > most {
                best = vertex;
                most = count;
            }
            if most + 1 >= open.len() {
                break;
            }
        }
        Ok(best)
    }

    /// Finds the maximal cliques that add this vertex and some `open` ones to the clique in hand.
    /// The `barred` ones could join it too, but their cliques have been found.
    fn extend(&mut self, vertex: u32, mut open: Vec<u32>, mut barred: Vec<u32>) -> Result<()> {
        self.budget.check()?;
        self.clique.push(vertex);
        if !open.is_empty() {
            let spared = &self.neighbors[self.pivot(&open, &barred)? as usize];
            let branches: Vec<u32> =
                open.iter().copied().filter(|&own| !has(spared, own)).collect();
            for next in branches {
                let still_open = self.adjacent(next, &open).collect();
                let still_barred = self.adjacent(next, &barred).collect();
                deeper(|| self.extend(next, still_open, still_barred))?;
                open.retain(|&own| own != next);
                barred.push(next);
            }
        } else if barred.is_empty() {
            let mut facet = self.clique.clone();
            facet.sort_unstable();
            self.found.push(facet);
            limits::check_terms(self.found.len() as u64, "faces")?;
        }
        self.clique.pop();
        Ok(())
    }
}

impl Complex {
    /// Of the graph in which each vertex has these neighbours, ascending.
    pub fn of_cliques(neighbors: &[Vec<u32>], budget: &Budget) -> Result<Complex> {
        if neighbors.is_empty() {
            return Ok(Complex::from_facets(0, vec![Face::new()]));
        }
        let mut search = Search { neighbors, clique: Face::new(), found: Vec::new(), budget };
        for (vertex, around) in (0..).zip(neighbors) {
            let (earlier, later) = around.split_at(around.partition_point(|&own| own < vertex));
            search.extend(vertex, later.to_vec(), earlier.to_vec())?;
        }
        Ok(Complex::from_facets(neighbors.len(), search.found))
    }
}
