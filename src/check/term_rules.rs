//! The `rule` statement, where the left side is a term.
//!
//! Constructors, literals and parameters become the rule's sides before the run. Each other part
//! of the right side, and the guard, becomes a lambda of the parameters that it names.

mod reach;

pub use reach::KnownRules;

use super::Checker;
use super::constructors::field_positions;
use super::distinct::distinct;
use super::names::Mode;
use super::scope::VariantId;
use super::tree::{Expr, Kind};
use super::types::Type;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::terms::{Computed, Literal, Side, Symbol, TermRule, TermRules};
use crate::syntax::ast::{self, ExprKind, Name, Operator};
use std::sync::Arc;

/// A rule that is being read.
struct Draft<'a> {
    parameters: Vec<(&'a Name, Type)>,
    is_on_left: Vec<bool>,
    functions: Vec<Expr>,
}

impl Draft<'_> {
    fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|(own, _)| *own.text == *name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hand {
    Left,
    Right,
}

/// A name, with the arguments that it is called with.
fn application(expr: &ast::Expr) -> Option<(&str, &[ast::Argument])> {
    match &expr.kind {
        ExprKind::Name(name) => Some((name, &[])),
        ExprKind::Call(callee, arguments) => Some((callee.as_name()?, arguments)),
        _ => None,
    }
}

fn signed_digits(expr: &ast::Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Integer(digits) => Some(digits.to_string()),
        ExprKind::Negate(inner) => Some(format!("-{}", signed_digits(inner)?)),
        _ => None,
    }
}

fn literal(expr: &ast::Expr, ty: &Type) -> Option<Literal> {
    match (&expr.kind, ty) {
        (ExprKind::Bool(value), Type::Bool) => Some(Literal::Bool(*value)),
        (ExprKind::Text(text), Type::Str) => Some(Literal::Text(text.as_str().into())),
        (ExprKind::Chain(numerator, steps), Type::Rat) => {
            let [(Operator::Divide, denominator)] = &steps[..] else { return None };
            Literal::fraction(&signed_digits(numerator)?, &signed_digits(denominator)?)
        }
        (_, Type::Int | Type::Rat) => Literal::fraction(&signed_digits(expr)?, "1"),
        _ => None,
    }
}

pub fn not_a_pattern(expr: &ast::Expr) -> Box<Problem> {
    let found = match &expr.kind {
        ExprKind::Call(callee, _) if callee.as_name().is_some_and(|name| **name == *"Some") => {
            "is an Option, which rules do not look into"
        }
        ExprKind::Call(..) => "calls a function",
        ExprKind::Name(_) => "is none of these",
        _ => "would have to be computed",
    };
    let message =
        format!("a left side is made of constructors, literals and parameters, but this {found}");
    let hint = "put a parameter in its place, and test that in a guard: `… -> … if p == …`";
    Problem::typing(expr.span, message).hint(hint)
}

