//! A system of rules on terms.

use super::reduction::Program;
use super::{Sort, TermRule};
use std::sync::{Arc, OnceLock};

/// Of two rules that apply at one place, the earlier is taken.
#[derive(Clone, Debug)]
pub struct TermRules {
    rules: Arc<[Arc<TermRule>]>,
    pub(super) has_open_rule: bool,
    /// Compiled at the first use, for all the clones.
    program: Arc<OnceLock<Program>>,
    /// The type of the terms that the rules are about to be used on, where the checker knows it.
    pub subject: Option<Sort>,
}

impl TermRules {
    pub fn new(rules: impl IntoIterator<Item = Arc<TermRule>>) -> TermRules {
        let rules: Arc<[Arc<TermRule>]> = rules.into_iter().collect();
        let has_open_rule = rules.iter().any(|rule| rule.is_open());
        TermRules { rules, has_open_rule, program: Arc::default(), subject: None }
    }

    pub fn rules(&self) -> &[Arc<TermRule>] {
        &self.rules
    }

    pub(super) fn program(&self) -> &Program {
        self.program.get_or_init(|| Program::new(&self.rules))
    }

    pub fn join(&self, other: &TermRules) -> TermRules {
        TermRules::new(self.rules().iter().chain(other.rules()).cloned())
    }
}
