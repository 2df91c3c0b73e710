//! Declares variables, and resolves names used as values.

use super::gathering::consequence;
use super::scope::Binding;
use super::special::SPECIAL;
use super::tree::{Expr, Kind, Literal, VariableId};
use super::types::{Head, Type};
use super::{Checker, Variable};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast;
use std::rc::Rc;

/// How a statement binds its names.
#[derive(Clone, Copy, Default)]
pub struct Mode {
    pub mutable: bool,
    pub global: bool,
    pub positional: bool,
    /// In an arm of a `match`, where a constructor's name is never meant as a variable.
    pub is_arm: bool,
}

pub const ANSWER: &str = "ans";

fn is_first_name(name: &str) -> bool {
    let lines = include_str!("first_names.txt").lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_whitespace).any(|own| own == name)
}

impl Checker<'_> {
    /// A variable that no name leads to.
    pub(super) fn new_variable(
        &mut self,
        name: &str,
        ty: Type,
        Mode { mutable, global, positional, .. }: Mode,
    ) -> VariableId {
        let function = self.context.function;
        let frame = self.context.frame;
        self.environment.variables.push(Variable {
            name: name.into(),
            ty,
            mutable,
            global,
            function,
            frame,
            positional,
        });
        self.environment.variables.len() - 1
    }

    pub(super) fn bind(&mut self, name: &Rc<str>, ty: Type, mode: Mode) -> VariableId {
        let variable = self.new_variable(name, ty, mode);
        self.declare(name.clone(), Binding::Variable(variable));
        variable
    }

    /// Binds a name that stands in the source, where an editor can find it.
    pub(super) fn bind_name(&mut self, name: &ast::Name, ty: Type, mode: Mode) -> VariableId {
        let variable = self.bind(&name.text, ty, mode);
        self.note_definition(variable, name);
        variable
    }

    /// Adds a step that evaluates `value` once, and returns an expression that reads it.
    pub(super) fn temporary(&mut self, value: Expr, steps: &mut Vec<Expr>) -> Expr {
        if matches!(value.kind, Kind::Literal(_)) {
            return value;
        }
        let variable = self.new_variable("", value.ty.clone(), Mode::default());
        let read = Expr::new(Kind::Variable(variable), value.ty.clone(), value.span);
        steps.push(Expr::binding(variable, value, read.span));
        read
    }

    pub(super) fn read(&mut self, id: VariableId, span: Span) -> Outcome<Expr> {
        let variable = self.variable(id).clone();
        if let Some(function) = self.context.function
            && variable.function != Some(function)
        {
            if variable.mutable {
                let message =
                    format!("a named function cannot use the outer `var` `{}`", variable.name);
                return Err(Problem::typing(span, message)
                    .hint("pass it as an argument, or bind it with `let`"));
            }
            if !variable.global {
                self.environment.functions[function].free.insert(id);
            }
        }
        self.program.reads_answer |= *variable.name == *ANSWER;
        Ok(Expr::new(Kind::Variable(id), variable.ty, span))
    }

    /// The binding of a name, which may lie below a function.
    pub(super) fn lookup(
        &mut self,
        name: &str,
        wanted: impl Fn(&Self, &Binding) -> bool,
    ) -> Outcome<Option<Binding>> {
        let found = self.find(name, |binding| wanted(self, binding));
        let inside = self.context.function;
        match inside {
            Some(function) if found.is_none() => {
                let later = self.environment.scopes.find_later(self.function(function).place, name);
                let later = later.filter(|binding| wanted(self, binding) && !is_first_name(name));
                Ok(self.noting_failure(later))
            }
            _ => Ok(found),
        }
    }

    pub(super) fn not_bound_yet(&self, name: &str, span: Span) -> Box<Problem> {
        let user = self
            .context
            .function
            .map_or("this".into(), |function| format!("`{}`", self.function(function).name()));
        Problem::typing(span, format!("{user} uses `{name}`, but is called before that is bound"))
            .hint("move the call below the binding")
    }

    /// Whether the name, used as a value, stands for functions.
    pub(super) fn names_function(&mut self, name: &str) -> Outcome<bool> {
        Ok(match self.lookup(name, |_, _| true)? {
            Some(Binding::Constructor(id)) => !self.variant(id).fields.is_empty(),
            Some(binding) => matches!(binding, Binding::Function(_)),
            None => {
                SPECIAL.contains(&name)
                    || self.library(name)?.iter().any(|&id| !self.function(id).constant)
            }
        })
    }

    pub(super) fn name(&mut self, name: &Rc<str>, hint: &Type, span: Span) -> Outcome<Expr> {
        let binding = self.lookup(name, |_, _| true)?;
        // The parameters of a function that is named as a value share its span.
        if let Some(binding) = binding.as_ref().filter(|_| !name.starts_with('<')) {
            self.note(span, binding.clone());
        }
        match binding {
            Some(Binding::Failed(_)) => Err(consequence()),
            Some(Binding::Variable(id)) => self.read(id, span),
            Some(Binding::Family(family)) => self.family_member(&family, name, span),
            Some(Binding::Constructor(id)) => {
                self.constructor_value(id, &ast::Name { text: name.clone(), span }, hint)
            }
            Some(Binding::Pending { .. }) => Err(self.not_bound_yet(name, span)),
            _ if **name == *"None" => Ok(Expr::new(
                Kind::Literal(Literal::None),
                Type::of(Head::Option, Type::Never),
                span,
            )),
            _ if self.names_function(name)? => {
                self.function_value(&ast::Name { text: name.clone(), span }, hint)
            }
            _ => match self.library(name)?.first() {
                Some(&constant) => self.call_function(constant, Vec::new(), span),
                None => Err(self.unknown_name(name, span)),
            },
        }
    }
}
