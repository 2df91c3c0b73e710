//! The `rule` statement, where the left side is a monomial.
//!
//! A rule becomes a call that lists its instances. Each parameter is given a subscript that it
//! stands in, which bounds its values, and three lambdas give the subscripts, guard and sides.

mod vacancy;

use super::Checker;
use super::distinct::distinct;
use super::names::Mode;
use super::scope::{Binding, Family};
use super::tree::{Expr, Kind, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast::{self, ExprKind, Name, Operator, Precedence};
use crate::syntax::tokens::{Token, tokenize};
use std::rc::Rc;
use vacancy::{Anchor, Member, Vacancy};

/// `x[index]` or `S[index]` in a side or the guard of the rule.
struct Subscript<'a> {
    owner: Expr,
    /// Empty where the index is a position.
    stem: Expr,
    index: &'a ast::Expr,
    /// What is known of `x` before the run.
    family: Option<Rc<Family>>,
}

impl<'a> Subscript<'a> {
    fn member(&self) -> Option<Member<'a>> {
        Some(Member { family: self.family.clone()?, index: self.index })
    }
}

fn unanchored(parameter: &Name) -> Box<Problem> {
    let name = &parameter.text;
    let message =
        format!("the parameter `{name}` stands in no subscript alone, or plus or minus a value");
    let hint =
        format!("it needs one such as `x[{name}]` or `x[{name} + 1]`, which bounds its values");
    Problem::typing(parameter.span, message).hint(hint)
}

