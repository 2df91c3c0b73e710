//! The matrices of one run, to be filled in modulo other primes.

use crate::algebra::budget::Task;
use crate::algebra::groebner::f4::Step;
use crate::algebra::groebner::f4::elimination::Elimination;
use crate::algebra::linear::Modular;
use crate::algebra::{Budget, Result};

pub struct Trace {
    pub steps: Vec<Step>,
}

/// The coefficients at the expected columns, if the row has no others and starts where they do.
fn spread(columns: &[u32], coefficients: &[u32], expected: &[u32]) -> Option<Vec<u32>> {
    let mut entries = columns.iter().zip(coefficients).peekable();
    let at = |column: &u32| entries.next_if(|(own, _)| *own == column).map_or(0, |(_, c)| *c);
    let spread = expected.iter().map(at).collect();
    (columns[0] == expected[0] && entries.next().is_none()).then_some(spread)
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
                let Some(own) = spread(&row.columns, &row.coefficients, expected) else {
                    return Ok(None);
                };
                coefficients.push(own);
            }
        }
        Ok(Some(coefficients[generators..].concat()))
    }
}
