//! What is done with rules.

use super::adapter::{Callback, List, Seq, Size, builtins};
use super::monomials;
use crate::algebra::rewrite::Rules;
use crate::algebra::{Budget, Monomial, Order, Poly, Result, Ring, RingMonomial};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    _add = Rules::join,
    successors,
    closure,
    path,
    normal_form,
    derivation,
    _first_steps = first_steps,
    _mirrored = Poly::mirrored,
    rules,
    equations = Rules::equations,
    is_decreasing = Rules::is_decreasing,
    terminating_order = Rules::terminating_order,
    critical_pairs = Rules::critical_pairs,
    is_confluent = Rules::is_confluent,
    complete = Rules::completed,
];

/// The ring of the rules and of the monomial that they start from.
pub fn ring_of(u: &RingMonomial, rules: &Rules) -> Result<Ring> {
    Ring::known(Ring::common(u.ring, rules.ring())?)
}

fn successors(u: &RingMonomial, rules: &Rules) -> Result<List<RingMonomial>> {
    let ring = ring_of(u, rules)?;
    Ok(monomials::list(ring, rules.successors(u.within(ring)?)?))
}

fn closure(
    machine: &mut Machine,
    us: Seq<Arc<RingMonomial>>,
    rules: &Rules,
    keep: Callback<fn(RingMonomial) -> bool>,
) -> Outcome<List<RingMonomial>> {
    let (Some(ring), starts) = monomials::gather(machine, &us, rules.ring())? else {
        return us.collect(machine).map(List::shared);
    };
    let budget = machine.budget;
    let is_kept = |u: &Monomial| keep.call(machine, RingMonomial::new(ring, u.clone()));
    Ok(monomials::list(ring, rules.closure(starts, is_kept, budget)?))
}

fn path(
    budget: &Budget,
    u: &RingMonomial,
    v: &RingMonomial,
    rules: &Rules,
) -> Result<Option<List<RingMonomial>>> {
    let ring = ring_of(u, rules)?;
    let path = rules.path(u.within(ring)?, v.within(ring)?, budget)?;
    Ok(path.map(|path| monomials::list(ring, path)))
}

fn normal_form(budget: &Budget, f: &Poly, rules: &Rules) -> Result<Poly> {
    rules.normal_form(f, budget)
}

fn derivation(budget: &Budget, f: &Poly, rules: &Rules) -> Result<Vec<(String, Poly)>> {
    rules.derivation(f, usize::MAX, budget)
}

fn first_steps(
    budget: &Budget,
    f: &Poly,
    rules: &Rules,
    Size(count): Size,
) -> Result<Vec<(String, Poly)>> {
    rules.derivation(f, count, budget)
}

fn rules(machine: &mut Machine, polys: Seq<Arc<Poly>>, order: &Order) -> Outcome<Rules> {
    Ok(Rules::oriented(&monomials::polys(machine, &polys)?, order)?)
}
