//! Goes on checking after an error, for an editor. Without `notes`, every error ends the check.
//!
//! A statement that fails binds its names as `Failed`, and the error of a statement that meets
//! such a name is dropped, since it may follow from the first. A block gathers its errors and
//! fails with all of them, so that they vanish with an overload that is passed over.

use super::Checker;
use super::bound_names::bound_names;
use super::gathering::{consequence, gathered};
use super::names::Mode;
use super::scope::{Binding, LAST_RING, type_key};
use super::tree::{FunctionId, Pattern};
use super::types::Type;
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::syntax::ast::{self, Damaged, Role, Statement, StatementKind, TypeBody};
use std::rc::Rc;

/// A scope keeps no more errors than this.
const MAX_FAULTS: usize = 100;

/// After this many errors in a scope, the others get no corrections, which are slow to find.
const MAX_CORRECTED: usize = 20;

/// `None` until something fails. The list stays empty if every failure follows from an earlier one.
pub type Faults = Option<Vec<Problem>>;

fn add(faults: &mut Vec<Problem>, fault: Problem) {
    // A limit that has been reached stays so for every later statement.
    let is_same = |own: &Problem| {
        own.message == fault.message
            && (own.span == fault.span || own.kind == DiagnosticKind::Limit)
    };
    if faults.len() < MAX_FAULTS && !faults.iter().any(is_same) {
        faults.push(fault);
    }
}

