//! Orders on terms, and Knuth–Bendix completion.
//!
//! Rules are first turned into flat terms over a numbered signature. A symbol is a constructor
//! together with its sort, so terms that match or unify have one sort, and variables need none.

mod comparison;
mod index;
mod knuth_bendix;
mod order;
mod overlaps;
mod rewriter;
mod signature;
mod story;
mod term;
#[cfg(test)]
mod tests;

pub use order::TermOrder;

use super::{Side, Sort, TermRule, TermRules};
use crate::algebra::{Budget, Result, invalid};
use comparison::Comparison;
use knuth_bendix::Completion;
use rewriter::Rewriter;
use signature::Signature;
use std::sync::Arc;
use story::Story;
use term::Pair;

/// Two terms of one sort. Its variables are a, b, …, in the order in which they first occur.
#[derive(Clone, Debug)]
pub struct Equation {
    pub parameters: Vec<(Arc<str>, Sort)>,
    pub left: Side,
    pub right: Side,
}

impl TermRules {
    pub fn is_decreasing(&self, order: &TermOrder, budget: &Budget) -> Result<bool> {
        let (signature, rules) = Signature::of(self, budget)?;
        Ok(Comparison::new(order, &signature, budget)?.first_not_decreasing(&rules)?.is_none())
    }

    pub fn critical_pairs(&self, budget: &Budget) -> Result<Vec<Equation>> {
        let (signature, rules) = Signature::of(self, budget)?;
        let mut equations = Vec::new();
        overlaps::all_critical_pairs(&rules, &signature, budget, |outer, pair| {
            equations.push(signature.equation(&pair, signature.sort(outer))?);
            Ok(true)
        })?;
        Ok(equations)
    }

    /// By Newman's lemma, rules that end are confluent exactly if their critical pairs join.
    pub fn is_confluent(&self, order: &TermOrder, budget: &Budget) -> Result<bool> {
        let (signature, rules) = Signature::of(self, budget)?;
        let comparison = Comparison::new(order, &signature, budget)?;
        if let Some(place) = comparison.first_not_decreasing(&rules)? {
            let name = &self.rules()[place].name;
            let rule = signature.brief(&rules[place], "->");
            return Err(invalid!("the rule `{name}` does not decrease in this order: {rule}")
                .hint("critical pairs decide confluence only for rules that are known to end"));
        }
        let mut rewriter = Rewriter::new(&signature, budget);
        for rule in &rules {
            rewriter.add(rule.clone());
        }
        overlaps::all_critical_pairs(&rules, &signature, budget, |_, pair| {
            Ok(rewriter.normal_pair(&pair)?.is_trivial())
        })
    }

    /// The reduced convergent system with the same equations, with short left sides first.
    pub fn completed(&self, order: &TermOrder, budget: &Budget) -> Result<TermRules> {
        let (signature, equations) = Signature::of(self, budget)?;
        let comparison = Comparison::new(order, &signature, budget)?;
        let mut completion = Completion::new(&comparison, Story::untold());
        completion.run(self.names().zip(equations))?;
        let mut rules = completion.into_rules()?;
        rules.sort_by_cached_key(|rule| comparison.sorting_key(&rule.left));
        let named = |(place, rule): (usize, &Pair)| {
            budget.check()?;
            let Equation { parameters, left, right } =
                signature.equation(rule, signature.sort(rule))?;
            let name = format!("r{}", place + 1).into();
            let functions = Vec::new();
            Ok(Arc::new(TermRule { name, parameters, left, right, guard: None, functions }))
        };
        Ok(TermRules::new(rules.iter().enumerate().map(named).collect::<Result<Vec<_>>>()?))
    }

    /// The first steps of `completed`, a line each. They are also there if it fails.
    pub fn completion_steps(
        &self,
        order: &TermOrder,
        count: usize,
        budget: &Budget,
    ) -> Result<Vec<String>> {
        let (signature, equations) = Signature::of(self, budget)?;
        let comparison = Comparison::new(order, &signature, budget)?;
        let mut completion = Completion::new(&comparison, Story::of_length(count));
        completion.run(self.names().zip(equations))?;
        Ok(completion.into_story().into_lines())
    }

    fn names(&self) -> impl Iterator<Item = Arc<str>> {
        self.rules().iter().map(|rule| rule.name.clone())
    }
}
