//! Evaluates the executable tree.
//!
//! `evaluate` keeps only the commonest nodes, so that its stack frame stays small and a call costs
//! a few nanoseconds. Small integers never leave the fast paths.

use super::code::{Arithmetic, NativeCall, Node, Pattern, Relation};
use super::machine::{Frame, Jump, Unwind};
use super::sequence::Demand;
use super::value::Fields;
use super::{Closure, Machine, Native, Nested, Term, Value, unshared};
use crate::algebra::budget;
use crate::diagnostic::{Outcome, Problem, Span};
use num_integer::Integer;
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::sync::Arc;

pub type Step<T = Value> = Result<T, Unwind>;

#[inline(always)]
pub fn located<T>(outcome: Outcome<T>, span: Span) -> Step<T> {
    outcome.map_err(|problem| problem.at(span).into())
}

/// Gives a stop inside big-number arithmetic as an error, while its place is still known.
#[inline(always)]
fn stoppable<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    budget::caught(work)?
}

impl Arithmetic {
    #[inline(always)]
    fn on_words(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Arithmetic::Add => a.checked_add(b),
            Arithmetic::Subtract => a.checked_sub(b),
            Arithmetic::Multiply => a.checked_mul(b),
            Arithmetic::FloorDivide => (b > 0).then(|| Integer::div_floor(&a, &b)),
            Arithmetic::Remainder => (b > 0).then(|| a.rem_euclid(b)),
        }
    }
}

impl Relation {
    #[inline(always)]
    fn allows(self, ordering: Ordering) -> bool {
        match ordering {
            Ordering::Less => self.less,
            Ordering::Equal => self.equal,
            Ordering::Greater => self.greater,
        }
    }
}