impl Checker<'_> {
    /// Runs a check whose errors are added to `faults`, if checking goes on after errors.
    pub(super) fn recovering<T>(
        &mut self,
        faults: &mut Faults,
        check: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let Some(notes) = &self.notes else { return check(self).map(Some) };
        let outer = notes.is_excused.replace(false);
        let context = self.context.clone();
        let outcome = check(self);
        let is_excused = self.notes.as_ref().is_some_and(|notes| notes.is_excused.replace(outer));
        let Err(mut problem) = outcome else { return outcome.map(Some) };
        self.context = context;
        let faults = faults.get_or_insert_default();
        match problem.gathered.take() {
            Some(inner) => inner.into_iter().for_each(|fault| add(faults, fault)),
            None if is_excused => {}
            None => add(faults, *self.noting_namesakes(problem)),
        }
        if let Some(notes) = &mut self.notes {
            notes.has_many_faults |= faults.len() >= MAX_CORRECTED;
        }
        Ok(None)
    }

    /// Whether an error found here is worth the search for what was meant.
    pub(super) fn wants_hints(&self) -> bool {
        self.notes.as_ref().is_none_or(|notes| {
            !(notes.has_many_faults || notes.is_exploring || notes.is_excused.get())
        })
    }

    /// The parts of a construct, or the errors of all that failed.
    pub(super) fn all_sound<T>(&mut self, faults: Faults, parts: Option<T>) -> Outcome<T> {
        self.conclude(faults, false)?;
        parts.ok_or_else(consequence)
    }

    /// Binds a pattern's names, as failed if it is faulty or its subject has no type.
    pub(super) fn pattern_or_failed(
        &mut self,
        faults: &mut Faults,
        pattern: &ast::Pattern,
        subject: Option<&Type>,
        mode: Mode,
    ) -> Outcome<Option<Pattern>> {
        let bound = self.recovering(faults, |checker| {
            checker.whole_pattern(pattern, subject.ok_or_else(consequence)?, mode)
        })?;
        if bound.is_none() {
            let mut names = Vec::new();
            pattern.names(&mut names);
            names.iter().for_each(|name| self.declare_failed(name, Role::Value));
        }
        Ok(bound)
    }

    fn report(&mut self, faults: Faults) {
        if let Some(notes) = &mut self.notes {
            faults.into_iter().flatten().for_each(|fault| add(&mut notes.problems, fault));
        }
    }

    /// Ends a scope. The errors of a file are final, and those of a block are its failure.
    pub(super) fn conclude(&mut self, faults: Faults, top: bool) -> Outcome<()> {
        match faults {
            Some(faults) if !top => return Err(gathered(faults)),
            faults => self.report(faults),
        }
        Ok(())
    }

    /// A body with errors is checked once, however often its result type is asked for.
    pub(super) fn remembering_failure(
        &mut self,
        id: FunctionId,
        check: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let is_own = !self.function(id).declaration.span.in_library();
        let Some(notes) = self.notes.as_ref().filter(|_| is_own) else { return check(self) };
        if let Some(faults) = notes.failed_bodies.get(&id) {
            return Err(gathered(faults.clone()));
        }
        // A body is checked for good, even where the code of a hint is the first to call it.
        let was_trial = std::mem::take(&mut self.is_trial);
        let mut faults = None;
        let outcome = self.exploring(false, |checker| checker.recovering(&mut faults, check));
        self.is_trial = was_trial;
        let Some(faults) = faults else { return outcome.map(drop) };
        if let Some(notes) = self.notes.as_mut().filter(|_| !was_trial) {
            notes.failed_bodies.insert(id, faults.clone());
        }
        Err(gathered(faults))
    }

    /// Passes on what a name was found to mean, and excuses the statement if that is unknown.
    pub(super) fn noting_failure(&self, found: Option<Binding>) -> Option<Binding> {
        if let (Some(notes), Some(Binding::Failed(_)), false) = (&self.notes, &found, self.is_trial)
        {
            notes.is_excused.set(true);
        }
        found
    }

    /// An unknown name is no error while a module that may declare it is missing.
    pub(super) fn excuse_unknown(&self) {
        if let Some(notes) =
            self.notes.as_ref().filter(|notes| notes.lacks_module && !self.is_trial)
        {
            notes.is_excused.set(true);
        }
    }

    pub(super) fn lose_import(&mut self, problem: Box<Problem>) -> Outcome<()> {
        let Some(notes) = &mut self.notes else { return Err(problem) };
        notes.lacks_module = true;
        add(&mut notes.problems, *problem);
        Ok(())
    }

    pub(super) fn declare_failed(&mut self, name: &Rc<str>, role: Role) {
        if role == Role::Ring {
            self.declare(LAST_RING.into(), Binding::Failed(role));
        }
        let key = if role == Role::Type { type_key(name) } else { name.clone() };
        self.declare(key, Binding::Failed(role));
    }

    /// Declares the functions and types of damaged statements, which are seen above them too.
    pub(super) fn declare_damaged(&mut self, statements: &[Statement]) {
        let start = self.context.place;
        for statement in statements {
            if let (StatementKind::Damaged(damaged), Some(notes)) =
                (&statement.kind, &mut self.notes)
            {
                notes.lacks_module |= damaged.is_import;
                for (name, role) in &damaged.names {
                    if matches!(role, Role::Hoisted | Role::Type) {
                        self.declare_failed(name, *role);
                    }
                }
            }
            self.advance();
        }
        self.context.place = start;
    }

    /// Binds the names of a statement that failed. An annotation still gives them their types.
    pub(super) fn bind_failed(&mut self, statement: &Statement, global: bool) {
        let names = match &statement.kind {
            StatementKind::Damaged(damaged) => damaged.names.clone(),
            StatementKind::Binding { mutable, pattern, annotation: Some(written), .. } => {
                let mode = Mode { mutable: *mutable, global, ..Mode::default() };
                let bound = self.recovering(&mut None, |checker| {
                    let ty = checker.resolve_type(written)?;
                    checker.whole_pattern(pattern, &ty, mode)
                });
                if matches!(bound, Ok(Some(_))) { Vec::new() } else { bound_names(statement) }
            }
            _ => bound_names(statement),
        };
        names.iter().for_each(|(name, role)| self.declare_failed(name, *role));
    }

    /// Checks the guess at a damaged statement, only to learn the names and types in it.
    pub(super) fn explore(&mut self, damaged: &Damaged, global: bool) -> Box<Problem> {
        if let Some(guess) = &damaged.guess {
            self.quietly(|checker| checker.statement(guess, global));
        }
        consequence()
    }

    /// Declares the types of a file. One that fails is left out, and the others are declared anew,
    /// since they may refer to it.
    pub(super) fn declare_sound_types(&mut self, statements: &[Statement]) -> Outcome<()> {
        if self.notes.is_none() {
            return self.declare_types(statements);
        }
        let outline = |statement: &Statement| match statement.kind {
            StatementKind::Type(_) | StatementKind::Damaged(_) => statement.clone(),
            _ => {
                Statement { kind: StatementKind::Damaged(Damaged::default()), span: statement.span }
            }
        };
        let mut statements: Vec<Statement> = statements.iter().map(outline).collect();
        let before = self.environment.clone();
        for round in 0..=MAX_FAULTS {
            self.declare_damaged(&statements);
            let (mut faults, mut place) = (None, None);
            self.recovering(&mut faults, |checker| {
                checker.declare_types(&statements).inspect_err(|problem| place = problem.span)
            })?;
            if faults.is_none() {
                break;
            }
            self.report(faults);
            *self.environment = before.clone();
            self.forget_types(before.types.len());
            let place = place.filter(|_| round + 1 < MAX_FAULTS);
            let is_at_fault = |own: &&mut Statement| {
                place.is_none_or(|place| own.span.range().contains(&(place.start as usize)))
            };
            statements.iter_mut().filter(is_at_fault).for_each(give_up_type);
        }
        Ok(())
    }
}

fn give_up_type(statement: &mut Statement) {
    let StatementKind::Type(written) = &statement.kind else { return };
    let mut names = vec![(written.name.text.clone(), Role::Type)];
    if let TypeBody::Variants(variants) = &written.body {
        names.extend(variants.iter().map(|variant| (variant.name.text.clone(), Role::Hoisted)));
    }
    statement.kind = StatementKind::Damaged(Damaged { names, ..Damaged::default() });
}
