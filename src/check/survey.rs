//! Checks a file for an editor, and notes what each name in it means and where each scope lies.

use super::scope::{Binding, Place};
use super::tree::{FunctionId, VariableId};
use super::types::{Head, Type};
use super::{Checker, Environment, Modules};
use crate::diagnostic::{Problem, Span};
use crate::stdlib;
use crate::syntax::ast::{Name, Statement, Variables};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::Cell;
use std::rc::Rc;

/// A lambda may be checked several times, and the last note on a place is the one that holds.
#[derive(Default)]
pub(super) struct Notes {
    /// The file whose names, scopes and types are noted.
    file: u32,
    pub meanings: FxHashMap<(u32, u32), Binding>,
    pub scopes: Vec<(Span, Place)>,
    /// The expressions that have fields, by where they end.
    pub records: FxHashMap<u32, (Span, Type)>,
    pub definitions: FxHashMap<VariableId, Span>,
    /// Where each ring or module declares each of its stems.
    pub families: FxHashMap<(VariableId, Rc<str>), Span>,
    pub problems: Vec<Problem>,
    pub failed_bodies: FxHashMap<FunctionId, Vec<Problem>>,
    /// Whether the statement being checked has met a name whose own statement failed.
    pub is_excused: Cell<bool>,
    pub lacks_module: bool,
    pub has_many_faults: bool,
    /// Whether the errors of the code being checked will be dropped.
    pub is_exploring: bool,
    /// The spans that have a scope.
    reached: FxHashSet<(u32, u32)>,
}

/// All that is known of a file, which may have errors.
#[derive(Default)]
pub struct Survey {
    pub(super) environment: Environment,
    pub(super) notes: Notes,
}

impl Survey {
    /// Checks the statements of `file`, which `use` knows as `key`.
    pub fn of_program(
        file: u32,
        key: Option<&str>,
        statements: &[Statement],
        modules: &mut dyn Modules,
    ) -> Survey {
        Survey::new(file, modules, |checker| {
            key.iter().for_each(|key| checker.environment.set_loading(key, true));
            if let Err(problem) = checker.top_level(statements) {
                checker.program.warnings.push(*problem);
            }
        })
    }

    /// Checks a file of the prelude as programs see it: declaration by declaration.
    pub fn of_prelude(file: u32, modules: &mut dyn Modules) -> Survey {
        Survey::new(file, modules, |checker| {
            for entry in stdlib::PRELUDE.iter().filter(|entry| entry.span.file == file) {
                for &id in checker.library(entry.name).unwrap_or_default().iter() {
                    let name = checker.function(id).declaration.name.span;
                    if name.file == file {
                        checker.note(name, Binding::Function(id));
                        let _ = checker.check_body(id);
                    }
                }
            }
        })
    }

    fn new(file: u32, modules: &mut dyn Modules, check: impl FnOnce(&mut Checker)) -> Survey {
        let mut environment = Environment::default();
        let mut checker = Checker::new(&mut environment, modules, false);
        checker.notes = Some(Notes { file, ..Notes::default() });
        check(&mut checker);
        let mut notes = checker.notes.take().unwrap_or_default();
        notes.problems.append(&mut checker.program.warnings);
        Survey { environment, notes }
    }

    /// The errors and the warnings, also those of the files that are used.
    pub fn problems(&self) -> &[Problem] {
        &self.notes.problems
    }
}

impl Checker<'_> {
    pub(super) fn notes_on(&mut self, span: Span) -> Option<&mut Notes> {
        self.notes.as_mut().filter(|notes| notes.file == span.file && !self.is_trial)
    }

    /// Notes what the name at this span means.
    pub(super) fn note(&mut self, span: Span, binding: Binding) {
        if let Some(notes) = self.notes_on(span) {
            notes.meanings.insert((span.start, span.end), binding);
        }
    }

    pub(super) fn note_definition(&mut self, variable: VariableId, name: &Name) {
        if let Some(notes) = self.notes.as_mut().filter(|_| !name.text.starts_with('<')) {
            notes.definitions.insert(variable, name.span);
            self.note(name.span, Binding::Variable(variable));
        }
    }

    pub(super) fn note_families(&mut self, owner: VariableId, items: &[Variables]) {
        let Some(notes) = &mut self.notes else { return };
        for item in items {
            let (Variables::Single(name)
            | Variables::Between(name, _)
            | Variables::Indexed(name, _)) = item;
            notes.families.entry((owner, item.stem().into())).or_insert(name.span);
        }
    }

    pub(super) fn note_type(&mut self, span: Span, ty: &Type) {
        if let Some(notes) = self.notes_on(span) {
            // In `a + b.`, the field is one of `b`.
            if notes.records.get(&span.end).is_none_or(|(known, _)| known.start <= span.start) {
                let has_fields = matches!(ty, Type::Declared(..) | Type::Compound(Head::Tuple, _));
                notes
                    .records
                    .insert(span.end, (span, if has_fields { ty.clone() } else { Type::Hole }));
            }
        }
    }

    /// Notes that the span sees the names of the current place.
    pub(super) fn note_scope(&mut self, span: Span) {
        let place = self.context.place;
        if let Some(notes) = self.notes_on(span) {
            notes.scopes.push((span, place));
            notes.reached.insert((span.start, span.end));
        }
    }

    pub(super) fn is_unreached(&mut self, span: Span) -> bool {
        self.notes_on(span).is_some_and(|notes| !notes.reached.contains(&(span.start, span.end)))
    }

    pub(super) fn note_scope_start(&mut self, statements: &[Statement], block: Option<Span>) {
        let file = statements.first().map(|first| Span { start: 0, end: u32::MAX, ..first.span });
        let inside = block.map(|block| Span { end: block.end.saturating_sub(1), ..block });
        inside.or(file).into_iter().for_each(|span| self.note_scope(span));
    }

    pub(super) fn note_scope_after(&mut self, statement: &Statement, block: Option<Span>) {
        let end = block.map_or(u32::MAX, |block| block.end.saturating_sub(1));
        self.note_scope(Span { start: statement.span.end + 1, end, ..statement.span });
    }

    /// Drops the notes on the types from this one on, whose declarations have been taken back.
    pub(super) fn forget_types(&mut self, first: usize) {
        if let Some(notes) = &mut self.notes {
            notes.meanings.retain(|_, own| !matches!(own, Binding::Type(id) if *id >= first));
        }
    }
}
