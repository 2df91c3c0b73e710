//! Seeded random values.

use super::adapter::{AtLeast, Seq, Size, builtins};
use crate::algebra::graphs::Graph;
use crate::algebra::random::{self, Integers};
use crate::algebra::{
    Budget, Ideal, Int, Poly, Rat, Result, Ring, brief, invalid, limits, require,
};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Machine, Value};

builtins![random_ints, random_ideal, random_graph, random_form];

struct RandomInts(Integers);

fn endless<T>() -> Outcome<T> {
    Err(invalid!("`random_ints` has no end").hint("use `take`").into())
}

impl Sequence for RandomInts {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let integers = self.0.clone();
        let mut position = skipped.clone();
        Ok(Some(cursor(move |_| {
            let item = integers.at(&position);
            position += &Int::ONE;
            Ok(Some(item.into()))
        })))
    }

    fn jump_to_last(&self, _: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        endless()
    }

    /// Asked only before the whole sequence is listed.
    fn at_least(&self, _: &mut Machine) -> Outcome<u64> {
        endless()
    }

    fn count(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        endless()
    }

    /// An integer in the range is looked for; one outside it never comes.
    fn contains(&self, item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        Ok(item.to::<Int>().is_ok_and(|number| !self.0.can_give(&number)).then_some(false))
    }

    fn counts_and_jumps(&self) -> bool {
        true
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}

fn random_ints(low: Int, high: Int, seed: Int) -> Result<Seq<Int>> {
    Ok(Seq::lazy(RandomInts(Integers::new(low, &high, &seed)?)))
}

fn random_ideal(
    machine: &mut Machine,
    ring: Ring,
    degrees: Seq<Int>,
    seed: Int,
    Size(t): Size,
) -> Outcome<Ideal> {
    let degrees = degrees.map(machine, |_, degree| {
        require!(!degree.is_negative(), "a degree must be at least 0, found {}", brief(&degree));
        Ok(limits::check_exponent(degree.saturated())?)
    })?;
    Ok(random::ideal(ring, degrees, t, &seed, machine.budget)?)
}

fn random_graph(budget: &Budget, Size(n): Size, p: Rat, seed: Int) -> Result<Graph> {
    random::graph(n, &p, &seed, budget)
}

fn random_form(
    budget: &Budget,
    ring: Ring,
    AtLeast(degree): AtLeast<0>,
    seed: Int,
) -> Result<Poly> {
    random::form(ring, degree.saturated(), &seed, budget)
}
