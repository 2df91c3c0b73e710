//! Checks a call, and builds it for the overload that is chosen.

use super::Checker;
use super::arguments::{Argument, Callee, Notation, Value};
use super::gathering::consequence;
use super::overloads::Fit;
use super::scope::Binding;
use super::signature::Function;
use super::special::SPECIAL;
use super::tree::{Expr, FunctionId, Kind};
use super::types::Type;
use super::wording::counted;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Argument],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let Some(name) = callee.as_name() else {
            let function = match &callee.kind {
                ExprKind::NamedField(target, name) => {
                    self.named_field(target, name, callee.span, span)?
                }
                _ => self.infer(callee)?,
            };
            return self.apply(function, arguments, span);
        };
        let callable = |checker: &Self, binding: &Binding| match binding {
            Binding::Variable(id) => checker.variable(*id).ty.is_callable(),
            binding => matches!(
                binding,
                Binding::Function(_)
                    | Binding::Constructor(_)
                    | Binding::Pending { .. }
                    | Binding::Failed(_)
            ),
        };
        let candidates = self.candidates(name)?;
        let special = SPECIAL.contains(&&**name);
        match self.lookup(name, callable)? {
            Some(Binding::Failed(_)) => return Err(consequence()),
            Some(Binding::Variable(id)) => {
                self.note(callee.span, Binding::Variable(id));
                let function = self.read(id, callee.span)?;
                return self.apply(function, arguments, span);
            }
            Some(Binding::Constructor(id)) => {
                let id = self.preferring(id, hint);
                self.note(callee.span, Binding::Constructor(id));
                return self.construct(id, arguments, hint, span);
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
        self.settle_by_context(&candidates, &mut given, hint, span)?;
        let described = Callee { notation: Notation::Function(name), span };
        let fit = match self.choose(&described, &candidates, &given) {
            Err(_) if special => return self.special_call(name, arguments, hint, span),
            chosen => chosen?,
        };
        self.program.mentions.push((fit.function, callee.span, self.context.function.is_some()));
        self.note(callee.span, Binding::Function(fit.function));
        self.review_use_of_rules(fit.function, arguments);
        let is_loader = self.is_loader(fit.function);
        let call = self.finish(fit, given, span)?;
        if is_loader { self.typed_load(name, call, hint) } else { Ok(call) }
    }

    /// The functions that a name can mean, where an inner one hides an outer of its signature.
    pub(super) fn candidates(&mut self, name: &str) -> Outcome<Vec<FunctionId>> {
        let mut found: Vec<FunctionId> = Vec::new();
        for id in self.environment.scopes.functions(self.context.place, name) {
            let function = self.function(id);
            let hides = |inner: &Function| {
                inner.origin == function.origin && inner.same_signature(function)
            };
            if !found.iter().any(|&inner| hides(self.function(inner))) {
                found.push(id);
            }
        }
        found.extend(self.library(name)?.iter().filter(|&&id| !self.function(id).constant));
        Ok(found)
    }

    pub(super) fn waits(&mut self, expr: &ast::Expr) -> Outcome<bool> {
        match &expr.kind {
            ExprKind::Lambda(..) => Ok(true),
            _ if self.has_shared_constructor(expr) => Ok(true),
            ExprKind::Name(name) => self.names_function(name),
            ExprKind::List(items) | ExprKind::Tuple(items) => {
                items.iter().try_fold(false, |found, item| Ok(found || self.waits(item)?))
            }
            _ => Ok(self.leads_to_loader(expr)),
        }
    }

    /// Calls the library's function of this name, on behalf of an operator or a statement.
    pub(super) fn operator_call(
        &mut self,
        name: &str,
        notation: Notation,
        operands: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let candidates = self.library(name)?;
        let arguments = operands.into_iter().map(Argument::from).collect::<Vec<_>>();
        let fit = self.choose(&Callee { notation, span }, &candidates, &arguments)?;
        self.finish(fit, arguments, span)
    }

    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        self.operator_call(name, Notation::Other(name), arguments, span)
    }

    /// Builds the call. Arguments are evaluated as written, and then the defaults.
    fn finish(&mut self, fit: Fit, arguments: Vec<Argument>, span: Span) -> Outcome<Expr> {
        let parameters = self.function(fit.function).parameters.clone();
        let mut omitted =
            (0..parameters.len()).filter(|position| !fit.positions.contains(position));
        let direct = fit.positions.is_sorted()
            && omitted.all(|position| parameters[position].literal_default().is_some());
        let mut steps = Vec::new();
        let mut given = vec![None; parameters.len()];
        let mut deferred = fit.deferred.into_iter();
        for (argument, position) in arguments.into_iter().zip(fit.positions) {
            let value = match argument.value {
                Value::Checked(expr) => {
                    let target = fit.bindings.apply(&parameters[position].ty, &Type::Never);
                    Some(self.coerce(expr, &target)?)
                }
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
                (None, None, Some(default)) => {
                    let value = self.call_function(default.function, values.clone(), span)?;
                    self.temporary(value, &mut steps)
                }
                (None, None, None) => {
                    return Err(Problem::typing(span, format!("`{}` is missing", parameter.name)));
                }
            });
        }
        if let Some(term) = self.function(fit.function).term_parameter() {
            let subject = fit.bindings.apply(term, &Type::Never);
            values = values
                .into_iter()
                .map(|value| self.aimed_at(value, &subject))
                .collect::<Outcome<_>>()?;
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
            return self.operator_call("_call", Notation::Other("p(…)"), operands, span);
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
        let values = values.collect::<Outcome<_>>()?;
        Ok(Expr::new(Kind::Apply(Box::new(function), values), result.clone(), span))
    }
}
