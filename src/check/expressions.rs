//! The dispatch over expressions, and conversion to an expected type.

use super::Checker;
use super::mismatch::wrong_type;
use super::repair::{Spelling, foreign_call};
use super::tree::{Expr, Kind, Literal};
use super::types::{Conversion, Head, Type, check_size};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind};

impl Checker<'_> {
    pub(super) fn infer(&mut self, expr: &ast::Expr) -> Outcome<Expr> {
        self.expr(expr, &Type::Hole)
    }

    pub(super) fn expect(&mut self, expr: &ast::Expr, ty: &Type) -> Outcome<Expr> {
        let checked = self.expr(expr, ty)?;
        self.coerce(checked, ty)
    }

    /// Checks an expression. The hint types the lambdas in it, and is not enforced.
    pub(super) fn expr(&mut self, expr: &ast::Expr, hint: &Type) -> Outcome<Expr> {
        let span = expr.span;
        self.note_scope(span);
        self.steps += 1;
        if self.steps > self.step_limit {
            let problem =
                Problem::limit("the types here take too many attempts to work out").at(span);
            return Err(problem
                .hint("annotate the parameters of the lambdas, or name their parts with `let`"));
        }
        let was_operand = self.context.is_operand;
        self.context.is_operand = self.context.is_operation;
        self.context.is_operation = matches!(
            expr.kind,
            ExprKind::Chain(..) | ExprKind::Negate(_) | ExprKind::Not(_) | ExprKind::Index(..)
        );
        let checked = self.dispatch(expr, hint).map_err(|problem| self.with_repair(problem, expr));
        if checked.is_err() {
            self.explore_parts(expr);
        }
        self.context.is_operation = self.context.is_operand;
        self.context.is_operand = was_operand;
        let checked = checked?;
        check_size(&checked.ty, span)?;
        self.note_type(span, &checked.ty);
        Ok(checked)
    }

    fn dispatch(&mut self, expr: &ast::Expr, hint: &Type) -> Outcome<Expr> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Integer(digits) => {
                let ty = if **digits == *"1" { Type::One } else { Type::Int };
                Ok(Expr::new(Kind::Literal(Literal::Integer(digits.clone())), ty, span))
            }
            ExprKind::Bool(value) => Ok(Expr::boolean(*value, span)),
            ExprKind::Text(text) => Ok(Expr::text(text, span)),
            ExprKind::Interpolation(pieces) => {
                let pieces =
                    pieces.iter().map(|piece| self.infer(piece)).collect::<Outcome<_>>()?;
                self.intrinsic("_interpolate", vec![Expr::tuple(pieces, span)], span)
            }
            ExprKind::Name(name) => self.name(name, hint, span),
            ExprKind::Tuple(fields) => {
                let hint = |index| {
                    hint.parts(Head::Tuple)
                        .and_then(|parts| parts.get(index))
                        .unwrap_or(&Type::Hole)
                };
                let fields =
                    fields.iter().enumerate().map(|(index, field)| self.expr(field, hint(index)));
                Ok(Expr::tuple(fields.collect::<Outcome<_>>()?, span))
            }
            ExprKind::List(items) => {
                let hint = hint.item().unwrap_or(&Type::Hole);
                let items: Vec<Expr> =
                    items.iter().map(|item| self.expr(item, hint)).collect::<Outcome<_>>()?;
                let has_numbers = items.iter().any(|item| matches!(item.ty, Type::Int | Type::Rat));
                let list = self.list(items, span)?;
                // Here the numbers meet a ring. Over GF(p) they could not be sorted without one.
                if has_numbers && list.ty.item() == Some(&Type::Poly) {
                    return self.intrinsic("_placed", vec![list], span);
                }
                Ok(list)
            }
            ExprKind::Comprehension(item, clauses) => self.comprehension(item, clauses, hint, span),
            ExprKind::Lambda(parameters, body) => self.lambda(parameters, body, hint, span),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, hint, span),
            ExprKind::ForeignCall(name, _) => Err(foreign_call(Spelling::Unbracketed, name, span)),
            ExprKind::NamedField(target, name) => self.named_field(target, name, span, span),
            ExprKind::Index(target, index) => self.index(target, index, span),
            ExprKind::Field(target, index) => {
                let target = self.infer(target)?;
                match target.ty.parts(Head::Tuple).and_then(|fields| fields.get(*index)).cloned() {
                    Some(ty) => Ok(Expr::new(Kind::Field(Box::new(target), *index), ty, span)),
                    None if target.ty == Type::Never => Ok(target),
                    None => Err(Problem::typing(span, format!("{} has no such field", target.ty))
                        .hint("the fields of a tuple are .0, .1, …")),
                }
            }
            ExprKind::Negate(operand) => self.negation(operand, span),
            ExprKind::Not(operand) => {
                Ok(Expr { span, ..self.expect(operand, &Type::Bool)?.negated() })
            }
            ExprKind::Chain(first, steps) => {
                let value = self.chain(first, steps, span)?;
                if value.ty == Type::TermRules {
                    self.warn_of_hidden_rules(expr);
                }
                Ok(value)
            }
            ExprKind::If(branches, otherwise) => {
                self.conditional(branches, otherwise.as_deref(), hint, span)
            }
            ExprKind::Match(subject, arms) => self.matching(subject, arms, hint, span),
            ExprKind::Block(statements) => {
                self.scoped(|checker| checker.block(statements, hint, span))
            }
            ExprKind::Return(value) => self.return_value(value.as_deref(), span),
            ExprKind::Break => self.loop_exit(Kind::Break, span),
            ExprKind::Continue => self.loop_exit(Kind::Continue, span),
        }
    }

    pub(super) fn list(&mut self, items: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let (items, ty) = self.unify(items, "the items of a list")?;
        Ok(Expr::new(Kind::List(items), Type::of(Head::List, ty), span))
    }

    /// Converts the values to their common type.
    pub(super) fn unify(&mut self, values: Vec<Expr>, what: &str) -> Outcome<(Vec<Expr>, Type)> {
        let mut common = Type::Never;
        for value in &values {
            common = common.join(&value.ty).ok_or_else(|| {
                Problem::typing(
                    value.span,
                    format!("{what} need a common type, but found {common} and {}", value.ty),
                )
            })?;
        }
        let values =
            values.into_iter().map(|value| self.coerce(value, &common)).collect::<Outcome<_>>()?;
        Ok((values, common))
    }

    pub(super) fn coerce(&mut self, expr: Expr, target: &Type) -> Outcome<Expr> {
        let span = expr.span;
        let kind = match expr.ty.conversion(target) {
            Some((Conversion::Same, _)) => expr.kind,
            Some((conversion, _)) => Kind::Convert(Box::new(expr), conversion),
            None => return self.coerce_lambda(expr, target),
        };
        Ok(Expr::new(kind, target.clone(), span))
    }

    /// A function value cannot convert, but a lambda's result can.
    fn coerce_lambda(&mut self, expr: Expr, target: &Type) -> Outcome<Expr> {
        if let Kind::Lambda(parameters, body) = expr.kind
            && let Some((given, _)) = expr.ty.signature()
            && let Some((wanted, result)) = target.signature()
            && given == wanted
        {
            let body = Box::new(self.coerce(*body, result)?);
            return Ok(Expr::new(Kind::Lambda(parameters, body), target.clone(), expr.span));
        }
        Err(wrong_type(target, &expr.ty, expr.span))
    }
}
