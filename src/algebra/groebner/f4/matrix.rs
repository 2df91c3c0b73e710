//! Symbolic preprocessing: the shape of the matrix that reduces some rows, without its entries.
//!
//! Each term that turns up and that a leading term divides brings in that multiple of the divisor as
//! a pivot row, until no new term appears. A row shares the coefficients of the polynomial that it
//! is a multiple of, so one shape serves for every prime and for the integers.

use super::pairs::Member;
use super::table::{Id, Table};
use crate::algebra::budget::{Activity, Task};
use crate::algebra::{Budget, Result};
use std::borrow::Cow;

const UNSEEN: u32 = u32::MAX;

/// A monomial times one of the polynomials of the computation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multiple {
    pub source: usize,
    pub multiplier: Id,
}

/// A term of the source that survives multiplication by odd variables.
#[derive(Clone, Copy)]
pub struct Survivor {
    pub index: u32,
    pub is_negated: bool,
}

pub struct Row {
    pub source: usize,
    /// Ascending.
    pub columns: Vec<u32>,
    /// Without odd variables there is no need of these, since every term stays as it is.
    pub survivors: Option<Vec<Survivor>>,
}

impl Row {
    /// The coefficients, from those of the source.
    pub fn coefficients<'a, T: Clone>(
        &self,
        source: &'a [T],
        negative: impl Fn(&T) -> T,
    ) -> Cow<'a, [T]> {
        let Some(survivors) = &self.survivors else { return Cow::Borrowed(source) };
        let signed = |survivor: &Survivor| {
            let coefficient = &source[survivor.index as usize];
            if survivor.is_negated { negative(coefficient) } else { coefficient.clone() }
        };
        survivors.iter().map(signed).collect()
    }
}

pub struct Matrix {
    /// The term of each column, descending.
    pub terms: Vec<Id>,
    /// Rows with distinct first columns, whose first entries are those of their sources.
    pub pivots: Vec<Row>,
    /// The rows to reduce, by ascending first column.
    pub rows: Vec<Row>,
}

impl Matrix {
    pub fn activity(&self, task: Task, degree: i64) -> Activity {
        Activity {
            task,
            degree,
            rows: self.rows.len() + self.pivots.len(),
            columns: self.terms.len(),
        }
    }

    pub fn entries(&self) -> usize {
        self.pivots.iter().chain(&self.rows).map(|row| row.columns.len()).sum()
    }
}

pub struct Builder<'a> {
    table: &'a mut Table,
    supports: &'a [Vec<Id>],
    budget: &'a Budget,
    /// The terms as they turn up, and for each term of the table its place among them.
    terms: Vec<Id>,
    places: Vec<u32>,
    pivots: Vec<Row>,
    rows: Vec<Row>,
}

impl<'a> Builder<'a> {
    pub fn new(table: &'a mut Table, supports: &'a [Vec<Id>], budget: &'a Budget) -> Builder<'a> {
        let (terms, places, pivots, rows) = Default::default();
        Builder { table, supports, budget, terms, places, pivots, rows }
    }

    /// The row, scaled so that its first entry has no sign. Until `finish` it holds terms.
    fn row(&mut self, Multiple { source, multiplier }: Multiple) -> Result<Row> {
        self.budget.check()?;
        let support = &self.supports[source];
        let mut row = Row { source, columns: Vec::new(), survivors: None };
        if self.table.space.odd_variables == 0 {
            row.columns = support.clone();
        } else {
            let sign_of = self.table.signs_under(multiplier);
            let mut first_sign = None;
            let survivors = row.survivors.insert(Vec::new());
            for (index, &term) in (0..).zip(support) {
                let sign = sign_of(term);
                if sign != 0 {
                    survivors.push(Survivor {
                        index,
                        is_negated: sign != *first_sign.get_or_insert(sign),
                    });
                    row.columns.push(term);
                }
            }
        }
        self.table.multiply(multiplier, &mut row.columns)?;
        self.places.resize(self.table.len(), UNSEEN);
        for &term in &row.columns {
            if self.places[term as usize] == UNSEEN {
                self.places[term as usize] = self.terms.len() as u32;
                self.terms.push(term);
            }
        }
        Ok(row)
    }

    pub fn add_row(&mut self, multiple: Multiple) -> Result<()> {
        let row = self.row(multiple)?;
        if !row.columns.is_empty() {
            self.rows.push(row);
        }
        Ok(())
    }

    pub fn multiple(&mut self, member: Member, lead: Id) -> Result<Multiple> {
        Ok(Multiple { source: member.source, multiplier: self.table.quotient(lead, member.lead)? })
    }

    /// No other pivot may start with this term.
    pub fn add_pivot(&mut self, member: Member, lead: Id) -> Result<()> {
        let multiple = self.multiple(member, lead)?;
        let row = self.row(multiple)?;
        self.pivots.push(row);
        Ok(())
    }

    /// Adds a pivot row for each term that can have one and has none.
    fn complete(&mut self, divisors: &[Member]) -> Result<()> {
        let mut has_pivot = vec![false; self.terms.len()];
        for pivot in &self.pivots {
            has_pivot[self.places[pivot.columns[0] as usize] as usize] = true;
        }
        let masks: Vec<u64> =
            divisors.iter().map(|divisor| self.table.mask(divisor.lead)).collect();
        for place in 0.. {
            let Some(&term) = self.terms.get(place) else { break };
            if has_pivot.get(place) == Some(&true) {
                continue;
            }
            let outside = !self.table.mask(term);
            let divides = |(divisor, mask): &(&Member, &u64)| {
                *mask & outside == 0 && self.table.divides(divisor.lead, term)
            };
            if let Some((&divisor, _)) = divisors.iter().zip(&masks).find(divides) {
                self.add_pivot(divisor, term)?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self, divisors: &[Member]) -> Result<Matrix> {
        self.complete(divisors)?;
        let Builder { table, mut terms, mut places, mut pivots, mut rows, .. } = self;
        terms.sort_unstable_by(|&a, &b| table.compare(b, a));
        for (column, &term) in (0..).zip(&terms) {
            places[term as usize] = column;
        }
        for row in pivots.iter_mut().chain(&mut rows) {
            row.columns.iter_mut().for_each(|entry| *entry = places[*entry as usize]);
        }
        // Neighbours are reduced together, and those that start alike need the same pivots.
        rows.sort_by_key(|row| row.columns[0]);
        Ok(Matrix { terms, pivots, rows })
    }
}
