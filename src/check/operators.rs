//! Operators and indexing. Most are overloads declared in `stdlib/prelude/operators.tsi`.

use super::Checker;
use super::arguments::Notation;
use super::tree::{Expr, Kind};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, Operator, Precedence};

/// A chain is cut into runs of this many operators, so that a long one is not a deep tree.
const RUN: usize = 16;

/// The library function that an operator calls.
pub fn function_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "_add",
        Operator::Subtract => "_subtract",
        Operator::Multiply => "_multiply",
        Operator::Divide => "_divide",
        Operator::FloorDivide => "_floor_divide",
        Operator::Remainder => "_remainder",
        Operator::Power => "_power",
        Operator::Through => "_through",
        Operator::Below => "_below",
        _ => "_in",
    }
}

impl Checker<'_> {
    pub(super) fn chain(
        &mut self,
        first: &ast::Expr,
        steps: &[(Operator, ast::Expr)],
        span: Span,
    ) -> Outcome<Expr> {
        let operands = std::iter::once(first).chain(steps.iter().map(|(_, operand)| operand));
        match steps.first().map_or(Precedence::Sum, |(operator, _)| operator.precedence()) {
            precedence @ (Precedence::And | Precedence::Or) => {
                let operands = operands
                    .map(|operand| self.expect(operand, &Type::Bool))
                    .collect::<Outcome<_>>()?;
                let kind = match precedence {
                    Precedence::And => Kind::And(operands),
                    _ => Kind::Or(operands),
                };
                Ok(Expr::new(kind, Type::Bool, span))
            }
            Precedence::Comparison => self.comparisons(first, steps, span),
            _ => {
                let outer = self.context.formula;
                self.context.formula = outer.or(Some(span));
                let operands =
                    operands.map(|operand| self.infer(operand)).collect::<Outcome<Vec<_>>>();
                self.context.formula = outer;
                self.arithmetic(operands?, steps, span)
            }
        }
    }

    fn arithmetic(
        &mut self,
        mut operands: Vec<Expr>,
        steps: &[(Operator, ast::Expr)],
        span: Span,
    ) -> Outcome<Expr> {
        let is_long_sum = matches!(steps, [(Operator::Add | Operator::Subtract, _), _, _, ..]);
        let common = || operands.iter().try_fold(Type::Never, |ty, operand| ty.join(&operand.ty));
        if is_long_sum && matches!(common(), Some(Type::Poly | Type::Monomial)) {
            return self.polynomial_sum(operands, steps, span);
        }
        let mut value = operands.remove(0);
        let mut earlier = Vec::new();
        for (index, ((operator, _), operand)) in steps.iter().zip(operands).enumerate() {
            if index % RUN == RUN - 1 {
                value = self.temporary(value, &mut earlier).taken();
            }
            value = self.binary(*operator, value, operand)?;
        }
        Ok(Expr { span, ..Expr::after(earlier, value) })
    }

    /// Adding the terms one by one would take quadratic time.
    fn polynomial_sum(
        &mut self,
        operands: Vec<Expr>,
        steps: &[(Operator, ast::Expr)],
        span: Span,
    ) -> Outcome<Expr> {
        let signs = std::iter::once(Operator::Add).chain(steps.iter().map(|(sign, _)| *sign));
        let mut terms = Vec::with_capacity(operands.len());
        for (sign, operand) in signs.zip(operands) {
            let term = self.coerce(operand, &Type::Poly)?;
            terms.push(if sign == Operator::Add {
                term
            } else {
                self.intrinsic("_negate", vec![term], span)?
            });
        }
        self.intrinsic(
            "sum",
            vec![Expr::new(Kind::List(terms), Type::of(Head::List, Type::Poly), span)],
            span,
        )
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Expr, right: Expr) -> Outcome<Expr> {
        let span = left.span.to(right.span);
        self.operator_call(
            function_name(operator),
            Notation::Binary(operator),
            vec![left, right],
            span,
        )
    }

    pub(super) fn negation(&mut self, operand: &ast::Expr, span: Span) -> Outcome<Expr> {
        let operand = self.infer(operand)?;
        self.operator_call("_negate", Notation::Negation, vec![operand], span)
    }

    /// `a < b < c` is `a < b and b < c`, with b evaluated once.
    fn comparisons(
        &mut self,
        first: &ast::Expr,
        steps: &[(Operator, ast::Expr)],
        span: Span,
    ) -> Outcome<Expr> {
        let mut left = self.infer(first)?;
        if let [(operator, right)] = steps {
            let right = self.comparand(right, &left)?;
            return self.comparison(*operator, left, right);
        }
        // The slots are bound first, so that each test can fill one for the next to read.
        let mut slots = Vec::new();
        let mut tests = Vec::new();
        left = self.temporary(left, &mut slots);
        for (operator, operand) in steps {
            let value = self.comparand(operand, &left)?;
            let mut fill = Vec::new();
            let right = self.temporary(value, &mut fill);
            if let Some(Expr { kind: Kind::Bind(pattern, _), .. }) = fill.first() {
                slots.push(Expr::statement(
                    Kind::Bind(pattern.clone(), Box::new(Expr::unit(span))),
                    span,
                ));
            }
            let test = self.comparison(*operator, left, right.clone())?;
            left = right;
            tests.push(Expr::after(fill, test));
        }
        Ok(Expr::after(slots, Expr::new(Kind::And(tests), Type::Bool, span)))
    }

    /// The right side of a comparison, whose constructor may be of the left side's type.
    pub(super) fn comparand(&mut self, right: &ast::Expr, left: &Expr) -> Outcome<Expr> {
        let hint = if self.has_shared_constructor(right) { &left.ty } else { &Type::Hole };
        self.expr(right, hint)
    }

    pub(super) fn comparison(
        &mut self,
        operator: Operator,
        left: Expr,
        right: Expr,
    ) -> Outcome<Expr> {
        let span = left.span.to(right.span);
        if matches!(operator, Operator::In | Operator::NotIn) {
            let test = self.binary(operator, left, right)?;
            return Ok(if operator == Operator::In { test } else { test.negated() });
        }
        if [&left, &right].iter().all(|side| side.ty.parts(Head::Map).is_some())
            && left.ty.join(&right.ty).is_none()
        {
            // A map does not convert, but the list of its pairs does.
            let pairs = vec![
                self.intrinsic("list", vec![left], span)?,
                self.intrinsic("list", vec![right], span)?,
            ];
            let (mut pairs, _) = self.unify(pairs, "the two maps")?;
            let right = self.intrinsic("dict", pairs.split_off(1), span)?;
            let left = self.intrinsic("dict", pairs, span)?;
            return self.comparison(operator, left, right);
        }
        let Some(common) = left.ty.join(&right.ty) else {
            return Err(no_common_type(operator, &left.ty, &right.ty, span));
        };
        let ordering = !matches!(operator, Operator::Equal | Operator::NotEqual);
        let sets = left.ty.parts(Head::Set).is_some() && right.ty.parts(Head::Set).is_some();
        if ordering && !is_ordered(&common) {
            return Err(unordered(operator, &common, sets, span));
        }
        if common.any(&mut |part| part.signature().is_some()) {
            return Err(Problem::typing(span, "functions cannot be compared"));
        }
        let mut side = |value: Expr| {
            let converted = self.coerce(value, &common)?;
            // Converting the items of a set can change their order.
            if sets && common.parts(Head::Set).is_none() {
                self.intrinsic("set", vec![converted], span)
            } else {
                Ok(converted)
            }
        };
        Ok(Expr::new(
            Kind::Compare(operator, Box::new([side(left)?, side(right)?])),
            Type::Bool,
            span,
        ))
    }

    pub(super) fn index(
        &mut self,
        target: &ast::Expr,
        index: &ast::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        if let Some(family) = self.subscripted_family(target)? {
            return self.subscripted(&family, index, span);
        }
        let target = self.infer(target)?;
        match index.as_range().filter(|_| target.ty.parts(Head::Map).is_none()) {
            Some(ast::Range { start, end, is_open }) => {
                let operands = vec![
                    target,
                    self.expect(start, &Type::Int)?,
                    self.expect(end, &Type::Int)?,
                    Expr::boolean(is_open, span),
                ];
                let shown = operands[0].ty.clone();
                self.intrinsic("_slice", operands, span)
                    .map_err(|_| Problem::typing(span, format!("{shown} cannot be sliced")))
            }
            None => {
                let index = self.infer(index)?;
                self.operator_call("_index", Notation::Index, vec![target, index], span)
            }
        }
    }
}

