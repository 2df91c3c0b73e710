//! Hilbert series and Betti tables.

use super::ideals::ideal;
use super::{Table, ok};
use crate::algebra::betti::{self, Betti};
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{Ideal, Int, Quotient, UniPoly, invalid, limits, require};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("series", |m, a| {
        ok(HilbertSeries::new(
            m.call(&a[0], [UniPoly::linear(0).into()])?.to::<&UniPoly>()?.clone(),
            a.natural(1)?,
        )?)
    }),
    ("numerator HilbertSeries", |_, a| ok(a.get::<&HilbertSeries>(0)?.numerator().clone())),
    ("hilbert_series", |m, a| ok(a.get::<&Quotient>(0)?.series(m.budget)?)),
    ("hilbert_function Quotient", |m, a| {
        ok(a.get::<&Quotient>(0)?.hilbert_function(&a.get(1)?, m.budget)?)
    }),
    ("hilbert_polynomial", |m, a| {
        ok(commutative_series(m, &a, "the Hilbert polynomial")?.polynomial(m.budget)?)
    }),
    ("h_vector", |m, a| ok(commutative_series(m, &a, "the h-vector")?.h_vector(m.budget)?)),
    ("dim", |m, a| ok(commutative_series(m, &a, "the Krull dimension")?.dimension(m.budget)?)),
    ("multiplicity", |m, a| {
        ok(commutative_series(m, &a, "the multiplicity")?.multiplicity(m.budget)?)
    }),
    ("betti", |m, a| ok(finite_table(m, &a, "a Betti table without `steps`")?)),
    ("betti Ideal Int", first_columns),
    ("betti Submodule Int", first_columns),
    ("betti Quotient Int", first_columns),
    ("betti_table", |m, a| {
        let entries = a[0].gather(m, |_, entry| {
            let (i, j, value): (Int, Int, Int) =
                (entry.field(0)?, entry.field(1)?, entry.field(2)?);
            require!(
                !i.is_negative() && !value.is_negative(),
                "neither a column nor a Betti number can be negative"
            );
            let j = j
                .to::<i64>()
                .filter(|j| j.unsigned_abs() < 1 << 62)
                .ok_or_else(|| invalid!("a degree must lie within ±2^62"))?;
            let column = limits::check_variables(i.saturated().into())?;
            Ok(betti::Entry { column, degree: j, value })
        })?;
        ok(entries.into_iter().collect::<Betti>())
    }),
    ("totals", |_, a| ok(a.get::<&Betti>(0)?.totals())),
    ("entries", |_, a| {
        ok(Value::list(a.get::<&Betti>(0)?.entries().into_iter().map(|entry| {
            Value::tuple([entry.column.into(), entry.degree.into(), entry.value.clone().into()])
        })))
    }),
    ("regularity", |m, a| {
        match a[0]
            .to::<&Ideal>()
            .ok()
            .filter(|ideal| ideal.is_known_strongly_stable())
            .and_then(|ideal| ideal.gens().last())
        {
            Some(highest) => ok(highest.degree()),
            None => ok(table(m, &a, None)?.regularity()?),
        }
    }),
    ("proj_dim", |m, a| {
        ok(finite_table(m, &a, "the projective dimension")?.projective_dimension()?)
    }),
    ("depth", |m, a| {
        ok(a.get::<&Quotient>(0)?.ring().variables()
            - finite_table(m, &a, "the depth")?.projective_dimension()?)
    }),
    ("corners", |m, a| {
        ok(Value::list(
            finite_table(m, &a, "a corner")?
                .corners()
                .into_iter()
                .map(|corner| (corner.column, corner.row())),
        ))
    }),
    ("corner_values", |m, a| {
        ok(Value::list(
            finite_table(m, &a, "a corner")?
                .corners()
                .into_iter()
                .map(|corner| corner.value.clone()),
        ))
    }),
];

fn commutative_series(m: &Machine, a: &Arguments, what: &str) -> Outcome<HilbertSeries> {
    let quotient: &Quotient = a.get(0)?;
    quotient.ring().require_polynomial(what)?;
    Ok(quotient.series(m.budget)?)
}

/// Without `steps`, the table as over a polynomial ring. Its rows are those over E too.
fn table(m: &Machine, a: &Arguments, steps: Option<usize>) -> Outcome<Betti> {
    Ok(match &a[0] {
        Value::Quotient(quotient) => quotient.betti(steps, m.budget)?,
        Value::Submodule(submodule) => betti::direct_sum(
            &submodule.components(m.budget)?,
            submodule.module().degrees(),
            betti::of_ideal,
            steps,
            m.budget,
        )?,
        _ if steps.is_some() => {
            betti::direct_sum(&[a.get(0)?], &[0], betti::of_ideal, steps, m.budget)?
        }
        _ => betti::of_ideal(ideal(a)?, m.budget)?,
    })
}

fn first_columns(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    ok(table(m, &a, Some(a.natural(1)?))?)
}

fn finite_table(m: &Machine, a: &Arguments, what: &str) -> Outcome<Betti> {
    let hint =
        "resolutions are infinite there: ask for the first columns, as in `betti(I, steps: 4)`";
    a[0].ring()
        .map_or(Ok(()), |ring| ring.require_polynomial(what).map(drop))
        .map_err(|error| error.hint(hint))?;
    table(m, a, None)
}
