//! Visits the code that an error keeps the checker from reaching, so that an editor knows the
//! names and types in it.

use super::Checker;
use super::names::Mode;
use super::recovery::Faults;
use super::scope::Place;
use super::signature::Origin;
use crate::diagnostic::Outcome;
use crate::syntax::ast::{self, ExprKind, Precedence, Role};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn exploring<T>(
        &mut self,
        is_exploring: bool,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Some(notes) = &mut self.notes else { return check(self) };
        let outer = std::mem::replace(&mut notes.is_exploring, is_exploring);
        let result = check(self);
        if let Some(notes) = &mut self.notes {
            notes.is_exploring = outer;
        }
        result
    }

    /// Runs a check for its notes, and drops its errors and warnings.
    pub(super) fn quietly<T>(&mut self, check: impl FnOnce(&mut Self) -> Outcome<T>) -> Option<T> {
        let warnings = self.program.warnings.len();
        let outcome = self.exploring(true, |checker| checker.recovering(&mut None, check));
        self.program.warnings.truncate(warnings);
        outcome.ok().flatten()
    }

    /// Visits the parts of a failed expression that no attempt has reached, so each at most once.
    #[cold]
    pub(super) fn explore_parts(&mut self, expr: &ast::Expr) {
        if self.notes_on(expr.span).is_none() {
            return;
        }
        if let ExprKind::Lambda(parameters, body) = &expr.kind
            && self.is_unreached(body.span)
        {
            self.quietly(|checker| {
                checker.in_frame(|checker| {
                    for (pattern, written) in parameters {
                        let ty = written.as_ref().and_then(|written| {
                            checker.quietly(|checker| checker.resolve_type(written))
                        });
                        checker.pattern_or_failed(
                            &mut None,
                            pattern,
                            ty.as_ref(),
                            Mode::default(),
                        )?;
                    }
                    checker.advance();
                    checker.infer(body)
                })
            });
        }
        let is_pipe = expr.precedence() == Some(Precedence::Pipe);
        for (index, part) in expr.operands().into_iter().enumerate() {
            if is_pipe && index > 0 {
                // Without its first argument, the call would mean another overload.
                self.explore_parts(part);
            } else if self.is_unreached(part.span) {
                self.quietly(|checker| checker.infer(part));
            }
        }
    }

    /// Checks the body of a function at `place` whose heading failed, with its faulty parameters
    /// bound as failed.
    pub(super) fn explore_function(
        &mut self,
        faults: &mut Faults,
        written: &ast::Function,
        place: Place,
    ) -> Outcome<()> {
        let outer = self.context.place;
        self.context.place = self.environment.scopes.open(Some(place));
        let declare = |checker: &mut Self, function: ast::Function| {
            checker.quietly(|checker| checker.signature(&Rc::new(function), Origin::User, true))
        };
        let bare = ast::Function { parameters: Vec::new(), result: None, ..written.clone() };
        let mut sound = ast::Function { result: written.result.clone(), ..bare.clone() };
        let has_sound_result = declare(self, sound.clone()).is_some();
        sound.result.take_if(|_| !has_sound_result);
        for parameter in &written.parameters {
            let name = &parameter.name.text;
            let is_unique =
                written.parameters.iter().filter(|own| own.name.text == *name).count() == 1;
            let alone = ast::Function { parameters: vec![parameter.clone()], ..bare.clone() };
            if is_unique && declare(self, alone).is_some() {
                sound.parameters.push(parameter.clone());
            } else {
                self.declare_failed(name, Role::Value);
            }
        }
        self.advance();
        let id = declare(self, sound);
        self.context.place = outer;
        let Some(id) = id else { return Ok(()) };
        if has_sound_result {
            self.recovering(faults, |checker| checker.check_body(id))?;
        } else {
            // An error may come only from the lack of the result type.
            self.quietly(|checker| checker.check_body(id));
        }
        Ok(())
    }
}
