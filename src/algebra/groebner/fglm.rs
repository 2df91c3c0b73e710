//! Changes the order of a zero-dimensional Gröbner basis (Faugère, Gianni, Lazard and Mora).
//!
//! The monomials are taken in ascending new order. Each is standard if its normal form is
//! independent of the earlier ones', and otherwise the dependence is an element of the new basis.

use super::{Basis, Element, Setting, Term, matrix};
use crate::algebra::linear::{Arithmetic, Modular, Rational, SparseEchelon, SparseRow};
use crate::algebra::order::Ranked;
use crate::algebra::{Budget, Field, Monomial, Rat, Result};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// `dimension` is the number of standard monomials.
pub fn convert(old: &Basis, dimension: usize, setting: Setting, budget: &Budget) -> Result<Basis> {
    let elements = match setting.ring.field() {
        Field::Prime(p) => relations(Modular::new(p), old, dimension, &setting, budget)?,
        Field::Rationals => relations(Rational, old, dimension, &setting, budget)?,
    };
    Ok(Basis { setting, elements })
}

fn relations<A: Arithmetic>(
    field: A,
    old: &Basis,
    dimension: usize,
    setting: &Setting,
    budget: &Budget,
) -> Result<Vec<Element>> {
    let term = |monomial| Term { component: 0, monomial };
    let divisors: Vec<&Element> = old.elements.iter().collect();
    // A row is a normal form, and then the combination of new monomials that has it, latest first.
    let mut echelon = SparseEchelon::new(field, 2 * dimension + 1);
    let mut room = echelon.workspace();
    let mut columns = FxHashMap::default();
    let mut basis: Vec<Element> = Vec::new();
    let mut standard: Vec<Monomial> = Vec::new();
    let mut forms = vec![vec![(term(Monomial::one()), Rat::ONE)]];
    let mut waiting =
        BTreeMap::from([(Ranked(Monomial::one(), &setting.order), (Monomial::one(), 0))]);
    while let Some((Ranked(u, _), (factor, parent))) = waiting.pop_first() {
        if basis.iter().any(|element| element[0].0.monomial.divides(&u)) {
            continue;
        }
        let form = matrix::reduce(
            &old.setting,
            &divisors,
            Vec::new(),
            vec![(factor, &forms[parent])],
            false,
            budget,
        )?
        .concat();
        let mut row: SparseRow<A> = Vec::new();
        for (term, coefficient) in &form {
            let next = columns.len() as u32;
            row.push((*columns.entry(term.clone()).or_insert(next), field.element(coefficient)));
        }
        row.sort_by_key(|entry| entry.0);
        row.push(((2 * dimension - standard.len()) as u32, field.element(&Rat::ONE)));
        standard.push(u.clone());
        let reduced = echelon.reduce(&row, true, &mut room, budget)?;
        if reduced[0].0 as usize >= dimension {
            let relation = reduced.iter().map(|(column, entry)| {
                let monomial = standard[2 * dimension - *column as usize].clone();
                (term(monomial), field.number(entry))
            });
            basis.push(relation.collect());
            standard.pop();
            continue;
        }
        echelon.insert(reduced);
        for variable in u.last_variable().unwrap_or(0)..setting.ring.variables() {
            waiting.insert(
                Ranked(u.times_variable(variable)?, &setting.order),
                (Monomial::power(variable, 1), forms.len()),
            );
        }
        forms.push(form);
    }
    Ok(basis)
}
