//! Fields, rings and monomials.

use super::reading::{self, monomial, monomial_list};
use super::{Table, ok};
use crate::algebra::{
    Field, Ideal, Int, Monomial, Poly, Ring, RingKind, RingMonomial, brief, limits, require,
};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("_rationals", |_, _| ok(Field::Rationals)),
    ("GF", |_, a| ok(Field::finite(&a.get(0)?)?)),
    ("poly_ring", |_, a| ok(Ring::numbered(a.get(1)?, RingKind::Polynomial, a.natural(0)?)?)),
    ("exterior_algebra", |_, a| ok(Ring::numbered(a.get(1)?, RingKind::Exterior, a.natural(0)?)?)),
    ("vars", |_, a| {
        let ring: Ring = a.get(0)?;
        Ok(monomial_list(ring, (0..ring.variables()).map(|variable| Monomial::power(variable, 1))))
    }),
    ("num_vars", |_, a| ok(a.get::<Ring>(0)?.variables())),
    ("one", |_, a| Ok(monomial(a.get(0)?, Monomial::one()))),
    ("field_of", |_, a| ok(a.get::<Ring>(0)?.field())),
    ("is_exterior", |_, a| ok(a.get::<Ring>(0)?.is_exterior())),
    ("ring_of", |_, a| ok(Ring::known(a[0].ring())?)),
    ("degree Monomial", |_, a| ok(unsigned(&a)?.degree())),
    ("degree Poly", |_, a| ok(a.get::<&Poly>(0)?.degree().map_or(Int::Small(-1), Int::from))),
    ("exponents", |_, a| {
        let (ring, u) = a.monomial(0)?;
        ok(u.exponents(ring.variables()))
    }),
    ("monomial", |m, a| {
        let ring: Ring = a.get(0)?;
        let u = Monomial::from_exponents(&exponent_vector(m, ring, &a[1])?);
        let zero = ring.is_exterior() && !u.is_squarefree();
        ok(if zero {
            RingMonomial { sign: 0, ..RingMonomial::new(ring, Monomial::one()) }
        } else {
            RingMonomial::new(ring, u)
        })
    }),
    ("indices", |m, a| {
        m.budget.reserve(unsigned(&a)?.degree(), 2 * size_of::<Value>())?;
        limits::check_terms(unsigned(&a)?.degree(), "indices")?;
        ok(Value::list(unsigned(&a)?.indices().map(|variable| variable + 1)))
    }),
    ("support", |_, a| ok(Value::list(unsigned(&a)?.support().map(|variable| variable + 1)))),
    ("min_index", |_, a| ok(unsigned(&a)?.support().next().map_or(0, |variable| variable + 1))),
    ("max_index", |_, a| ok(unsigned(&a)?.last_variable().map_or(0, |variable| variable + 1))),
    ("divides", |_, a| a.two_monomials().map(|(_, u, v)| u.divides(v).into())),
    ("gcd Monomial", |_, a| {
        a.two_monomials()
            .map(|(ring, u, v)| RingMonomial { ring, monomial: u.gcd(v), sign: 1 }.into())
    }),
    ("lcm Monomial", |_, a| {
        a.two_monomials()
            .map(|(ring, u, v)| RingMonomial { ring, monomial: u.lcm(v), sign: 1 }.into())
    }),
    ("is_squarefree Monomial", |_, a| ok(unsigned(&a)?.is_squarefree())),
    ("is_squarefree Ideal", |_, a| {
        ok(a.get::<&Ideal>(0)?.gens().iter().all(Monomial::is_squarefree))
    }),
    ("borel_ge", |_, a| a.two_monomials().map(|(_, v, u)| v.borel_ge(u).into())),
];

fn unsigned<'a>(a: &'a Arguments) -> Outcome<&'a Monomial> {
    Ok(a.get::<&RingMonomial>(0)?.unsigned()?)
}

/// One exponent for each variable of the ring.
pub fn exponent_vector(m: &mut Machine, ring: Ring, sequence: &Value) -> Outcome<Vec<u32>> {
    let exponents = reading::integers(m, sequence)?;
    require!(
        exponents.len() == ring.variables(),
        "expected {} exponents, one for each variable, found {}",
        ring.variables(),
        exponents.len()
    );
    let checked = exponents.iter().map(|exponent| {
        require!(
            !exponent.is_negative(),
            "an exponent cannot be negative, found {}",
            brief(exponent)
        );
        Ok(limits::check_exponent(exponent.saturated())?)
    });
    checked.collect()
}
