//! Spread, lex, Borel and stable sets of monomials.

use super::reading::{self, lazy_monomials, monomial, monomial_list};
use super::{Table, ok};
use crate::algebra::spread::{BorelUnion, Segment, Spread, StableSet};
use crate::algebra::{self, Ideal, Int, Monomial, Ring, RingMonomial, require};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("is_spread Monomial", |_, a| {
        let (u, t): (&RingMonomial, _) = (a.get(0)?, a.natural(1)?);
        let unsigned = u.unsigned()?;
        ok(u.ring.is_none_or(|ring| Spread::new(ring, t).allows(unsigned)))
    }),
    ("is_spread Ideal", |_, a| {
        let ideal: &Ideal = a.get(0)?;
        let spread = Spread::new(ideal.ring(), a.natural(1)?);
        ok(ideal.gens().iter().all(|u| spread.allows(u)))
    }),
    ("monomials Ring", |_, a| match (a.get::<Int>(1)?.is_negative(), a.natural(2)?) {
        (true, _) => lazy_monomials(Segment::empty(a.get(0)?)?),
        (false, t) => lazy_monomials(Segment::all(a.get(0)?, t, a.natural(1)? as u64)?),
    }),
    ("shadow", |m, a| {
        let single = Value::list([a[0].copy()]);
        of_monomials(
            m,
            if let Value::Monomial(_) = a[0] { &single } else { &a[0] },
            a.natural(1)?,
            |m, ring, t, monomials| {
                let spread = Spread::new(ring, t);
                monomials.iter().try_for_each(|u| spread.require(ring, u))?;
                Ok(monomial_list(ring, spread.shadow(&monomials, m.budget)?))
            },
        )
    }),
    ("lex_next", |_, a| {
        let (ring, u) = a.monomial(0)?;
        ok(Segment::lex_next(ring, a.natural(1)?, u, a.get(2)?)?.map(|next| monomial(ring, next)))
    }),
    ("lex_set", |_, a| {
        let (ring, u) = a.monomial(0)?;
        lazy_monomials(Segment::lex_set(ring, a.natural(1)?, u, a.get(2)?)?)
    }),
    ("lex_segment", |_, a| segment(&a, initial_lex)),
    ("is_lex_segment", |m, a| is_segment(m, &a, initial_lex)),
    ("borel_set Monomial", |_, a| {
        let (ring, u) = a.monomial(0)?;
        lazy_monomials(Segment::borel_set(ring, a.natural(1)?, u)?)
    }),
    ("borel_set Seq", |m, a| {
        of_monomials(m, &a[0], a.natural(1)?, |m, ring, t, monomials| {
            let union = BorelUnion::new(ring, t, monomials, m.budget)?;
            match union.principal() {
                Some(u) => lazy_monomials(Segment::borel_set(ring, t, &u)?),
                None => lazy_monomials(union),
            }
        })
    }),
    ("borel_segment", |_, a| segment(&a, Segment::borel_set)),
    ("is_borel_segment", |m, a| is_segment(m, &a, Segment::borel_set)),
    ("stable_set", |_, a| {
        let (ring, u) = a.monomial(0)?;
        lazy_monomials(StableSet::new(ring, a.natural(1)?, u)?)
    }),
    ("last_shadow_monomial", |_, a| {
        let ((ring, u), gap, max_index) = (a.monomial(0)?, a.natural(1)?, a.natural(3)?);
        let spread = Spread::new(ring, a.natural(2)?);
        spread.require(ring, u)?;
        require!(
            max_index <= spread.n,
            "`max_index` can be at most {}, the number of variables",
            spread.n
        );
        let least = Spread { n: max_index, ..spread }
            .last_in_shadow(&spread.pack(u), u.degree() + gap as u64)?;
        ok(least.map(|packed| monomial(ring, spread.unpack(&packed))))
    }),
];

type SetBelow = fn(Ring, usize, &Monomial) -> algebra::Result<Segment>;

fn initial_lex(ring: Ring, t: usize, u: &Monomial) -> algebra::Result<Segment> {
    Segment::lex_set(ring, t, u, false)
}

/// Applies `make` to a sequence of monomials, unless that is empty and so has no ring.
fn of_monomials(
    m: &mut Machine,
    sequence: &Value,
    t: usize,
    make: impl FnOnce(&mut Machine, Ring, usize, Vec<Monomial>) -> Outcome<Value>,
) -> Outcome<Value> {
    let (ring, monomials) = reading::monomials(m, sequence, None)?;
    if monomials.is_empty() {
        ok(Vec::<Value>::new())
    } else {
        make(m, Ring::known(ring)?, t, monomials)
    }
}

fn segment(a: &Arguments, set: SetBelow) -> Outcome<Value> {
    let (ring, v, u) = a.two_monomials()?;
    lazy_monomials(set(Ring::known(ring)?, a.natural(2)?, u)?.starting_at(v)?)
}

fn is_segment(m: &mut Machine, a: &Arguments, set: SetBelow) -> Outcome<Value> {
    let (t, (ring, monomials)) = (a.natural(1)?, reading::monomials(m, &a[0], None)?);
    ok(ring.map_or(Ok(true), |ring| {
        Segment::is_segment(ring, t, monomials, |u| set(ring, t, u), m.budget)
    })?)
}
