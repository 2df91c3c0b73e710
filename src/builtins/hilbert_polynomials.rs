//! Polynomials in t, and their decompositions.

use super::{Table, ok};
use crate::algebra::hilbert::Decomposition;
use crate::algebra::{Int, UniPoly};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Machine, Value};

pub const NATIVES: Table = &[
    ("hilbert", |m, a| m.call(&a[0], [UniPoly::linear(0).into()])),
    ("degree HilbertPoly", |_, a| {
        ok(a.get::<&UniPoly>(0)?.degree().map_or(Int::Small(-1), Int::from))
    }),
    ("coefficients", |_, a| ok(a.get::<&UniPoly>(0)?.coefficients()?)),
    ("difference", |m, a| ok(a.get::<&UniPoly>(0)?.difference(m.budget)?)),
    ("binomial HilbertPoly", |m, a| match a.get::<Int>(1)? {
        k if k.is_negative() => ok(UniPoly::default()),
        k => ok(a.get::<&UniPoly>(0)?.binomial(k.saturated(), m.budget)?),
    }),
    ("is_hilbert_polynomial", |m, a| ok(Decomposition::attempt(a.get(0)?, m.budget)?.is_ok())),
    ("gotzmann_number", |m, a| ok(Decomposition::of(a.get(0)?, m.budget)?.gotzmann_number())),
    ("gotzmann_decomposition", |m, a| {
        Ok(Value::lazy(GotzmannTerms(Decomposition::of(a.get(0)?, m.budget)?)))
    }),
    ("macaulay_decomposition", |m, a| ok(Decomposition::of(a.get(0)?, m.budget)?.macaulay())),
    ("lex_exponents", |m, a| ok(Decomposition::of(a.get(0)?, m.budget)?.exponents)),
    ("growth_vector", |m, a| {
        ok(Decomposition::of(a.get(1)?, m.budget)?.growth_vector(
            a.get(0)?,
            &a.at_least(2, 0)?,
            m.budget,
        )?)
    }),
    ("lex_ideal Ring HilbertPoly", |m, a| {
        ok(Decomposition::of(a.get(1)?, m.budget)?.lex_ideal(a.get(0)?, false, m.budget)?)
    }),
];

struct GotzmannTerms(Decomposition);

impl Sequence for GotzmannTerms {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let (decomposition, mut position) = (self.0.clone(), skipped - 1);
        cursor(move |m| {
            position += &Int::ONE;
            Ok(decomposition.term(&position, m.budget)?.map(Value::from))
        })
        .map(Some)
    }

    fn size(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(self.0.gotzmann_number()))
    }
}
