//! Terms with variables, laid flat: the symbols in the order in which they are written, each with
//! the size of its subterm. A subterm is a slice, so nothing recurses to copy, compare or drop one.

use crate::algebra::{Result, too_large};

/// The symbols of any term that is met on the way.
const MOST_SYMBOLS: usize = 1_000_000;
/// The levels of a rule or an equation that is handed back.
pub const MOST_LEVELS: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    Variable(u32),
    /// A place in the signature.
    Symbol(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub head: Head,
    pub size: u32,
}

pub type Term = [Cell];

pub fn check_size(symbols: usize) -> Result<()> {
    if symbols > MOST_SYMBOLS {
        return Err(too_large!("a term with variables can have at most {MOST_SYMBOLS} symbols"));
    }
    Ok(())
}

pub fn subterm(cells: &[Cell], position: usize) -> &Term {
    &cells[position..position + cells[position].size as usize]
}

/// The terms that stand side by side in the cells.
pub fn terms(mut cells: &[Cell]) -> impl Iterator<Item = &Term> {
    std::iter::from_fn(move || {
        let (first, rest) = cells.split_at(cells.first()?.size as usize);
        cells = rest;
        Some(first)
    })
}

pub fn arguments(term: &Term) -> impl Iterator<Item = &Term> {
    terms(&term[1..])
}

/// With repeats.
pub fn variables(term: &Term) -> impl Iterator<Item = usize> {
    term.iter().filter_map(|cell| match cell.head {
        Head::Variable(variable) => Some(variable as usize),
        Head::Symbol(_) => None,
    })
}

/// The place for a variable in a table that grows as needed.
pub fn slot<T: Clone + Default>(table: &mut Vec<T>, variable: usize) -> &mut T {
    if table.len() <= variable {
        table.resize(variable + 1, T::default());
    }
    &mut table[variable]
}

fn depth(term: &Term) -> usize {
    let mut ends = Vec::new();
    let mut deepest = 0;
    for (position, cell) in term.iter().enumerate() {
        while ends.last() == Some(&position) {
            ends.pop();
        }
        ends.push(position + cell.size as usize);
        deepest = deepest.max(ends.len());
    }
    deepest
}

/// A rule or an equation. Its variables are numbered in the order in which they first occur, so
/// pairs that differ only in the names of variables are equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub left: Vec<Cell>,
    pub right: Vec<Cell>,
}

impl Pair {
    pub fn new(mut left: Vec<Cell>, mut right: Vec<Cell>) -> Pair {
        let mut numbers: Vec<Option<u32>> = Vec::new();
        let mut count = 0;
        for cell in left.iter_mut().chain(&mut right) {
            if let Head::Variable(variable) = &mut cell.head {
                *variable = *slot(&mut numbers, *variable as usize).get_or_insert_with(|| {
                    count += 1;
                    count - 1
                });
            }
        }
        Pair { left, right }
    }

    pub fn turned(&self) -> Pair {
        Pair::new(self.right.clone(), self.left.clone())
    }

    pub fn is_trivial(&self) -> bool {
        self.left == self.right
    }

    pub fn size(&self) -> usize {
        self.left.len() + self.right.len()
    }

    pub fn check_depth(&self) -> Result<()> {
        if depth(&self.left).max(depth(&self.right)) > MOST_LEVELS {
            return Err(too_large!("a derived equation can be at most {MOST_LEVELS} levels deep"));
        }
        Ok(())
    }
}
