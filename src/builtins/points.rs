//! Point sets, and the rank of a matrix.

use super::adapter::{Argument, List, Seq, builtins};
use super::monomials;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::points::{self, Points, PointsBuilder, row_name};
use crate::algebra::{
    Budget, Field, Int, Order, Poly, Rat, Result, Ring, RingMonomial, brief, invalid, linear,
};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::sync::Arc;

builtins![
    points = points::<Rat>,
    points = points::<Arc<Poly>>,
    set_family,
    count = Points::count,
    coordinates,
    _in = has_point,
    complement = Points::complement,
    standard_monomials,
    initial_ideal = Points::initial_ideal,
    groebner_basis = Points::groebner_basis,
    vanishing_ideal,
    hilbert_function,
    stan_wins,
    interpolate,
    rank,
    _reserve_items = reserve_items,
];

/// A number, or a constant of the ring.
trait Coordinate: Argument {
    fn number(self, ring: Ring) -> Result<Rat>;
}

impl Coordinate for Rat {
    fn number(self, _: Ring) -> Result<Rat> {
        Ok(self)
    }
}

impl Coordinate for Arc<Poly> {
    fn number(self, ring: Ring) -> Result<Rat> {
        Ring::common(self.ring(), Some(ring))?;
        self.as_constant()
    }
}

fn numbers<T: Coordinate>(machine: &mut Machine, row: &Seq<T>, ring: Ring) -> Outcome<Vec<Rat>> {
    row.map(machine, |_, entry| Ok(entry.number(ring)?))
}

fn build<T: Argument>(
    machine: &mut Machine,
    ring: Ring,
    rows: Seq<T>,
    read: impl Fn(&mut Machine, T) -> Outcome<Vec<Rat>>,
) -> Outcome<Points> {
    let mut builder = PointsBuilder::new(ring)?;
    let mut index = 0;
    rows.for_each(machine, |machine, row| {
        let row = read(machine, row)?;
        builder.push(&row, machine.budget).map_err(|error| error.within(row_name(index, &row)))?;
        index += 1;
        Ok(())
    })?;
    Ok(builder.finish())
}

fn points<T: Coordinate>(machine: &mut Machine, ring: Ring, rows: Seq<Seq<T>>) -> Outcome<Points> {
    build(machine, ring, rows, |machine, row| numbers(machine, &row, ring))
}

fn set_family(machine: &mut Machine, ring: Ring, sets: Seq<Seq<Int>>) -> Outcome<Points> {
    let n = ring.variables();
    build(machine, ring, sets, |machine, set| {
        let mut row = vec![Rat::ZERO; n];
        for element in set.to_vec(machine)? {
            let entry = (&element - 1).to().and_then(|place: usize| row.get_mut(place));
            let outside =
                || invalid!("a set has the element {}, which is not in 1..{n}", brief(&element));
            *entry.ok_or_else(outside)? = Rat::ONE;
        }
        Ok(row)
    })
}

fn coordinates(budget: &Budget, points: &Points) -> Result<Vec<Vec<Rat>>> {
    budget.reserve(points.count() as u64, 32 * points.ring().variables())?;
    Ok(points.coordinates())
}

fn has_point(machine: &mut Machine, point: Seq<Rat>, points: &Points) -> Outcome<bool> {
    Ok(points.contains(&point.to_vec(machine)?, machine.budget)?)
}

fn standard_monomials(
    budget: &Budget,
    points: &Points,
    order: &Order,
) -> Result<List<RingMonomial>> {
    Ok(monomials::list(points.ring(), points.standard_monomials(order, budget)?.iter().cloned()))
}

fn vanishing_ideal(budget: &Budget, points: &Points) -> Result<PolyIdeal> {
    PolyIdeal::with_basis(points.basis(&Order::Grevlex, budget)?)
}

fn hilbert_function(budget: &Budget, points: &Points, degree: Int) -> Result<usize> {
    let standard = points.standard_monomials(&Order::Grevlex, budget)?;
    Ok(standard.partition_point(|u| Int::from(u.degree()) <= degree))
}

fn stan_wins(machine: &mut Machine, points: &Points, exponents: Seq<Int>) -> Outcome<bool> {
    let w = monomials::from_exponents(machine, points.ring(), &exponents)?;
    let standard = points.standard_monomials(&Order::Lex, machine.budget)?;
    Ok(standard.binary_search_by(|u| u.listing_order(&w)).is_ok())
}

fn interpolate(
    machine: &mut Machine,
    ring: Ring,
    rows: Seq<Seq<Rat>>,
    values: Seq<Arc<Poly>>,
    order: &Order,
) -> Outcome<Poly> {
    let rows = rows.map(machine, |machine, row| row.to_vec(machine))?;
    let values = numbers(machine, &values, ring)?;
    Ok(points::interpolate(ring, &rows, &values, order, machine.budget)?)
}

fn rank(machine: &mut Machine, rows: Seq<Seq<Rat>>, field: Field) -> Outcome<usize> {
    let mut rows = rows.map(machine, |machine, row| row.to_vec(machine))?;
    let length = rows.first().map_or(0, Vec::len);
    for (index, row) in rows.iter_mut().enumerate() {
        let placed = if row.len() == length {
            row.iter().map(|entry| field.element(entry)).collect()
        } else {
            Err(invalid!("expected {length} entries, as in row 0, found {}", row.len()))
        };
        *row = placed.map_err(|error| error.within(row_name(index, row)))?;
    }
    Ok(linear::rank(&rows, field, machine.budget)?)
}

/// Lets a function of the library refuse at once what it could not hold.
fn reserve_items(budget: &Budget, count: Int) -> Result<()> {
    budget.reserve(count.saturated(), size_of::<Value>())
}
