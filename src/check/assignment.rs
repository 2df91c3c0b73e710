//! Assignment to a `var`, or to an item of one.
//!
//! `place += operand` evaluates the indices, then reads the place, and then evaluates the operand.
//! Only after that is the place emptied, so that the operator holds the only copy of the old value
//! and can change it in place, and nothing can jump away from an empty place.

use super::Checker;
use super::arguments::Notation;
use super::names::Mode;
use super::scope::Binding;
use super::tree::{Expr, Kind, VariableId};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, Operator};

/// A `var`, or the item of one that a path of indices leads to.
struct Place {
    variable: VariableId,
    path: Vec<Expr>,
    ty: Type,
    span: Span,
}

impl Place {
    fn store(&self, value: Expr, old: Option<VariableId>, span: Span) -> Expr {
        let variable = self.variable;
        let path = self.path.clone();
        Expr::statement(Kind::Assign { variable, path, old, value: Box::new(value) }, span)
    }
}

/// Whether both are the same name with the same plain indices, so that one evaluation serves both.
fn is_same_place(left: &ast::Expr, right: &ast::Expr) -> bool {
    match (&left.kind, &right.kind) {
        (ExprKind::Name(a), ExprKind::Name(b)) | (ExprKind::Integer(a), ExprKind::Integer(b)) => {
            a == b
        }
        (ExprKind::Text(a), ExprKind::Text(b)) => a == b,
        (ExprKind::Index(a, i), ExprKind::Index(b, j)) => {
            is_same_place(a, b) && is_same_place(i, j)
        }
        _ => false,
    }
}

impl Checker<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        operator: Option<Operator>,
        value: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let mut path = Vec::new();
        let (variable, ty) = self.destination(target, &mut path)?;
        let place = Place { variable, path, ty, span: target.span };
        if let Some(operator) = operator {
            return self.update(place, operator, value, span);
        }
        // `xs = xs + ys` deserves the constant time of `xs += ys`.
        if let ExprKind::Chain(first, steps) = &value.kind
            && let [(Operator::Add, operand)] = &steps[..]
            && is_same_place(first, target)
        {
            return self.update(place, Operator::Add, operand, span);
        }
        Ok(place.store(self.expect(value, &place.ty)?, None, span))
    }

    fn update(
        &mut self,
        mut place: Place,
        operator: Operator,
        operand: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let hint = if self.leads_to_loader(operand) { &place.ty } else { &Type::Hole };
        let operand = self.expr(operand, hint)?;
        if place.path.is_empty() && place.ty == Type::Int {
            let old = Expr::new(Kind::Variable(place.variable), Type::Int, place.span);
            return Ok(place.store(self.combine(&place, operator, old, operand)?, None, span));
        }
        // An operand that neither acts nor reads the place can wait until that has been emptied.
        let can_wait = match operand.kind {
            Kind::Literal(_) => true,
            Kind::Variable(other) => other != place.variable,
            _ => false,
        };
        if can_wait {
            let is_item = !place.path.is_empty();
            let item = is_item.then(|| self.new_variable("", place.ty.clone(), Mode::default()));
            let old =
                Expr::new(Kind::Take(item.unwrap_or(place.variable)), place.ty.clone(), place.span);
            return Ok(place.store(self.combine(&place, operator, old, operand)?, item, span));
        }
        let mut steps = Vec::new();
        let whole = self.variable(place.variable).ty.clone();
        let mut old = Expr::new(Kind::Variable(place.variable), whole, place.span);
        for index in &mut place.path {
            *index = self.temporary(index.clone(), &mut steps);
            old = self.operator_call(
                "_index",
                Notation::Index,
                vec![old, index.clone()],
                place.span,
            )?;
        }
        let old = self.temporary(Expr { ty: place.ty.clone(), ..old }, &mut steps).taken();
        let operand = self.temporary(operand, &mut steps).taken();
        steps.push(place.store(Expr::unit(span), None, span));
        let value = self.combine(&place, operator, old, operand)?;
        Ok(Expr::after(steps, place.store(value, None, span)))
    }

    /// The operator's result, as a value for the place.
    fn combine(
        &mut self,
        place: &Place,
        operator: Operator,
        old: Expr,
        operand: Expr,
    ) -> Outcome<Expr> {
        let result = self.binary(operator, old, operand)?;
        let wider = if place.path.is_empty() { result.ty.to_string() } else { "…".into() };
        self.coerce(result, &place.ty).map_err(|problem| {
            problem.hint(format!(
                "a `var` keeps its type; give it a wider one, as in `var {}: {wider} = …`",
                self.variable(place.variable).name
            ))
        })
    }

    /// The variable under the indices, and the type of the place that they lead to.
    fn destination(
        &mut self,
        target: &ast::Expr,
        path: &mut Vec<Expr>,
    ) -> Outcome<(VariableId, Type)> {
        let refuse =
            |message: String, hint: String| Err(Problem::typing(target.span, message).hint(hint));
        match &target.kind {
            ExprKind::Index(container, index) => {
                let (variable, ty) = self.destination(container, path)?;
                let (key, item) = match &ty {
                    Type::Compound(Head::List, parts) => (&Type::Int, &parts[0]),
                    Type::Compound(Head::Map, parts) => (&parts[0], &parts[1]),
                    _ => {
                        return refuse(
                            format!("an item of {ty} cannot be assigned"),
                            "only lists and maps allow it".into(),
                        );
                    }
                };
                path.push(self.expect(index, key)?);
                Ok((variable, item.clone()))
            }
            ExprKind::Name(name) => match self.lookup(name, |_, _| true)? {
                Some(Binding::Variable(id)) if !self.variable(id).mutable => refuse(
                    format!("`{name}` is not a `var`, so it cannot change"),
                    format!("declare it with `var {name} = …`, or bind it anew with `let`"),
                ),
                Some(Binding::Variable(id)) if self.variable(id).frame != self.context.frame => {
                    refuse(
                        format!("a function cannot assign to `{name}`, which is outside it"),
                        "return the new value, or use a `for` loop".into(),
                    )
                }
                Some(Binding::Variable(id)) => Ok((id, self.variable(id).ty.clone())),
                _ => refuse(
                    format!("there is no `var` named `{name}`"),
                    format!("bind it with `let {name} = …`, or `var {name} = …` if it will change"),
                ),
            },
            _ => refuse(
                "only a `var`, or an item of one, can be assigned".into(),
                "`==` compares, `let` binds a pattern, and `fn f(n: Int) = …` defines a function"
                    .into(),
            ),
        }
    }
}
