//! How a `rule` statement lists its instances.

use super::adapter::{Callback, List, builtins};
use crate::algebra::rewrite::{Instance, Rules};
use crate::algebra::{Int, Poly, Result, Ring, RingMonomial, too_large};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::runtime::Machine;
use std::sync::Arc;

const MAX_CANDIDATES: u64 = 10_000_000;

builtins![_rule = declare];

/// A part of the rule, as a function of its parameters.
type Part<T> = Callback<fn(List<Int>) -> T>;
/// A ring and a stem, or no stem where the rule goes by position.
type Family = (Ring, Arc<String>);
/// Where a parameter stands alone in a subscript: the index of the family, the parameter's sign,
/// and the subscript.
type Anchor = (i64, i64, Part<Int>);

/// What a choice of parameters must pass to be an instance, in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Test {
    Subscripts,
    Guard,
    LeftSide,
}

/// The subscripts that exist in a family, ascending.
fn existing_subscripts((ring, stem): &Family) -> Vec<i64> {
    if stem.is_empty() {
        return (1..=ring.variables() as i64).collect();
    }
    let runs = ring.names().runs().iter().filter(|run| run.stem == **stem);
    let mut found: Vec<i64> = runs.flat_map(|run| run.first..=run.last).collect();
    found.sort_unstable();
    found
}

/// For each parameter, the values at which its anchor exists, ascending.
fn ranges(
    machine: &mut Machine,
    anchors: &[Anchor],
    existing: &[Vec<i64>],
) -> Outcome<Vec<Vec<Int>>> {
    let range = |(family, sign, subscript): &Anchor| {
        let offset = subscript.call(machine, anchors.iter().map(|_| Int::ZERO).collect())?;
        let solved = |&own: &i64| &(&Int::from(own) - &offset) * *sign;
        let mut values: Vec<Int> = existing[*family as usize].iter().map(solved).collect();
        values.sort();
        Ok(values)
    };
    anchors.iter().map(range).collect()
}

/// Every choice of one value from each range, in dictionary order.
fn choices(ranges: &[Vec<Int>]) -> Result<impl Iterator<Item = List<Int>>> {
    let count =
        ranges.iter().fold(1u64, |product, range| product.saturating_mul(range.len() as u64));
    if count > MAX_CANDIDATES {
        return Err(too_large!(
            "the parameters of a rule can have at most {MAX_CANDIDATES} choices in all"
        ));
    }
    Ok((0..count).map(move |rank| {
        let mut stride = count;
        let digit = |range: &Vec<Int>| {
            stride /= range.len() as u64;
            range[(rank / stride) as usize % range.len()].clone()
        };
        ranges.iter().map(digit).collect()
    }))
}

fn all_exist(subscripts: &[Int], existing: &[Vec<i64>]) -> bool {
    let exists = |(subscript, existing): (&Int, &Vec<i64>)| {
        subscript.to().is_some_and(|subscript| existing.binary_search(&subscript).is_ok())
    };
    subscripts.iter().zip(existing).all(exists)
}

/// `warnings` has what to say of a rule with no instance, by the last test that was reached.
#[expect(clippy::too_many_arguments, reason = "these are the parts of a rule")]
fn declare(
    machine: &mut Machine,
    name: &str,
    families: Vec<Family>,
    anchors: Vec<Anchor>,
    subscripts: Part<Vec<Int>>,
    guard: Part<bool>,
    sides: Part<(Arc<RingMonomial>, Arc<Poly>)>,
    warnings: Vec<Arc<String>>,
) -> Outcome<Rules> {
    let name: Arc<str> = name.into();
    let existing: Vec<_> = families.iter().map(existing_subscripts).collect();
    let mut instances = Vec::new();
    let mut furthest = Test::Subscripts;
    for parameters in choices(&ranges(machine, &anchors, &existing)?)? {
        // A subscript that cannot be computed is no fault where the guard rules the choice out.
        if subscripts.call(machine, parameters.clone()).is_ok_and(|own| !all_exist(&own, &existing))
        {
            continue;
        }
        if !guard.call(machine, parameters.clone())? {
            furthest = furthest.max(Test::Guard);
            continue;
        }
        let (left, right) = sides.call(machine, parameters)?;
        match Instance::new(name.clone(), &left, &right)? {
            Some(instance) => instances.push(instance),
            None => furthest = Test::LeftSide,
        }
    }
    if let Some(warning) = warnings.get(furthest as usize).filter(|_| instances.is_empty()) {
        machine.warn(Problem::new(DiagnosticKind::Warning, warning.as_str()));
    }
    Ok(Rules::new(families.first().map(|(ring, _)| *ring), instances)?)
}
