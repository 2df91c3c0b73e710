//! The `use` statement.

use super::Checker;
use super::scope::{Binding, Place};
use super::tree::Expr;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{Import, Statement, StatementKind};

/// A module that has been checked.
pub struct Module {
    top: Place,
    /// Empty if it has been used before, since a module runs once.
    statements: Vec<Expr>,
}

impl Checker<'_> {
    /// Checks the modules of a file ahead of the file, whose signatures may name their types.
    pub(super) fn load_imports(&mut self, statements: &[Statement]) -> Outcome<Vec<Module>> {
        let start = self.context.place;
        let mut modules = Vec::new();
        for statement in statements {
            if let StatementKind::Use(import) = &statement.kind {
                let module = match self.load_module(import, statement.span) {
                    Ok(module) => module,
                    Err(problem) => {
                        self.lose_import(problem)?;
                        Module { top: self.environment.scopes.open(None), statements: Vec::new() }
                    }
                };
                self.bring_in(module.top, Binding::is_of_type_declaration);
                modules.push(module);
            }
            self.advance();
        }
        self.context.place = start;
        Ok(modules)
    }

    pub(super) fn import(&mut self, module: Module) {
        self.program.statements.extend(module.statements);
        self.bring_in(module.top, |_| true);
    }

    fn bring_in(&mut self, module: Place, is_wanted: fn(&Binding) -> bool) {
        for (name, binding) in self.environment.scopes.visible(module) {
            let is_private = name.trim_start_matches('<').starts_with('_');
            if !is_private && is_wanted(&binding) {
                self.declare(name, binding);
            }
        }
    }

    fn load_module(&mut self, import: &Import, span: Span) -> Outcome<Module> {
        let key = self.modules.locate(import, span)?;
        match self.environment.modules.get(&key) {
            Some(Some(top)) => return Ok(Module { top: *top, statements: Vec::new() }),
            Some(None) => {
                let message = "this `use` makes a cycle: that file is still being loaded";
                return Err(Problem::typing(span, message));
            }
            None => {}
        }
        let statements = self.modules.load(import, span)?;
        self.environment.modules.insert(key.clone(), None);
        let outer = std::mem::replace(&mut self.context.place, self.environment.scopes.open(None));
        let interactive = std::mem::take(&mut self.interactive);
        let before = self.program.statements.len();
        self.top_level(&statements)?;
        self.interactive = interactive;
        let top = std::mem::replace(&mut self.context.place, outer);
        self.environment.modules.insert(key, Some(top));
        Ok(Module { top, statements: self.program.statements.split_off(before) })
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