impl Checker<'_> {
    pub(super) fn rule(&mut self, rule: &ast::Rule, mode: Mode, span: Span) -> Outcome<Expr> {
        distinct(rule.parameters.iter())?;
        let mut subscripts = Vec::new();
        self.subscripts(&rule.left, &mut subscripts)?;
        self.subscripts(&rule.right, &mut subscripts)?;
        if let Some(guard) = &rule.guard {
            self.subscripts(guard, &mut subscripts)?;
        }
        let mut anchors = Vec::new();
        let mut known_anchors = Vec::new();
        for parameter in &rule.parameters {
            let anchor = subscripts.iter().enumerate().find_map(|(place, subscript)| {
                Some((place, self.slope(subscript.index, parameter, &rule.parameters)?))
            });
            let (place, slope) = anchor.ok_or_else(|| unanchored(parameter))?;
            known_anchors.push(subscripts[place].member().map(|member| Anchor { member, slope }));
            let subscript = self.over_parameters(rule, span, |checker| {
                checker.expect(subscripts[place].index, &Type::Int)
            })?;
            anchors.push(Expr::tuple(
                vec![Expr::integer(place as i64, span), Expr::integer(slope, span), subscript],
                span,
            ));
        }
        let indices = self.over_parameters(rule, span, |checker| {
            let indices = subscripts
                .iter()
                .map(|subscript| checker.expect(subscript.index, &Type::Int))
                .collect::<Outcome<_>>()?;
            Ok(Expr::new(Kind::List(indices), Type::of(Head::List, Type::Int), span))
        })?;
        let guard = self.over_parameters(rule, span, |checker| {
            rule.guard
                .as_ref()
                .map_or(Ok(Expr::boolean(true, span)), |guard| checker.expect(guard, &Type::Bool))
        })?;
        let sides = self.over_parameters(rule, span, |checker| checker.sides(rule, span))?;
        let members: Vec<Member> = subscripts.iter().filter_map(Subscript::member).collect();
        let warnings = self.warn_if_vacant(rule, &members, &known_anchors, span);
        let families = subscripts
            .into_iter()
            .map(|subscript| Expr::tuple(vec![subscript.owner, subscript.stem], span))
            .collect();
        let arguments = vec![
            Expr::text(&rule.name.text, span),
            self.list(families, span)?,
            self.list(anchors, span)?,
            indices,
            guard,
            sides,
            Expr::new(Kind::List(warnings), Type::of(Head::List, Type::Str), span),
        ];
        let value = self.intrinsic("_rule", arguments, span)?;
        let variable = self.bind_name(&rule.name, Type::Rules, mode);
        Ok(Expr::binding(variable, value, span))
    }

    fn sides(&mut self, rule: &ast::Rule, span: Span) -> Outcome<Expr> {
        let left = self.infer(&rule.left)?;
        if matches!(left.ty, Type::Declared(..)) {
            return Err(super::term_rules::not_a_pattern(&rule.left));
        }
        if left.ty.conversion(&Type::Monomial).is_none() {
            let message = format!("the left side of a rule is a Monomial, found {}", left.ty);
            let problem = Problem::typing(left.span, message);
            return Err(
                problem.hint("keep one monomial on the left, and move the rest to the right")
            );
        }
        let left = self.coerce(left, &Type::Monomial)?;
        let right = self.expect(&rule.right, &Type::Poly)?;
        Ok(Expr::tuple(vec![left, right], span))
    }

    /// Warns of a rule that can have no instance. Otherwise gives the warnings for the run.
    fn warn_if_vacant(
        &mut self,
        rule: &ast::Rule,
        members: &[Member],
        anchors: &[Option<Anchor>],
        span: Span,
    ) -> Vec<Expr> {
        let Some(vacancy) = self.vacancy(rule, members, anchors) else {
            return Vacancy::ALL.map(|vacancy| Expr::text(&vacancy.message(rule), span)).into();
        };
        self.warn(*Problem::new(DiagnosticKind::Warning, vacancy.message(rule)).at(span));
        Vec::new()
    }

    /// A lambda from the list of the rule's parameters to whatever `body` checks.
    fn over_parameters(
        &mut self,
        rule: &ast::Rule,
        span: Span,
        body: impl FnOnce(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        self.in_frame(|checker| {
            let list = Type::of(Head::List, Type::Int);
            let values = checker.new_variable("", list.clone(), Mode::default());
            let parameters = rule
                .parameters
                .iter()
                .map(|name| Pattern::Variable(checker.bind_name(name, Type::Int, Mode::default())))
                .collect();
            checker.advance();
            let unpack = Expr::statement(
                Kind::Bind(Pattern::List(parameters, None), Box::new(checker.read(values, span)?)),
                span,
            );
            let body = Expr::after(vec![unpack], body(checker)?);
            let ty = Type::function(vec![list], body.ty.clone());
            Ok(Expr::new(Kind::Lambda(vec![values], Box::new(body)), ty, span))
        })
    }

    fn subscripts<'e>(
        &mut self,
        expr: &'e ast::Expr,
        found: &mut Vec<Subscript<'e>>,
    ) -> Outcome<()> {
        if let ExprKind::Index(target, index) = &expr.kind {
            let family = self.subscripted_family(target)?;
            let binding = target.as_name().and_then(|name| self.find(name, |_| true));
            let owner = match (&family, binding) {
                (Some(family), _) => Some((family.owner, family.stem.clone())),
                (None, Some(Binding::Variable(id))) => Some((id, "".into())),
                _ => None,
            };
            if let Some((owner, stem)) = owner
                && self.variable(owner).ty == Type::Ring
            {
                found.push(Subscript {
                    owner: self.read(owner, expr.span)?,
                    stem: Expr::text(&stem, expr.span),
                    index,
                    family,
                });
            }
        }
        expr.operands().into_iter().try_for_each(|operand| self.subscripts(operand, found))
    }

    /// 1 or -1 if the index is that multiple of the parameter plus a value free of parameters.
    fn slope(&self, index: &ast::Expr, parameter: &Name, all: &[Name]) -> Option<i64> {
        match &index.kind {
            ExprKind::Name(name) => (*name == parameter.text).then_some(1),
            ExprKind::Negate(inner) => Some(-self.slope(inner, parameter, all)?),
            ExprKind::Chain(first, steps) if index.precedence() == Some(Precedence::Sum) => {
                let terms = std::iter::once((Operator::Add, &**first))
                    .chain(steps.iter().map(|(sign, term)| (*sign, term)));
                let mut varying = terms.filter(|(_, term)| self.mentions_any(term, all));
                let (Some((sign, term)), None) = (varying.next(), varying.next()) else {
                    return None;
                };
                let slope = self.slope(term, parameter, all)?;
                Some(if sign == Operator::Add { slope } else { -slope })
            }
            _ => None,
        }
    }

    pub(super) fn mentions_any(&self, expr: &ast::Expr, names: &[Name]) -> bool {
        let text = self.modules.text(expr.span);
        tokenize(text)
            .iter()
            .filter(|lexeme| lexeme.token == Token::Name)
            .any(|lexeme| names.iter().any(|name| *name.text == text[lexeme.range.clone()]))
    }
}
