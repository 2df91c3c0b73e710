//! The work that a Gröbner basis still owes, pruned by the criteria of Gebauer and Möller ("On an
//! installation of Buchberger's algorithm") and taken by ascending degree.
//!
//! An odd variable of a leading monomial kills it, and what is left of that product is owed too
//! (Aramova, Herzog and Hibi). Coprime leading monomials prove nothing there, nor in a module.

use super::table::{Id, Table};
use crate::algebra::{Budget, Result};

/// An element of the basis.
#[derive(Clone, Copy)]
pub struct Member {
    /// Its place among all the polynomials of the computation.
    pub source: usize,
    pub lead: Id,
}

pub enum Task {
    /// A generator that has not been looked at.
    Generator {
        source: usize,
    },
    Pair {
        old: Member,
        new: Member,
        lcm: Id,
    },
    /// An element of the basis, times an odd variable of its leading term.
    Kill {
        source: usize,
        variable: usize,
    },
}

#[derive(Default)]
pub struct Agenda {
    /// The elements whose leading term no later one divides.
    pub active: Vec<Member>,
    /// Each with its degree.
    tasks: Vec<(i64, Task)>,
}

impl Task {
    /// A pair is needless if the new leading term lies strictly inside its lcm on both sides.
    fn is_chained(&self, lead: Id, table: &Table) -> bool {
        let Task::Pair { old, new, lcm } = self else { return false };
        table.divides(lead, *lcm)
            && !table.divides_lcm(old.lead, new.lead, lead)
            && !table.divides_lcm(new.lead, old.lead, lead)
    }
}

impl Agenda {
    pub fn add_generator(&mut self, source: usize, degree: i64) {
        self.tasks.push((degree, Task::Generator { source }));
    }

    /// The least degree that has tasks, and all of them.
    pub fn next_batch(&mut self) -> Option<(i64, Vec<Task>)> {
        let least = self.tasks.iter().map(|(degree, _)| *degree).min()?;
        let batch = self.tasks.extract_if(.., |(degree, _)| *degree == least);
        Some((least, batch.map(|(_, task)| task).collect()))
    }

    /// The elements whose pair with the new leading term is needed.
    fn partners(&self, lead: Id, table: &Table, budget: &Budget) -> Result<Vec<Member>> {
        let has_product_criterion = table.space.is_commutative_ring();
        let is_needed =
            |own: &Member| !(has_product_criterion && table.are_coprime(own.lead, lead));
        let in_component = |own: &&Member| table.component(own.lead) == table.component(lead);
        let mut candidates: Vec<Member> =
            self.active.iter().filter(in_component).copied().collect();
        // Of equal lcms a needless pair sorts first, and then speaks for them all.
        candidates.sort_by_cached_key(|own| (table.lcm_degree(own.lead, lead), is_needed(own)));
        let mut minimal: Vec<Member> = Vec::new();
        for candidate in candidates {
            budget.check()?;
            if !minimal.iter().any(|own| table.divides_lcm(own.lead, candidate.lead, lead)) {
                minimal.push(candidate);
            }
        }
        minimal.retain(is_needed);
        Ok(minimal)
    }

    /// Notes the next element of the basis.
    pub fn add(&mut self, new: Member, table: &mut Table, budget: &Budget) -> Result<()> {
        self.tasks.retain(|(_, task)| !task.is_chained(new.lead, table));
        for old in self.partners(new.lead, table, budget)? {
            let lcm = table.lcm(old.lead, new.lead)?;
            self.tasks.push((table.degree(lcm), Task::Pair { old, new, lcm }));
        }
        let lead = table.monomial(new.lead);
        for variable in lead.support().filter(|&variable| variable < table.space.odd_variables) {
            self.tasks
                .push((table.degree(new.lead) + 1, Task::Kill { source: new.source, variable }));
        }
        self.active.retain(|own| !table.divides(new.lead, own.lead));
        self.active.push(new);
        Ok(())
    }
}
