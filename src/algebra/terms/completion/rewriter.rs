//! Normal forms of terms with variables, under rules that come and go.
//!
//! A term is rebuilt from its last symbol to its first, so each symbol is put before arguments
//! that are normal already. If a rule then matches, its right side joins what is yet to be built.
//! What its variables stand for is normal, and is copied without being looked at again.

use super::index::Index;
use super::signature::Signature;
use super::term::{self, Cell, Head, Pair, Term};
use crate::algebra::{Budget, Result};
use std::rc::Rc;

enum Task {
    Build(Head),
    /// So many cells from the end of `saved`.
    Restore(usize),
}

/// Cells that grow at the front.
#[derive(Default)]
struct Built {
    room: Vec<Cell>,
    start: usize,
}

impl Built {
    fn cells(&self) -> &[Cell] {
        &self.room[self.start..]
    }

    fn prepend(&mut self, cells: &[Cell]) {
        if self.start < cells.len() {
            let more = self.room.len() + cells.len();
            self.room.splice(..0, std::iter::repeat_n(cells[0], more));
            self.start += more;
        }
        self.start -= cells.len();
        self.room[self.start..][..cells.len()].copy_from_slice(cells);
    }
}

pub struct Rewriter<'a> {
    signature: &'a Signature,
    budget: &'a Budget,
    /// A rule keeps its number when others are removed.
    rules: Vec<Option<Rc<Pair>>>,
    index: Index,
    built: Built,
}

impl<'a> Rewriter<'a> {
    pub fn new(signature: &'a Signature, budget: &'a Budget) -> Rewriter<'a> {
        let built = Built::default();
        Rewriter { signature, budget, rules: Vec::new(), index: Index::new(), built }
    }

    pub fn add(&mut self, rule: Pair) -> usize {
        let number = self.rules.len();
        self.index.insert(&rule.left, number);
        self.rules.push(Some(Rc::new(rule)));
        number
    }

    pub fn remove(&mut self, number: usize) -> Option<Pair> {
        let rule = self.rules[number].take()?;
        self.index.remove(&rule.left);
        Some(Rc::unwrap_or_clone(rule))
    }

    pub fn rule(&self, number: usize) -> Option<&Rc<Pair>> {
        self.rules[number].as_ref()
    }

    /// The rules that are still there, oldest first.
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = &Pair> {
        self.rules.iter().filter_map(Option::as_deref)
    }

    pub fn normalise_right_side(&mut self, number: usize) -> Result<()> {
        if let Some(rule) = self.rules[number].clone() {
            let right = self.normal_form(&rule.right)?;
            self.rules[number] = Some(Rc::new(Pair { left: rule.left.clone(), right }));
        }
        Ok(())
    }

    pub fn is_reducible_below_root(&mut self, term: &Term) -> bool {
        self.index.matches_inside(&term[1..])
    }

    pub fn normal_pair(&mut self, pair: &Pair) -> Result<Pair> {
        Ok(Pair::new(self.normal_form(&pair.left)?, self.normal_form(&pair.right)?))
    }

    pub fn normal_form(&mut self, term: &Term) -> Result<Vec<Cell>> {
        let built = &mut self.built;
        built.start = built.room.len();
        let mut tasks: Vec<Task> = term.iter().map(|cell| Task::Build(cell.head)).collect();
        let mut saved: Vec<Cell> = Vec::new();
        while let Some(task) = tasks.pop() {
            self.budget.check()?;
            match task {
                Task::Restore(count) => {
                    let start = saved.len() - count;
                    built.prepend(&saved[start..]);
                    saved.truncate(start);
                }
                Task::Build(head) => {
                    built.prepend(&[self.signature.cell(head, built.cells())]);
                    let redex = term::subterm(built.cells(), 0);
                    let found = self.index.find(redex);
                    let Some(rule) = found.and_then(|number| self.rules[number].as_ref()) else {
                        continue;
                    };
                    for cell in &rule.right {
                        tasks.push(match cell.head {
                            Head::Symbol(_) => Task::Build(cell.head),
                            Head::Variable(variable) => {
                                let value = &redex[self.index.binding(variable)];
                                saved.extend_from_slice(value);
                                term::check_size(saved.len())?;
                                Task::Restore(value.len())
                            }
                        });
                    }
                    built.start += redex.len();
                    term::check_size(built.cells().len() + saved.len() + tasks.len())?;
                }
            }
        }
        Ok(built.cells().to_vec())
    }
}
