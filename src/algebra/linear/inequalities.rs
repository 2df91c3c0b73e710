//! Sparse inequalities `form·w ≥ 0` or `form·w > 0` in weights w ≥ 0, solved exactly.
//!
//! An unknown that no form has a negative multiple of can always be raised until its forms are
//! positive, so those are set aside, again and again. The simplex method gets what is left, a batch
//! at a time: most inequalities hold already at the solution of a few.

use super::simplex;
use crate::algebra::{Budget, Int, Rat, Result};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A batch has so many inequalities for each unknown.
const BATCH_FACTOR: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Inequality {
    /// Distinct unknowns, each with a coefficient that is not 0.
    pub form: Vec<(usize, i64)>,
    pub strict: bool,
}

impl Inequality {
    /// By how much the form is too small at integer weights.
    fn shortfall(&self, weights: &[Int]) -> Int {
        let value: Int =
            self.form.iter().map(|&(unknown, factor)| &weights[unknown] * factor).sum();
        &Int::from(i64::from(self.strict)) - &value
    }
}

/// An inequality that was set aside, and the unknown that will be raised to meet it.
struct Deferred<'a> {
    inequality: &'a Inequality,
    unknown: usize,
    coefficient: i64,
}

/// A proof that there are weights. They are not written out, since they can be huge.
pub struct Solution<'a> {
    /// These meet all but the deferred inequalities.
    weights: Vec<Int>,
    deferred: Vec<Deferred<'a>>,
}

impl Solution<'_> {
    /// The weights, unless one of them passes a machine word.
    pub fn into_words(self) -> Option<Vec<u64>> {
        let mut weights = self.weights;
        for Deferred { inequality, unknown, coefficient } in self.deferred.into_iter().rev() {
            let shortfall = inequality.shortfall(&weights);
            if shortfall.is_positive() {
                let rounded_up = &shortfall + &Int::from(coefficient - 1);
                let (raise, _) = rounded_up.div_mod(&coefficient.into());
                weights[unknown] = &weights[unknown] + &raise;
                weights[unknown].to::<u64>()?;
            }
        }
        weights.iter().map(Int::to).collect()
    }
}

/// `None` is a proof that there are no weights.
pub fn solve<'a>(
    inequalities: &'a [Inequality],
    unknowns: usize,
    budget: &Budget,
) -> Result<Option<Solution<'a>>> {
    let (deferred, rest) = set_aside(inequalities, unknowns, budget)?;
    Ok(in_batches(&rest, unknowns, budget)?.map(|weights| Solution { weights, deferred }))
}

/// `solve` by the simplex method alone, which is slower but keeps the sum of the weights down.
pub fn solve_frugally<'a>(
    inequalities: &'a [Inequality],
    unknowns: usize,
    budget: &Budget,
) -> Result<Option<Solution<'a>>> {
    let all: Vec<&Inequality> = inequalities.iter().collect();
    Ok(in_batches(&all, unknowns, budget)?
        .map(|weights| Solution { weights, deferred: Vec::new() }))
}

/// The inequalities that can be met afterwards, from the last to the first, and the others.
fn set_aside<'a>(
    inequalities: &'a [Inequality],
    unknowns: usize,
    budget: &Budget,
) -> Result<(Vec<Deferred<'a>>, Vec<&'a Inequality>)> {
    let mut helped = vec![Vec::new(); unknowns];
    let mut harmed = vec![0usize; unknowns];
    for (index, inequality) in inequalities.iter().enumerate() {
        budget.check()?;
        for &(unknown, coefficient) in &inequality.form {
            if coefficient > 0 {
                helped[unknown].push((index, coefficient));
            } else {
                harmed[unknown] += 1;
            }
        }
    }
    let mut rest: Vec<Option<&Inequality>> = inequalities.iter().map(Some).collect();
    let mut harmless: VecDeque<usize> =
        (0..unknowns).filter(|&unknown| harmed[unknown] == 0).collect();
    let mut deferred = Vec::new();
    while let Some(unknown) = harmless.pop_front() {
        budget.check()?;
        for &(index, coefficient) in &helped[unknown] {
            let Some(inequality) = rest[index].take() else { continue };
            deferred.push(Deferred { inequality, unknown, coefficient });
            for &(other, _) in inequality.form.iter().filter(|(_, factor)| *factor < 0) {
                harmed[other] -= 1;
                if harmed[other] == 0 {
                    harmless.push_back(other);
                }
            }
        }
    }
    Ok((deferred, rest.into_iter().flatten().collect()))
}

fn in_batches(
    inequalities: &[&Inequality],
    unknowns: usize,
    budget: &Budget,
) -> Result<Option<Vec<Int>>> {
    let batch = BATCH_FACTOR * columns(inequalities).len().max(1);
    let mut chosen: Vec<&Inequality> = inequalities.iter().copied().take(batch).collect();
    while let Some(weights) = by_simplex(&chosen, unknowns, budget)? {
        let unmet = inequalities.iter().filter(|each| each.shortfall(&weights).is_positive());
        let before = chosen.len();
        chosen.extend(unmet.take(batch));
        if chosen.len() == before {
            return Ok(Some(weights));
        }
    }
    Ok(None)
}

/// A column for each unknown that occurs.
fn columns(inequalities: &[&Inequality]) -> FxHashMap<usize, usize> {
    let mut columns = FxHashMap::default();
    for &(unknown, _) in inequalities.iter().flat_map(|inequality| &inequality.form) {
        let next = columns.len();
        columns.entry(unknown).or_insert(next);
    }
    columns
}

fn by_simplex(
    inequalities: &[&Inequality],
    unknowns: usize,
    budget: &Budget,
) -> Result<Option<Vec<Int>>> {
    let columns = columns(inequalities);
    let width = columns.len();
    budget.reserve(inequalities.len() as u64 * (width as u64 + 1), size_of::<Rat>())?;
    let mut rows = Vec::new();
    for inequality in inequalities {
        budget.check()?;
        let mut row = vec![Rat::ZERO; width + 1];
        for (unknown, coefficient) in &inequality.form {
            row[columns[unknown]] = Rat::from(*coefficient);
        }
        // Weights can be scaled, so "positive" is as good as "at least 1".
        row[width] = Rat::from(-i64::from(inequality.strict));
        rows.push(row);
    }
    let Some(point) = simplex::feasible_point(rows, width, budget)? else { return Ok(None) };
    let (_, integers) = Rat::clear_denominators(point.iter());
    let mut weights = vec![Int::default(); unknowns];
    for (unknown, column) in columns {
        weights[unknown] = integers[column].clone();
    }
    Ok(Some(weights))
}
