//! Translates expressions and patterns.

use super::Compiler;
use crate::check::operator_function;
use crate::check::tree::{self, Expr, FunctionId, Kind, Literal, Operator, VariableId};
use crate::check::types::{self, Type};
use crate::diagnostic::{Outcome, Span};
use crate::runtime::code::{Arithmetic, Assignment, NativeCall, Node, Pattern, Relation, Slot};
use crate::runtime::{Conversion, Selector, Term, Value};
use std::sync::Arc;

impl Compiler<'_> {
    fn all(&mut self, exprs: &[Expr]) -> Outcome<Vec<Node>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn boxed(&mut self, expr: &Expr) -> Outcome<Box<Node>> {
        self.expr(expr).map(Box::new)
    }

    fn pair(&mut self, left: &Expr, right: &Expr) -> Outcome<Box<[Node; 2]>> {
        Ok(Box::new([self.expr(left)?, self.expr(right)?]))
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Outcome<Node> {
        let span = expr.span;
        Ok(match &expr.kind {
            Kind::Literal(literal) => Node::Constant(constant(literal, span)?),
            Kind::Schema(schema) => Node::Constant(Value::Schema(schema.clone())),
            Kind::TermRules(rules) => Node::Constant(rules.clone().into()),
            Kind::Term(constructor, fields) if fields.is_empty() => {
                Node::Constant(Term::value(constructor.clone(), []))
            }
            Kind::Term(constructor, fields) => {
                let fields =
                    fields.iter().map(|(position, field)| Ok((*position, self.expr(field)?)));
                Node::Term(constructor.clone(), fields.collect::<Outcome<_>>()?)
            }
            Kind::Variable(variable) => self.read(*variable, span)?,
            Kind::Take(variable) => Node::Take(self.slot(*variable, span)?),
            Kind::List(items) => Node::List(self.all(items)?),
            Kind::Tuple(fields) if fields.is_empty() => Node::Constant(Value::Unit),
            Kind::Tuple(fields) => Node::Tuple(self.all(fields)?),
            Kind::Some(inner) => Node::Some(self.boxed(inner)?),
            Kind::Field(tuple, index) => Node::Field(self.boxed(tuple)?, *index),
            Kind::Call(function, arguments) => self.call(*function, arguments, span)?,
            Kind::Apply(function, arguments) => {
                Node::Apply(self.boxed(function)?, self.all(arguments)?, span)
            }
            Kind::Lambda(parameters, body) => {
                self.open_frame(parameters.iter().copied());
                let body = self.expr(body)?;
                let (function, captures) = self.finish("a lambda", body);
                Node::Lambda(Arc::new(function), captures)
            }
            Kind::Convert(value, how) => Node::Convert(self.boxed(value)?, conversion(how), span),
            Kind::Compare(operator, sides) => {
                use Operator::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
                let relation = Relation {
                    less: matches!(operator, Less | AtMost | NotEqual),
                    equal: matches!(operator, Equal | AtMost | AtLeast),
                    greater: matches!(operator, Greater | AtLeast | NotEqual),
                };
                Node::Compare(relation, self.pair(&sides[0], &sides[1])?, span)
            }
            Kind::Not(inner) => Node::Not(self.boxed(inner)?),
            Kind::And(parts) => Node::And(self.all(parts)?),
            Kind::Or(parts) => Node::Or(self.all(parts)?),
            Kind::If(branches, otherwise) => {
                let branches = branches
                    .iter()
                    .map(|(condition, body)| Ok((self.expr(condition)?, self.expr(body)?)))
                    .collect::<Outcome<_>>()?;
                Node::If(branches, self.boxed(otherwise)?)
            }
            Kind::Match(subject, arms) => self.scoped(|compiler| {
                let subject = compiler.boxed(subject)?;
                let arms = arms.iter().map(|(pattern, guard, body)| {
                    Ok((
                        compiler.pattern(pattern, span)?,
                        guard.as_ref().map(|guard| compiler.expr(guard)).transpose()?,
                        compiler.expr(body)?,
                    ))
                });
                Ok(match Selector::new(arms.collect::<Outcome<_>>()?) {
                    Ok(selector) => Node::Select(subject, selector, span),
                    Err(arms) => Node::Match(subject, arms, span),
                })
            })?,
            Kind::Block(steps) => self.scoped(|compiler| {
                let mut steps = compiler.all(steps)?;
                let value = steps.pop().unwrap_or(Node::Constant(Value::Unit));
                Ok(if steps.is_empty() { value } else { Node::Block(steps, Box::new(value), 0..0) })
            })?,
            Kind::Bind(pattern, value) => match (self.expr(value)?, self.pattern(pattern, span)?) {
                (value, Pattern::Store(slot)) => Node::Store(slot, Box::new(value)),
                (value, pattern) => Node::Bind(Box::new((pattern, value)), span),
            },
            Kind::Assign { variable, path, value, .. } if path.is_empty() => {
                Node::Store(self.slot(*variable, span)?, self.boxed(value)?)
            }
            Kind::Assign { variable, path, old, value } => self.scoped(|compiler| {
                let slot = compiler.slot(*variable, span)?;
                let path = compiler.all(path)?;
                let old = old.map(|old| compiler.declare(old));
                let value = compiler.expr(value)?;
                Ok(Node::Assign(Box::new(Assignment { slot, path, old, value, span })))
            })?,
            Kind::Push(list, item) => Node::Push(self.slot(*list, span)?, self.boxed(item)?, span),
            Kind::For(pattern, parts) => self.scoped(|compiler| {
                let [items, body] = &**parts;
                let items = compiler.expr(items)?;
                let pattern = compiler.pattern(pattern, span)?;
                let body = compiler.expr(body)?;
                Ok(Node::For(Box::new((pattern, items, body)), span))
            })?,
            Kind::While(parts) => Node::While(self.pair(&parts[0], &parts[1])?, parts[0].span),
            Kind::Break => Node::Break,
            Kind::Continue => Node::Continue,
            Kind::Return(value) => Node::Return(self.boxed(value)?),
            Kind::Returning(body) => Node::Returning(self.boxed(body)?),
        })
    }

    fn read(&mut self, variable: VariableId, span: Span) -> Outcome<Node> {
        Ok(match self.slot(variable, span)? {
            Slot::Local(index) => Node::Local(index),
            Slot::Global(index) if self.in_function => {
                Node::Checked(index, (*self.environment.variables[variable].name).into(), span)
            }
            slot => Node::Read(slot),
        })
    }

    fn call(&mut self, id: FunctionId, arguments: &[Expr], span: Span) -> Outcome<Node> {
        let declared = &self.environment.functions[id];
        if declared.is_native() {
            let native = self.native(id)?;
            return Ok(match (word_operation(declared.name()), arguments) {
                (Some(operation), [left, right])
                    if left.ty == Type::Int && right.ty == Type::Int =>
                {
                    Node::Arithmetic(operation, self.pair(left, right)?, native, span)
                }
                _ => Node::Native(Box::new(NativeCall {
                    native,
                    arguments: self.all(arguments)?,
                    span,
                })),
            });
        }
        let mut arguments = self.all(arguments)?;
        for variable in self.outer_variables(id) {
            arguments.push(self.read(variable, span)?);
        }
        self.queue.push(id);
        Ok(Node::Call(id, arguments, span))
    }

    fn pattern(&mut self, pattern: &tree::Pattern, span: Span) -> Outcome<Pattern> {
        let mut all = |patterns: &[tree::Pattern]| {
            patterns.iter().map(|pattern| self.pattern(pattern, span)).collect::<Outcome<Vec<_>>>()
        };
        Ok(match pattern {
            tree::Pattern::Wildcard => Pattern::Wildcard,
            tree::Pattern::Variable(variable) => Pattern::Store(self.declare(*variable)),
            tree::Pattern::Literal(literal) => Pattern::Equal(constant(literal, span)?),
            tree::Pattern::Some(inner) => Pattern::Some(Box::new(self.pattern(inner, span)?)),
            tree::Pattern::Term(variant, fields) => Pattern::Term(*variant, all(fields)?),
            tree::Pattern::Tuple(fields) => Pattern::Tuple(all(fields)?),
            tree::Pattern::List(items, rest) => Pattern::List(all(items)?, *rest),
        })
    }
}

