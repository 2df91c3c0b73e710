//! The nodes of `tree` for a graph with at most 64 vertices, where a set of vertices is one word.
//!
//! Two vertices are twins if they have the same neighbours apart from each other. Exchanging twins
//! is an automorphism, and most symmetry of small graphs is of this kind. The tree does not branch
//! on it, so the automorphisms that it finds generate the group only together with these.

use super::scramble;
use super::tree::{Expansion, Labelling, Node, Referee};
use crate::algebra::{Budget, Result};
use smallvec::SmallVec;

/// Sets of vertices, such as the rows of a graph.
pub type Masks = SmallVec<[u64; 12]>;

/// The vertices of a set, in increasing order.
#[inline]
pub fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let vertex = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        vertex
    })
}

/// The set of the first vertices.
#[inline]
pub fn below(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}

pub fn image(set: u64, map: &[u32]) -> u64 {
    members(set).fold(0, |image, vertex| image | 1 << map[vertex])
}

/// The twins of a vertex in a set, where it counts as its own twin.
#[inline]
pub fn twins(rows: &[u64], vertex: usize, among: u64) -> u64 {
    members(among).fold(0, |twins, other| {
        let difference = (rows[vertex] ^ rows[other]) & !(1 << vertex | 1 << other);
        twins | u64::from(difference == 0) << other
    })
}

pub fn components(rows: &[u64]) -> Masks {
    let mut components = Masks::new();
    let mut left = below(rows.len());
    while let Some(start) = members(left).next() {
        let mut component = 0;
        let mut frontier = 1 << start;
        while frontier != 0 {
            component |= frontier;
            frontier = members(frontier).fold(0, |near, vertex| near | rows[vertex]) & !component;
        }
        components.push(component);
        left &= !component;
    }
    components
}

/// An equitable partition.
pub struct Cells<'a> {
    rows: &'a [u64],
    cells: Masks,
    trace: u64,
}

impl Cells<'_> {
    /// The coarsest that has the vertices of a set before the others.
    pub fn new(rows: &[u64], leading: u64) -> Cells<'_> {
        let parts = [leading, below(rows.len()) & !leading];
        let cells: Masks = parts.into_iter().filter(|&part| part != 0).collect();
        let mut partition = Cells { rows, cells: cells.clone(), trace: 0 };
        partition.refine(cells);
        partition
    }

    fn refine(&mut self, mut splitters: Masks) {
        while self.cells.len() < self.rows.len()
            && let Some(splitter) = splitters.pop()
        {
            // The counts of neighbours in the splitter, as a set of vertices for each binary digit.
            let mut digits = [0u64; 7];
            let length = splitter.count_ones().ilog2() as usize + 1;
            for vertex in members(splitter) {
                let mut carry = self.rows[vertex];
                for digit in &mut digits[..length] {
                    (*digit, carry) = (*digit ^ carry, *digit & carry);
                }
            }
            for &digit in &digits[..length] {
                self.split(digit, &mut splitters);
            }
        }
    }

    /// Splits each cell into its parts outside and inside a set.
    #[inline]
    fn split(&mut self, set: u64, splitters: &mut Masks) {
        for place in (0..self.cells.len()).rev() {
            let inside = self.cells[place] & set;
            let outside = self.cells[place] & !set;
            if inside != 0 && outside != 0 {
                self.cells[place] = outside;
                self.cells.insert(place + 1, inside);
                // The counts in the other part follow from those in this one and in the whole.
                splitters.push(inside);
                self.trace =
                    scramble(self.trace ^ (place as u64) << 8 ^ u64::from(inside.count_ones()));
            }
        }
    }

    /// The classes of twins in a cell.
    fn classes(&self, mut cell: u64) -> impl Iterator<Item = u64> {
        std::iter::from_fn(move || {
            let class = twins(self.rows, members(cell).next()?, cell);
            cell &= !class;
            Some(class)
        })
    }

    /// The classes of two or more twins that share a cell.
    pub fn classes_of_twins(&self) -> Masks {
        let classes = self.cells.iter().flat_map(|&cell| self.classes(cell));
        classes.filter(|class| !class.is_power_of_two()).collect()
    }

    /// The first cell that holds more than twins.
    fn target(&self) -> Option<u64> {
        let is_mixed = |&cell: &u64| twins(self.rows, cell.trailing_zeros() as usize, cell) != cell;
        self.cells.iter().copied().filter(|cell| !cell.is_power_of_two()).find(is_mixed)
    }

    /// Whether the only automorphisms that keep the cells are those of twins.
    pub fn is_settled(&self) -> bool {
        self.target().is_none()
    }
}

impl Node for Cells<'_> {
    type Form = Masks;

    fn expand(&self, _: &Budget) -> Result<Expansion<Masks>> {
        if let Some(cell) = self.target() {
            return Ok(Expansion::Branch(self.classes(cell).map(u64::trailing_zeros).collect()));
        }
        let mut order = Vec::with_capacity(self.rows.len());
        let mut numbers = [0; 64];
        for vertex in self.cells.iter().flat_map(|&cell| members(cell)) {
            numbers[vertex] = order.len() as u32;
            order.push(vertex as u32);
        }
        let form =
            order.iter().map(|&vertex| image(self.rows[vertex as usize], &numbers)).collect();
        Ok(Expansion::Leaf(Labelling { order, form }))
    }

    fn single_out(&self, vertex: u32, referee: Referee, _: &Budget) -> Result<Option<Self>> {
        let mut finer = Cells { cells: Masks::from_slice(&self.cells), ..*self };
        let mut splitters = Masks::new();
        finer.split(1 << vertex, &mut splitters);
        finer.refine(splitters);
        Ok(referee(finer.trace).then_some(finer))
    }
}
