//! Ranks the functions that a call can mean, and chooses one.

use super::Checker;
use super::arguments::{Argument, Callee, Misfit, Value, can_be, positions};
use super::inference::Bindings;
use super::signature::Origin;
use super::tree::{Expr, FunctionId};
use super::types::Type;
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast;

/// How often the lambdas of one call are checked while their types widen.
const MAX_ROUNDS: usize = 4;

/// The lowest wins, and an earlier field decides before a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    origin: Origin,
    conversions: u32,
    is_generic: bool,
    defaults: usize,
}

/// A candidate to which the arguments that are not deferred apply.
pub struct Fit {
    pub function: FunctionId,
    /// The parameter of each argument.
    pub positions: Vec<usize>,
    pub bindings: Bindings,
    pub deferred: Vec<Expr>,
    rank: Rank,
}

/// A deferred argument, and the type of its parameter.
struct Waiting<'a> {
    expr: &'a ast::Expr,
    declared: Type,
}

fn parameters_of(ty: &Type) -> Option<&[Type]> {
    ty.signature().map(|(parameters, _)| parameters)
}

impl Checker<'_> {
    pub(super) fn choose(
        &mut self,
        callee: &Callee,
        candidates: &[FunctionId],
        arguments: &[Argument],
    ) -> Outcome<Fit> {
        let mut fits = Vec::new();
        let mut misfits = Vec::new();
        for &function in candidates {
            match self.fit(function, arguments, callee.span) {
                Ok(fit) => fits.push(fit),
                Err(misfit) => misfits.push((function, misfit)),
            }
        }
        fits.sort_by_key(|fit| fit.rank);
        // A value that cannot exist fits every candidate, so the first is as good as any.
        let vacuous = || arguments.iter().any(Argument::is_vacuous);
        let mut best: Option<Fit> = None;
        let mut failure = None;
        for mut fit in fits {
            if best.as_ref().is_some_and(|best| best.rank < fit.rank || vacuous()) {
                break;
            }
            match (self.check_deferred(&mut fit, arguments), &best) {
                (Err(problem), _) if problem.kind == DiagnosticKind::Limit => return Err(problem),
                (Err(problem), _) => failure = failure.or(Some(problem)),
                (Ok(()), None) => best = Some(fit),
                (Ok(()), Some(best)) => return Err(self.ambiguity(callee, best, &fit)),
            }
        }
        best.ok_or_else(|| failure.unwrap_or_else(|| self.no_match(callee, arguments, &misfits)))
    }

    /// The candidates that could still be chosen once the deferred arguments are checked.
    pub(super) fn possible_fits(
        &self,
        candidates: &[FunctionId],
        arguments: &[Argument],
        span: Span,
    ) -> Vec<Fit> {
        let mut fits: Vec<Fit> =
            candidates.iter().filter_map(|&id| self.fit(id, arguments, span).ok()).collect();
        let nearest = fits.iter().map(|fit| fit.rank.origin).min();
        fits.retain(|fit| Some(fit.rank.origin) == nearest);
        fits
    }

    fn ambiguity(&self, callee: &Callee, first: &Fit, second: &Fit) -> Box<Problem> {
        let message = format!("this use of `{}` is ambiguous", callee.notation.shown());
        let signatures = self.signatures([first.function, second.function].into_iter());
        Problem::typing(callee.span, message).hint(format!("these fit equally well:\n{signatures}"))
    }

    fn fit(&self, id: FunctionId, arguments: &[Argument], span: Span) -> Result<Fit, Misfit> {
        let function = self.function(id);
        let positions = positions(function, arguments, span).map_err(Misfit::Shape)?;
        let mut bindings = Bindings::unknown(&function.type_parameters);
        for (argument, &position) in arguments.iter().zip(&positions) {
            if let Value::Checked(expr) = &argument.value {
                bindings.learn(&function.parameters[position].ty, &expr.ty);
            }
        }
        let is_generic = !function.type_parameters.is_empty();
        let mut conversions = 0;
        for (index, (argument, &parameter)) in arguments.iter().zip(&positions).enumerate() {
            let declared = &function.parameters[parameter].ty;
            let cost = match &argument.value {
                Value::Checked(expr) if is_generic => {
                    expr.ty.conversion_cost(&bindings.apply(declared, &Type::Hole))
                }
                Value::Checked(expr) => expr.ty.conversion_cost(declared),
                Value::Deferred(expr) => can_be(expr, declared).then_some(0),
            };
            let is_no_term = |term: &Type| {
                let found = bindings.apply(term, &Type::Never);
                declared.mentions(term)
                    && !matches!(found, Type::Declared(..) | Type::Parameter(..) | Type::Never)
            };
            let cost = cost.filter(|_| !function.term_parameter().is_some_and(is_no_term));
            conversions += cost.ok_or(Misfit::Type { argument: index, parameter })?;
        }
        let defaults = function.parameters.len() - arguments.len();
        let rank = Rank { origin: function.origin, conversions, is_generic, defaults };
        Ok(Fit { function: id, positions, bindings, deferred: Vec::new(), rank })
    }

    fn check_deferred(&mut self, fit: &mut Fit, arguments: &[Argument]) -> Outcome<()> {
        let mut waiting = Vec::new();
        for (argument, &position) in arguments.iter().zip(&fit.positions) {
            if let Value::Deferred(expr) = argument.value {
                let declared = self.function(fit.function).parameters[position].ty.clone();
                waiting.push(Waiting { expr, declared });
            }
        }
        // In `fold(us, 1, …)` the 1 is a monomial if the lambda works with that.
        if !waiting.is_empty() && fit.bindings.has(&Type::One) && fit.bindings.has(&Type::Monomial)
        {
            let mut bindings = fit.bindings.clone();
            bindings.exchange(&Type::One, &Type::Monomial);
            if let Ok(deferred) = self.settle_deferred(&waiting, &mut bindings)
                && !bindings.has(&Type::Poly)
            {
                fit.bindings = bindings;
                fit.deferred = deferred;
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
        waiting: &[Waiting],
        bindings: &mut Bindings,
    ) -> Outcome<Vec<Expr>> {
        let mut rounds = 0;
        loop {
            let mut checked = Vec::new();
            for Waiting { expr, declared } in waiting {
                let value = self.expr(expr, &bindings.hint(declared))?;
                bindings.learn(declared, &value.ty);
                checked.push(value);
            }
            let targets = waiting.iter().map(|own| bindings.apply(&own.declared, &Type::Never));
            let pairs: Vec<(Expr, Type)> = checked.into_iter().zip(targets).collect();
            let is_settled = pairs
                .iter()
                .all(|(value, target)| parameters_of(&value.ty) == parameters_of(target));
            rounds += 1;
            if is_settled || rounds == MAX_ROUNDS {
                let coerced = pairs.into_iter().map(|(value, target)| self.coerce(value, &target));
                return coerced.collect();
            }
        }
    }
}
