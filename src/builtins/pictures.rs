//! Pictures.

use super::{Table, ok, reading, rewriting};
use crate::algebra::monomial::sort_listing;
use crate::render::svg::Canvas;
use crate::render::{graph, staircase};
use crate::runtime::Picture;

pub const NATIVES: Table = &[
    ("draw Ideal", |m, a| ok(Picture(staircase::draw(a.get(0)?, m.budget)?))),
    ("_hasse", |m, a| {
        let (ring, mut us) = reading::monomials(m, &a[0], None)?;
        sort_listing(&mut us);
        ok(Picture(
            ring.map_or(Ok(Canvas::default().finish()), |ring| graph::hasse(ring, &us, m.budget))?,
        ))
    }),
    ("draw Monomial", |m, a| {
        let (ring, rules) = rewriting::ring_with(&a, 1)?;
        let mut us = vec![a.monomial_in(0, ring)?.clone()];
        let keep = |u: &_| {
            us.push(Clone::clone(u));
            graph::check_size(us.len()).map(|()| true)
        };
        rules.closure(vec![a.monomial_in(0, ring)?.clone()], keep, m.budget)?;
        ok(Picture(graph::rewriting(ring, &us, rules, m.budget)?))
    }),
];
