//! Buchberger's algorithm modulo a prime, in Faugère's form ("A new efficient algorithm for computing
//! Gröbner bases (F4)"): all the pairs of one degree go into one matrix, and each row that survives
//! joins the basis. It serves ideals and submodules, over polynomial rings and exterior algebras.

mod block;
pub mod elimination;
pub mod hilbert;
pub mod matrix;
mod packing;
mod pairs;
pub mod space;
mod table;

use super::{Element, Term};
use crate::algebra::budget::{self};
use crate::algebra::linear::Modular;
use crate::algebra::{Budget, Monomial, Rat, Result, UniPoly};
use block::Entries;
use elimination::Elimination;
use hilbert::Deficit;
use matrix::{Builder, Matrix, Multiple};
use pairs::{Agenda, Member, Task};
use space::Space;
use std::collections::BTreeMap;
use std::sync::Arc;
use table::{Id, Table};

/// What is asked of the engine.
pub struct Problem {
    pub space: Space,
    /// None is 0. They are homogeneous, unless the order of the space is the one that is wanted.
    pub gens: Vec<Element>,
    /// The numerator of the Hilbert series of the quotient, if that is known. Only for homogeneous
    /// ideals of a polynomial ring.
    pub series: Option<UniPoly>,
}

/// One matrix of a run, and what came of it.
pub struct Step {
    pub degree: i64,
    pub matrix: Matrix,
    /// The rows that gave the new elements.
    pub useful: Vec<usize>,
    /// The columns of each new element.
    pub results: Vec<Vec<u32>>,
}

pub struct Run<'a> {
    field: Modular,
    table: Table,
    /// The polynomials of the computation: the generators, and then each element as it is found.
    supports: Vec<Vec<Id>>,
    pub coefficients: Vec<Vec<u32>>,
    agenda: Agenda,
    series: Option<&'a UniPoly>,
    budget: &'a Budget,
}

