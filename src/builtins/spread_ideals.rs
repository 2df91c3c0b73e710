//! Stable, strongly stable and lex ideals, f-vectors and extremal Betti numbers.

use super::ideals::ideal;
use super::reading::{self, monomial_list};
use super::{Table, ok};
use crate::algebra::numbers::macaulay;
use crate::algebra::spread::{self, Corner, Spread, Stability};
use crate::algebra::{Ideal, Int, Ring, limits, require};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("spread_part", |_, a| ok(ideal(&a)?.spread_part(a.natural(1)?))),
    ("veronese_ideal", |m, a| match (a.get(0)?, a.natural(2)?) {
        (ring, _) if a.get::<Int>(1)?.is_negative() => ok(Ideal::zero(ring)),
        (ring, t) => ok(Ideal::veronese(ring, a.natural(1)? as u64, t, m.budget)?),
    }),
    ("pascal_ideal", |m, a| ok(Ideal::pascal(a.get(0)?, a.natural(1)?, m.budget)?)),
    ("is_strongly_stable Ideal", |m, a| {
        ok(spread_of(&a)?.escape(ideal(&a)?, Stability::Strong, m.budget)?.is_none())
    }),
    ("is_stable Ideal", |m, a| {
        ok(spread_of(&a)?.escape(ideal(&a)?, Stability::Stable, m.budget)?.is_none())
    }),
    ("strongly_stable_closure Ideal", |m, a| {
        ok(spread_of(&a)?.closure(ideal(&a)?, Stability::Strong, m.budget)?)
    }),
    ("stable_closure Ideal", |m, a| {
        ok(spread_of(&a)?.closure(ideal(&a)?, Stability::Stable, m.budget)?)
    }),
    ("is_lex Ideal", |m, a| ok(ideal(&a)?.is_lex(a.natural(1)?, m.budget)?)),
    ("borel_generators", |m, a| {
        Ok(monomial_list(ideal(&a)?.ring(), spread_of(&a)?.borel_generators(ideal(&a)?, m.budget)?))
    }),
    ("f_vector", |m, a| {
        ok(crate::algebra::hilbert::f_vector(ideal(&a)?, a.natural(1)?, m.budget)?)
    }),
    ("is_f_vector", |m, a| {
        ok(spread::is_f_vector(
            Spread::new(a.get(0)?, a.natural(2)?),
            &reading::integers(m, &a[1])?,
            m.budget,
        )?)
    }),
    ("lex_ideal Ring Seq", |m, a| {
        ok(spread::lex_ideal(a.get(0)?, a.natural(2)?, &reading::integers(m, &a[1])?, m.budget)?)
    }),
    ("lex_ideal Ideal", |m, a| ok(ideal(&a)?.lex_ideal(a.natural(1)?, m.budget)?)),
    ("macaulay_expansion", |m, a| {
        ok(macaulay::expansion(&a.at_least(0, 0)?, &a.at_least(1, 1)?, m.budget)?)
    }),
    ("macaulay_bound", |m, a| {
        ok(macaulay::shifted(&a.at_least(0, 0)?, &a.at_least(1, 1)?, 1, m.budget)?)
    }),
    ("kruskal_katona_bound", |m, a| {
        ok(macaulay::shifted(&a.at_least(0, 0)?, &a.at_least(1, 1)?, 0, m.budget)?)
    }),
    ("spread_bound", |m, a| {
        let spread = Spread {
            n: limits::check_variables(a.at_least(2, 1)?.saturated().into())?,
            t: a.natural(3)?.min(limits::VARIABLES),
        };
        ok(spread::spread_bound(spread, &a.at_least(0, 0)?, a.natural(1)? as u64, m.budget)?)
    }),
    ("extremal_monomials", extremal_monomials),
];

fn spread_of(a: &Arguments) -> Outcome<Spread> {
    Ok(Spread::of(ideal(a)?, a.natural(1)?)?)
}

fn extremal_monomials(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    let ring = a.get::<Ring>(0)?.require_polynomial("an extremal Betti number")?;
    let (places, values) = (a[1].collect(m)?, reading::integers(m, &a[2])?);
    require!(
        places.len() == values.len(),
        "there are {} corners, but {} values",
        places.len(),
        values.len()
    );
    let corners = places
        .iter()
        .zip(values)
        .map(|(place, value)| Ok(Corner { k: place.field(0)?, l: place.field(1)?, value }));
    let found = spread::extremal_monomials(
        Spread::new(ring, a.natural(3)?),
        corners.collect::<Outcome<_>>()?,
        m.budget,
    )?;
    ok(found.map(|monomials| monomial_list(ring, monomials)))
}
