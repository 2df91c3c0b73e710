//! Checks in exact arithmetic that rows of a trace reduce to 0 by a candidate basis.
//!
//! Every polynomial is scaled to integers, and so is the row. It is scaled up further only when a
//! pivot's first entry does not divide the entry that it is to cancel. The next row starts with the
//! scale that this one has reached, so after a few rows that is rare, and no gcd is taken.

use super::trace::Trace;
use crate::algebra::budget::Task;
use crate::algebra::groebner::f4::Step;
use crate::algebra::groebner::f4::matrix::Row;
use crate::algebra::numbers::{Accumulator, Factor};
use crate::algebra::{Budget, Int, Rat, Result};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
pub enum Rows {
    All,
    /// Those that gave the elements.
    Useful,
}

/// Fewer entries times rows than this are not worth a second thread.
const SHARED_WORK: usize = 20_000;
const SHARES_PER_THREAD: usize = 4;

struct Reducer<'a> {
    polynomials: &'a [Vec<Factor>],
    pivots: &'a [Option<&'a Row>],
    sums: Vec<Accumulator>,
    is_touched: Vec<bool>,
    touched: BTreeSet<u32>,
    scale: Int,
}

impl Reducer<'_> {
    /// Adds a multiple of the row's entries, from the one at `start` on.
    fn add(&mut self, factor: &Int, row: &Row, start: usize) {
        let factor = Factor::from(factor);
        let source = &self.polynomials[row.source];
        for (place, &column) in row.columns.iter().enumerate().skip(start) {
            let (index, is_negated) = match &row.survivors {
                Some(survivors) => (survivors[place].index as usize, survivors[place].is_negated),
                None => (place, false),
            };
            self.sums[column as usize].add_product(&factor, &source[index], is_negated);
            if !std::mem::replace(&mut self.is_touched[column as usize], true) {
                self.touched.insert(column);
            }
        }
    }

    fn scale_up(&mut self, factor: &Int) {
        self.scale = &self.scale * factor;
        for &column in &self.touched {
            let sum = &mut self.sums[column as usize];
            let value = sum.take();
            sum.add_product(&Factor::from(&value), &Factor::from(factor), false);
        }
    }

    fn vanishes(&mut self, row: &Row, budget: &Budget) -> Result<bool> {
        self.add(&self.scale.clone(), row, 0);
        while let Some(column) = self.touched.pop_first() {
            self.is_touched[column as usize] = false;
            let entry = self.sums[column as usize].take();
            if entry.is_zero() {
                continue;
            }
            budget.check()?;
            let Some(pivot) = self.pivots[column as usize] else { return Ok(false) };
            let lead = self.polynomials[pivot.source][0].value();
            let (mut quotient, remainder) = entry.div_mod(&lead);
            if !remainder.is_zero() {
                let common = remainder.gcd(&lead);
                self.scale_up(&lead.over(&common));
                quotient = entry.over(&common);
            }
            self.add(&-&quotient, pivot, 1);
        }
        Ok(true)
    }
}

/// `first_new` is the place of the step's first element among the polynomials.
fn step_holds(
    step: &Step,
    first_new: usize,
    polynomials: &[Vec<Factor>],
    rows: Rows,
    budget: &Budget,
) -> Result<bool> {
    let as_row = |(source, columns): (usize, &Vec<u32>)| Row {
        source,
        columns: columns.clone(),
        survivors: None,
    };
    let new: Vec<Row> = (first_new..).zip(&step.results).map(as_row).collect();
    let width = step.matrix.terms.len();
    let mut pivots = vec![None; width];
    for pivot in step.matrix.pivots.iter().chain(&new) {
        pivots[pivot.columns[0] as usize] = Some(pivot);
    }
    let checked: Vec<&Row> = match rows {
        Rows::All => step.matrix.rows.iter().collect(),
        Rows::Useful => step.useful.iter().map(|&row| &step.matrix.rows[row]).collect(),
    };
    let _shown = budget.report(step.matrix.activity(Task::Proof, step.degree));
    let all_vanish = |share: &[&Row]| {
        let mut reducer = Reducer {
            polynomials,
            pivots: &pivots,
            sums: vec![Accumulator::default(); width],
            is_touched: vec![false; width],
            touched: BTreeSet::new(),
            scale: Int::ONE,
        };
        for row in share {
            if !reducer.vanishes(row, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    };
    let is_large = step.matrix.entries().saturating_mul(checked.len()) >= SHARED_WORK;
    let shares = if is_large { SHARES_PER_THREAD * budget.threads() } else { 1 };
    let shares = checked.chunks(checked.len().div_ceil(shares).max(1)).collect();
    budget
        .parallel(shares, all_vanish)
        .into_iter()
        .try_fold(true, |all, own: Result<bool>| Ok(all && own?))
}

/// `fractions` are the coefficients of all the elements, one after another.
pub fn holds(
    trace: &Trace,
    gens: &[Vec<Int>],
    fractions: &[Rat],
    rows: Rows,
    budget: &Budget,
) -> Result<bool> {
    let factors = |integers: &[Int]| integers.iter().map(Factor::from).collect::<Vec<_>>();
    let mut polynomials: Vec<Vec<Factor>> = gens.iter().map(|own| factors(own)).collect();
    for element in trace.split(fractions) {
        budget.check()?;
        let (_, numerators) = Rat::clear_denominators(element.iter());
        polynomials.push(factors(&numerators));
    }
    let mut first_new = gens.len();
    for step in &trace.steps {
        if !step_holds(step, first_new, &polynomials, rows, budget)? {
            return Ok(false);
        }
        first_new += step.results.len();
    }
    Ok(true)
}
