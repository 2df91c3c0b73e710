//! Lambdas, functions used as values, and the bodies that `return` leaves.

use super::names::Mode;
use super::scope::Binding;
use super::signature::Origin;
use super::tree::{Expr, FunctionId, Kind, Pattern};
use super::types::{Head, Type};
use super::wording::counted;
use super::{Checker, Context, Returns};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, PatternKind, TypeExpr};

/// Programs name these overloaded functions as values with no type at hand, and mean the first form.
const STAND_FOR_FIRST_FORM: &[&str] = &[
    "complement",
    "complete",
    "corners",
    "corner_values",
    "critical_pairs",
    "derivation",
    "dim",
    "f_vector",
    "h_vector",
    "is_confluent",
    "is_decreasing",
    "path",
    "save",
    "successors",
];

struct LambdaParameter<'a> {
    pattern: &'a ast::Pattern,
    /// The type inside the lambda, which an annotation can widen.
    own: Type,
    /// The type that the caller gives.
    outer: Type,
}

impl Checker<'_> {
    /// Runs `check` as the inside of a new function or lambda.
    pub(super) fn in_frame<T>(
        &mut self,
        check: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.environment.frames += 1;
        let inner = Context {
            frame: self.environment.frames,
            in_loop: false,
            returns: None,
            formula: None,
            ..self.context
        };
        let outer = std::mem::replace(&mut self.context, inner);
        let result = self.scoped(check);
        self.context = outer;
        result
    }

    /// Checks a body against its result type, or finds that type where it has holes.
    pub(super) fn returning(&mut self, body: &ast::Expr, result: &Type) -> Outcome<Expr> {
        let known = (!result.mentions(&Type::Hole)).then(|| result.clone());
        self.context.returns = Some(Returns { declared: known.clone(), found: Vec::new() });
        let value = self.expr(body, result)?;
        let returned = self.context.returns.take().unwrap_or_default().found;
        let ty = match &known {
            Some(ty) => ty.clone(),
            None => returned.iter().try_fold(value.ty.clone(), |common, ty| {
                common.join(ty).ok_or_else(|| {
                    Problem::typing(body.span, format!("this returns both {common} and {ty}"))
                })
            })?,
        };
        let needs_conversion = |found: &Type| found.conversion_cost(&ty) != Some(0);
        if known.is_none() && returned.iter().any(needs_conversion) {
            return self.returning(body, &ty);
        }
        let span = value.last_value().span;
        let value = self.coerce(Expr { span, ..value }, &ty)?;
        Ok(if returned.is_empty() {
            value
        } else {
            Expr::new(Kind::Returning(Box::new(value)), ty, body.span)
        })
    }

    pub(super) fn return_value(&mut self, value: Option<&ast::Expr>, span: Span) -> Outcome<Expr> {
        let Some(returns) = &self.context.returns else {
            return Err(Problem::typing(span, "`return` can stand only in a function"));
        };
        let known = returns.declared.clone();
        let mut value = match value {
            Some(value) => self.expr(value, known.as_ref().unwrap_or(&Type::Hole))?,
            None => Expr::unit(span),
        };
        if let Some(ty) = &known {
            value = self.coerce(value, ty)?;
        }
        if let Some(returns) = &mut self.context.returns {
            returns.found.push(value.ty.clone());
        }
        Ok(Expr::new(Kind::Return(Box::new(value)), Type::Never, span))
    }

    pub(super) fn lambda(
        &mut self,
        written: &[(ast::Pattern, Option<TypeExpr>)],
        body: &ast::Expr,
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let (expected, result) = hint.signature().unwrap_or((&[], &Type::Hole));
        // `(a, b) => …` also takes one pair.
        let unpacks = expected.len() == 1 && written.len() > 1;
        let offered =
            if unpacks { expected[0].parts(Head::Tuple).unwrap_or(expected) } else { expected };
        if hint.signature().is_some() && offered.len() != written.len() {
            return Err(Problem::typing(
                span,
                format!("expected {hint}, found a lambda of {}", counted(written.len())),
            ));
        }
        let mut parameters = Vec::new();
        for (index, (pattern, annotation)) in written.iter().enumerate() {
            let offered = offered.get(index).filter(|ty| !ty.mentions(&Type::Hole));
            let own = annotation.as_ref().map(|ty| self.resolve_type(ty)).transpose()?;
            let inhabited = offered.filter(|ty| !ty.mentions(&Type::Never));
            let Some(outer) = inhabited.or(own.as_ref()).or(offered).cloned() else {
                let name = self.quote(pattern.span).unwrap_or("x");
                let problem = Problem::typing(
                    pattern.span,
                    format!("the type of `{name}` cannot be known here"),
                );
                return Err(problem.hint(format!("annotate it, as in `({name}: Int) => …`")));
            };
            let own = own.unwrap_or_else(|| outer.clone());
            parameters.push(LambdaParameter { pattern, own, outer });
        }
        let mut outer: Vec<Type> =
            parameters.iter().map(|parameter| parameter.outer.clone()).collect();
        if unpacks {
            outer = vec![Type::tuple(outer)];
        }
        self.in_frame(|checker| {
            let first = checker.environment.variables.len();
            let variables: Vec<_> = outer
                .iter()
                .map(|ty| checker.new_variable("", ty.clone(), Mode::default()))
                .collect();
            let mut steps = Vec::new();
            for (index, parameter) in parameters.into_iter().enumerate() {
                let LambdaParameter { pattern, own, outer } = parameter;
                let mut given =
                    checker.read(variables[if unpacks { 0 } else { index }], pattern.span)?;
                if unpacks {
                    given = Expr::new(Kind::Field(Box::new(given), index), outer, pattern.span);
                } else if let PatternKind::Name(name) = &pattern.kind
                    && own == outer
                    && checker.variant_of(&own, name).is_none()
                {
                    checker.declare(name.clone(), Binding::Variable(variables[index]));
                    checker.environment.variables[variables[index]].name = name.clone();
                    let name = ast::Name { text: name.clone(), span: pattern.span };
                    checker.note_definition(variables[index], &name);
                    continue;
                }
                let value = checker.coerce(given, &own)?;
                let bound: Pattern = checker.pattern(pattern, &own, Mode::default())?;
                steps.push(Expr::statement(Kind::Bind(bound, Box::new(value)), pattern.span));
            }
            let heading = written.last().map_or(span, |(pattern, _)| pattern.span);
            checker.distinct_variables(first, heading)?;
            checker.advance();
            let body = Expr::after(steps, checker.returning(body, result)?);
            let ty = Type::function(outer, body.ty.clone());
            Ok(Expr::new(Kind::Lambda(variables, Box::new(body)), ty, span))
        })
    }

    /// A function's name as a value means `x => f(x)`.
    pub(super) fn function_value(&mut self, name: &ast::Name, hint: &Type) -> Outcome<Expr> {
        let span = name.span;
        let mut hint = hint.clone();
        if hint
            .signature()
            .is_none_or(|(parameters, _)| parameters.iter().any(|ty| ty.mentions(&Type::Hole)))
        {
            let mut candidates = self.candidates(&name.text)?;
            // A library function that also takes a `PolyIdeal` stands for its other form.
            if candidates.iter().any(|&id| !self.is_library_form_for_poly_ideals(id)) {
                candidates.retain(|&id| !self.is_library_form_for_poly_ideals(id));
            }
            let is_library = |&id: &FunctionId| self.function(id).origin == Origin::Prelude;
            if STAND_FOR_FIRST_FORM.contains(&&*name.text) && candidates.iter().all(is_library) {
                candidates.truncate(1);
            }
            let origin = candidates.iter().map(|&id| self.function(id).origin).min();
            let mut nearest = candidates
                .iter()
                .map(|&id| self.function(id))
                .filter(|function| Some(function.origin) == origin);
            let first = nearest.next().filter(|function| function.type_parameters.is_empty());
            let (Some(only), None) = (first, nearest.next()) else {
                let problem = Problem::typing(
                    span,
                    format!(
                        "`{}` is a function, and its parameters' types cannot be known here",
                        name.text
                    ),
                );
                let mut types = candidates.iter().map(|&id| self.function(id)).filter_map(|own| {
                    own.parameters.first().filter(|_| own.type_parameters.is_empty())
                });
                let example = types.next().map_or(&Type::Int, |parameter| &parameter.ty);
                return Err(problem.hint(format!(
                    "call it, as in `{0}(…)`, or write a lambda such as `(x: {example}) => {0}(x)`",
                    name.text
                )));
            };
            hint = Type::function(
                only.parameters.iter().map(|parameter| parameter.ty.clone()).collect(),
                Type::Hole,
            );
        }
        let arity = hint.signature().map_or(0, |(parameters, _)| parameters.len());
        self.calling(name, arity, &hint)
    }

    /// The lambda that passes its parameters on to the name.
    pub(super) fn calling(&mut self, name: &ast::Name, arity: usize, hint: &Type) -> Outcome<Expr> {
        let span = name.span;
        let names: Vec<ast::Name> =
            (0..arity).map(|index| ast::Name { text: format!("<{index}>").into(), span }).collect();
        let arguments = names
            .iter()
            .map(|name| ast::Argument { label: None, value: ast::Expr::name(name) })
            .collect();
        let body =
            ast::Expr { kind: ExprKind::Call(Box::new(ast::Expr::name(name)), arguments), span };
        let parameters: Vec<_> =
            names.iter().map(|name| (ast::Pattern::name(name), None)).collect();
        self.lambda(&parameters, &body, hint, span)
    }

    fn is_library_form_for_poly_ideals(&self, id: FunctionId) -> bool {
        let function = self.function(id);
        let first = function.parameters.first();
        function.origin == Origin::Prelude && first.is_some_and(|own| own.ty == Type::PolyIdeal)
    }
}
