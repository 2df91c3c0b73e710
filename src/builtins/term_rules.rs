//! Makes and joins systems of rules on terms.

use super::adapter::builtins;
use crate::algebra::terms::{TermRule, TermRules};
use crate::algebra::{Budget, Result};
use crate::runtime::Value;
use std::any::Any;
use std::sync::Arc;

builtins![_term_rule = term_rule, _aimed = aimed, _add = join, len];

fn term_rule(sides: &TermRules, functions: &Value) -> TermRules {
    let held = |function: &Value| Arc::new(function.clone()) as Arc<dyn Any + Send + Sync>;
    TermRules::new(sides.rules().iter().map(|rule| {
        let functions = functions.fields().iter().map(held).collect();
        Arc::new(TermRule { functions, ..TermRule::clone(rule) })
    }))
}

fn aimed(rules: &TermRules, aim: &TermRules) -> TermRules {
    let mut aimed = rules.clone();
    aimed.subject.clone_from(&aim.subject);
    aimed.specialised()
}

fn join(budget: &Budget, first: &TermRules, second: &TermRules) -> Result<TermRules> {
    budget.reserve((len(first) + len(second)) as u64, 2 * size_of::<usize>())?;
    Ok(first.join(second))
}

fn len(rules: &TermRules) -> usize {
    rules.rules().len()
}
