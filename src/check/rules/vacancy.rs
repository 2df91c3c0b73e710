//! Sees, where it can without running anything, that a rule has no instance.
//!
//! It tries the choices of the parameters as the run would. Whatever is not made of parameters and
//! literals counts as unknown, and rules nothing out.

use crate::check::Checker;
use crate::check::scope::{Binding, Family};
use crate::syntax::ast::{self, ExprKind, Operator};
use crate::syntax::split_subscript;
use std::ops::RangeInclusive;
use std::rc::Rc;

/// A rule with more choices than this is left to the run.
const MAX_CHOICES: usize = 100_000;

/// The last test that any choice of the parameters came to, and failed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vacancy {
    Subscripts,
    Guard,
    ZeroLeftSide,
}

impl Vacancy {
    /// In the order of the tests.
    pub const ALL: [Vacancy; 3] = [Vacancy::Subscripts, Vacancy::Guard, Vacancy::ZeroLeftSide];

    pub fn message(self, rule: &ast::Rule) -> String {
        let reason = match self {
            Vacancy::Subscripts => "its variables never all exist",
            Vacancy::Guard => "its guard never holds where its variables exist",
            Vacancy::ZeroLeftSide => {
                "its left side is 0, since a variable repeats in an exterior product"
            }
        };
        format!("the rule `{}` has no instance: {reason}", rule.name.text)
    }
}

/// `x[index]`, where x is declared by a `ring` statement.
pub struct Member<'a> {
    pub family: Rc<Family>,
    pub index: &'a ast::Expr,
}

/// The subscript that bounds a parameter, and the sign with which the parameter stands in it.
pub struct Anchor<'a> {
    pub member: Member<'a>,
    pub slope: i64,
}

#[derive(PartialEq)]
struct ExteriorVariable {
    stem: Rc<str>,
    subscript: Option<i64>,
}

/// A value for each parameter of a rule, or none at all where they are not known.
struct Choice<'a> {
    parameters: &'a [ast::Name],
    values: Vec<i64>,
}

impl Choice<'_> {
    fn number(&self, expr: &ast::Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Name(name) => {
                let place = self.parameters.iter().position(|parameter| parameter.text == *name)?;
                self.values.get(place).copied()
            }
            ExprKind::Negate(inner) => self.number(inner)?.checked_neg(),
            ExprKind::Chain(first, steps) => {
                let mut value = self.number(first)?;
                for (operator, operand) in steps {
                    let operand = self.number(operand)?;
                    value = match operator {
                        Operator::Add => value.checked_add(operand)?,
                        Operator::Subtract => value.checked_sub(operand)?,
                        Operator::Multiply => value.checked_mul(operand)?,
                        _ => return None,
                    };
                }
                Some(value)
            }
            _ => expr.as_literal(),
        }
    }

    fn truth(&self, expr: &ast::Expr) -> Option<bool> {
        match &expr.kind {
            ExprKind::Bool(value) => Some(*value),
            ExprKind::Not(inner) => self.truth(inner).map(|value| !value),
            ExprKind::Chain(_, steps) => {
                let operands = expr.operands();
                match steps.first()? {
                    (Operator::And, _) => all(operands.iter().map(|part| self.truth(part))),
                    (Operator::Or, _) => {
                        let denied = operands.iter().map(|part| self.truth(part).map(|it| !it));
                        all(denied).map(|none_holds| !none_holds)
                    }
                    _ => all(steps.iter().zip(operands).map(|((operator, right), left)| {
                        compare(self.number(left)?, *operator, self.number(right)?)
                    })),
                }
            }
            _ => None,
        }
    }

    fn lacks(&self, member: &Member) -> bool {
        match (self.number(member.index), subscripts(&member.family)) {
            (Some(index), Some(runs)) => !runs.iter().any(|run| run.contains(&index)),
            _ => false,
        }
    }
}

/// A conjunction is false as soon as one part is, even if others are unknown.
fn all(parts: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let parts: Vec<_> = parts.collect();
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        (!parts.contains(&None)).then_some(true)
    }
}

