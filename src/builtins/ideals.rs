//! Operations on monomial ideals.

use super::reading::{lazy_monomials, monomial_list};
use super::{Table, ok, rings};
use crate::algebra::hilbert::GradedPart;
use crate::algebra::spread::Segment;
use crate::algebra::{Ideal, Int, Monomial, invalid};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Value};
use std::sync::Arc;

pub const NATIVES: Table = &[
    ("gens Ideal", |_, a| Ok(monomial_list(ideal(&a)?.ring(), ideal(&a)?.gens().iter().cloned()))),
    ("maximal_ideal", |_, a| ok(Ideal::maximal(a.get(0)?))),
    ("is_subset Ideal", |m, a| ok(ideal(&a)?.is_subset(a.get(1)?, m.budget)?)),
    ("intersect Ideal", |m, a| ok(ideal(&a)?.intersect(a.get(1)?, m.budget)?)),
    ("colon", |m, a| ok(ideal(&a)?.colon(a.get(1)?, m.budget)?)),
    ("saturation", |m, a| ok(ideal(&a)?.saturated(m.budget)?)),
    ("saturation Ideal Ideal", |m, a| ok(ideal(&a)?.saturation(a.get(1)?, m.budget)?)),
    ("radical", |m, a| ok(ideal(&a)?.radical(m.budget)?)),
    ("initial_degree Ideal", |_, a| {
        ok(ideal(&a)?
            .gens()
            .first()
            .ok_or_else(|| invalid!("the zero ideal has no initial degree"))?
            .degree())
    }),
    ("truncate", |m, a| {
        ok(a.get::<Arc<Ideal>>(0)?.truncate(a.get::<Int>(1)?.saturated(), m.budget)?)
    }),
    ("alexander_dual", |m, a| ok(ideal(&a)?.alexander_dual(&ideal(&a)?.lcm(), m.budget)?)),
    ("alexander_dual Ideal Seq", |m, a| {
        let corner =
            Monomial::from_exponents(&rings::exponent_vector(m, ideal(&a)?.ring(), &a[1])?);
        ok(ideal(&a)?.alexander_dual(&corner, m.budget)?)
    }),
    ("irreducible_decomposition", |m, a| ok(ideal(&a)?.irreducible_decomposition(m.budget)?)),
    ("associated_primes", |m, a| ok(ideal(&a)?.associated_primes(m.budget)?)),
    ("standard_monomials Ideal", |_, a| lazy_monomials(GradedPart::outside(a.get(0)?, None))),
    ("standard_monomials Ideal Int", |_, a| {
        in_degree(&a, |ideal, degree| GradedPart::outside(ideal, Some(degree)))
    }),
    ("monomials Ideal", |_, a| {
        let t = a.natural(2)?;
        in_degree(&a, |ideal, degree| GradedPart::inside(ideal, degree, t))
    }),
];

pub fn ideal<'a>(a: &'a Arguments) -> Outcome<&'a Ideal> {
    a.get(0)
}

/// A negative degree has no monomials.
fn in_degree(a: &Arguments, part: impl FnOnce(Arc<Ideal>, u64) -> GradedPart) -> Outcome<Value> {
    match a.get::<Int>(1)? {
        degree if degree.is_negative() => lazy_monomials(Segment::empty(ideal(a)?.ring())?),
        _ => lazy_monomials(part(a.get(0)?, a.degree(1, ideal(a)?.ring())?)),
    }
}
