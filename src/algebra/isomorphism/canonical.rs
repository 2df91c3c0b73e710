//! The canonical form of a graph of any size: the search of `tree`, with a way round its worst cases.
//!
//! Where more than half of the possible edges join two cells of an equitable partition, or lie
//! within one, the missing edges say the same. With those taken in their place, a graph often falls
//! into pieces, which are labelled one by one and sorted. So forests, empty and complete graphs,
//! and unions and joins of many equal graphs need no search through their huge groups.

use super::Adjacency;
use super::partition::Partition;
use super::tree::{self, Expansion, Labelling, Node, Referee};
use crate::algebra::{Budget, Result, deeper};
use std::cmp::Reverse;

/// A renumbering of the graph that is the same for all graphs isomorphic to it.
pub fn canonical_form(graph: &Adjacency, budget: &Budget) -> Result<Adjacency> {
    Ok(label(graph, &vec![0; graph.num_vertices()], budget)?.form)
}

pub fn is_isomorphic(left: &Adjacency, right: &Adjacency, budget: &Budget) -> Result<bool> {
    if left.sorted_degrees() != right.sorted_degrees() {
        return Ok(false);
    }
    Ok(left == right || canonical_form(left, budget)? == canonical_form(right, budget)?)
}

/// The canonical labelling among those that keep the colours, which must not decrease.
fn label(graph: &Adjacency, colors: &[u32], budget: &Budget) -> Result<Labelling<Adjacency>> {
    let partition = Partition::new(graph, colors, budget)?;
    Ok(tree::explore(&Colored { graph, partition, is_root: true }, budget)?.canonical)
}

struct Colored<'a> {
    graph: &'a Adjacency,
    partition: Partition,
    is_root: bool,
}

/// A labelled component. Two that differ only in their vertices can be exchanged.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    colors: Vec<u32>,
    form: Adjacency,
    vertices: Vec<u32>,
}

impl Colored<'_> {
    /// The graph with the edges or the missing edges between each two cells, whichever are fewer.
    fn thinned(&self, budget: &Budget) -> Result<Adjacency> {
        let partition = &self.partition;
        let mut thinned = Adjacency::default();
        let mut counts = vec![0; self.graph.num_vertices()];
        let mut kept = Vec::new();
        for vertex in self.graph.vertices() {
            budget.check()?;
            let neighbors =
                if partition.is_alone(vertex) { &[] } else { self.graph.neighbors(vertex) };
            let cells = || neighbors.iter().map(|&other| partition.cell_of(other));
            cells().for_each(|cell| counts[cell as usize] += 1);
            let is_dense = |cell: u32, count: usize| {
                let itself = usize::from(cell == partition.cell_of(vertex));
                2 * count > partition.members(cell).len() - itself
            };
            for (&other, cell) in neighbors.iter().zip(cells()) {
                if !is_dense(cell, counts[cell as usize]) {
                    kept.push(other);
                }
            }
            let is_missing =
                |other: &&u32| **other != vertex && neighbors.binary_search(other).is_err();
            for cell in cells() {
                if is_dense(cell, std::mem::take(&mut counts[cell as usize])) {
                    kept.extend(partition.members(cell).iter().filter(is_missing));
                }
            }
            thinned.push(kept.drain(..));
        }
        Ok(thinned)
    }

    /// The largest cell that meets a component of this size.
    fn target(&self, components: &[Vec<u32>], size: usize) -> Vec<u32> {
        let vertices = components.iter().filter(|component| component.len() == size).flatten();
        let cells = vertices.map(|&vertex| self.partition.cell_of(vertex));
        let cell = cells.max_by_key(|&cell| (self.partition.members(cell).len(), Reverse(cell)));
        let mut members = cell.map_or(Vec::new(), |cell| self.partition.members(cell).to_vec());
        members.sort_unstable();
        members
    }

    /// Orders each cell by the sorted pieces.
    fn order_by_pieces(
        &self,
        thinned: &Adjacency,
        components: Vec<Vec<u32>>,
        budget: &Budget,
    ) -> Result<Vec<u32>> {
        let cell_of = |vertex: &u32| self.partition.cell_of(*vertex);
        let mut numbers = vec![0; thinned.num_vertices()];
        let mut pieces = Vec::with_capacity(components.len());
        for mut component in components {
            component.sort_unstable_by_key(cell_of);
            let colors: Vec<u32> = component.iter().map(cell_of).collect();
            let graph = thinned.renumbered(&component, &mut numbers, budget)?;
            let Labelling { order, form } = deeper(|| label(&graph, &colors, budget))?;
            let vertices = order.iter().map(|&number| component[number as usize]).collect();
            pieces.push(Piece { colors, form, vertices });
        }
        pieces.sort_unstable();
        let mut order = self.partition.order().to_vec();
        let mut next_places: Vec<u32> = thinned.vertices().collect();
        for vertex in pieces.iter().flat_map(|piece| &piece.vertices) {
            let place = &mut next_places[cell_of(vertex) as usize];
            order[*place as usize] = *vertex;
            *place += 1;
        }
        Ok(order)
    }

    fn leaf(&self, order: Vec<u32>, budget: &Budget) -> Result<Expansion<Adjacency>> {
        let form = self.graph.renumbered(&order, &mut vec![0; order.len()], budget)?;
        Ok(Expansion::Leaf(Labelling { order, form }))
    }
}

impl Node for Colored<'_> {
    type Form = Adjacency;

    fn expand(&self, budget: &Budget) -> Result<Expansion<Adjacency>> {
        let unsettled = || self.graph.vertices().filter(|&vertex| !self.partition.is_alone(vertex));
        let total = unsettled().count();
        if total == 0 {
            return self.leaf(self.partition.order().to_vec(), budget);
        }
        let thinned = self.thinned(budget)?;
        let components = thinned.components(unsettled());
        let largest = components.iter().map(Vec::len).max().unwrap_or(0);
        // The search of a piece shares no automorphism with this one, and below the root it is
        // repeated for each leaf. There it pays only if the pieces are much smaller.
        let falls_apart = if self.is_root { largest < total } else { 2 * largest <= total };
        if falls_apart {
            return self.leaf(self.order_by_pieces(&thinned, components, budget)?, budget);
        }
        Ok(Expansion::Branch(self.target(&components, largest)))
    }

    fn single_out(&self, vertex: u32, referee: Referee, budget: &Budget) -> Result<Option<Self>> {
        let partition = self.partition.single_out(vertex, self.graph, referee, budget)?;
        Ok(partition.map(|partition| Colored { graph: self.graph, partition, is_root: false }))
    }
}