impl Machine<'_> {
    /// The value of a leaf that is a small integer.
    #[inline(always)]
    fn word(&self, node: &Node, frame: &Frame) -> Option<i64> {
        let value = match node {
            Node::Local(index) => &self.stack[frame.base + index],
            Node::Constant(value) => value,
            Node::Read(slot) => self.slot(*slot, frame),
            _ => return None,
        };
        if let Value::Int(n) = value { Some(*n) } else { None }
    }

    /// `evaluate`, without a call for a local or for arithmetic on two leaves.
    #[inline(always)]
    fn operand(&mut self, node: &Node, frame: &Frame) -> Step {
        match node {
            Node::Local(index) => return Ok(self.stack[frame.base + index].copy()),
            Node::Constant(value) => return Ok(value.copy()),
            Node::Arithmetic(operation, sides, ..) => {
                if let Some(a) = self.word(&sides[0], frame)
                    && let Some(b) = self.word(&sides[1], frame)
                    && let Some(result) = operation.on_words(a, b)
                {
                    return Ok(Value::Int(result));
                }
            }
            Node::Call(function, arguments, span) => {
                return self.call_function(*function, arguments, *span, frame);
            }
            _ => {}
        }
        self.evaluate(node, frame)
    }

    #[inline(always)]
    pub(super) fn test(&mut self, node: &Node, frame: &Frame) -> Step<bool> {
        if let Node::Compare(relation, sides, _) = node
            && let Some(a) = self.word(&sides[0], frame)
            && let Some(b) = self.word(&sides[1], frame)
        {
            return Ok(relation.allows(a.cmp(&b)));
        }
        self.condition(node, frame)
    }

    #[inline(never)]
    fn condition(&mut self, node: &Node, frame: &Frame) -> Step<bool> {
        match node {
            Node::Compare(relation, sides, span) => {
                let (left, right) =
                    (self.operand(&sides[0], frame)?, self.operand(&sides[1], frame)?);
                let ordering = match (&left, &right) {
                    (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
                    _ if relation.less != relation.greater => {
                        stoppable(|| super::compare::magnitude(&left, &right))
                    }
                    _ => stoppable(|| self.equal(&left, &right))
                        .map(|equal| if equal { Ordering::Equal } else { Ordering::Less }),
                };
                left.release();
                right.release();
                Ok(relation.allows(located(ordering, *span)?))
            }
            Node::Not(inner) => Ok(!self.test(inner, frame)?),
            Node::And(parts) | Node::Or(parts) => {
                let decisive = matches!(node, Node::Or(_));
                for part in parts {
                    if self.test(part, frame)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            _ => Ok(matches!(self.evaluate(node, frame)?, Value::Bool(true))),
        }
    }

    pub(super) fn evaluate(&mut self, mut node: &Node, frame: &Frame) -> Step {
        loop {
            return match node {
                Node::Local(index) => Ok(self.stack[frame.base + index].copy()),
                Node::Constant(value) => Ok(value.copy()),
                Node::Read(slot) => Ok(self.slot(*slot, frame).copy()),
                Node::If(branches, otherwise) => {
                    node = otherwise;
                    for (condition, body) in branches {
                        if self.test(condition, frame)? {
                            node = body;
                            break;
                        }
                    }
                    continue;
                }
                Node::Arithmetic(operation, sides, native, span) => {
                    let (left, right) =
                        (self.operand(&sides[0], frame)?, self.operand(&sides[1], frame)?);
                    if let (Value::Int(a), Value::Int(b)) = (&left, &right)
                        && let Some(result) = operation.on_words(*a, *b)
                    {
                        std::mem::forget((left, right));
                        return Ok(Value::Int(result));
                    }
                    self.invoke(native, &mut [left, right], *span)
                }
                Node::Call(function, arguments, span) => {
                    self.call_function(*function, arguments, *span, frame)
                }
                Node::Native(call) => self.call_native(call, frame),
                Node::Block(steps, value, slots) => {
                    let stepped = self.steps(steps, frame);
                    if slots.is_empty() {
                        stepped?;
                        node = value;
                        continue;
                    }
                    let value = stepped.and_then(|()| self.evaluate(value, frame));
                    for index in slots.clone() {
                        std::mem::take(&mut self.stack[frame.base + index]).release();
                    }
                    value
                }
                Node::Store(slot, value) => {
                    let value = self.operand(value, frame)?;
                    std::mem::replace(self.slot_mut(*slot, frame), value).release();
                    Ok(Value::Unit)
                }
                Node::Compare(..) | Node::Not(_) | Node::And(_) | Node::Or(_) => {
                    self.condition(node, frame).map(Value::Bool)
                }
                _ => self.evaluate_rest(node, frame),
            };
        }
    }

    #[inline(always)]
    fn steps(&mut self, steps: &[Node], frame: &Frame) -> Step<()> {
        for step in steps {
            self.evaluate(step, frame)?.release();
        }
        Ok(())
    }

    #[inline(always)]
    fn push_arguments(&mut self, arguments: &[Node], frame: &Frame) -> Step<usize> {
        let base = self.stack.len();
        for argument in arguments {
            match self.operand(argument, frame) {
                Ok(value) => self.stack.push(value),
                Err(unwind) => {
                    self.stack.truncate(base);
                    return Err(unwind);
                }
            }
        }
        Ok(base)
    }

    #[inline(never)]
    fn call_function(
        &mut self,
        function: usize,
        arguments: &[Node],
        span: Span,
        frame: &Frame,
    ) -> Step {
        let function = self.functions[function].as_deref().ok_or_else(Value::wrong_type)?;
        let base = self.push_arguments(arguments, frame)?;
        self.enter(function, base, &[]).map_err(|unwind| unwind.through(function, span))
    }

    #[inline(never)]
    fn call_native(
        &mut self,
        NativeCall { native, arguments, span }: &NativeCall,
        frame: &Frame,
    ) -> Step {
        match arguments.as_slice() {
            [only] => {
                let value = self.operand(only, frame)?;
                self.invoke(native, &mut [value], *span)
            }
            [left, right] => {
                let mut values = [self.operand(left, frame)?, self.operand(right, frame)?];
                self.invoke(native, &mut values, *span)
            }
            _ => {
                let mut values: SmallVec<[Value; 4]> = self.evaluate_all(arguments, frame)?;
                self.invoke(native, &mut values, *span)
            }
        }
    }

    #[inline(never)]
    fn invoke(&mut self, native: &Native, values: &mut [Value], span: Span) -> Step {
        let value =
            located(stoppable(|| native.body.call(self, values, &native.parameters)), span)?;
        if let Some(warning) = self.warning.take() {
            self.deliver(warning, span)?;
        }
        // A limit that the call has passed without polling still ends the run, and marks the call.
        located(self.budget.check().map_err(Into::into), span)?;
        Ok(value)
    }

    pub(super) fn evaluate_all<C: FromIterator<Value>>(
        &mut self,
        nodes: &[Node],
        frame: &Frame,
    ) -> Step<C> {
        nodes.iter().map(|node| self.evaluate(node, frame)).collect()
    }

    fn leave(&mut self, jump: Jump) -> Step {
        self.jump = jump;
        Err(Unwind(None))
    }

    #[inline(never)]
    fn evaluate_rest(&mut self, node: &Node, frame: &Frame) -> Step {
        Ok(match node {
            Node::Checked(index, name, span) => match &self.globals[*index] {
                Value::Unset => {
                    return Err(Problem::runtime(format!("`{name}` is used before it is bound"))
                        .hint("move the call below the binding")
                        .at(*span)
                        .into());
                }
                value => value.copy(),
            },
            Node::Take(slot) => std::mem::take(self.slot_mut(*slot, frame)),
            Node::List(items) => Value::List(Arc::new(Nested(self.evaluate_all(items, frame)?))),
            Node::Tuple(fields) => {
                Value::Tuple(Arc::new(Nested(self.evaluate_all::<Fields>(fields, frame)?)))
            }
            Node::Some(inner) => Some(self.evaluate(inner, frame)?).into(),
            Node::Term(constructor, given) => {
                let mut fields = Fields::from_elem(Value::Unit, given.len());
                for (position, field) in given {
                    fields[*position] = self.evaluate(field, frame)?;
                }
                Term::value(constructor.clone(), fields)
            }
            Node::Field(tuple, index) => {
                self.evaluate(tuple, frame)?.field::<&Value>(*index)?.copy()
            }
            Node::Apply(function, arguments, span) => {
                let function = self.evaluate(function, frame)?;
                let closure: &Closure = function.to()?;
                let base = self.push_arguments(arguments, frame)?;
                self.enter(&closure.function, base, &closure.captured)
                    .map_err(|unwind| unwind.through(&closure.function, *span))?
            }
            Node::Lambda(function, captures) => {
                let captured = captures.iter().map(|slot| self.slot(*slot, frame).copy()).collect();
                Closure { function: function.clone(), captured: Nested(captured) }.into()
            }
            Node::Convert(value, conversion, span) => {
                located(conversion.apply(self.evaluate(value, frame)?), *span)?
            }
            Node::Match(subject, arms, span) => {
                let subject = self.evaluate(subject, frame)?;
                for (pattern, guard, body) in arms {
                    if located(self.matches(pattern, &subject, frame), *span)?
                        && guard.as_ref().map_or(Ok(true), |guard| self.test(guard, frame))?
                    {
                        return self.evaluate(body, frame);
                    }
                }
                return Err(Value::wrong_type().into());
            }
            Node::Select(subject, selector, span) => {
                let subject = self.evaluate(subject, frame)?;
                let body = self.select(selector, &subject, *span, frame)?;
                return self.evaluate(body, frame);
            }
            Node::Bind(parts, span) => {
                let (pattern, value) = &**parts;
                let value = self.evaluate(value, frame)?;
                located(self.bind(pattern, value, frame), *span)?.into()
            }
            Node::Assign(assignment) => self.assign(assignment, frame)?.into(),
            Node::Push(slot, item, span) => {
                let item = self.evaluate(item, frame)?;
                let budget = self.budget;
                let Value::List(items) = self.slot_mut(*slot, frame) else {
                    return Err(Value::wrong_type().into());
                };
                let items = located(unshared(items, budget), *span)?;
                located(super::sequence::push(items, item, budget), *span)?.into()
            }
            Node::For(parts, span) => self.for_loop(parts, *span, frame)?.into(),
            Node::While(parts, span) => {
                let [condition, body] = &**parts;
                while self.test(condition, frame)? && self.iteration(body, frame)? {
                    located(self.poll(), *span)?;
                }
                Value::Unit
            }
            Node::Break => return self.leave(Jump::Break),
            Node::Continue => return self.leave(Jump::Continue),
            Node::Return(value) => {
                let value = self.evaluate(value, frame)?;
                return self.leave(Jump::Return(value));
            }
            Node::Returning(body) => match self.evaluate(body, frame) {
                Err(Unwind(None)) => match std::mem::replace(&mut self.jump, Jump::Break) {
                    Jump::Return(value) => value,
                    _ => return Err(Value::wrong_type().into()),
                },
                other => return other,
            },
            _ => return self.evaluate(node, frame),
        })
    }

    #[inline(never)]
    fn for_loop(
        &mut self,
        (pattern, items, body): &(Pattern, Node, Node),
        span: Span,
        frame: &Frame,
    ) -> Step<()> {
        let items = self.evaluate(items, frame)?;
        let mut items = located(items.items(self, Demand::Some), span)?;
        while let Some(item) = located(items.next(self), span)? {
            located(self.bind(pattern, item, frame), span)?;
            if !self.iteration(body, frame)? {
                break;
            }
        }
        Ok(())
    }

    /// Runs a loop's body once, and says whether the loop goes on.
    #[inline(always)]
    fn iteration(&mut self, body: &Node, frame: &Frame) -> Step<bool> {
        match self.evaluate(body, frame) {
            Ok(value) => {
                value.release();
                Ok(true)
            }
            Err(Unwind(None)) if !matches!(self.jump, Jump::Return(_)) => {
                Ok(matches!(self.jump, Jump::Continue))
            }
            Err(unwind) => Err(unwind),
        }
    }
}
