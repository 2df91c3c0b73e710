//! The work that a Gröbner basis still owes, pruned by the criteria of Gebauer and Möller and
//! ordered by sugar (Giovini, Mora, Niesi, Robbiano and Traverso).
//!
//! In an exterior algebra, a variable of a leading monomial kills it, and what is left of that
//! product is owed too (Aramova, Herzog and Hibi). Coprime leading monomials prove nothing there.

use super::Term;
use crate::algebra::masks::keep_undivided;
use crate::algebra::{Budget, Monomial, Result};

pub enum Task {
    /// A generator that has not been looked at.
    Generator(usize),
    /// Two elements of the basis, and the lcm of their leading monomials.
    Pair(usize, usize, Term),
    /// An element of the basis, times a variable.
    Kill(usize, usize),
}

struct Owed {
    sugar: i64,
    task: Task,
}

/// The leading term and the sugar of an element of the basis.
struct Lead {
    term: Term,
    sugar: i64,
}

impl Lead {
    /// The sugar of the element's multiple that this monomial leads.
    fn sugar_at(&self, multiple: &Monomial) -> i64 {
        self.sugar + (multiple.degree() - self.term.monomial.degree()) as i64
    }
}

/// A pair with the new element. Of equal lcms a needless one sorts first, and speaks for them all.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    lcm: Monomial,
    needed: bool,
    partner: usize,
}

fn divides(term: &Term, other: &Term) -> bool {
    term.component == other.component && term.monomial.divides(&other.monomial)
}

/// The chain criterion: a pair is needless if the new leading term lies strictly inside its lcm on
/// both sides.
fn is_chained(task: &Task, new: &Term, leads: &[Lead]) -> bool {
    let Task::Pair(a, b, lcm) = task else { return false };
    let is_strict = |side: usize| leads[side].term.monomial.lcm(&new.monomial) != lcm.monomial;
    divides(new, lcm) && is_strict(*a) && is_strict(*b)
}

pub struct Agenda {
    exterior: bool,
    /// Whether coprime leading monomials make a pair needless.
    product_criterion: bool,
    leads: Vec<Lead>,
    /// The elements whose leading term no later one divides.
    pub active: Vec<usize>,
    tasks: Vec<Owed>,
}

impl Agenda {
    pub fn new(exterior: bool, rank: usize, sugars: impl Iterator<Item = i64>) -> Agenda {
        let tasks = sugars
            .enumerate()
            .map(|(index, sugar)| Owed { sugar, task: Task::Generator(index) })
            .collect();
        Agenda {
            exterior,
            product_criterion: !exterior && rank == 1,
            leads: Vec::new(),
            active: Vec::new(),
            tasks,
        }
    }

    /// All the tasks of the least sugar.
    pub fn next_batch(&mut self) -> Option<(i64, Vec<Task>)> {
        let least = self.tasks.iter().map(|owed| owed.sugar).min()?;
        let batch = self.tasks.extract_if(.., |owed| owed.sugar == least);
        Some((least, batch.map(|owed| owed.task).collect()))
    }

    /// Notes the next element of the basis.
    pub fn add(&mut self, lead: &Term, sugar: i64, budget: &Budget) -> Result<()> {
        let index = self.leads.len();
        let new = Lead { term: lead.clone(), sugar };
        self.tasks.retain(|owed| !is_chained(&owed.task, lead, &self.leads));
        for Candidate { lcm, partner, .. } in self.needed_pairs(lead, budget)? {
            let sugar = new.sugar_at(&lcm).max(self.leads[partner].sugar_at(&lcm));
            let lcm = Term { component: lead.component, monomial: lcm };
            self.tasks.push(Owed { sugar, task: Task::Pair(partner, index, lcm) });
        }
        if self.exterior {
            for variable in lead.monomial.support() {
                self.tasks.push(Owed { sugar: sugar + 1, task: Task::Kill(index, variable) });
            }
        }
        self.active.retain(|&other| !divides(lead, &self.leads[other].term));
        self.active.push(index);
        self.leads.push(new);
        Ok(())
    }

    /// One pair with the new element for each minimal lcm, unless the product criterion spares it.
    fn needed_pairs(&self, new: &Term, budget: &Budget) -> Result<Vec<Candidate>> {
        let mut candidates = Vec::new();
        for &partner in &self.active {
            let Term { component, monomial } = &self.leads[partner].term;
            if *component == new.component {
                let needed = !(self.product_criterion && monomial.is_coprime(&new.monomial));
                candidates.push(Candidate { lcm: monomial.lcm(&new.monomial), needed, partner });
            }
        }
        candidates.sort_unstable();
        budget.check()?;
        keep_undivided(&mut candidates, |a, b| a.lcm.divides(&b.lcm));
        candidates.retain(|candidate| candidate.needed);
        Ok(candidates)
    }
}
