//! Polynomials in t.

use super::{Table, ok};
use crate::algebra::{Int, UniPoly};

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
];
