//! The state of one thread of execution, and calls.

use super::code::{Function, Functions, Slot};
use super::{Audience, Closure, Settings, Value};
use crate::algebra::Budget;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::platform::stack;
use std::borrow::Cow;

pub const MAX_CALL_DEPTH: usize = 100_000;
/// The distinct calls that a problem remembers having come out of.
const MAX_TRACE: usize = 64;
/// Room for the deepest expression, or any native function, above the last call that is allowed.
const STACK_MARGIN: usize = if cfg!(target_family = "wasm") { 4 << 20 } else { 16 << 20 };

/// Why evaluation is leaving an expression early: a problem, or else `Machine::jump`.
pub struct Unwind(pub Option<Box<Problem>>);

impl From<Box<Problem>> for Unwind {
    fn from(problem: Box<Problem>) -> Unwind {
        Unwind(Some(problem))
    }
}

pub enum Jump {
    Break,
    Continue,
    Return(Value),
}

pub struct Frame<'a> {
    pub base: usize,
    pub captured: &'a [Value],
}

/// What the machines of all threads have in common.
#[derive(Clone, Copy)]
pub struct Shared<'p> {
    pub functions: &'p Functions,
    pub constant_globals: &'p [usize],
    pub budget: &'p Budget,
    pub settings: &'p Settings,
}

/// A copy of all that a machine reads, for the machines of other threads.
pub struct Snapshot {
    functions: Box<Functions>,
    settings: Settings,
    globals: Vec<Value>,
    depth: usize,
}

impl Snapshot {
    pub fn worker<'w>(&'w self, budget: &'w Budget) -> Machine<'w> {
        let shared = Shared {
            functions: &self.functions,
            constant_globals: &[],
            budget,
            settings: &self.settings,
        };
        Machine { depth: self.depth, ..Machine::new(shared, Cow::Borrowed(&self.globals), None) }
    }
}

pub struct Machine<'p> {
    pub budget: &'p Budget,
    pub settings: &'p Settings,
    pub(super) functions: &'p Functions,
    constant_globals: &'p [usize],
    pub globals: Cow<'p, [Value]>,
    pub(super) stack: Vec<Value>,
    pub(super) jump: Jump,
    /// A worker has none, and may have no effect of any other kind either.
    pub(super) audience: Option<Audience<'p>>,
    /// What the running native function has warned of.
    pub(super) warning: Option<Box<Problem>>,
    depth: usize,
    /// The address below which the thread's own stack is too full for another call.
    stack_floor: usize,
}

