//! Blocks, the top level, and the dispatch over statements.

use super::Checker;
use super::bound_names::bound_names;
use super::control::discard;
use super::names::{ANSWER, Mode};
use super::scope::{Binding, Place};
use super::signature::Origin;
use super::tree::{Expr, FunctionId, Kind, Pattern};
use super::types::Type;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, Role, Statement, StatementKind};
use std::rc::Rc;

impl Checker<'_> {
    /// Checks a file or an input, and adds its statements to the program.
    pub(super) fn top_level(&mut self, statements: &[Statement]) -> Outcome<()> {
        self.step_limit += 100_000 + statements.last().map_or(0, |last| 8 * last.span.end as usize);
        let mut imports = self.load_imports(statements)?.into_iter();
        self.declare_sound_types(statements)?;
        self.sequence(statements, None, |checker, statement| {
            let checked = match &statement.kind {
                StatementKind::Use(_) => {
                    imports.next().into_iter().for_each(|module| checker.import(module));
                    return Ok(());
                }
                StatementKind::Type(_) => return Ok(()),
                StatementKind::Expr(expr) => checker.shown(expr)?,
                _ => checker.statement(statement, true)?,
            };
            checker.program.statements.push(checked);
            Ok(())
        })
    }

    fn shown(&mut self, expr: &ast::Expr) -> Outcome<Expr> {
        let value = self.infer(expr)?;
        let span = expr.span;
        self.program.last_type = Some(value.ty.settled());
        if value.ty.is_unit() {
            return Ok(value);
        }
        if !self.interactive {
            return self.intrinsic("_show", vec![value], span);
        }
        self.program.answers.push(span);
        let ty = value.ty.settled();
        let answer =
            self.bind(&ANSWER.into(), ty.clone(), Mode { global: true, ..Mode::default() });
        let bind = Expr::binding(answer, value, span);
        Ok(Expr::after(
            vec![bind],
            self.intrinsic("_show", vec![Expr::new(Kind::Variable(answer), ty, span)], span)?,
        ))
    }

    pub(super) fn block(
        &mut self,
        statements: &[Statement],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let mut steps: Vec<Expr> = Vec::new();
        self.sequence(statements, Some(span), |checker, statement| {
            let last = statements.last().is_some_and(|last| std::ptr::eq(last, statement));
            steps.push(match &statement.kind {
                StatementKind::Expr(expr) if last => checker.expr(expr, hint)?,
                _ => discard(checker.statement(statement, false)?)?,
            });
            Ok(())
        })?;
        let diverges = steps.iter().any(|step| step.ty == Type::Never);
        let ty = if diverges {
            Type::Never
        } else {
            steps.last().map_or(Type::unit(), |last| last.ty.clone())
        };
        Ok(if steps.is_empty() {
            Expr::unit(span)
        } else {
            Expr::new(Kind::Block(steps), ty, span)
        })
    }

    /// Declares the functions of a scope, checks its statements, and then the functions' bodies.
    fn sequence(
        &mut self,
        statements: &[Statement],
        block: Option<Span>,
        mut check: impl FnMut(&mut Self, &Statement) -> Outcome<()>,
    ) -> Outcome<()> {
        let start = self.context.place;
        let top = block.is_none();
        let mut faults = None;
        let mut functions = Vec::new();
        let mut faulty_headings = Vec::new();
        self.note_scope_start(statements, block);
        self.declare_damaged(statements);
        let has_functions =
            statements.iter().any(|statement| matches!(statement.kind, StatementKind::Function(_)));
        for statement in statements.iter().filter(|_| has_functions) {
            if let StatementKind::Function(declaration) = &statement.kind {
                let first = functions.first().copied();
                match self
                    .recovering(&mut faults, |checker| checker.hoist(declaration, top, first))?
                {
                    Some(id) => functions.push(id),
                    None => {
                        self.declare_failed(&declaration.name.text, Role::Hoisted);
                        faulty_headings.push((declaration, self.context.place));
                    }
                }
            }
            for (name, role) in bound_names(statement) {
                self.declare(name, Binding::Pending { family: role == Role::Family });
            }
            self.advance();
        }
        self.context.place = start;
        for statement in statements {
            let place: Place = self.context.place;
            if self.recovering(&mut faults, |checker| check(checker, statement))?.is_none() {
                self.bind_failed(statement, top);
            }
            if has_functions {
                for (name, _) in bound_names(statement) {
                    self.environment.scopes.settle(place, &name);
                }
            }
            self.advance();
            self.note_scope_after(statement, block);
        }
        for id in functions {
            let defaults: Vec<_> = self
                .function(id)
                .parameters
                .iter()
                .filter_map(|parameter| Some(parameter.default.as_ref()?.function))
                .collect();
            for function in defaults.into_iter().chain([id]) {
                self.recovering(&mut faults, |checker| checker.check_body(function))?;
            }
        }
        for (declaration, place) in faulty_headings {
            self.explore_function(&mut faults, declaration, place)?;
        }
        self.conclude(faults, top)
    }

    /// `first` is the first function that this same run of statements has declared.
    fn hoist(
        &mut self,
        declaration: &Rc<ast::Function>,
        top: bool,
        first: Option<FunctionId>,
    ) -> Outcome<FunctionId> {
        let origin =
            if declaration.span.in_library() { Origin::StandardModule } else { Origin::User };
        let id = self.signature(declaration, origin, !top)?;
        let name = &declaration.name;
        for earlier in self.environment.scopes.functions(self.context.place, &name.text) {
            if !self.function(earlier).same_signature(self.function(id)) {
                continue;
            }
            if first.is_some_and(|first| earlier >= first) {
                return Err(Problem::typing(
                    declaration.heading,
                    format!("`{}` is already defined with these parameter types", name.text),
                ));
            }
            if top && self.function(earlier).origin == Origin::User {
                self.program.replaced.push((earlier, id));
            }
        }
        self.declare(name.text.clone(), Binding::Function(id));
        self.program.mentions.push((id, name.span, false));
        self.note(name.span, Binding::Function(id));
        Ok(id)
    }

    /// The error for `var xs = []`.
    fn needs_annotation(&self, pattern: &ast::Pattern, value: &Expr) -> Box<Problem> {
        let name = self.quote(pattern.span).unwrap_or("x");
        let message = format!("the type of `{name}` is not fully known: {}", value.ty);
        let example = value.ty.replace(&|leaf| (*leaf == Type::Never).then_some(Type::Int));
        Problem::typing(value.span, message)
            .hint(format!("annotate it, as in `var {name}: {example} = …`"))
    }

    pub(super) fn statement(&mut self, statement: &Statement, global: bool) -> Outcome<Expr> {
        let span = statement.span;
        let mode = Mode { global, ..Mode::default() };
        match &statement.kind {
            StatementKind::Binding { mutable, pattern, annotation, value } => {
                let mode =
                    Mode { mutable: *mutable, positional: self.is_positional(value), ..mode };
                let known_rules = self.known_rules(value).filter(|_| !mutable);
                let value = match annotation {
                    Some(written) => {
                        let ty = self.resolve_type(written)?;
                        self.expect(value, &ty)?
                    }
                    None => self.infer(value)?,
                };
                if *mutable && value.ty.mentions(&Type::Never) {
                    return Err(self.needs_annotation(pattern, &value));
                }
                let bound = self.whole_pattern(pattern, &value.ty, mode)?;
                if let (Pattern::Variable(variable), Some(rules)) = (&bound, known_rules) {
                    self.environment.systems.insert(*variable, rules);
                }
                Ok(Expr::statement(Kind::Bind(bound, Box::new(value)), span))
            }
            StatementKind::Assignment { target, operator, value } => {
                self.assignment(target, *operator, value, span)
            }
            StatementKind::For { pattern, items, body } => {
                self.each(pattern, items, |checker| Ok(checker.loop_body(body)?.expr))
            }
            StatementKind::While { condition, body } => self.while_loop(condition, body, span),
            StatementKind::Assert { condition, message } => {
                self.assertion(condition, message.as_ref())
            }
            StatementKind::Ring { name, field, exterior, variables } => {
                self.ring(name, field, *exterior, variables, mode, span)
            }
            StatementKind::Module { name, ring, basis, degrees } => {
                self.module(name, ring, basis, degrees.as_ref(), mode, span)
            }
            StatementKind::Rule(rule) if self.is_on_terms(rule) => self.term_rule(rule, mode, span),
            StatementKind::Rule(rule) => self.rule(rule, mode, span),
            StatementKind::Explain(call) => self.explain(call),
            StatementKind::Use(_) => {
                Err(Problem::typing(span, "`use` can stand only at the top level"))
            }
            StatementKind::Type(_) => {
                Err(Problem::typing(span, "a type can be declared only at the top level"))
            }
            StatementKind::LengthOf(name) => match self.find(&name.text, |_| true) {
                Some(Binding::Variable(id)) if self.variable(id).ty.item().is_some() => {
                    let problem = Problem::syntax(span, "expected an expression, found `#`");
                    Err(problem.corrected(crate::syntax::length_of(&name.text, span)))
                }
                _ => Ok(Expr::unit(span)),
            },
            StatementKind::Damaged(damaged) => Err(self.explore(damaged, global)),
            StatementKind::Function(_) => Ok(Expr::unit(span)),
            StatementKind::Expr(expr) => self.infer(expr),
        }
    }
}
