//! The work that a Gröbner basis still owes, pruned by the criteria of Gebauer and Möller and
//! ordered by sugar (Giovini, Mora, Niesi, Robbiano and Traverso).
//!
//! In an exterior algebra, a variable of a leading monomial kills it, and what is left of that
//! product is owed too (Aramova, Herzog and Hibi). Coprime leading monomials prove nothing there.

use super::Term;
use crate::algebra::{Budget, Monomial, Result};

pub enum Task {
    /// A generator that has not been looked at.
    Generator(usize),
    /// Two elements of the basis, and the lcm of their leading monomials.
    Pair(usize, usize, Term),
    /// An element of the basis, times a variable.
    Kill(usize, usize),
}

pub struct Agenda {
    exterior: bool,
    /// Whether coprime leading monomials make a pair needless.
    product_criterion: bool,
    /// The leading term and the sugar of each element.
    leads: Vec<(Term, i64)>,
    /// The elements whose leading term no later one divides.
    pub active: Vec<usize>,
    tasks: Vec<(i64, Task)>,
}

impl Agenda {
    pub fn new(exterior: bool, rank: usize, sugars: impl Iterator<Item = i64>) -> Agenda {
        let tasks =
            sugars.enumerate().map(|(index, sugar)| (sugar, Task::Generator(index))).collect();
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
        let least = self.tasks.iter().map(|task| task.0).min()?;
        Some((
            least,
            self.tasks.extract_if(.., |task| task.0 == least).map(|task| task.1).collect(),
        ))
    }

    /// Notes the next element of the basis.
    pub fn add(&mut self, lead: &Term, sugar: i64, budget: &Budget) -> Result<()> {
        let (new, leads) = (self.leads.len(), &self.leads);
        let divides = |other: &Term| {
            other.component == lead.component && lead.monomial.divides(&other.monomial)
        };
        let lcm_with = |index: usize| leads[index].0.monomial.lcm(&lead.monomial);
        self.tasks.retain(|task| !matches!(&task.1, Task::Pair(a, b, lcm) if divides(lcm) && lcm_with(*a) != lcm.monomial && lcm_with(*b) != lcm.monomial));

        let partners =
            self.active.iter().copied().filter(|&index| leads[index].0.component == lead.component);
        let needed = |index: usize| {
            !(self.product_criterion && leads[index].0.monomial.is_coprime(&lead.monomial))
        };
        let mut candidates: Vec<(Monomial, bool, usize)> =
            partners.map(|index| (lcm_with(index), needed(index), index)).collect();
        // Of equal lcms a needless pair sorts first, and then speaks for them all.
        candidates.sort_unstable();
        budget.check()?;
        crate::algebra::masks::keep_undivided(&mut candidates, |a, b| a.0.divides(&b.0));
        for (lcm, _, index) in candidates.into_iter().filter(|candidate| candidate.1) {
            let sweetness = |(lead, sugar): (&Term, i64)| {
                sugar + (lcm.degree() - lead.monomial.degree()) as i64
            };
            let sugar = sweetness((lead, sugar)).max(sweetness((&leads[index].0, leads[index].1)));
            self.tasks.push((
                sugar,
                Task::Pair(index, new, Term { component: lead.component, monomial: lcm }),
            ));
        }
        self.tasks.extend(
            lead.monomial
                .support()
                .filter(|_| self.exterior)
                .map(|variable| (sugar + 1, Task::Kill(new, variable))),
        );
        self.active.retain(|&index| !divides(&leads[index].0));
        self.active.push(new);
        self.leads.push((lead.clone(), sugar));
        Ok(())
    }
}
