//! The names that a `ring` or `module` brings: `x`, `x3` and `x[i]`.

use super::Checker;
use super::scope::{Binding, Family, KnownRun};
use super::tree::Expr;
use super::types::Type;
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind};
use crate::syntax::correction::Correction;
use crate::syntax::{Subscripted, split_subscript};
use std::rc::Rc;

/// The library functions whose results are positions in a ring.
const POSITIONAL: &[&str] = &["max_index", "min_index", "indices", "support"];

impl Checker<'_> {
    /// The family that `target[…]` subscripts. It looks past a variable that cannot be indexed.
    pub(super) fn subscripted_family(&mut self, target: &ast::Expr) -> Outcome<Option<Rc<Family>>> {
        let Some(name) = target.as_name() else { return Ok(None) };
        let indexable = |checker: &Self, binding: &Binding| match binding {
            Binding::Variable(id) => !matches!(
                checker.variable(*id).ty,
                Type::Int | Type::Rat | Type::Bool | Type::Monomial | Type::Poly
            ),
            Binding::Function(_) | Binding::Constructor(_) => false,
            _ => true,
        };
        Ok(match self.lookup(name, indexable)? {
            Some(Binding::Family(family)) if family.stem == *name && family.runs.is_some() => {
                Some(family)
            }
            _ => None,
        })
    }

    /// `x3`, `x_3`, or a plain `x`.
    pub(super) fn family_member(
        &mut self,
        family: &Family,
        name: &str,
        span: Span,
    ) -> Outcome<Expr> {
        match (split_subscript(name).filter(|_| *family.stem != *name), &family.runs) {
            (Some(Subscripted { subscript, .. }), Some(_)) => {
                self.member(family, Expr::integer(subscript, span), Some(subscript), span)
            }
            (None, None) => {
                let owner = self.read(family.owner, span)?;
                match family.position {
                    Some(position) => {
                        self.intrinsic("_at", vec![owner, Expr::integer(position, span)], span)
                    }
                    None => self.intrinsic("_named", vec![owner, Expr::text(name, span)], span),
                }
            }
            (Some(split), None) if split.has_underscore || split.subscript < 2 => {
                let owner = &self.variable(family.owner).name;
                Err(self.no_member(family, span).hint(format!("`{owner}[1]` is the first of them")))
            }
            (Some(split), None) => {
                let power = Correction::new(span, format!("{}^{}", family.stem, split.subscript));
                Err(self.no_member(family, span).corrected(power.noting("that is the power")))
            }
            (None, Some(_)) => Err(self
                .no_member(family, span)
                .hint(format!("it needs a subscript, as in `{name}[i]`"))),
        }
    }

    /// `x[i]`
    pub(super) fn subscripted(
        &mut self,
        family: &Family,
        index: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let shifted = family.runs.iter().flatten().any(|run| {
            run.first.zip(run.position).is_some_and(|(first, position)| first != position)
        });
        if shifted && self.is_positional(index) {
            let owner = &self.variable(family.owner).name;
            let hint = match self.quote(index.span) {
                Some(written) => Correction::new(span, format!("{owner}[{written}]")).into(),
                None => format!("`{owner}[i]` goes by position").into(),
            };
            let message = format!(
                "`{}[…]` goes by subscript, but this index is a position, \
                 and in `{owner}` the two differ",
                family.stem
            );
            let warning =
                Problem::new(DiagnosticKind::Warning, message).at(span).helped(Some(hint));
            self.warn(*warning);
        }
        let subscript = self.expect(index, &Type::Int)?;
        self.member(family, subscript, index.as_literal(), span)
    }

    fn member(
        &mut self,
        family: &Family,
        subscript: Expr,
        literal: Option<i64>,
        span: Span,
    ) -> Outcome<Expr> {
        let owner = self.read(family.owner, span)?;
        if let Some(literal) = literal {
            let mut possible = family.runs.iter().flatten().filter(|run| {
                run.first.is_none_or(|first| first <= literal)
                    && run.last.is_none_or(|last| literal <= last)
            });
            match possible.next() {
                None => return Err(self.no_member(family, span)),
                Some(&KnownRun { first: Some(first), last: Some(_), position: Some(position) }) => {
                    let position = position.saturating_add(literal.saturating_sub(first));
                    let arguments = vec![owner, Expr::integer(position, span)];
                    return self.intrinsic("_at", arguments, span);
                }
                Some(_) => {}
            }
        }
        self.intrinsic("_subscripted", vec![owner, Expr::text(&family.stem, span), subscript], span)
    }

    fn no_member(&self, family: &Family, span: Span) -> Box<Problem> {
        let owner = self.variable(family.owner);
        let written = self.quote(span).unwrap_or("this");
        let members = if owner.ty == Type::Ring { "variables" } else { "basis elements" };
        Problem::typing(
            span,
            format!("`{}` has no `{written}`: its {members} are {}", owner.name, family.declared),
        )
    }

    pub(super) fn is_positional(&self, expr: &ast::Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(callee, arguments) => callee.as_name().is_some_and(|name| {
                POSITIONAL.contains(&&**name)
                    || ["first", "last", "min", "max"].contains(&&**name)
                        && arguments.iter().any(|argument| self.is_positional(&argument.value))
            }),
            ExprKind::Name(name) => match self.find(name, |_| true) {
                Some(Binding::Variable(id)) => self.variable(id).positional,
                _ => false,
            },
            ExprKind::Index(list, _) => self.is_positional(list),
            _ => false,
        }
    }
}
