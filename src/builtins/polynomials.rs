//! Orders, polynomials and Gröbner bases.

use super::reading::{self, monomial};
use super::{Table, ok};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::symmetric::{garsia_decomposition, symmetric};
use crate::algebra::{
    Int, Order, Poly, Rat, Ring, RingMonomial, brief, invalid, require, too_large,
};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("_lex", |_, _| ok(Order::Lex)),
    ("_deglex", |_, _| ok(Order::Deglex)),
    ("_grevlex", |_, _| ok(Order::Grevlex)),
    ("weight_order", |m, a| {
        let weights = a[0].gather(m, |_, item| {
            let weight: Int = item.to()?;
            require!(
                !weight.is_negative(),
                "a weight must be at least 0, found {}",
                brief(&weight)
            );
            Ok(weight.to().ok_or_else(|| too_large!("a weight must be below 2^64"))?)
        })?;
        ok(Order::Weights(weights))
    }),
    ("terms", |_, a| {
        let ring = poly(&a)?.ring();
        ok(Value::list(poly(&a)?.terms().iter().map(|(u, c)| {
            (Poly::constant(ring, c.clone()), RingMonomial { ring, monomial: u.clone(), sign: 1 })
        })))
    }),
    ("coefficient", |_, a| {
        let u: &RingMonomial = a.get(1)?;
        let (f, wanted) = (poly(&a)?.placed(u.ring)?, u.unsigned()?);
        let found = f.terms().binary_search_by(|term| wanted.cmp(&term.0));
        ok(Poly::constant(f.ring(), found.map_or(Rat::ZERO, |index| f.terms()[index].1.clone())))
    }),
    ("lead_monomial", |_, a| {
        let f = poly(&a)?;
        let (lead, _) =
            f.lead_term(a.get(1)?)?.ok_or_else(|| invalid!("0 has no leading monomial"))?;
        ok(RingMonomial { ring: f.ring(), monomial: lead.clone(), sign: 1 })
    }),
    ("sort_monomials", |m, a| {
        let ((ring, mut monomials), order): (_, &Order) =
            (reading::monomials(m, &a[0], None)?, a.get(1)?);
        ring.map(|ring| order.check(ring)).transpose()?;
        monomials.sort_by(|u, v| order.compare(u, v));
        ok(Value::list(monomials.into_iter().map(|monomial| RingMonomial {
            ring,
            monomial,
            sign: 1,
        })))
    }),
    ("lift", |_, a| ok(poly(&a)?.as_constant()?)),
    ("evaluate", |m, a| {
        let ring = poly(&a)?
            .ring()
            .map(|ring| ring.require_polynomial("the value at a point"))
            .transpose()?;
        let point = a[1].gather(m, |_, item| {
            Ok(Poly::constant(ring, item.to::<&Poly>()?.placed(ring)?.as_constant()?))
        })?;
        ok(poly(&a)?.substitute(&point, m.budget)?)
    }),
    ("substitute", |m, a| ok(poly(&a)?.substitute(&reading::polys(m, &a[1])?, m.budget)?)),
    ("is_homogeneous Poly", |_, a| ok(poly(&a)?.is_homogeneous())),
    ("is_homogeneous PolyIdeal", |m, a| ok(ideal(&a)?.is_homogeneous(m.budget)?)),
    ("gens PolyIdeal", |_, a| ok(ideal(&a)?.gens())),
    ("is_subset PolyIdeal", |m, a| ok(ideal(&a)?.is_subset(a.get(1)?, m.budget)?)),
    ("groebner_basis PolyIdeal", |m, a| ok(ideal(&a)?.basis(a.get(1)?, m.budget)?.polys())),
    ("initial_ideal PolyIdeal", |m, a| ok(ideal(&a)?.initial(a.get(1)?, m.budget)?)),
    ("normal_form Poly PolyIdeal", |m, a| {
        ok(a.get::<&PolyIdeal>(1)?.basis(a.get(2)?, m.budget)?.normal_form(poly(&a)?, m.budget)?)
    }),
    ("lex_ideal PolyIdeal", |m, a| {
        ideal(&a)?.require_homogeneous(m.budget)?;
        ok(ideal(&a)?.initial(&Order::Grevlex, m.budget)?.lex_ideal(0, m.budget)?)
    }),
    ("gin", |m, a| {
        ok(ideal(&a)?.generic_initial(
            a.get(1)?,
            a.get::<Int>(2)?.residue(u32::MAX).into(),
            m.budget,
        )?)
    }),
    ("elementary_symmetric", |m, a| symmetric_polynomial(m, &a, 1)),
    ("complete_symmetric", |m, a| symmetric_polynomial(m, &a, 0)),
    ("garsia_decomposition", |m, a| {
        let ring = Ring::known(poly(&a)?.ring())?;
        ok(Value::list(
            garsia_decomposition(poly(&a)?, m.budget)?
                .into_iter()
                .map(|(w, g)| (monomial(ring, w), g)),
        ))
    }),
];

fn poly<'a>(a: &'a Arguments) -> Outcome<&'a Poly> {
    a.get(0)
}

fn ideal<'a>(a: &'a Arguments) -> Outcome<&'a PolyIdeal> {
    a.get(0)
}

fn symmetric_polynomial(m: &Machine, a: &Arguments, t: usize) -> Outcome<Value> {
    ok(symmetric(a.get(0)?, a.natural(1)? as u64, t, m.budget)?)
}