impl<'a> Run<'a> {
    /// `coefficients` are the residues of the generators', some of which may be 0.
    pub fn new(
        problem: &'a Problem,
        field: Modular,
        coefficients: Vec<Vec<u32>>,
        budget: &'a Budget,
    ) -> Result<Run<'a>> {
        let mut table = Table::new(problem.space.clone());
        let mut agenda = Agenda::default();
        let mut supports = Vec::new();
        for (source, element) in problem.gens.iter().enumerate() {
            budget.check()?;
            let support: Vec<Id> =
                element.iter().map(|(term, _)| table.intern(term)).collect::<Result<_>>()?;
            agenda.add_generator(source, table.degree(support[0]));
            supports.push(support);
        }
        let series = problem.series.as_ref();
        Ok(Run { field, table, supports, coefficients, agenda, series, budget })
    }

    fn matrix(&mut self, tasks: Vec<Task>) -> Result<Matrix> {
        let mut rows = Vec::new();
        let mut by_lcm: BTreeMap<Id, BTreeMap<usize, Member>> = BTreeMap::new();
        for task in tasks {
            let (source, monomial) = match task {
                Task::Generator { source } => (source, Monomial::one()),
                Task::Kill { source, variable } => (source, Monomial::power(variable, 1)),
                Task::Pair { old, new, lcm } => {
                    by_lcm.entry(lcm).or_default().extend([(old.source, old), (new.source, new)]);
                    continue;
                }
            };
            rows.push(Multiple {
                source,
                multiplier: self.table.intern(&Term { component: 0, monomial })?,
            });
        }
        let mut builder = Builder::new(&mut self.table, &self.supports, self.budget);
        for (lcm, members) in by_lcm {
            let mut members = members.into_values();
            if let Some(oldest) = members.next() {
                builder.add_pivot(oldest, lcm)?;
            }
            for member in members {
                rows.push(builder.multiple(member, lcm)?);
            }
        }
        rows.into_iter().try_for_each(|row| builder.add_row(row))?;
        builder.finish(&self.agenda.active)
    }

    /// Keeps a row as a polynomial, and gives its columns back.
    fn store(&mut self, row: Entries, matrix: &Matrix) -> (Member, Vec<u32>) {
        let support: Vec<Id> =
            row.columns.iter().map(|&column| matrix.terms[column as usize]).collect();
        let member = Member { source: self.supports.len(), lead: support[0] };
        self.supports.push(support);
        self.coefficients.push(row.coefficients.to_vec());
        (member, row.columns.into_owned())
    }

    fn step(&mut self, degree: i64, tasks: Vec<Task>, enough: usize) -> Result<Step> {
        let matrix = self.matrix(tasks)?;
        let _shown = self.budget.report(matrix.activity(budget::Task::GroebnerBasis, degree));
        let elimination = Elimination::new(self.field, &matrix, &self.coefficients, self.budget);
        let found = elimination.find_pivots(&Vec::from_iter(0..matrix.rows.len()), enough)?;
        let new =
            elimination.reduced_pivots(&Vec::from_iter(found.iter().map(|own| own.column)))?;
        drop(elimination);
        let mut results = Vec::new();
        // The greatest comes first, so that a leading term is never divided by an earlier one.
        for row in new {
            let (member, columns) = self.store(row, &matrix);
            self.agenda.add(member, &mut self.table, self.budget)?;
            results.push(columns);
        }
        let mut useful: Vec<usize> = found.iter().map(|own| own.row).collect();
        useful.sort_unstable();
        Ok(Step { degree, matrix, useful, results })
    }

    pub fn leads(&self) -> Vec<Monomial> {
        self.agenda.active.iter().map(|member| self.table.monomial(member.lead)).collect()
    }

    /// Works until the basis is complete, and hands each step to `record`.
    pub fn complete(&mut self, mut record: impl FnMut(Step)) -> Result<()> {
        let mut known_deficit = None;
        while let Some((degree, tasks)) = self.agenda.next_batch() {
            if let (Some(series), None) = (self.series, &known_deficit) {
                known_deficit = Some(hilbert::deficit(self.leads(), series, self.budget)?);
            }
            let enough = match known_deficit {
                Some(Deficit::None) => break,
                Some(Deficit::InDegree { degree: lacking, .. }) if lacking > degree => continue,
                Some(Deficit::InDegree { degree: lacking, count }) if lacking == degree => count,
                _ => usize::MAX,
            };
            record(self.step(degree, tasks, enough)?);
            known_deficit = None;
        }
        Ok(())
    }

    /// Reduces the tails of the basis. Where the generators are homogeneous they are so already.
    pub fn reduce_tails(&mut self) -> Result<()> {
        let mut builder = Builder::new(&mut self.table, &self.supports, self.budget);
        for &member in &self.agenda.active {
            builder.add_pivot(member, member.lead)?;
        }
        let matrix = builder.finish(&self.agenda.active)?;
        let own_rows = &matrix.pivots[..self.agenda.active.len()];
        let mut columns: Vec<usize> = own_rows.iter().map(|row| row.columns[0] as usize).collect();
        columns.sort_unstable();
        let elimination = Elimination::new(self.field, &matrix, &self.coefficients, self.budget);
        let rows = elimination.reduced_pivots(&columns)?;
        drop(elimination);
        self.agenda.active = rows.into_iter().map(|row| self.store(row, &matrix).0).collect();
        Ok(())
    }

    /// The basis in the order in which it was found, with the coefficients that `of` gives for each
    /// polynomial of the computation.
    pub fn basis(&self, mut of: impl FnMut(usize) -> Vec<Rat>) -> Vec<Element> {
        let mut shared: Vec<Option<Arc<Term>>> = vec![None; self.table.len()];
        let mut term = |id: Id| {
            shared[id as usize].get_or_insert_with(|| Arc::new(self.table.term(id))).clone()
        };
        let element = |member: &Member| {
            let terms = self.supports[member.source].iter().zip(of(member.source));
            let mut element: Element = terms.map(|(&id, c)| (term(id), c)).collect();
            // Over QQ every coefficient was found at the places that one prime had.
            element.retain(|(_, c)| !c.is_zero());
            element
        };
        self.agenda.active.iter().map(element).collect()
    }
}

/// The reduced basis over GF(p).
pub fn reduced_basis(
    problem: &Problem,
    prime: u32,
    is_homogeneous: bool,
    budget: &Budget,
) -> Result<Vec<Element>> {
    let residues =
        |element: &Element| element.iter().map(|(_, c)| c.numerator().residue(prime)).collect();
    let mut run = Run::new(
        problem,
        Modular::new(prime),
        problem.gens.iter().map(residues).collect(),
        budget,
    )?;
    run.complete(drop)?;
    if !is_homogeneous {
        run.reduce_tails()?;
    }
    Ok(run.basis(|source| run.coefficients[source].iter().map(|&c| c.into()).collect()))
}
