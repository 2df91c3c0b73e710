//! Ordered partitions of the vertices of a graph of any size, and their refinement.
//!
//! A partition is equitable if the vertices of a cell all have as many neighbours in each cell.
//! Refinement splits cells by those counts until it is. As in Hopcroft's minimisation of automata,
//! the largest fragment of a cell need not split the others, so an edge is read O(log n) times.

use super::tree::Referee;
use super::{Adjacency, scramble};
use crate::algebra::{Budget, Result};
use std::collections::VecDeque;

/// A cell is named by the place in the order at which it starts.
pub type Cell = u32;

/// An equitable partition.
#[derive(Clone)]
pub struct Partition {
    order: Vec<u32>,
    /// The place of each vertex in the order.
    places: Vec<u32>,
    /// The cell of each vertex.
    cells: Vec<Cell>,
    /// The size of each cell.
    sizes: Vec<u32>,
    trace: u64,
}

/// The cells that have yet to split the others.
struct Splitters {
    queue: VecDeque<Cell>,
    is_queued: Vec<bool>,
}

impl Splitters {
    fn add(&mut self, cell: Cell) {
        if !std::mem::replace(&mut self.is_queued[cell as usize], true) {
            self.queue.push_back(cell);
        }
    }

    fn take(&mut self) -> Option<Cell> {
        self.queue.pop_front().inspect(|&cell| self.is_queued[cell as usize] = false)
    }
}

/// A vertex with so many neighbours in the splitter.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Touched {
    cell: Cell,
    count: u32,
    vertex: u32,
}

impl Partition {
    /// The coarsest that keeps apart the vertices' colours, which must not decrease.
    pub fn new(graph: &Adjacency, colors: &[u32], budget: &Budget) -> Result<Partition> {
        let mut partition = Partition {
            order: graph.vertices().collect(),
            places: graph.vertices().collect(),
            cells: Vec::with_capacity(colors.len()),
            sizes: vec![0; colors.len()],
            trace: 0,
        };
        let mut cells = Vec::new();
        for alike in colors.chunk_by(|a, b| a == b) {
            let cell = partition.cells.len() as Cell;
            partition.cells.extend(alike.iter().map(|_| cell));
            partition.sizes[cell as usize] = alike.len() as u32;
            cells.push(cell);
        }
        partition.refine(graph, &cells, &mut |_| true, budget)?;
        Ok(partition)
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    pub fn cell_of(&self, vertex: u32) -> Cell {
        self.cells[vertex as usize]
    }

    pub fn members(&self, cell: Cell) -> &[u32] {
        &self.order[cell as usize..][..self.sizes[cell as usize] as usize]
    }

    pub fn is_alone(&self, vertex: u32) -> bool {
        self.sizes[self.cell_of(vertex) as usize] == 1
    }

    /// The coarsest refinement in which a vertex is alone, at the end of its cell.
    pub fn single_out(
        &self,
        vertex: u32,
        graph: &Adjacency,
        referee: Referee,
        budget: &Budget,
    ) -> Result<Option<Partition>> {
        let mut finer = self.clone();
        let alone = finer.detach(self.cell_of(vertex), [vertex].into_iter());
        Ok(finer.refine(graph, &[alone], referee, budget)?.then_some(finer))
    }

    /// Makes a new cell of some vertices, but not all, at the end of their cell.
    fn detach(&mut self, cell: Cell, vertices: impl ExactSizeIterator<Item = u32>) -> Cell {
        let size = vertices.len() as u32;
        self.sizes[cell as usize] -= size;
        let fragment = cell + self.sizes[cell as usize];
        self.sizes[fragment as usize] = size;
        for (place, vertex) in (fragment..).zip(vertices) {
            let displaced = self.order[place as usize];
            self.order.swap(place as usize, self.places[vertex as usize] as usize);
            self.places.swap(vertex as usize, displaced as usize);
            self.cells[vertex as usize] = fragment;
        }
        fragment
    }

    /// Says whether the referee let it finish.
    fn refine(
        &mut self,
        graph: &Adjacency,
        cells: &[Cell],
        referee: Referee,
        budget: &Budget,
    ) -> Result<bool> {
        let mut splitters =
            Splitters { queue: VecDeque::new(), is_queued: vec![false; self.order.len()] };
        cells.iter().for_each(|&cell| splitters.add(cell));
        let mut counts = vec![0; self.order.len()];
        let mut touched = Vec::new();
        let mut rounds = 0usize;
        while let Some(splitter) = splitters.take() {
            budget.check()?;
            for &vertex in self.members(splitter).iter().flat_map(|&v| graph.neighbors(v)) {
                if counts[vertex as usize] == 0 {
                    if self.is_alone(vertex) {
                        continue;
                    }
                    touched.push(Touched { cell: self.cell_of(vertex), count: 0, vertex });
                }
                counts[vertex as usize] += 1;
            }
            for entry in &mut touched {
                entry.count = std::mem::take(&mut counts[entry.vertex as usize]);
            }
            touched.sort_unstable();
            for of_one_cell in touched.chunk_by(|a, b| a.cell == b.cell) {
                self.split(of_one_cell, &mut splitters);
            }
            touched.clear();
            // In a regular graph without symmetry, nearly every refinement is soon given up.
            rounds += 1;
            if rounds.is_power_of_two() && !referee(self.trace) {
                return Ok(false);
            }
        }
        Ok(referee(self.trace))
    }

    /// Splits a cell by the counts, in a time that does not depend on its untouched vertices.
    fn split(&mut self, touched: &[Touched], splitters: &mut Splitters) {
        let cell = touched[0].cell;
        let end = cell + self.sizes[cell as usize];
        for alike in touched.chunk_by(|a, b| a.count == b.count).rev() {
            for number in [cell, alike[0].count, alike.len() as u32] {
                self.trace = scramble(self.trace ^ u64::from(number));
            }
            if alike.len() < self.members(cell).len() {
                self.detach(cell, alike.iter().map(|entry| entry.vertex));
            }
        }
        let size = |fragment: &Cell| self.sizes[*fragment as usize];
        let next = |fragment: &Cell| Some(fragment + size(fragment)).filter(|&next| next < end);
        let fragments = || std::iter::successors(Some(cell), next);
        let is_queued = splitters.is_queued[cell as usize];
        let spared = if is_queued { None } else { fragments().max_by_key(size) };
        fragments().filter(|&fragment| Some(fragment) != spared).for_each(|f| splitters.add(f));
    }
}
