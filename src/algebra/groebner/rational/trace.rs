//! The matrices of one run, to be filled in modulo other primes or with fractions.

use crate::algebra::budget::Task;
use crate::algebra::groebner::f4::Step;
use crate::algebra::groebner::f4::elimination::Elimination;
use crate::algebra::groebner::f4::matrix::Row;
use crate::algebra::linear::{Modular, Rational, SparseEchelon};
use crate::algebra::{Budget, Rat, Result};

pub struct Trace {
    pub steps: Vec<Step>,
}

/// The coefficients at the expected columns, if the row has no others and starts where they do.
fn spread<T: Clone>(
    row: impl Iterator<Item = (u32, T)>,
    expected: &[u32],
    zero: T,
) -> Option<Vec<T>> {
    let mut entries = row.peekable();
    entries.peek().filter(|(column, _)| *column == expected[0])?;
    let at =
        |column: &u32| entries.next_if(|(own, _)| own == column).map_or(zero.clone(), |(_, c)| c);
    let spread = expected.iter().map(at).collect();
    entries.next().is_none().then_some(spread)
}

impl Trace {
    /// Cuts the coefficients of all the elements into those of each.
    pub fn split<'a, T>(&self, mut coefficients: &'a [T]) -> Vec<&'a [T]> {
        let results = self.steps.iter().flat_map(|step| &step.results);
        results.map(|columns| coefficients.split_off(..columns.len()).unwrap_or_default()).collect()
    }

    /// The coefficients of all the elements, from those of the generators. `None` if this prime
    /// gives elements of another shape.
    pub fn replay(
        &self,
        field: Modular,
        mut coefficients: Vec<Vec<u32>>,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let generators = coefficients.len();
        for step in self.steps.iter().filter(|step| !step.useful.is_empty()) {
            let _shown = budget.report(step.matrix.activity(Task::GroebnerBasis, step.degree));
            let elimination = Elimination::new(field, &step.matrix, &coefficients, budget);
            let found = elimination.find_pivots(&step.useful, usize::MAX)?;
            if found.len() != step.results.len() {
                return Ok(None);
            }
            let new =
                elimination.reduced_pivots(&Vec::from_iter(found.iter().map(|own| own.column)))?;
            drop(elimination);
            for (row, expected) in new.iter().zip(&step.results) {
                let entries = row.columns.iter().copied().zip(row.coefficients.iter().copied());
                let Some(own) = spread(entries, expected, 0) else {
                    return Ok(None);
                };
                coefficients.push(own);
            }
        }
        Ok(Some(coefficients[generators..].concat()))
    }

    /// `replay`, with fractions.
    pub fn replay_exactly(
        &self,
        mut coefficients: Vec<Vec<Rat>>,
        budget: &Budget,
    ) -> Result<Option<Vec<Rat>>> {
        let generators = coefficients.len();
        for step in self.steps.iter().filter(|step| !step.useful.is_empty()) {
            let entries = |row: &Row| -> Vec<(u32, Rat)> {
                let own = row.coefficients(&coefficients[row.source], |c| -c);
                row.columns.iter().copied().zip(own.iter().cloned()).collect()
            };
            let width = step.matrix.terms.len();
            let mut known = SparseEchelon::new(Rational, width);
            step.matrix.pivots.iter().for_each(|pivot| known.insert(entries(pivot)));
            let mut room = known.workspace();
            let reduce = |&row: &usize| {
                known.reduce(&entries(&step.matrix.rows[row]), true, &mut room, budget)
            };
            let reduced = step.useful.iter().map(reduce).collect::<Result<Vec<_>>>()?;
            let new = SparseEchelon::new(Rational, width).reduced_form(&reduced, budget)?;
            for (row, expected) in new.into_iter().zip(&step.results) {
                let Some(own) = spread(row.into_iter(), expected, Rat::ZERO) else {
                    return Ok(None);
                };
                coefficients.push(own);
            }
        }
        Ok(Some(coefficients[generators..].concat()))
    }

    pub fn entries(&self) -> usize {
        self.steps.iter().map(|step| step.matrix.entries()).sum()
    }
}
