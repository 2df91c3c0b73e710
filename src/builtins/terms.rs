//! Rewriting of terms: normal forms and single steps.

mod language;
mod reachability;
mod seen;
mod size;
mod widening;

use super::adapter::{Size, builtins};
use crate::algebra::terms::TermRules;
use crate::algebra::terms::reduction::{self, Language, Step, Stepper};
use crate::algebra::{limits, too_large};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Machine, Value};
use reachability::{closure, path};
use widening::Widening;

builtins![
    normal_form,
    derivation,
    successors,
    _closure = closure,
    path,
    _first_steps = first_steps,
    _moves = moves,
];

/// A generic function can pass on a value of any type.
fn require_term(value: &Value) -> Outcome<()> {
    if let Value::Term(_) = value {
        return Ok(());
    }
    Err(Problem::runtime("these rules rewrite terms, and this is no value of a declared type")
        .hint("to rewrite the items of a list, use `map`"))
}

/// Takes single steps, and holds their results to the type of the subject.
struct Walker<'a, 'p> {
    stepper: Stepper<'a, Machine<'p>>,
    widening: Widening,
}

impl<'a, 'p: 'a> Walker<'a, 'p> {
    fn new(machine: &Machine<'p>, rules: &'a TermRules) -> Self {
        Walker { stepper: Stepper::new(rules, machine.budget), widening: Widening::of(rules) }
    }

    fn steps(
        &mut self,
        machine: &mut Machine<'p>,
        term: &Value,
        most: usize,
    ) -> Outcome<Vec<Step<'a, Value>>> {
        require_term(term)?;
        let steps = self.stepper.steps(term, most, machine);
        let steps = steps.map_err(|problem| self.stepper.with_firing_rules(problem))?;
        steps.iter().try_for_each(|step| self.widening.refuse(&step.result, machine.budget))?;
        Ok(steps)
    }
}

fn normal_form(machine: &mut Machine, term: &Value, rules: &TermRules) -> Outcome<Value> {
    require_term(term)?;
    let budget = machine.budget;
    let result = reduction::normal_form(term, rules, machine, budget)?;
    if Machine::address(&result) != Machine::address(term) {
        Widening::of(rules).refuse(&result, budget)?;
    }
    Ok(result)
}

/// The first steps towards the normal form, each as the rule's name, what `detail` makes of the
/// path to its redex, and the result.
fn derive<T>(
    machine: &mut Machine,
    term: &Value,
    rules: &TermRules,
    count: usize,
    detail: fn(Vec<usize>) -> T,
) -> Outcome<Vec<(String, T, Value)>> {
    require_term(term)?;
    let mut walker = Walker::new(machine, rules);
    let mut steps: Vec<(String, T, Value)> = Vec::new();
    let mut extend = || {
        while steps.len() < count {
            let current = steps.last().map_or(term, |(_, _, result)| result);
            let Some(step) = walker.steps(machine, current, 1)?.pop() else { break };
            if steps.len() as u64 == limits::REWRITING {
                let error = too_large!("the derivation has more than {} steps", limits::REWRITING);
                return Err(error.hint("`normal_form` keeps no steps, and goes further").into());
            }
            steps.push((step.rule.name.to_string(), detail(step.path), step.result));
        }
        Ok(())
    };
    extend().map_err(|problem| walker.stepper.with_firing_rules(problem))?;
    Ok(steps)
}

fn derivation(
    machine: &mut Machine,
    term: &Value,
    rules: &TermRules,
) -> Outcome<Vec<(String, Value)>> {
    let steps = derive(machine, term, rules, usize::MAX, drop)?;
    Ok(steps.into_iter().map(|(name, (), result)| (name, result)).collect())
}

fn first_steps(
    machine: &mut Machine,
    term: &Value,
    rules: &TermRules,
    Size(count): Size,
) -> Outcome<Vec<(String, Vec<usize>, Value)>> {
    derive(machine, term, rules, count, |path| path)
}

fn moves(machine: &mut Machine, term: &Value, rules: &TermRules) -> Outcome<Vec<(String, Value)>> {
    let steps = Walker::new(machine, rules).steps(machine, term, usize::MAX)?;
    Ok(steps.into_iter().map(|step| (step.rule.name.to_string(), step.result)).collect())
}

fn successors(machine: &mut Machine, term: &Value, rules: &TermRules) -> Outcome<Vec<Value>> {
    let steps = Walker::new(machine, rules).steps(machine, term, usize::MAX)?;
    let results = machine.set_of(&Value::list(steps.into_iter().map(|step| step.result)))?;
    Ok(results.keys().cloned().collect())
}
