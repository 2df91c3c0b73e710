//! Random integers, graphs, forms and ideals, as pure functions of a seed.
//!
//! `docs/random.md` fixes every draw and their order, and no release may change a result.

mod ideals;
mod search;
mod stream;
#[cfg(test)]
mod tests;
mod witness;

pub use ideals::ideal;

use super::graphs::Graph;
use super::spread::{MonomialSet, Segment};
use super::{Budget, Field, Int, Poly, Rat, Result, Ring, brief, require};
use stream::Stream;

/// Over QQ the coefficients of a form are the integers up to this size.
const HEIGHT: i64 = 100;

/// Endless uniform integers. Each has a stream of its own, so any one is found at once.
#[derive(Clone)]
pub struct Integers {
    low: Int,
    choices: Int,
    streams: Stream,
}

impl Integers {
    pub fn new(low: Int, high: &Int, seed: &Int) -> Result<Integers> {
        require!(low <= *high, "there is no integer from {} to {}", brief(&low), brief(high));
        Ok(Integers { choices: &(high - &low) + 1, low, streams: Stream::new("ints", seed) })
    }

    pub fn at(&self, position: &Int) -> Int {
        &self.low + &self.streams.numbered(position).int_below(&self.choices)
    }

    /// Whether this is one of the integers that are drawn from.
    pub fn can_give(&self, number: &Int) -> bool {
        self.low <= *number && number - &self.low < self.choices
    }
}

/// Each edge is there with this chance, independently.
pub fn graph(vertices: usize, chance: &Rat, seed: &Int, budget: &Budget) -> Result<Graph> {
    let (favourable, all) = (chance.numerator(), chance.denominator());
    require!(
        !chance.is_negative() && favourable <= all,
        "`p` must be from 0 to 1, found {}",
        brief(chance)
    );
    let mut graph = Graph::edgeless(vertices)?;
    let mut stream = Stream::new("graph", seed);
    for v in 0..vertices {
        for u in 0..v {
            budget.check()?;
            if stream.int_below(all) < *favourable {
                graph.add_edge(u, v)?;
            }
        }
    }
    Ok(graph)
}

/// Uniform among the forms other than 0, if there are any.
pub fn form(ring: Ring, degree: u64, seed: &Int, budget: &Budget) -> Result<Poly> {
    let monomials = Segment::all(ring, 0, degree)?.list(budget)?;
    let mut stream = Stream::new("form", seed);
    let mut coefficient = || match ring.field() {
        Field::Rationals => Rat::from(stream.below(2 * HEIGHT as u64 + 1) as i64 - HEIGHT),
        Field::Prime(prime) => Rat::from(stream.below(prime.into()) as i64),
    };
    loop {
        let coefficients = monomials.iter().map(|_| budget.check().map(|()| coefficient()));
        let coefficients: Vec<Rat> = coefficients.collect::<Result<_>>()?;
        if monomials.is_empty() || !coefficients.iter().all(Rat::is_zero) {
            let terms = monomials.into_iter().zip(coefficients).collect();
            return Ok(Poly::from_terms(Some(ring), terms));
        }
    }
}
