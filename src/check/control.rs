//! Branches, loops, comprehensions and assertions.

use super::Checker;
use super::mismatch::wrong_type;
use super::names::Mode;
use super::tree::{Expr, Kind, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, Clause, ExprKind, Precedence};

pub struct LoopBody {
    pub expr: Expr,
    /// Whether a `break` in it leaves this very loop.
    breaks: bool,
}

/// Refuses a value that nothing would use.
pub fn discard(value: Expr) -> Outcome<Expr> {
    if value.ty.is_unit() {
        return Ok(value);
    }
    let problem = Problem::typing(
        value.last_value().span,
        format!("this {} is computed and then dropped", value.ty),
    );
    Err(problem.hint("`print(…)` shows it, and `let _ = …` drops it"))
}

impl Checker<'_> {
    pub(super) fn conditional(
        &mut self,
        branches: &[(ast::Expr, ast::Expr)],
        otherwise: Option<&ast::Expr>,
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let mut conditions = Vec::new();
        let mut bodies = Vec::new();
        let mut faults = None;
        for (condition, body) in branches {
            conditions.extend(
                self.recovering(&mut faults, |checker| checker.expect(condition, &Type::Bool))?,
            );
            bodies.extend(self.recovering(&mut faults, |checker| {
                let body = checker.expr(body, hint)?;
                match otherwise {
                    Some(_) => Ok(body),
                    None => discard(body).map_err(|problem| {
                        problem.hint(
                            "an `if` needs an `else` to have a value; `print(…)` shows this one",
                        )
                    }),
                }
            })?);
        }
        bodies.extend(self.recovering(&mut faults, |checker| {
            otherwise.map_or(Ok(Expr::unit(span)), |body| checker.expr(body, hint))
        })?);
        self.conclude(faults, false)?;
        let (mut bodies, ty) = self.unify(bodies, "the branches of an `if`")?;
        let otherwise = Box::new(bodies.remove(conditions.len()));
        Ok(Expr::new(Kind::If(conditions.into_iter().zip(bodies).collect(), otherwise), ty, span))
    }

    pub(super) fn matching(
        &mut self,
        subject: &ast::Expr,
        arms: &[ast::Arm],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let mut faults = None;
        let subject = self.recovering(&mut faults, |checker| checker.infer(subject))?;
        let ty = subject.as_ref().map(|subject| &subject.ty);
        let mut heads = Vec::new();
        let mut bodies = Vec::new();
        for (index, arm) in arms.iter().enumerate() {
            self.scoped(|checker| {
                let mode = Mode { is_arm: true, ..Mode::default() };
                let pattern = checker.pattern_or_failed(&mut faults, &arm.pattern, ty, mode)?;
                if let (Some(Pattern::Variable(_)), Some(ty @ Type::Declared(..))) = (&pattern, ty)
                    && arm.guard.is_none()
                    && index + 1 < arms.len()
                {
                    checker.warn_of_variable(&arm.pattern, ty);
                }
                checker.advance();
                let guard = checker.recovering(&mut faults, |checker| {
                    arm.guard.as_ref().map(|guard| checker.expect(guard, &Type::Bool)).transpose()
                })?;
                heads.extend(pattern.zip(guard));
                bodies.extend(
                    checker.recovering(&mut faults, |checker| checker.expr(&arm.body, hint))?,
                );
                Ok(())
            })?;
        }
        let subject = self.all_sound(faults, subject)?;
        let unguarded =
            heads.iter().filter(|(_, guard)| guard.is_none()).map(|(pattern, _)| pattern);
        let heading = Span { end: subject.span.end, ..span };
        super::exhaustive::check(unguarded, &subject.ty, &self.environment.types, heading)?;
        let (bodies, ty) = self.unify(bodies, "the arms of a `match`")?;
        let arms =
            heads.into_iter().zip(bodies).map(|((pattern, guard), body)| (pattern, guard, body));
        Ok(Expr::new(Kind::Match(Box::new(subject), arms.collect()), ty, span))
    }

    /// `for pattern in items`, around whatever `body` checks.
    pub(super) fn each(
        &mut self,
        pattern: &ast::Pattern,
        items: &ast::Expr,
        body: impl FnOnce(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        let mode = Mode { positional: self.is_positional(items), ..Mode::default() };
        let mut faults = None;
        let items = self.recovering(&mut faults, |checker| checker.iterated(items))?;
        self.scoped(|checker| {
            let item = items.as_ref().and_then(|items| items.ty.item());
            let bound = checker.pattern_or_failed(&mut faults, pattern, item, mode)?;
            checker.advance();
            let body = checker.recovering(&mut faults, body)?;
            let ((items, bound), body) = checker.all_sound(faults, items.zip(bound).zip(body))?;
            let span = pattern.span.to(items.span);
            Ok(Expr::statement(Kind::For(bound, Box::new([items, body])), span))
        })
    }

    /// What a `for` runs through, as a `Seq`.
    fn iterated(&mut self, items: &ast::Expr) -> Outcome<Expr> {
        let mut items = self.infer(items)?;
        if items.ty.parts(Head::Map).is_some() {
            let span = items.span;
            items = self.intrinsic("list", vec![items], span)?;
        }
        let Some(item) = items.ty.item().cloned() else {
            return Err(wrong_type(&Type::of(Head::Seq, Type::Hole), &items.ty, items.span));
        };
        self.coerce(items, &Type::of(Head::Seq, item))
    }

    pub(super) fn looping<T>(
        &mut self,
        in_loop: bool,
        check: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.context.in_loop, in_loop);
        let result = check(self);
        self.context.in_loop = outer;
        result
    }

    pub(super) fn loop_body(&mut self, body: &ast::Expr) -> Outcome<LoopBody> {
        let outer = std::mem::take(&mut self.context.loop_breaks);
        let checked = self.looping(true, |checker| checker.infer(body));
        let breaks = std::mem::replace(&mut self.context.loop_breaks, outer);
        Ok(LoopBody { expr: discard(checked?)?, breaks })
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &ast::Expr,
        body: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let mut faults = None;
        let test = self.recovering(&mut faults, |checker| {
            checker.looping(false, |checker| checker.expect(condition, &Type::Bool))
        })?;
        let body = self.recovering(&mut faults, |checker| checker.loop_body(body))?;
        let (test, body) = self.all_sound(faults, test.zip(body))?;
        let is_endless = matches!(condition.kind, ExprKind::Bool(true)) && !body.breaks;
        let ty = if is_endless { Type::Never } else { Type::unit() };
        Ok(Expr::new(Kind::While(Box::new([test, body.expr])), ty, span))
    }

    pub(super) fn loop_exit(&mut self, kind: Kind, span: Span) -> Outcome<Expr> {
        if !self.context.in_loop {
            return Err(Problem::typing(
                span,
                "this can stand only in the body of a `for` or `while` loop",
            ));
        }
        self.context.loop_breaks |= matches!(kind, Kind::Break);
        Ok(Expr::new(kind, Type::Never, span))
    }

    pub(super) fn comprehension(
        &mut self,
        item: &ast::Expr,
        clauses: &[Clause],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let list = self.new_variable("", Type::Hole, Mode::default());
        let mut ty = Type::Never;
        let loops = self.looping(false, |checker| {
            checker.clauses(clauses, &mut |checker| {
                checker.note_scope(Span { start: span.start + 1, end: span.end - 1, ..span });
                let item = checker.expr(item, hint.item().unwrap_or(&Type::Hole))?;
                ty = Type::of(Head::List, item.ty.clone());
                Ok(Expr::statement(Kind::Push(list, Box::new(item)), span))
            })
        })?;
        let start = Expr::binding(list, self.list(Vec::new(), span)?, span);
        Ok(Expr::after(vec![start, loops], Expr::new(Kind::Take(list), ty, span)))
    }

    fn clauses(
        &mut self,
        clauses: &[Clause],
        innermost: &mut dyn FnMut(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        match clauses.split_first() {
            None => innermost(self),
            Some((Clause::For(pattern, items), rest)) => {
                self.each(pattern, items, |checker| checker.clauses(rest, innermost))
            }
            Some((Clause::If(condition), rest)) => {
                let mut faults = None;
                let test =
                    self.recovering(&mut faults, |checker| checker.expect(condition, &Type::Bool))?;
                let rest =
                    self.recovering(&mut faults, |checker| checker.clauses(rest, innermost))?;
                let (test, rest) = self.all_sound(faults, test.zip(rest))?;
                Ok(Expr::when(test, rest))
            }
        }
    }

    /// Takes a conjunction apart, so that a failure can show the two sides of its own comparison.
    pub(super) fn assertion(
        &mut self,
        condition: &ast::Expr,
        message: Option<&ast::Expr>,
    ) -> Outcome<Expr> {
        let mut steps = Vec::new();
        match &condition.kind {
            ExprKind::Chain(..) if condition.precedence() == Some(Precedence::And) => {
                for part in condition.operands() {
                    steps.push(self.assertion(part, message)?);
                }
            }
            ExprKind::Chain(first, rest)
                if condition.precedence() == Some(Precedence::Comparison) =>
            {
                let first = self.infer(first)?;
                let mut left = self.temporary(first, &mut steps);
                for (operator, operand) in rest {
                    let operand = self.comparand(operand, &left)?;
                    let right = self.temporary(operand, &mut steps);
                    let test = self.comparison(*operator, left.clone(), right.clone())?;
                    let sides = Expr::tuple(vec![left, right.clone()], test.span);
                    left = right;
                    steps.push(self.unless(test, message, sides)?);
                }
            }
            _ => {
                let test = self.expect(condition, &Type::Bool)?;
                steps.push(self.unless(test, message, Expr::unit(condition.span))?);
            }
        }
        Ok(Expr::after(steps, Expr::unit(condition.span)))
    }

    fn unless(&mut self, test: Expr, message: Option<&ast::Expr>, sides: Expr) -> Outcome<Expr> {
        let message = message
            .map_or(Ok(Expr::text("", test.span)), |message| self.expect(message, &Type::Str))?;
        let failure = self.intrinsic("_fail", vec![message, sides], test.span)?;
        Ok(Expr::when(test.negated(), failure))
    }
}
