//! The `use` statement.

use super::Checker;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::Import;

impl Checker<'_> {
    pub(super) fn import(&mut self, import: &Import, span: Span) -> Outcome<()> {
        let key = self.modules.locate(import, span)?;
        let module = match self.environment.modules.get(&key) {
            Some(Some(loaded)) => *loaded,
            Some(None) => {
                return Err(Problem::typing(
                    span,
                    "this `use` makes a cycle: that file is still being loaded",
                ));
            }
            None => {
                let statements = self.modules.load(import, span)?;
                self.environment.modules.insert(key.clone(), None);
                let outer =
                    std::mem::replace(&mut self.context.place, self.environment.scopes.open(None));
                let interactive = std::mem::take(&mut self.interactive);
                self.top_level(&statements)?;
                self.interactive = interactive;
                let module = std::mem::replace(&mut self.context.place, outer);
                self.environment.modules.insert(key, Some(module));
                module
            }
        };
        for (name, binding) in self.environment.scopes.visible(module) {
            if !name.starts_with('_') {
                self.declare(name, binding);
            }
        }
        Ok(())
    }
}

impl super::Environment {
    /// Marks the main file as loading, so that a `use` that leads back to it is a cycle.
    pub fn set_loading(&mut self, key: &str, loading: bool) {
        if loading {
            self.modules.insert(key.into(), None);
        } else {
            self.modules.remove(key);
        }
    }
}
