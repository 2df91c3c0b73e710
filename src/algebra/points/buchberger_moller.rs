//! The Gröbner basis of points modulo a prime (Buchberger and Möller, 1982).
//!
//! The monomials are evaluated at the points in ascending order. One whose values are independent
//! of the earlier ones' is standard; any other leads an element of the basis. The next few
//! candidates are reduced ahead of their turn, together and on all threads.

use super::Points;
use crate::algebra::linear::{Bits, Echelon, Modular, Residues};
use crate::algebra::order::Ranked;
use crate::algebra::{Budget, Monomial, Order, Result};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

const BATCH: usize = 48;

#[derive(Default, PartialEq)]
pub struct Shape {
    /// Ascending, each with the earlier one and the variable whose product it is.
    pub standard: Vec<(Monomial, Origin)>,
    /// Ascending, each also with the number of standard monomials below it.
    pub leading: Vec<(Monomial, Origin, usize)>,
}

/// `None` for the monomial 1.
pub type Origin = Option<(usize, usize)>;

/// The shape and, if `solve`, each leading monomial's normal form on the standard ones below it.
/// There is none where the prime divides a denominator or makes two points one.
pub fn modulo(
    points: &Points,
    order: &Order,
    prime: u32,
    solve: bool,
    budget: &Budget,
) -> Result<Option<(Shape, Vec<u32>)>> {
    let Some(values) =
        points.values.iter().map(|value| value.residue(prime)).collect::<Option<Vec<u32>>>()
    else {
        return Ok(None);
    };
    budget.reserve(points.count() as u64, points.ring.variables() * size_of::<u32>())?;
    let column = |variable| points.rows().map(|row| values[points.number(row, variable)]).collect();
    let (columns, count): (Vec<Vec<u32>>, _) =
        ((0..points.ring.variables()).map(column).collect(), points.count());
    budget.reserve(count as u64 * count as u64 / if prime == 2 { 16 } else { 1 }, 8)?;
    let (shape, forms) = match prime {
        2 => run(Bits::new(count), &columns, order, solve, budget)?,
        _ => run(Residues::new(Modular::new(prime), count), &columns, order, solve, budget)?,
    };
    Ok((shape.standard.len() == count).then_some((shape, forms)))
}

fn run<E: Echelon>(
    mut echelon: E,
    columns: &[Vec<u32>],
    order: &Order,
    solve: bool,
    budget: &Budget,
) -> Result<(Shape, Vec<u32>)> {
    let count = columns[0].len();
    let columns: Vec<E::Vector> = columns.iter().map(|column| echelon.vector(column)).collect();
    let (mut shape, mut vectors, mut dependents) = (Shape::default(), Vec::new(), Vec::new());
    let mut standard: FxHashSet<Monomial> = FxHashSet::default();
    let mut waiting = BTreeMap::from([(Ranked(Monomial::one(), order), (None, None))]);
    while let Some((Ranked(u, _), (origin, prepared))) =
        waiting.pop_first().filter(|_| solve || standard.len() < count)
    {
        budget.check()?;
        let is_candidate = |u: &Monomial| {
            u.support().all(|variable| standard.contains(&u.colon(&Monomial::power(variable, 1))))
        };
        if !is_candidate(&u) {
            continue;
        }
        let values = |origin: Origin| {
            origin.map_or_else(
                || echelon.vector(&vec![1; count]),
                |(parent, variable)| echelon.product(&vectors[parent], &columns[variable]),
            )
        };
        let prepare = |origin| (echelon.start(&values(origin)), vectors.len());
        let (mut pending, since) = prepared.unwrap_or_else(|| (prepare(origin).0, 0));
        let mut batch = vec![&mut pending];
        if vectors.len() - since > BATCH {
            for (_, (origin, prepared)) in waiting
                .iter_mut()
                .take(4 * BATCH)
                .filter(|entry| is_candidate(&entry.0.0))
                .take(BATCH - 1)
            {
                let (ahead, since) = prepared.get_or_insert_with(|| prepare(*origin));
                *since = vectors.len();
                batch.push(ahead);
            }
        }
        echelon.catch_up_all(batch, budget)?;
        let own = values(origin);
        if let Some(dependent) = echelon.absorb(pending) {
            shape.leading.push((u, origin, vectors.len()));
            dependents.extend(solve.then_some(dependent));
            continue;
        }
        for variable in u.last_variable().unwrap_or(0)..columns.len() {
            budget.check()?;
            waiting.insert(
                Ranked(u.times_variable(variable)?, order),
                (Some((vectors.len(), variable)), None),
            );
        }
        vectors.push(own);
        standard.insert(u.clone());
        shape.standard.push((u, origin));
    }
    Ok((shape, echelon.combinations(dependents, budget)?.concat()))
}
