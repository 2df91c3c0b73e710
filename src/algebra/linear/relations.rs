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
    let (mut independent, mut dependents) = (Vec::new(), Vec::new());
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
    let (mut basis, mut claims) = (Vec::new(), Vec::new());
    for (index, &is_independent) in independent.iter().enumerate() {
        if is_independent {
            basis.push(index);
        } else {
            claims.push((
                index,
                Rat::clear_denominators(
                    coefficients.split_off(..basis.len()).unwrap_or_default().iter(),
                ),
            ));
        }
    }
    let in_column = |column: usize| {
        budget.check()?;
        let entries = Rat::clear_denominators(rows.iter().map(|row| &row[column])).1;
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

pub fn rank(rows: &[Vec<Rat>], field: Field, budget: &Budget) -> Result<usize> {
    let count =
        |independent: Vec<bool>| independent.into_iter().filter(|&independent| independent).count();
    let prime = if let Field::Prime(prime) = field { prime } else { 32003 };
    let (rank, length) = (
        count(modulo(prime, rows, false, budget)?.unwrap_or_default().0),
        rows.first().map_or(0, Vec::len),
    );
    if field != Field::Rationals || rank == rows.len().min(length) {
        return Ok(rank);
    }
    // The shorter side has fewer relations to find and check.
    let transposed = || {
        (0..length)
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect::<Vec<_>>()
    };
    Ok(count(
        if rows.len() > length {
            relations(&transposed(), field, budget)
        } else {
            relations(rows, field, budget)
        }?
        .0,
    ))
}
