//! The rank of a matrix, and its rows as combinations of the independent ones.
//!
//! Over QQ, rows that are independent modulo a prime are independent, and each combination that is
//! found for the others is checked. Together that proves the rank.

use super::{Bits, Echelon, Modular, Residues, dot, solve};
use crate::algebra::{Budget, Field, Rat, Result};

const BATCH: usize = 48;

/// Whether each row is independent of those before it; and for each other row in turn, its
/// coefficients on the independent rows before it.
pub type Relations<T> = (Vec<bool>, Vec<T>);

fn eliminate<E: Echelon>(
    mut echelon: E,
    rows: &[Vec<u32>],
    solve: bool,
    budget: &Budget,
) -> Result<Relations<u32>> {
    let mut independent = Vec::new();
    let mut dependents = Vec::new();
    for batch in rows.chunks(BATCH) {
        let mut batch: Vec<_> =
            batch.iter().map(|row| echelon.start(&echelon.vector(row))).collect();
        echelon.catch_up_all(batch.iter_mut().collect(), budget)?;
        for mut pending in batch {
            echelon.catch_up(&mut [&mut pending]);
            let dependent = echelon.absorb(pending);
            independent.push(dependent.is_none());
            dependents.extend(dependent.filter(|_| solve));
        }
    }
    Ok((independent, echelon.combinations(dependents, budget)?.concat()))
}

fn modulo(
    prime: u32,
    rows: &[Vec<Rat>],
    solve: bool,
    budget: &Budget,
) -> Result<Option<Relations<u32>>> {
    let length = rows.first().map_or(0, Vec::len);
    let Some(rows) = rows
        .iter()
        .map(|row| row.iter().map(|entry| entry.residue(prime)).collect())
        .collect::<Option<Vec<Vec<u32>>>>()
    else {
        return Ok(None);
    };
    match prime {
        2 => eliminate(Bits::new(length), &rows, solve, budget).map(Some),
        _ => eliminate(Residues::new(Modular::new(prime), length), &rows, solve, budget).map(Some),
    }
}

fn holds(
    rows: &[Vec<Rat>],
    independent: &[bool],
    mut coefficients: &[Rat],
    budget: &Budget,
) -> Result<bool> {
    let mut basis = Vec::new();
    let mut claims = Vec::new();
    for (index, &is_independent) in independent.iter().enumerate() {
        if is_independent {
            basis.push(index);
        } else {
            let own = coefficients.split_off(..basis.len()).unwrap_or_default();
            claims.push((index, Rat::clear_denominators(own.iter())));
        }
    }
    let in_column = |column: usize| {
        budget.check()?;
        let (_, entries) = Rat::clear_denominators(rows.iter().map(|row| &row[column]));
        let known: Vec<_> = basis.iter().map(|&index| entries[index].clone()).collect();
        Ok(claims.iter().all(|(index, (denominator, numerators))| {
            dot(numerators, &known) == denominator * &entries[*index]
        }))
    };
    budget
        .parallel((0..rows.first().map_or(0, Vec::len)).collect(), in_column)
        .into_iter()
        .try_fold(true, |all, holds: Result<bool>| Ok(all && holds?))
}

/// The rows have one length, and their entries are elements of the field.
pub fn relations(rows: &[Vec<Rat>], field: Field, budget: &Budget) -> Result<Relations<Rat>> {
    solve(
        field,
        |prime| modulo(prime, rows, true, budget),
        |independent, coefficients| holds(rows, independent, coefficients, budget),
        budget,
    )
}

fn count_independent<T>((independent, _): Relations<T>) -> usize {
    independent.into_iter().filter(|&is_independent| is_independent).count()
}

pub fn rank(rows: &[Vec<Rat>], field: Field, budget: &Budget) -> Result<usize> {
    let prime = if let Field::Prime(prime) = field { prime } else { 32003 };
    let rank = count_independent(modulo(prime, rows, false, budget)?.unwrap_or_default());
    let length = rows.first().map_or(0, Vec::len);
    if field != Field::Rationals || rank == rows.len().min(length) {
        return Ok(rank);
    }
    // The shorter side has fewer relations to find and check.
    if rows.len() <= length {
        return relations(rows, field, budget).map(count_independent);
    }
    let column = |column: usize| rows.iter().map(|row| row[column].clone()).collect();
    let transposed: Vec<Vec<Rat>> = (0..length).map(column).collect();
    relations(&transposed, field, budget).map(count_independent)
}
