//! Decision trees, which find the patterns that fit a value and look at no part of it twice.
//!
//! A pattern is a row of tests, each of the key at one position. The tree asks for the position
//! that the first row needs next, and goes on with the rows that agree with the answer. Equal sets
//! of rows share a subtree. A tree can be exponential in its rows, so once an allowance of work is
//! spent, the rows that are left are tried in turn.
//!
//! Source: Maranget, Compiling pattern matching to good decision trees (2008).

use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};

/// The work allowed for a tree, in tests copied: so much, and so much more for each test.
const BASE_ALLOWANCE: usize = 20_000;
const ALLOWANCE_PER_TEST: usize = 200;

/// A field of the value in a register. Register 0 holds the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub parent: u32,
    pub field: u32,
}

/// Gives each position a register, which holds its value once it has been tested.
#[derive(Debug, Default)]
pub struct Registers(FxHashMap<Position, u32>);

impl Registers {
    pub fn test(&mut self, position: Position, key: u32) -> Test {
        let next = self.count() as u32;
        Test { position, register: *self.0.entry(position).or_insert(next), key }
    }

    pub fn count(&self) -> usize {
        self.0.len() + 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub position: Position,
    pub register: u32,
    pub key: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    pub id: u32,
    /// A test comes after that of its parent.
    pub tests: Vec<Test>,
    /// Whether no later row is wanted once these tests have passed.
    pub is_final: bool,
}

impl Row {
    fn size(&self) -> usize {
        1 + self.tests.len()
    }
}

/// The place of a decision in its forest.
pub type Branch = u32;
/// The branch at which no row is left.
pub const NO_MATCH: Branch = 0;

#[derive(Debug)]
#[repr(u8)]
pub enum Decision {
    NoMatch,
    /// A candidate whose owner has found that it always applies, and where to go for it.
    Certain {
        row: u32,
        target: u32,
    },
    /// The tests of this row have passed. Later rows are found from `otherwise`.
    Candidate {
        row: u32,
        otherwise: Branch,
    },
    Switch {
        position: Position,
        register: u32,
        cases: Cases,
    },
}

#[derive(Debug)]
pub struct Cases {
    /// Two keys are compared in turn, which lets the processor guess the branch and run ahead.
    few: [(u32, Branch); 2],
    default: Branch,
    table: Option<Box<Table>>,
}

#[derive(Debug)]
enum Table {
    /// The branches for the keys from `first` on.
    Dense { first: u32, branches: Box<[Branch]> },
    /// Keys that lie far apart, in order.
    Sparse(Box<[(u32, Branch)]>),
}

impl Cases {
    fn new(sorted: Vec<(u32, Branch)>, default: Branch) -> Cases {
        let few = [sorted[sorted.len() - 1], sorted[0]];
        let first = sorted[0].0;
        let span = (few[0].0 - first) as usize + 1;
        let table = (sorted.len() > few.len()).then(|| {
            if span > 8 * sorted.len() {
                return Table::Sparse(sorted.into());
            }
            let mut branches = vec![default; span];
            for (key, branch) in sorted {
                branches[(key - first) as usize] = branch;
            }
            Table::Dense { first, branches: branches.into() }
        });
        Cases { few, default, table: table.map(Box::new) }
    }

    #[inline(always)]
    pub fn branch(&self, key: u32) -> Branch {
        match self.table.as_deref() {
            None if key == self.few[0].0 => self.few[0].1,
            None if key == self.few[1].0 => self.few[1].1,
            None => self.default,
            Some(Table::Dense { first, branches }) => {
                branches.get(key.wrapping_sub(*first) as usize).copied().unwrap_or(self.default)
            }
            Some(Table::Sparse(cases)) => {
                let found = cases.binary_search_by_key(&key, |case| case.0);
                found.map_or(self.default, |place| cases[place].1)
            }
        }
    }
}

#[derive(Debug)]
pub struct Forest(Vec<Decision>);

impl Default for Forest {
    fn default() -> Forest {
        Forest(vec![Decision::NoMatch])
    }
}

impl Forest {
    #[inline(always)]
    pub fn at(&self, branch: Branch) -> &Decision {
        &self.0[branch as usize]
    }