impl Checker<'_> {
    pub(super) fn is_on_terms(&self, rule: &ast::Rule) -> bool {
        rule.parameter_types.iter().any(Option::is_some)
            || application(&rule.left)
                .is_some_and(|(name, _)| self.constructor_named(name).is_some())
    }

    pub(super) fn term_rule(&mut self, rule: &ast::Rule, mode: Mode, span: Span) -> Outcome<Expr> {
        distinct(rule.parameters.iter())?;
        let mut parameters = Vec::new();
        for (name, written) in rule.parameters.iter().zip(&rule.parameter_types) {
            let written = written.as_ref().ok_or_else(|| {
                Problem::typing(name.span, format!("the parameter `{}` needs a type", name.text))
                    .hint("in a rule on terms each has one, as in `rule zero(n: Nat) = …`")
            })?;
            parameters.push((name, self.resolve_type(written)?));
        }
        let is_on_left = vec![false; parameters.len()];
        let mut draft = Draft { parameters, is_on_left, functions: Vec::new() };
        let ty = self.type_of_sides(rule, &draft)?;
        let left = self.side(&rule.left, &ty, Hand::Left, &mut draft)?;
        if matches!(left, Side::Parameter(_)) {
            return Err(Problem::typing(rule.left.span, "a left side cannot be a bare parameter")
                .hint("it would apply to its own result for ever; start with a constructor"));
        }
        if let Some(unused) = draft.is_on_left.iter().position(|occurs| !occurs) {
            let name = &rule.parameters[unused];
            let message = format!("the parameter `{}` does not occur on the left side", name.text);
            return Err(Problem::typing(name.span, message).hint("only a match gives it a value"));
        }
        let right = self.side(&rule.right, &ty, Hand::Right, &mut draft)?;
        let guard = rule.guard.as_ref().map(|guard| self.computed(guard, &Type::Bool, &mut draft));
        let guard = guard.transpose()?;
        let parameters = draft
            .parameters
            .iter()
            .map(|(name, ty)| Ok(((*name.text).into(), self.sort_of(ty, name.span)?)));
        let parameters = parameters.collect::<Outcome<_>>()?;
        let name = (*rule.name.text).into();
        let known =
            Arc::new(TermRule { name, parameters, left, right, guard, functions: Vec::new() });
        let sides = Kind::TermRules(Arc::new(TermRules::new([known.clone()])));
        let arguments =
            vec![Expr::new(sides, Type::TermRules, span), Expr::tuple(draft.functions, span)];
        let value = self.intrinsic("_term_rule", arguments, span)?;
        let variable = self.bind_name(&rule.name, Type::TermRules, mode);
        self.environment.systems.insert(variable, [known].into());
        Ok(Expr::binding(variable, value, span))
    }

    fn type_of_sides(&mut self, rule: &ast::Rule, draft: &Draft) -> Outcome<Type> {
        let (left, right) = self.in_frame(|checker| {
            for (name, ty) in &draft.parameters {
                checker.bind_name(name, ty.clone(), Mode::default());
            }
            checker.advance();
            let left = checker.infer(&rule.left)?.ty.settled();
            Ok((left.clone(), checker.expr(&rule.right, &left)?.ty.settled()))
        })?;
        if !matches!(left, Type::Declared(..)) {
            let message =
                format!("a rule with typed parameters rewrites a declared type, found {left}");
            let hint = "the parameters of a rule on monomials are integers, and are written without a type";
            return Err(Problem::typing(rule.left.span, message).hint(hint));
        }
        let ty = if left.mentions(&Type::Never) { left.join(&right) } else { Some(left.clone()) };
        let Some(ty) = ty.filter(|ty| right.conversion(ty).is_some()) else {
            let message =
                format!("the sides of a rule have one type, but found {left} and {right}");
            return Err(Problem::typing(rule.right.span, message));
        };
        let span = rule.left.span;
        // `Reverse(Nil) -> Nil` holds for every argument of its type, unless that type is invariant.
        let is_invariant =
            &mut |part: &Type| matches!(part, Type::Declared(own, _) if own.is_invariant.get());
        if ty.mentions(&Type::Never) && ty.any(is_invariant) {
            let message = format!("the type of this rule is not fully known: {ty}");
            return Err(
                Problem::typing(span, message).hint("let a typed parameter or a value show it")
            );
        }
        let is_open = |ty: &Type| ty.any(&mut |part| matches!(part, Type::Parameter(..)));
        if is_open(&ty) || draft.parameters.iter().any(|(_, ty)| is_open(ty)) {
            let hint =
                "types are gone at run time, so declare the rule for each type that needs it";
            return Err(Problem::typing(span, "a rule cannot have a type parameter in its types")
                .hint(hint));
        }
        Ok(ty)
    }

    fn side(
        &mut self,
        expr: &ast::Expr,
        ty: &Type,
        hand: Hand,
        draft: &mut Draft,
    ) -> Outcome<Side> {
        if let Some(index) = expr.as_name().and_then(|name| draft.parameter(name)) {
            let (name, own) = &draft.parameters[index];
            if own == ty {
                draft.is_on_left[index] |= hand == Hand::Left;
                return Ok(Side::Parameter(index));
            }
            if hand == Hand::Left {
                let message =
                    format!("`{}` is declared as {own}, but matches any {ty} here", name.text);
                return Err(Problem::typing(expr.span, message));
            }
        }
        if let Some((name, arguments)) = application(expr)
            && draft.parameter(name).is_none()
            && self.constructor_named(name).is_some()
            && let Some(id) = self.variant_of(ty, name)
        {
            return self.applied(id, ty, arguments, expr.span, hand, draft);
        }
        match literal(expr, ty) {
            Some(literal) => Ok(Side::Literal(literal)),
            None if hand == Hand::Left => Err(not_a_pattern(expr)),
            None => self.computed(expr, ty, draft).map(Side::Computed),
        }
    }

    fn applied(
        &mut self,
        id: VariantId,
        ty: &Type,
        arguments: &[ast::Argument],
        span: Span,
        hand: Hand,
        draft: &mut Draft,
    ) -> Outcome<Side> {
        let type_arguments = if let Type::Declared(_, parts) = ty { &parts[..] } else { &[] };
        let types = self.declared(id.ty).field_types(id.index, type_arguments);
        let labels: Vec<_> = arguments.iter().map(|argument| argument.label.as_ref()).collect();
        let positions = field_positions(&self.variant(id).constructor, &labels, false, span)?;
        let mut placed: Vec<_> = positions.into_iter().zip(arguments).collect();
        placed.sort_by_key(|(position, _)| *position);
        let fields = placed
            .into_iter()
            .map(|(position, argument)| self.side(&argument.value, &types[position], hand, draft));
        let fields = fields.collect::<Outcome<_>>()?;
        Ok(Side::Apply(Symbol { sort: self.sort_of(ty, span)?, variant: id.index }, fields))
    }

    fn computed(&mut self, expr: &ast::Expr, ty: &Type, draft: &mut Draft) -> Outcome<Computed> {
        let is_read = |&index: &usize| {
            self.mentions_any(expr, std::slice::from_ref(draft.parameters[index].0))
        };
        let parameters: Vec<usize> = (0..draft.parameters.len()).filter(is_read).collect();
        let function = self.in_frame(|checker| {
            let read = || parameters.iter().map(|&index| &draft.parameters[index]);
            let bind =
                |(name, ty): &(&Name, Type)| checker.bind_name(name, ty.clone(), Mode::default());
            let variables = read().map(bind).collect();
            checker.advance();
            let body = Box::new(checker.expect(expr, ty)?);
            let signature = Type::function(read().map(|(_, ty)| ty.clone()).collect(), ty.clone());
            Ok(Expr::new(Kind::Lambda(variables, body), signature, expr.span))
        })?;
        draft.functions.push(function);
        let text = self
            .modules
            .text(expr.span)
            .lines()
            .map(str::trim)
            .collect::<Vec<_>>()
            .join(" ")
            .into();
        let sort = self.sort_of(ty, expr.span)?;
        Ok(Computed { text, sort, parameters, function: draft.functions.len() - 1 })
    }
}
