//! Warns of a rule that `normal_form` can never use, because an earlier one always applies first.

use crate::check::Checker;
use crate::check::scope::Binding;
use crate::check::signature::Origin;
use crate::check::tree::FunctionId;
use crate::check::types::Type;
use crate::diagnostic::{DiagnosticKind, Problem};
use crate::kinds::terms::TermRule;
use crate::syntax::ast::{self, ExprKind, Operator};
use std::rc::Rc;
use std::sync::Arc;

/// A system that names and `+` spell out, so that its order is known before the run.
pub type KnownRules = Rc<[Arc<TermRule>]>;

/// Each pair of rules is compared, and a system can double with each `let`.
const MAX_KNOWN_RULES: usize = 5000;

/// The functions that take the first rule that applies. The library's others try them all.
const TAKE_THE_FIRST: [&str; 2] = ["normal_form", "derivation"];

fn message(earlier: &TermRule, hidden: &TermRule) -> String {
    format!(
        "the rule `{}` is unreachable: `{}` comes earlier, and applies wherever it does",
        hidden.name, earlier.name
    )
}

/// The place of each hidden rule, with the warning for it.
fn hidden_rules(rules: &[Arc<TermRule>]) -> impl Iterator<Item = (usize, String)> {
    rules.iter().enumerate().filter_map(|(place, rule)| {
        let earlier = rules[..place].iter().find(|earlier| earlier.covers(rule))?;
        Some((place, message(earlier, rule)))
    })
}

impl Checker<'_> {
    pub(in crate::check) fn known_rules(&self, expr: &ast::Expr) -> Option<KnownRules> {
        match &expr.kind {
            _ if self.environment.systems.is_empty() => None,
            ExprKind::Name(name) => match self.find(name, |_| true)? {
                Binding::Variable(id) => self.environment.systems.get(&id).cloned(),
                _ => None,
            },
            ExprKind::Chain(_, steps) if steps.iter().all(|(own, _)| *own == Operator::Add) => {
                let mut rules = Vec::new();
                for operand in expr.operands() {
                    rules.extend_from_slice(&self.known_rules(operand)?);
                    if rules.len() > MAX_KNOWN_RULES {
                        return None;
                    }
                }
                Some(rules.into())
            }
            _ => None,
        }
    }

    /// Marks the operand of a sum that brings the hidden rule.
    pub(in crate::check) fn warn_of_hidden_rules(&mut self, system: &ast::Expr) {
        let Some(rules) = self.known_rules(system) else { return };
        let mut spans = Vec::new();
        for operand in system.operands() {
            let count = self.known_rules(operand).map_or(0, |rules| rules.len());
            spans.extend(std::iter::repeat_n(operand.span, count));
        }
        for (place, message) in hidden_rules(&rules) {
            if !self.program.warnings.iter().any(|warning| warning.message == message) {
                let span = spans.get(place).copied().unwrap_or(system.span);
                let warning = Problem::new(DiagnosticKind::Warning, message).at(span);
                self.warn(*warning.hint("`normal_form` takes the first rule that applies, so put the special case first"));
            }
        }
    }

    /// A system that is only searched or completed has no rule too many.
    pub(in crate::check) fn review_use_of_rules(
        &mut self,
        function: FunctionId,
        arguments: &[ast::Argument],
    ) {
        let function = self.function(function);
        let takes_the_first = TAKE_THE_FIRST.contains(&&**function.name());
        let takes_rules = function.parameters.iter().any(|own| own.ty == Type::TermRules);
        if function.origin != Origin::Prelude || !takes_rules || **function.name() == *"len" {
            return;
        }
        for argument in arguments {
            let Some(rules) = self.known_rules(&argument.value) else { continue };
            if takes_the_first {
                self.warn_of_hidden_rules(&argument.value);
                self.program
                    .unreachable_rules
                    .extend(hidden_rules(&rules).map(|(_, message)| message));
            } else {
                for (_, message) in hidden_rules(&rules)
                    .filter(|(_, own)| !self.program.unreachable_rules.contains(own))
                {
                    self.program.warnings.retain(|warning| warning.message != message);
                }
            }
        }
    }
}