/// The operators that have a fast path on machine words.
const WORD_OPERATIONS: [(Operator, Arithmetic); 5] = [
    (Operator::Add, Arithmetic::Add),
    (Operator::Subtract, Arithmetic::Subtract),
    (Operator::Multiply, Arithmetic::Multiply),
    (Operator::FloorDivide, Arithmetic::FloorDivide),
    (Operator::Remainder, Arithmetic::Remainder),
];

/// The fast path of the operator that calls this library function.
fn word_operation(function: &str) -> Option<Arithmetic> {
    let mut operations = WORD_OPERATIONS.into_iter();
    let (_, operation) =
        operations.find(|&(operator, _)| operator_function(operator) == function)?;
    Some(operation)
}

fn constant(literal: &Literal, span: Span) -> Outcome<Value> {
    Ok(match literal {
        Literal::Integer(digits) => {
            Value::from_digits(digits).map_err(|problem| problem.at(span))?
        }
        Literal::Small(n) => Value::Int(*n),
        Literal::Bool(value) => Value::Bool(*value),
        Literal::Text(text) => text.as_str().into(),
        Literal::None => Value::None,
    })
}

fn conversion(how: &types::Conversion) -> Conversion {
    match how {
        types::Conversion::Same => Conversion::Same,
        types::Conversion::ToMonomial => Conversion::ToMonomial,
        types::Conversion::ToPoly => Conversion::ToPoly,
        types::Conversion::ToHilbertPoly => Conversion::ToHilbertPoly,
        types::Conversion::ToPolyIdeal => Conversion::ToPolyIdeal,
        types::Conversion::Items(inner) => Conversion::Items(Box::new(conversion(inner))),
        types::Conversion::Fields(inner) => {
            Conversion::Fields(inner.iter().map(conversion).collect())
        }
    }
}