fn no_common_type(operator: Operator, left: &Type, right: &Type, span: Span) -> Box<Problem> {
    let symbol = operator.symbol();
    let message = format!("`{symbol}` needs a common type, but found {left} and {right}");
    let problem = Problem::typing(span, message);
    let wraps = |option: &Type, other: &Type| {
        option.parts(Head::Option).is_some_and(|inner| inner[0].join(other).is_some())
    };
    if wraps(left, right) || wraps(right, left) {
        return problem.hint("compare with `Some(…)`, or `unwrap` the Option");
    }
    problem
}

fn unordered(operator: Operator, ty: &Type, are_sets: bool, span: Span) -> Box<Problem> {
    let has_inclusion = are_sets || matches!(ty, Type::Ideal | Type::PolyIdeal | Type::Submodule);
    let hint = if has_inclusion {
        "inclusion is written `is_subset(a, b)`"
    } else {
        "it compares numbers, strings, monomials, and lists and tuples of these; \
         `sort`, `min` and `max` take any values"
    };
    Problem::typing(span, format!("`{}` does not apply to {ty}", operator.symbol())).hint(hint)
}

fn is_ordered(ty: &Type) -> bool {
    match ty {
        Type::Compound(Head::List | Head::Tuple, parts) => parts.iter().all(is_ordered),
        _ => matches!(
            ty,
            Type::Never | Type::One | Type::Int | Type::Rat | Type::Str | Type::Monomial
        ),
    }
}
