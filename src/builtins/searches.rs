//! Saturated strongly stable ideals: searches, expansions and segments.

use super::ideals::ideal;
use super::reading::monomial_list;
use super::{Table, ok};
use crate::algebra::Int;
use crate::algebra::borel::segments::{SegmentKind, weights};
use crate::algebra::borel::{Search, expansions};
use crate::algebra::monomial::{left_shifts, right_shifts};
use crate::runtime::Value;

pub const NATIVES: Table = &[
    ("right_shifts", |_, a| {
        a.monomial(0).and_then(|(ring, u)| {
            Ok(monomial_list(ring, right_shifts(u, expansions::free_variables(ring)?)?))
        })
    }),
    ("left_shifts", |_, a| {
        a.monomial(0).and_then(|(ring, u)| {
            Ok(monomial_list(ring, left_shifts(u, expansions::free_variables(ring)?)?))
        })
    }),
    ("expandable", |m, a| {
        Ok(monomial_list(ideal(&a)?.ring(), expansions::expandable(ideal(&a)?, m.budget)?))
    }),
    ("contractible", |m, a| {
        Ok(monomial_list(ideal(&a)?.ring(), expansions::contractible(ideal(&a)?, m.budget)?))
    }),
    ("expand", |m, a| {
        ok(expansions::expand(ideal(&a)?, a.monomial_in(1, ideal(&a)?.ring())?, m.budget)?)
    }),
    ("contract", |m, a| {
        ok(expansions::contract(ideal(&a)?, a.monomial_in(1, ideal(&a)?.ring())?, m.budget)?)
    }),
    ("double_saturation", |m, a| ok(expansions::double_saturation(ideal(&a)?, m.budget)?)),
    ("is_almost_lex Ideal", |m, a| ok(expansions::is_almost_lex(ideal(&a)?, m.budget)?)),
    ("strongly_stable_ideals", |m, a| {
        Ok(Value::lazy(Search::with_polynomial(a.get(0)?, a.get(1)?, None, m.budget)?))
    }),
    ("strongly_stable_ideals Ring HilbertPoly Int", |m, a| {
        Ok(Value::lazy(Search::with_polynomial(
            a.get(0)?,
            a.get(1)?,
            Some(&a.get::<Int>(2)?),
            m.budget,
        )?))
    }),
    ("strongly_stable_ideals Ring HilbertSeries", |m, a| {
        Ok(Value::lazy(Search::with_series(a.get(0)?, a.get(1)?, a.get(2)?, m.budget)?))
    }),
    ("almost_lex_ideals", |m, a| {
        Ok(Value::lazy(Search::almost_lex(a.get(0)?, a.get(1)?, m.budget)?))
    }),
    ("max_betti_ideals", |m, a| {
        ok(Search::almost_lex(a.get(0)?, a.get(1)?, m.budget)?.with_most_syzygies(m.budget)?)
    }),
    ("gen_segment", |m, a| ok(weights(ideal(&a)?, SegmentKind::Generators, m.budget)?)),
    ("reg_segment", |m, a| ok(weights(ideal(&a)?, SegmentKind::Regularity, m.budget)?)),
    ("hilb_segment", |m, a| ok(weights(ideal(&a)?, SegmentKind::Hilbert, m.budget)?)),
];
