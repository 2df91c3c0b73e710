//! Resolves a call: matches arguments to parameters, infers type parameters and ranks overloads.

use super::Checker;
use super::functions::Origin;
use super::scope::Binding;
use super::tree::{Expr, FunctionId, Kind};
use super::types::{Head, Type};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind};

pub struct Callee<'a> {
    pub shown: &'a str,
    pub operator: bool,
    pub span: Span,
}

pub enum Value<'a> {
    Checked(Expr),
    /// A lambda, a function's name, or a list or tuple with one: it waits for its parameter.
    Deferred(&'a ast::Expr),
}

pub struct Argument<'a> {
    pub label: Option<&'a ast::Name>,
    pub value: Value<'a>,
}

impl From<Expr> for Argument<'_> {
    fn from(expr: Expr) -> Self {
        Argument { label: None, value: Value::Checked(expr) }
    }
}

/// Why a candidate does not apply.
pub enum Misfit {
    Shape(Box<Problem>),
    Type { argument: usize, parameter: usize },
}

/// What each type parameter of a candidate stands for, as far as is known.
#[derive(Clone)]
pub struct Bindings(Vec<(Type, Option<Type>)>);

impl Bindings {
    /// Widens the type parameters in `declared` so that `found` can fit it.
    fn learn(&mut self, declared: &Type, found: &Type) {
        if let Some((_, known)) = self.0.iter_mut().find(|entry| entry.0 == *declared) {
            *known =
                Some(known.as_ref().map_or(found.clone(), |known| {
                    known.join(found).unwrap_or_else(|| known.clone())
                }));
        } else if let (Type::Compound(head, parts), Type::Compound(_, found)) = (declared, found) {
            for (index, (part, found)) in parts.iter().zip(found.iter()).enumerate() {
                // A function may take more than it will be given, so it only fills gaps.
                if *head != Head::Function
                    || index + 1 == parts.len()
                    || self.apply(part, &Type::Hole).mentions(&Type::Hole)
                {
                    self.learn(part, found);
                }
            }
        } else if *found == Type::Never
            && let Type::Compound(_, parts) = declared
        {
            parts.iter().for_each(|part| self.learn(part, found));
        }
    }

    fn apply(&self, declared: &Type, unknown: &Type) -> Type {
        declared.replace(&|leaf| {
            let (_, known) = self.0.iter().find(|entry| entry.0 == *leaf)?;
            Some(known.as_ref().map_or(unknown.clone(), Type::settled))
        })
    }

    /// The expected type of a deferred argument. A generic result is left for it to decide.
    fn hint(&self, declared: &Type) -> Type {
        match declared.signature() {
            Some((parameters, result)) => {
                let open = result.replace(&|leaf| {
                    self.0.iter().any(|entry| entry.0 == *leaf).then_some(Type::Hole)
                });
                Type::function(
                    parameters.iter().map(|ty| self.apply(ty, &Type::Hole)).collect(),
                    open,
                )
            }
            None => self.apply(declared, &Type::Hole),
        }
    }
}