fn compare(left: i64, operator: Operator, right: i64) -> Option<bool> {
    match operator {
        Operator::Equal => Some(left == right),
        Operator::NotEqual => Some(left != right),
        Operator::Less => Some(left < right),
        Operator::AtMost => Some(left <= right),
        Operator::Greater => Some(left > right),
        Operator::AtLeast => Some(left >= right),
        _ => None,
    }
}

fn subscripts(family: &Family) -> Option<Vec<RangeInclusive<i64>>> {
    family.runs.as_ref()?.iter().map(|run| Some(run.first?..=run.last?)).collect()
}

/// Every choice that the anchors allow, if they are known and few.
fn choices(parameters: &[ast::Name], anchors: &[Option<Anchor>]) -> Option<Vec<Vec<i64>>> {
    let origin = Choice { parameters, values: vec![0; parameters.len()] };
    let mut choices = vec![Vec::new()];
    for anchor in anchors {
        let Anchor { member, slope } = anchor.as_ref()?;
        let offset = origin.number(member.index)?;
        let mut longer = Vec::new();
        for subscript in subscripts(&member.family)?.into_iter().flatten() {
            let value = subscript.checked_sub(offset)?.checked_mul(*slope)?;
            longer.extend(choices.iter().map(|earlier| [earlier.as_slice(), &[value]].concat()));
            if longer.len() > MAX_CHOICES {
                return None;
            }
        }
        choices = longer;
    }
    Some(choices).filter(|choices| !choices.is_empty())
}

impl Checker<'_> {
    /// Why the rule has no instance, if that is certain already.
    pub(super) fn vacancy(
        &self,
        rule: &ast::Rule,
        members: &[Member],
        anchors: &[Option<Anchor>],
    ) -> Option<Vacancy> {
        let parameters = &rule.parameters;
        let mut furthest = Vacancy::Subscripts;
        for values in choices(parameters, anchors).unwrap_or_else(|| vec![Vec::new()]) {
            let choice = Choice { parameters, values };
            if members.iter().any(|member| choice.lacks(member)) {
                continue;
            }
            if rule.guard.as_ref().is_some_and(|guard| choice.truth(guard) == Some(false)) {
                furthest = furthest.max(Vacancy::Guard);
            } else if self.repeats_a_variable(&rule.left, &choice, &mut Vec::new()) {
                furthest = Vacancy::ZeroLeftSide;
            } else {
                return None;
            }
        }
        Some(furthest)
    }

    /// Whether a product has an exterior variable twice, or one of those seen before it.
    fn repeats_a_variable(
        &self,
        product: &ast::Expr,
        choice: &Choice,
        seen: &mut Vec<ExteriorVariable>,
    ) -> bool {
        match &product.kind {
            ExprKind::Chain(base, steps) => match steps.as_slice() {
                [(Operator::Power, exponent)] => {
                    self.exterior_variable(base, choice).is_some()
                        && choice.number(exponent).is_some_and(|exponent| exponent > 1)
                }
                _ => {
                    let mut factors = product.operands().into_iter();
                    steps.iter().all(|(operator, _)| *operator == Operator::Multiply)
                        && factors.any(|factor| self.repeats_a_variable(factor, choice, seen))
                }
            },
            _ => self.exterior_variable(product, choice).is_some_and(|variable| {
                let repeated = seen.contains(&variable);
                seen.push(variable);
                repeated
            }),
        }
    }

    fn exterior_variable(&self, expr: &ast::Expr, choice: &Choice) -> Option<ExteriorVariable> {
        let (name, subscript) = match &expr.kind {
            ExprKind::Name(name) => (name, split_subscript(name).map(|split| split.subscript)),
            ExprKind::Index(target, index) => (target.as_name()?, Some(choice.number(index)?)),
            _ => return None,
        };
        let is_parameter = choice.parameters.iter().any(|parameter| parameter.text == *name);
        match self.find(name, |_| true)? {
            Binding::Family(family) if family.exterior && !is_parameter => {
                Some(ExteriorVariable { stem: family.stem.clone(), subscript })
            }
            _ => None,
        }
    }
}
