//! What the rewriting of terms needs of values and of the machine.

use crate::algebra::terms::reduction::{Language, names_rules};
use crate::algebra::terms::{Computed, Constructor, Literal, TermRule};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::runtime::{Machine, Term, Value};
use std::sync::Arc;

impl Language for Machine<'_> {
    type Value = Value;
    type Error = Box<Problem>;

    #[inline]
    fn parts(value: &Value) -> Option<(&Arc<Constructor>, &[Value])> {
        if let Value::Term(term) = value { Some((&term.constructor, &term.fields)) } else { None }
    }

    #[inline]
    fn address(value: &Value) -> usize {
        if let Value::Term(term) = value { Arc::as_ptr(term).addr() } else { 0 }
    }

    #[inline]
    fn is_shared(value: &Value) -> bool {
        matches!(value, Value::Term(term) if Arc::strong_count(term) > 1)
    }

    fn term(constructor: &Arc<Constructor>, fields: impl Iterator<Item = Value>) -> Value {
        Term::value(constructor.clone(), fields)
    }

    fn from_literal(literal: &Literal) -> Value {
        match literal {
            Literal::Number(number) => number.clone().into(),
            Literal::Text(text) => Value::from(&**text),
            Literal::Bool(truth) => Value::Bool(*truth),
        }
    }

    fn to_literal(value: &Value) -> Option<Literal> {
        match value {
            Value::Int(_) | Value::Big(_) | Value::Fraction(_) => {
                value.to().ok().map(Literal::Number)
            }
            Value::Str(text) => Some(Literal::Text(text.as_str().into())),
            Value::Bool(truth) => Some(Literal::Bool(*truth)),
            _ => None,
        }
    }

    #[inline]
    fn is_true(value: &Value) -> bool {
        matches!(value, Value::Bool(true))
    }

    #[inline]
    fn own_bytes(value: &Value) -> usize {
        if value.is_immediate() { 0 } else { super::size::own_bytes(value) }
    }

    fn remark_on_limit(mut problem: Box<Problem>, remark: &str) -> Box<Problem> {
        if matches!(problem.kind, DiagnosticKind::Limit | DiagnosticKind::Interrupted) {
            // Where a rule itself calls for a normal form, the innermost run has said it.
            if !names_rules(&problem.message) {
                problem.message += &format!(", {remark}");
            }
        }
        problem
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        Machine::equal(self, left, right)
    }

    #[inline]
    fn compute(
        &mut self,
        rule: &TermRule,
        part: &Computed,
        arguments: impl Iterator<Item = Value>,
    ) -> Outcome<Value> {
        let function = rule.functions.get(part.function).and_then(|own| own.downcast_ref());
        self.call_with(function.ok_or_else(Value::wrong_type)?, arguments)
    }
}
