//! Point sets, and the rank of a matrix.

use super::reading::{self, monomial_list};
use super::{Table, ok, rings};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::points::{Points, PointsBuilder, interpolate, row_name};
use crate::algebra::{Field, Int, Monomial, Order, Poly, Rat, Ring, brief, invalid, linear};
use crate::diagnostic::Outcome;
use crate::runtime::{Arguments, Machine, Value};

pub const NATIVES: Table = &[
    ("points", |m, a| build(m, &a, |m, row| numbers(m, row, a.get(0)?))),
    ("set_family", |m, a| {
        let n = a.get::<Ring>(0)?.variables();
        build(m, &a, |m, set| {
            let mut row = vec![Rat::ZERO; n];
            for element in reading::integers(m, set)? {
                *(&element - 1).to().and_then(|place: usize| row.get_mut(place)).ok_or_else(
                    || {
                        invalid!(
                            "a set has the element {}, which is not in 1..{n}",
                            brief(&element)
                        )
                    },
                )? = Rat::ONE;
            }
            Ok(row)
        })
    }),
    ("count Points", |_, a| ok(points(&a)?.count())),
    ("coordinates", |m, a| {
        m.budget.reserve(points(&a)?.count() as u64, 32 * points(&a)?.ring().variables())?;
        ok(points(&a)?.coordinates())
    }),
    ("_in Seq Points", |m, a| {
        let set: &Points = a.get(1)?;
        ok(set.contains(&numbers(m, &a[0], set.ring())?, m.budget)?)
    }),
    ("complement", |m, a| ok(points(&a)?.complement(m.budget)?)),
    ("standard_monomials Points", |m, a| {
        Ok(monomial_list(
            points(&a)?.ring(),
            points(&a)?.standard_monomials(a.get(1)?, m.budget)?.iter().cloned(),
        ))
    }),
    ("initial_ideal Points", |m, a| ok(points(&a)?.initial_ideal(a.get(1)?, m.budget)?)),
    ("groebner_basis Points", |m, a| ok(points(&a)?.groebner_basis(a.get(1)?, m.budget)?)),
    ("vanishing_ideal", |m, a| {
        ok(PolyIdeal::with_basis(points(&a)?.basis(&Order::Grevlex, m.budget)?)?)
    }),
    ("hilbert_function Points", |m, a| {
        let degree: Int = a.get(1)?;
        ok(points(&a)?
            .standard_monomials(&Order::Grevlex, m.budget)?
            .partition_point(|u| Int::from(u.degree()) <= degree))
    }),
    ("stan_wins", |m, a| {
        let w = Monomial::from_exponents(&rings::exponent_vector(m, points(&a)?.ring(), &a[1])?);
        ok(points(&a)?
            .standard_monomials(&Order::Lex, m.budget)?
            .binary_search_by(|u| u.listing_order(&w))
            .is_ok())
    }),
    ("interpolate", |m, a| {
        let ring = a.get(0)?;
        let (rows, values) =
            (a[1].gather(m, |m, row| numbers(m, &row, ring))?, numbers(m, &a[2], ring)?);
        ok(interpolate(ring, &rows, &values, a.get(3)?, m.budget)?)
    }),
    ("rank Seq", rank),
    ("_reserve_items", |m, a| {
        m.budget.reserve(a.get::<Int>(0)?.saturated(), size_of::<Value>())?;
        ok(())
    }),
];

fn points<'a>(a: &'a Arguments) -> Outcome<&'a Points> {
    a.get(0)
}

/// Numbers, or constants of the ring.
fn numbers(m: &mut Machine, sequence: &Value, ring: Ring) -> Outcome<Vec<Rat>> {
    sequence.gather(m, |_, item| match item.to::<&Poly>() {
        Ok(f) => Ok(Ring::common(f.ring(), Some(ring)).and_then(|_| f.as_constant())?),
        Err(_) => item.to(),
    })
}

fn build(
    m: &mut Machine,
    a: &Arguments,
    mut read: impl FnMut(&mut Machine, &Value) -> Outcome<Vec<Rat>>,
) -> Outcome<Value> {
    let (mut builder, mut index) = (PointsBuilder::new(a.get(0)?)?, 0);
    a[1].each(m, |m, item| {
        let row = read(m, &item)?;
        index += 1;
        Ok(builder.push(&row, m.budget).map_err(|error| error.within(row_name(index - 1, &row)))?)
    })?;
    ok(builder.finish())
}

fn rank(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    let (field, mut rows): (Field, Vec<Vec<Rat>>) =
        (a.get(1)?, a[0].gather(m, |m, row| row.gather(m, |_, item| item.to()))?);
    let length = rows.first().map_or(0, Vec::len);
    for (index, row) in rows.iter_mut().enumerate() {
        let placed = if row.len() == length {
            row.iter().map(|entry| field.element(entry)).collect()
        } else {
            Err(invalid!("expected {length} entries, as in row 0, found {}", row.len()))
        };
        *row = placed.map_err(|error| error.within(row_name(index, row)))?;
    }
    ok(linear::rank(&rows, field, m.budget)?)
}
