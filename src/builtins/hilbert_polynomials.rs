//! Polynomials in t, and their decompositions.

use super::adapter::{AtLeast, Callback, Seq, builtins};
use crate::algebra::hilbert::Decomposition;
use crate::algebra::{Budget, Ideal, Int, Result, Ring, UniPoly};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Machine, Value};
use std::sync::Arc;

builtins![
    hilbert,
    degree,
    coefficients = UniPoly::coefficients,
    difference = UniPoly::difference,
    binomial,
    is_hilbert_polynomial,
    gotzmann_number,
    gotzmann_decomposition,
    macaulay_decomposition,
    lex_exponents,
    growth_vector,
    lex_ideal,
];

fn hilbert(
    machine: &mut Machine,
    f: Callback<fn(UniPoly) -> Arc<UniPoly>>,
) -> Outcome<Arc<UniPoly>> {
    f.call(machine, UniPoly::linear(0))
}

fn degree(p: &UniPoly) -> Int {
    p.degree().map_or(Int::Small(-1), Int::from)
}

fn binomial(budget: &Budget, p: &UniPoly, k: Int) -> Result<UniPoly> {
    if k.is_negative() { Ok(UniPoly::default()) } else { p.binomial(k.saturated(), budget) }
}

fn is_hilbert_polynomial(budget: &Budget, p: &UniPoly) -> Result<bool> {
    Ok(Decomposition::attempt(p, budget)?.is_ok())
}

fn gotzmann_number(budget: &Budget, p: &UniPoly) -> Result<Int> {
    Ok(Decomposition::of(p, budget)?.gotzmann_number())
}

fn gotzmann_decomposition(budget: &Budget, p: &UniPoly) -> Result<Seq<UniPoly>> {
    Ok(Seq::lazy(GotzmannTerms(Decomposition::of(p, budget)?)))
}

fn macaulay_decomposition(budget: &Budget, p: &UniPoly) -> Result<Vec<Int>> {
    Ok(Decomposition::of(p, budget)?.macaulay())
}

fn lex_exponents(budget: &Budget, p: &UniPoly) -> Result<Vec<Int>> {
    Ok(Decomposition::of(p, budget)?.exponents)
}

fn growth_vector(
    budget: &Budget,
    ring: Ring,
    p: &UniPoly,
    AtLeast(s): AtLeast<0>,
) -> Result<Vec<Int>> {
    Decomposition::of(p, budget)?.growth_vector(ring, &s, budget)
}

fn lex_ideal(budget: &Budget, ring: Ring, p: &UniPoly) -> Result<Ideal> {
    Decomposition::of(p, budget)?.lex_ideal(ring, false, budget)
}

struct GotzmannTerms(Decomposition);

impl Sequence for GotzmannTerms {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let decomposition = self.0.clone();
        let mut position = skipped.clone();
        Ok(Some(cursor(move |machine| {
            let term = decomposition.term(&position, machine.budget)?;
            position += &Int::ONE;
            Ok(term.map(Value::from))
        })))
    }

    fn size(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(self.0.gotzmann_number()))
    }
}
