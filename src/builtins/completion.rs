//! Orders on terms, and Knuth–Bendix completion.

use super::adapter::{Seq, Size, builtins};
use crate::algebra::terms::TermRules;
use crate::algebra::terms::completion::{Equation, TermOrder};
use crate::algebra::{Budget, Int, Result, brief, require, too_large};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::Arc;

builtins![
    lpo,
    kbo,
    is_decreasing = TermRules::is_decreasing,
    critical_pairs,
    is_confluent,
    complete,
    _completion_steps = completion_steps,
];

fn strings(machine: &mut Machine, names: &Seq<Arc<String>>) -> Outcome<Vec<String>> {
    names.map(machine, |_, name| Ok(name.to_string()))
}

fn lpo(machine: &mut Machine, names: Seq<Arc<String>>) -> Outcome<TermOrder> {
    Ok(TermOrder::lexicographic_path(strings(machine, &names)?)?)
}

fn kbo(machine: &mut Machine, names: Seq<Arc<String>>, weights: Seq<Int>) -> Outcome<TermOrder> {
    let names = strings(machine, &names)?;
    let weights = weights.map(machine, |_, weight| {
        require!(!weight.is_negative(), "a weight must be at least 0, found {}", brief(&weight));
        Ok(weight.to().ok_or_else(|| too_large!("a weight must be below 2^32"))?)
    })?;
    Ok(TermOrder::knuth_bendix(names, weights)?)
}

fn critical_pairs(budget: &Budget, rules: &TermRules) -> Result<Vec<Equation>> {
    rules.specialised().critical_pairs(budget)
}

fn is_confluent(budget: &Budget, rules: &TermRules, order: &TermOrder) -> Result<bool> {
    rules.specialised().is_confluent(order, budget)
}

fn complete(budget: &Budget, rules: &TermRules, order: &TermOrder) -> Result<TermRules> {
    rules.specialised().completed(order, budget)
}

fn completion_steps(
    budget: &Budget,
    rules: &TermRules,
    order: &TermOrder,
    Size(count): Size,
) -> Result<Vec<String>> {
    rules.specialised().completion_steps(order, count, budget)
}