    /// Adds the tree that offers the rows which fit a value, in their order.
    pub fn plant(&mut self, rows: Vec<Row>) -> Branch {
        let size: usize = rows.iter().map(Row::size).sum();
        let allowance = size.saturating_mul(ALLOWANCE_PER_TEST).saturating_add(BASE_ALLOWANCE);
        self.plant_within(rows, allowance)
    }

    fn plant_within(&mut self, rows: Vec<Row>, allowance: usize) -> Branch {
        let (known, waiting) = Default::default();
        let mut builder = Builder { forest: self, known, waiting, allowance };
        let root = builder.branch_for(rows);
        while let Some((branch, rows)) = builder.waiting.pop_front() {
            builder.forest.0[branch as usize] = builder.decide(rows);
        }
        root
    }

    /// Turns the candidates for which there is a target into `Certain` decisions.
    pub fn link(&mut self, target: impl Fn(u32) -> Option<u32>) {
        for decision in &mut self.0 {
            if let Decision::Candidate { row, .. } = *decision
                && let Some(target) = target(row)
            {
                *decision = Decision::Certain { row, target };
            }
        }
    }

    fn add(&mut self, decision: Decision) -> Branch {
        self.0.push(decision);
        (self.0.len() - 1) as Branch
    }
}

struct Builder<'a> {
    forest: &'a mut Forest,
    known: FxHashMap<Vec<Row>, Branch>,
    /// Breadth first, so that the allowance goes to the decisions that most values meet.
    waiting: VecDeque<(Branch, Vec<Row>)>,
    allowance: usize,
}

impl Builder<'_> {
    fn branch_for(&mut self, mut rows: Vec<Row>) -> Branch {
        if let Some(last) = rows.iter().position(|row| row.is_final && row.tests.is_empty()) {
            rows.truncate(last + 1);
        }
        if rows.is_empty() {
            return NO_MATCH;
        }
        *self.known.entry(rows).or_insert_with_key(|rows| {
            let branch = self.forest.add(Decision::NoMatch);
            self.waiting.push_back((branch, rows.clone()));
            branch
        })
    }

    fn decide(&mut self, mut rows: Vec<Row>) -> Decision {
        let Some(&Test { position, register, .. }) = rows[0].tests.first() else {
            let passed = rows.iter().take_while(|row| row.tests.is_empty()).count();
            let otherwise = self.branch_for(rows.split_off(passed));
            return self.in_turn(&rows, otherwise);
        };
        let test_of = |row: &Row| row.tests.iter().position(|test| test.register == register);
        let keys = rows.iter().filter_map(|row| Some(row.tests[test_of(row)?].key));
        let mut cases: BTreeMap<u32, Vec<Row>> = keys.map(|key| (key, Vec::new())).collect();
        let copies = |row: &Row| if test_of(row).is_some() { 1 } else { cases.len() + 1 };
        let work = rows.iter().map(|row| row.size().saturating_mul(copies(row)));
        let Some(left) = self.allowance.checked_sub(work.fold(0, usize::saturating_add)) else {
            return self.in_turn(&rows, NO_MATCH);
        };
        self.allowance = left;
        let mut indifferent = Vec::new();
        for mut row in rows {
            if let Some(test) = test_of(&row) {
                cases.entry(row.tests.remove(test).key).or_default().push(row);
            } else {
                cases.values_mut().for_each(|case| case.push(row.clone()));
                indifferent.push(row);
            }
        }
        let cases = cases.into_iter().map(|(key, rows)| (key, self.branch_for(rows))).collect();
        let cases = Cases::new(cases, self.branch_for(indifferent));
        Decision::Switch { position, register, cases }
    }

    /// Tries one row after another, and then goes to `otherwise`.
    fn in_turn(&mut self, rows: &[Row], mut otherwise: Branch) -> Decision {
        for row in rows.iter().rev() {
            let mut next = self.forest.add(Decision::Candidate { row: row.id, otherwise });
            for &Test { position, register, key } in row.tests.iter().rev() {
                let cases = Cases::new(vec![(key, next)], otherwise);
                next = self.forest.add(Decision::Switch { position, register, cases });
            }
            otherwise = next;
        }
        // The decision that was added last is the first to be taken.
        self.forest.0.pop().unwrap_or(Decision::NoMatch)
    }
}

#[cfg(test)]
#[path = "trees_tests.rs"]
mod tests;
