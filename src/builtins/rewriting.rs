//! Rules: how a `rule` statement lists its instances, and what is done with them.

use super::reading::{self, monomial, monomial_list};
use super::{Table, ok};
use crate::algebra::rewrite::{Instance, Rules};
use crate::algebra::{Int, Poly, Ring, RingMonomial, too_large};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::runtime::{Arguments, Machine, Value};
use std::sync::Arc;

const MAX_CANDIDATES: u64 = 10_000_000;

pub const NATIVES: Table = &[
    ("_rule", declare),
    ("_add Rules", |_, a| ok(a.get::<&Rules>(0)?.join(a.get(1)?)?)),
    ("successors", |_, a| {
        let (ring, rules) = ring_with(&a, 1)?;
        Ok(monomial_list(ring, rules.successors(a.monomial_in(0, ring)?)?))
    }),
    ("closure", |m, a| {
        let (rules, budget): (&Rules, _) = (a.get(1)?, m.budget);
        let (ring, starts) = reading::monomials(m, &a[0], rules.ring())?;
        let Some(ring) = ring else { return a[0].collect(m).map(Value::List) };
        Ok(monomial_list(
            ring,
            rules.closure(starts, |u| m.holds(&a[2], &monomial(ring, u.clone())), budget)?,
        ))
    }),
    ("path", |m, a| {
        let (ring, rules) = ring_with(&a, 2)?;
        ok(rules
            .path(a.monomial_in(0, ring)?, a.monomial_in(1, ring)?, m.budget)?
            .map(|path| monomial_list(ring, path)))
    }),
    ("normal_form Poly Rules", |m, a| ok(a.get::<&Rules>(1)?.normal_form(a.get(0)?, m.budget)?)),
    ("derivation", |m, a| ok(a.get::<&Rules>(1)?.derivation(a.get(0)?, usize::MAX, m.budget)?)),
    ("_first_steps", |m, a| {
        ok(a.get::<&Rules>(1)?.derivation(a.get(0)?, a.natural(2)?, m.budget)?)
    }),
    ("_mirrored", |_, a| ok(a.get::<&Poly>(0)?.mirrored())),
    ("rules", |m, a| ok(Rules::oriented(&reading::polys(m, &a[0])?, a.get(1)?)?)),
    ("equations", |_, a| ok(a.get::<&Rules>(0)?.equations()?)),
    ("is_decreasing", |_, a| ok(a.get::<&Rules>(0)?.is_decreasing(a.get(1)?)?)),
    ("terminating_order", |m, a| ok(a.get::<&Rules>(0)?.terminating_order(m.budget)?)),
    ("critical_pairs", |m, a| ok(a.get::<&Rules>(0)?.critical_pairs(m.budget)?)),
    ("is_confluent", |m, a| ok(a.get::<&Rules>(0)?.is_confluent(m.budget)?)),
    ("complete", |m, a| ok(a.get::<&Rules>(0)?.completed(a.get(1)?, m.budget)?)),
];

/// The rules at this index, and the ring of them and of the monomial in front.
pub fn ring_with<'a>(a: &'a Arguments, index: usize) -> Outcome<(Ring, &'a Rules)> {
    let rules: &Rules = a.get(index)?;
    Ok((Ring::known(Ring::common(a.get::<&RingMonomial>(0)?.ring, rules.ring())?)?, rules))
}

/// The subscripts that exist for a stem or, where that is empty, the positions; ascending.
fn subscripts(family: &Value) -> Outcome<Vec<i64>> {
    let (ring, stem): (Ring, &String) = (family.field(0)?, family.field(1)?);
    let mut found: Vec<i64> = ring
        .names()
        .runs()
        .iter()
        .filter(|run| run.stem == *stem)
        .flat_map(|run| run.first..=run.last)
        .collect();
    found.sort_unstable();
    Ok(if stem.is_empty() { (1..=ring.variables() as i64).collect() } else { found })
}

/// What a choice of parameters must pass to be an instance, in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Test {
    Subscripts,
    Guard,
    LeftSide,
}

/// Tries every choice of parameters that their anchors allow, in ascending order.
fn declare(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    let (name, families, anchors): (Arc<str>, &[Value], &[Value]) =
        (a.get::<&String>(0)?.as_str().into(), a.get(1)?, a.get(2)?);
    let existing = families.iter().map(subscripts).collect::<Outcome<Vec<_>>>()?;
    let mut ranges: Vec<Vec<Int>> = Vec::new();
    for anchor in anchors {
        let offset: Int = m.call(anchor.field(2)?, [vec![0i64; anchors.len()].into()])?.to()?;
        let slope: i64 = anchor.field(1)?;
        let mut values: Vec<Int> = existing[anchor.field::<i64>(0)? as usize]
            .iter()
            .map(|&subscript| &(&Int::from(subscript) - &offset) * slope)
            .collect();
        values.sort();
        ranges.push(values);
    }
    let candidates =
        ranges.iter().fold(1u64, |product, range| product.saturating_mul(range.len() as u64));
    if candidates > MAX_CANDIDATES {
        return Err(too_large!(
            "the parameters of a rule can have at most {MAX_CANDIDATES} choices in all"
        )
        .into());
    }
    let mut instances = Vec::new();
    let mut furthest = Test::Subscripts;
    for candidate in 0..candidates {
        let mut stride = candidates;
        let parameters = Value::list(ranges.iter().map(|range| {
            stride /= range.len() as u64;
            range[(candidate / stride) as usize % range.len()].clone()
        }));
        let exist = |indices: Value| {
            let known = |(index, existing): (&Value, &Vec<i64>)| {
                index.to().is_ok_and(|index| existing.binary_search(&index).is_ok())
            };
            indices.to::<&[Value]>().is_ok_and(|indices| indices.iter().zip(&existing).all(known))
        };
        // A subscript that cannot be computed is no fault where the guard rules the choice out.
        if !m.call(&a[3], [parameters.copy()]).map_or(true, exist) {
            continue;
        }
        if !m.holds(&a[4], &parameters)? {
            furthest = furthest.max(Test::Guard);
            continue;
        }
        let sides = m.call(&a[5], [parameters])?;
        match Instance::new(name.clone(), sides.field(0)?, sides.field(1)?)? {
            Some(instance) => instances.push(instance),
            None => furthest = Test::LeftSide,
        }
    }
    let warnings: &[Value] = a.get(6)?;
    if let Some(warning) = warnings.get(furthest as usize).filter(|_| instances.is_empty()) {
        m.warn(Problem::new(DiagnosticKind::Warning, warning.to::<&String>()?.clone()));
    }
    ok(Rules::new(families.first().map(|family| family.field(0)).transpose()?, instances)?)
}
