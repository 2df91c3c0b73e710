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
    /// Both ascend.
    pub standard: Vec<Standard>,
    pub leading: Vec<Leading>,
}

#[derive(PartialEq)]
pub struct Standard {
    pub monomial: Monomial,
    pub origin: Origin,
}

#[derive(PartialEq)]
pub struct Leading {
    pub monomial: Monomial,
    pub origin: Origin,
    /// The number of standard monomials below it.
    pub below: usize,
}

/// The standard monomial and the variable whose product a monomial is; `None` for the monomial 1.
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
    let columns: Vec<Vec<u32>> = (0..points.ring.variables()).map(column).collect();
    let count = points.count();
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
    let mut shape = Shape::default();
    let mut vectors = Vec::new();
    let mut dependents = Vec::new();
    let mut standard: FxHashSet<Monomial> = FxHashSet::default();
    // Each candidate has its origin and, if it was reduced ahead, its vector and the rows it met.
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
        let (mut pending, since) = prepared.unwrap_or_else(|| (echelon.start(&values(origin)), 0));
        let mut batch = vec![&mut pending];
        if vectors.len() - since > BATCH {
            let next = waiting.iter_mut().take(4 * BATCH);
            let candidates = next.filter(|(Ranked(v, _), _)| is_candidate(v));
            for (_, (origin, prepared)) in candidates.take(BATCH - 1) {
                let (ahead, since) = prepared.get_or_insert_with(|| prepare(*origin));
                *since = vectors.len();
                batch.push(ahead);
            }
        }
        echelon.catch_up_all(batch, budget)?;
        let own = values(origin);
        if let Some(dependent) = echelon.absorb(pending) {
            shape.leading.push(Leading { monomial: u, origin, below: vectors.len() });
            if solve {
                dependents.push(dependent);
            }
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
        shape.standard.push(Standard { monomial: u, origin });
    }
    Ok((shape, echelon.combinations(dependents, budget)?.concat()))
}
