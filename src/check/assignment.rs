//! Assignment to a `var`, or to an item of one.

use super::Checker;
use super::names::Mode;
use super::scope::Binding;
use super::tree::{Expr, Kind, VariableId};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, Operator};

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
        // `xs = xs + ys` deserves the constant time of `xs += ys`.
        let (operator, value) = match (operator, &value.kind) {
            (None, ExprKind::Chain(first, steps))
                if path.is_empty()
                    && first.as_name() == target.as_name()
                    && matches!(steps[..], [(Operator::Add, _)]) =>
            {
                (Some(Operator::Add), &steps[0].1)
            }
            _ => (operator, value),
        };
        let Some(operator) = operator else {
            let value = Box::new(self.expect(value, &ty)?);
            return Ok(Expr::statement(Kind::Assign { variable, path, old: None, value }, span));
        };
        let (mut operand, mut steps, mut old) = (self.infer(value)?, Vec::new(), None);
        let mut current = Kind::Variable(variable);
        // The old value is moved out, so that the operator can change it in place. The operand
        // may read it, and so comes first.
        if !(path.is_empty() && ty == Type::Int) {
            operand = self.temporary(operand, &mut steps).taken();
            old = (!path.is_empty()).then(|| self.new_variable("", ty.clone(), Mode::default()));
            current = Kind::Take(old.unwrap_or(variable));
        }
        let result = self.binary(operator, Expr::new(current, ty.clone(), target.span), operand)?;
        let wider = if path.is_empty() { result.ty.to_string() } else { "…".into() };
        let value = Box::new(self.coerce(result, &ty).map_err(|problem| {
            problem.hint(format!(
                "a `var` keeps its type; give it a wider one, as in `var {}: {wider} = …`",
                self.variable(variable).name
            ))
        })?);
        Ok(Expr::after(steps, Expr::statement(Kind::Assign { variable, path, old, value }, span)))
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
                    format!("write `let {name} = …`, or `var {name} = …` if it will change"),
                ),
            },
            _ => refuse(
                "only a `var`, or an item of one, can be assigned".into(),
                "`==` compares, and `let` binds a pattern".into(),
            ),
        }
    }
}