/// A candidate to which the arguments that are not deferred apply.
struct Fit {
    function: FunctionId,
    /// The parameter of each argument.
    positions: Vec<usize>,
    bindings: Bindings,
    deferred: Vec<Expr>,
    /// The lowest wins: origin, conversions, genericity, defaults.
    rank: (Origin, u32, bool, usize),
}

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Argument],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let Some(name) = callee.as_name() else {
            let function = self.infer(callee)?;
            return self.apply(function, arguments, span);
        };
        let callable = |checker: &Self, binding: &Binding| match binding {
            Binding::Variable(id) => matches!(
                checker.variable(*id).ty,
                Type::HilbertPoly | Type::Compound(Head::Function, _)
            ),
            binding => matches!(binding, Binding::Function(_) | Binding::Pending { .. }),
        };
        let candidates = self.candidates(name)?;
        let special = super::special::SPECIAL.contains(&&**name);
        match self.lookup(name, callable)? {
            Some(Binding::Variable(id)) => {
                let function = self.read(id, callee.span)?;
                return self.apply(function, arguments, span);
            }
            _ if candidates.is_empty() && special => {
                return self.special_call(name, arguments, hint, span);
            }
            _ if candidates.is_empty() => {
                // An unknown name is corrected with its call, so that the arguments count.
                let function = self.name(name, &Type::Hole, callee.span)?;
                return self.apply(function, arguments, span);
            }
            _ => {}
        }
        let mut given = Vec::with_capacity(arguments.len());
        for ast::Argument { label, value } in arguments {
            let value = if self.waits(value)? {
                Value::Deferred(value)
            } else {
                Value::Checked(self.infer(value)?)
            };
            given.push(Argument { label: label.as_ref(), value });
        }
        let described = Callee { shown: name, operator: false, span };
        let fit = match self.choose(&described, &candidates, &given) {
            Err(_) if special => return self.special_call(name, arguments, hint, span),
            chosen => chosen?,
        };
        self.program.mentions.push((fit.function, callee.span, self.context.function.is_some()));
        self.finish(fit, given, span)
    }

    /// The functions that a name can mean, where an inner one hides an outer of its signature.
    pub(super) fn candidates(&mut self, name: &str) -> Outcome<Vec<FunctionId>> {
        let mut found: Vec<FunctionId> = Vec::new();
        for id in self.environment.scopes.functions(self.context.place, name) {
            let function = self.function(id);
            if !found.iter().any(|&inner| {
                self.function(inner).origin == function.origin
                    && self.function(inner).same_signature(function)
            }) {
                found.push(id);
            }
        }
        found.extend(self.library(name)?.iter().filter(|&&id| !self.function(id).constant));
        Ok(found)
    }

    fn waits(&mut self, expr: &ast::Expr) -> Outcome<bool> {
        match &expr.kind {
            ExprKind::Lambda(..) => Ok(true),
            ExprKind::Name(name) => self.names_function(name),
            ExprKind::List(items) | ExprKind::Tuple(items) => {
                items.iter().try_fold(false, |found, item| Ok(found || self.waits(item)?))
            }
            _ => Ok(false),
        }
    }

    /// Calls the library's function of this name, on behalf of an operator or a statement.
    pub(super) fn operator_call(
        &mut self,
        name: &str,
        symbol: &str,
        operands: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let (candidates, arguments) =
            (self.library(name)?, operands.into_iter().map(Argument::from).collect::<Vec<_>>());
        let fit =
            self.choose(&Callee { shown: symbol, operator: true, span }, &candidates, &arguments)?;
        self.finish(fit, arguments, span)
    }

    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        self.operator_call(name, name, arguments, span)
    }

    fn choose(
        &mut self,
        callee: &Callee,
        candidates: &[FunctionId],
        arguments: &[Argument],
    ) -> Outcome<Fit> {
        let (mut fits, mut misfits) = (Vec::new(), Vec::new());
        for &function in candidates {
            match self.fit(function, arguments, callee.span) {
                Ok(fit) => fits.push(fit),
                Err(misfit) => misfits.push((function, misfit)),
            }
        }
        fits.sort_by_key(|fit| fit.rank);
        // A value that cannot exist fits every candidate, so the first is as good as any.
        let vacuous = || {
            arguments.iter().any(|argument| matches!(&argument.value, Value::Checked(expr) if expr.ty.mentions(&Type::Never)))
        };
        let (mut best, mut failure) = (None::<Fit>, None);
        for mut fit in fits {
            if best.as_ref().is_some_and(|best| best.rank < fit.rank || vacuous()) {
                break;
            }
            match (self.check_deferred(&mut fit, arguments), &best) {
                (Err(problem), _) if problem.kind == DiagnosticKind::Limit => return Err(problem),
                (Err(problem), _) => failure = failure.or(Some(problem)),
                (Ok(()), None) => best = Some(fit),
                (Ok(()), Some(best)) => {
                    let problem = Problem::typing(
                        callee.span,
                        format!("this use of `{}` is ambiguous", callee.shown),
                    );
                    return Err(problem.hint(format!(
                        "these fit equally well:\n{}",
                        self.signatures([best.function, fit.function].into_iter())
                    )));
                }
            }
        }
        best.ok_or_else(|| failure.unwrap_or_else(|| self.no_match(callee, arguments, &misfits)))
    }

    fn fit(&self, id: FunctionId, arguments: &[Argument], span: Span) -> Result<Fit, Misfit> {
        let function = self.function(id);
        let positions = function.positions(arguments, span).map_err(Misfit::Shape)?;
        let mut bindings =
            Bindings(function.type_parameters.iter().map(|ty| (ty.clone(), None)).collect());
        for (argument, &position) in arguments.iter().zip(&positions) {
            if let Value::Checked(expr) = &argument.value {
                bindings.learn(&function.parameters[position].ty, &expr.ty);
            }
        }
        let (mut conversions, generic) = (0, !function.type_parameters.is_empty());
        for (index, (argument, &parameter)) in arguments.iter().zip(&positions).enumerate() {
            let declared = &function.parameters[parameter].ty;
            let cost = match &argument.value {
                Value::Checked(expr) if generic => {
                    expr.ty.conversion(&bindings.apply(declared, &Type::Hole)).map(|found| found.1)
                }
                Value::Checked(expr) => expr.ty.conversion(declared).map(|found| found.1),
                Value::Deferred(expr) => super::lambdas::can_be(expr, declared).then_some(0),
            };
            conversions += cost.ok_or(Misfit::Type { argument: index, parameter })?;
        }
        let rank =
            (function.origin, conversions, generic, function.parameters.len() - arguments.len());
        Ok(Fit { function: id, positions, bindings, deferred: Vec::new(), rank })
    }

    fn check_deferred(&mut self, fit: &mut Fit, arguments: &[Argument]) -> Outcome<()> {
        let mut waiting = Vec::new();
        for (argument, &position) in arguments.iter().zip(&fit.positions) {
            if let Value::Deferred(expr) = argument.value {
                waiting.push((expr, self.function(fit.function).parameters[position].ty.clone()));
            }
        }
        // In `fold(us, 1, …)` the 1 is a monomial if the lambda works with that.
        if !waiting.is_empty()
            && fit.bindings.0.iter().any(|entry| entry.1 == Some(Type::One))
            && fit.bindings.0.iter().any(|entry| entry.1 == Some(Type::Monomial))
        {
            let mut bindings = fit.bindings.clone();
            bindings
                .0
                .iter_mut()
                .filter(|entry| entry.1 == Some(Type::One))
                .for_each(|entry| entry.1 = Some(Type::Monomial));
            if let Ok(deferred) = self.settle_deferred(&waiting, &mut bindings)
                && !bindings.0.iter().any(|entry| entry.1 == Some(Type::Poly))
            {
                (fit.bindings, fit.deferred) = (bindings, deferred);
                return Ok(());
            }
        }
        fit.deferred = self.settle_deferred(&waiting, &mut fit.bindings)?;
        Ok(())
    }

    /// Checks the lambdas, and again while their results widen their own parameters, as the
    /// lambda of `fold(xs, [], …)` does.
    fn settle_deferred(
        &mut self,
        waiting: &[(&ast::Expr, Type)],
        bindings: &mut Bindings,
    ) -> Outcome<Vec<Expr>> {
        let mut rounds = 0;
        loop {
            let mut checked = Vec::new();
            for (expr, declared) in waiting {
                let value = self.expr(expr, &bindings.hint(declared))?;
                bindings.learn(declared, &value.ty);
                checked.push(value);
            }
            let targets =
                waiting.iter().map(|(_, declared)| bindings.apply(declared, &Type::Never));
            let parameters = |ty: &Type| ty.signature().map(|signature| signature.0.to_vec());
            rounds += 1;
            if rounds == 4
                || checked
                    .iter()
                    .zip(targets.clone())
                    .all(|(value, target)| parameters(&value.ty) == parameters(&target))
            {
                return checked
                    .into_iter()
                    .zip(targets)
                    .map(|(value, target)| self.coerce(value, &target))
                    .collect();
            }
        }
    }

    /// Builds the call. Arguments are evaluated as written, and then the defaults.
    fn finish(&mut self, fit: Fit, arguments: Vec<Argument>, span: Span) -> Outcome<Expr> {
        let parameters = self.function(fit.function).parameters.clone();
        let mut omitted =
            (0..parameters.len()).filter(|position| !fit.positions.contains(position));
        let direct = fit.positions.is_sorted()
            && omitted.all(|position| parameters[position].literal_default().is_some());
        let (mut steps, mut given, mut deferred) =
            (Vec::new(), vec![None; parameters.len()], fit.deferred.into_iter());
        for (argument, position) in arguments.into_iter().zip(fit.positions) {
            let value = match argument.value {
                Value::Checked(expr) => Some(
                    self.coerce(expr, &fit.bindings.apply(&parameters[position].ty, &Type::Never))?,
                ),
                Value::Deferred(_) => deferred.next(),
            };
            given[position] =
                value.map(|value| if direct { value } else { self.temporary(value, &mut steps) });
        }
        let mut values = Vec::with_capacity(parameters.len());
        for (parameter, value) in parameters.iter().zip(given) {
            values.push(match (value, parameter.literal_default(), &parameter.default) {
                (Some(value), ..) => value,
                (None, Some(literal), _) => self.expect(literal, &parameter.ty)?,
                (None, None, Some((_, default))) => {
                    let value = self.call_function(*default, values.clone(), span)?;
                    self.temporary(value, &mut steps)
                }
                (None, None, None) => {
                    return Err(Problem::typing(span, format!("`{}` is missing", parameter.name)));
                }
            });
        }
        let mut call = self.call_function(fit.function, values, span)?;
        call.ty = fit.bindings.apply(&call.ty, &Type::Never);
        Ok(Expr::after(steps, call))
    }

    /// Calls a value: a function, or a `HilbertPoly`.
    fn apply(&mut self, function: Expr, arguments: &[ast::Argument], span: Span) -> Outcome<Expr> {
        if let Some(label) = arguments.iter().find_map(|argument| argument.label.as_ref()) {
            return Err(Problem::typing(
                label.span,
                "only a function declared with `fn` has named parameters",
            ));
        }
        if function.ty == Type::HilbertPoly {
            let values = arguments.iter().map(|argument| self.infer(&argument.value));
            let operands = std::iter::once(Ok(function)).chain(values).collect::<Outcome<_>>()?;
            return self.operator_call("_call", "p(…)", operands, span);
        }
        let ty = function.ty.clone();
        let Some((parameters, result)) = ty.signature() else {
            let product = ty.conversion(&Type::Poly).map(|_| "a product needs `*`".to_string());
            return Err(Problem::typing(function.span, format!("expected a function, found {ty}"))
                .maybe_hint(product));
        };
        if parameters.len() != arguments.len() {
            return Err(Problem::typing(
                span,
                format!("this function is a {ty}, but is given {}", counted(arguments.len())),
            ));
        }
        let values =
            arguments.iter().zip(parameters).map(|(argument, ty)| self.expect(&argument.value, ty));
        Ok(Expr::new(
            Kind::Apply(Box::new(function), values.collect::<Outcome<_>>()?),
            result.clone(),
            span,
        ))
    }
}

pub fn counted(arguments: usize) -> String {
    format!("{arguments} argument{}", if arguments == 1 { "" } else { "s" })
}