impl<'p> Machine<'p> {
    pub fn new(
        shared: Shared<'p>,
        globals: Cow<'p, [Value]>,
        audience: Option<Audience<'p>>,
    ) -> Machine<'p> {
        let Shared { functions, constant_globals, budget, settings } = shared;
        let remaining = stack::remaining().unwrap_or(0);
        let stack_floor =
            stack::address().saturating_sub(remaining - STACK_MARGIN.min(remaining / 2));
        Machine {
            budget,
            settings,
            functions,
            constant_globals,
            globals,
            stack: Vec::new(),
            jump: Jump::Break,
            audience,
            warning: None,
            depth: 0,
            stack_floor,
        }
    }

    /// It leaves out the variables, which would have to be copied at their next change.
    pub fn snapshot(&self) -> Snapshot {
        let mut globals = vec![Value::Unset; self.globals.len()];
        for &slot in self.constant_globals {
            globals[slot] = self.globals[slot].copy();
        }
        Snapshot {
            functions: self.functions.into(),
            settings: self.settings.clone(),
            globals,
            depth: self.depth,
        }
    }

    /// The poll of every loop and call: is there still time, memory and stack?
    #[inline(always)]
    pub fn poll(&self) -> Outcome<()> {
        if self.depth >= MAX_CALL_DEPTH || stack::address() < self.stack_floor {
            return Err(self.too_deep());
        }
        Ok(self.budget.check()?)
    }

    /// Polls, and makes a call that may pass through any number of nested sequences.
    #[inline(always)]
    pub(super) fn descend<T>(&mut self, call: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.poll()?;
        stack::with_room_for_calls(|| call(self))
    }

    #[cold]
    fn too_deep(&self) -> Box<Problem> {
        let message = match self.depth {
            MAX_CALL_DEPTH => format!("the recursion is more than {MAX_CALL_DEPTH} calls deep"),
            _ => "the recursion is too deep for the stack".to_string(),
        };
        Problem::limit(message).hint("check that the recursion has a base case, or use a loop")
    }

    #[inline(always)]
    pub(super) fn slot<'a>(&'a self, slot: Slot, frame: &Frame<'a>) -> &'a Value {
        match slot {
            Slot::Local(index) => &self.stack[frame.base + index],
            Slot::Captured(index) => &frame.captured[index],
            Slot::Global(index) => &self.globals[index],
        }
    }

    /// The compiler never writes to a captured slot.
    #[inline(always)]
    pub(super) fn slot_mut(&mut self, slot: Slot, frame: &Frame) -> &mut Value {
        match slot {
            Slot::Global(index) => &mut self.globals.to_mut()[index],
            Slot::Local(index) | Slot::Captured(index) => &mut self.stack[frame.base + index],
        }
    }

    /// Runs a function whose arguments are on the stack from `base` on, and takes them off.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        function: &Function,
        base: usize,
        captured: &[Value],
    ) -> Result<Value, Unwind> {
        let result = match self.poll() {
            Ok(()) => {
                while self.stack.len() < base + function.slots {
                    self.stack.push(Value::Unit);
                }
                self.depth += 1;
                let frame = Frame { base, captured };
                let result = stack::with_room_for_calls(|| self.evaluate(&function.body, &frame));
                self.depth -= 1;
                result
            }
            Err(problem) => Err(problem.into()),
        };
        self.unwind_to(base);
        result
    }

    #[inline(always)]
    pub(super) fn unwind_to(&mut self, base: usize) {
        while self.stack.len() > base
            && let Some(value) = self.stack.pop()
        {
            value.release();
        }
    }

    /// Runs a program's top level, which starts on an empty stack.
    pub fn run(&mut self, program: &Function) -> Outcome<()> {
        self.enter(program, 0, &[]).map(drop).map_err(Unwind::problem)
    }

    /// Calls a function value.
    pub fn call<const N: usize>(
        &mut self,
        function: &Value,
        arguments: [Value; N],
    ) -> Outcome<Value> {
        self.call_with(function, arguments)
    }

    /// The same, for any number of arguments.
    #[inline(always)]
    pub fn call_with(
        &mut self,
        function: &Value,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Outcome<Value> {
        let closure: &Closure = function.to()?;
        let base = self.stack.len();
        self.stack.extend(arguments);
        self.enter(&closure.function, base, &closure.captured).map_err(Unwind::problem)
    }

    pub fn holds(&mut self, test: &Value, item: &Value) -> Outcome<bool> {
        self.call(test, [item.copy()])?.to()
    }
}

impl Unwind {
    /// The checker lets no jump leave a function.
    fn problem(self) -> Box<Problem> {
        self.0.unwrap_or_else(Value::wrong_type)
    }

    /// Notes the call that a problem has come out of. The library's own calls are left out.
    #[cold]
    pub fn through(mut self, function: &Function, call: Span) -> Unwind {
        let Some(problem) = self.0.as_mut().filter(|_| !call.in_library()) else { return self };
        if problem.span.is_none_or(Span::in_library) {
            problem.span = Some(call);
        } else if let Some((_, _, times)) = problem.trace.iter_mut().find(|(_, at, _)| *at == call)
        {
            *times += 1;
        } else if problem.trace.len() < MAX_TRACE {
            problem.trace.push((function.name.clone(), call, 1));
        }
        self
    }
}
